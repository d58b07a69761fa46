package square

import (
	"math"

	"github.com/sator-go/sator/dawg/alphabet"
)

// weights holds, for each tile, the chance that random words for all of a variable's lines have it there.
type weights [alphabet.MaxTiles]float64

func (w *weights) sum(tiles alphabet.Set) (sum float64) {
	for t := range tiles.All() {
		sum += w[t]
	}
	return sum
}

func (p *Problem) weigh() {
	p.weights = make([]weights, len(p.tiles))
	for v := range p.weights {
		for t := range p.abc.Len() {
			p.weights[v][t] = 1
		}
	}
	for _, l := range p.distinctLines() {
		counts := make([]weights, len(l.vars))
		for i := range l.words.Len() {
			for position, t := range l.words.Tiles(i) {
				counts[position][t]++
			}
		}
		for position, v := range l.vars {
			for t := range p.weights[v] {
				p.weights[v][t] *= counts[position][t] / float64(max(1, l.words.Len()))
			}
		}
	}
}

// An Estimate is what letter frequencies say about a problem, without a search.
// It takes the letters of a word as independent, which they are not: expect it to
// be right within a factor of ten for small squares, and less close for large ones.
type Estimate struct {
	Words   int     // in the list, of the length of a row
	Squares float64 // to expect
	Needed  float64 // words like these, for one square to be expected
	// Long is Chris Long's figure for Needed with English words: 15.8^((n-1)/2) for
	// a symmetric square of side n, and 15.8^(n/2) for a double.
	Long float64
}

// Estimate returns the estimate for p.
func (p *Problem) Estimate() Estimate {
	const longBase = 15.8
	var e Estimate
	logSquares, free := 0.0, 0.0
	for _, l := range p.distinctLines() {
		logSquares += math.Log(float64(l.words.Len()))
		if !l.given {
			free++
			if e.Words == 0 {
				e.Words = l.words.Len()
			}
		}
	}
	for v, tiles := range p.tiles {
		logSquares += math.Log(p.weights[v].sum(tiles))
	}
	if p.spec.Kind&Double != 0 && p.spec.Rows == p.spec.Cols && p.spec.Given == nil && p.spec.Down == nil {
		logSquares -= math.Ln2
	}
	rows, cols := float64(p.spec.Rows), float64(p.spec.Cols)
	e.Squares, e.Needed = math.Exp(logSquares), math.Inf(1)
	if !math.IsInf(logSquares, -1) {
		e.Needed = float64(e.Words) * math.Exp(-logSquares/max(1, free))
	}
	e.Long = math.Pow(longBase, rows*cols/(rows+cols))
	if p.spec.Kind&(Symmetric|AntiSymmetric) != 0 {
		e.Long = math.Pow(longBase, (rows-1)/2)
	}
	return e
}
