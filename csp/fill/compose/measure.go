package compose

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordlist"
)

// What counts against a puzzle. Products are
// rounded by float64(), so that no processor fuses them and a seed repeats everywhere.
const (
	entryCost    = 2.5 // of an entry with the lowest score
	blockCost    = 0.1
	cheaterCost  = 0.7 // a block that parts no entry, on top of that
	threeCost    = 0.15
	longDownGain = 0.3 // of each of the first few down entries of 8 cells or more
	flawCost     = 5.0 // what no editor would pass: a weak joint, or a rival of the themes
	excessCost   = 2.0 // each word or block over the limit, while a pattern is being sought
)

// A shape is what an editor sees in an empty grid.
type shape struct {
	blocks, cheaters, threes, longDowns int
	rivals                              int
	excess                              int // words and blocks over the limits, and breaches of the lattice's rule
	lengths                             float64
}

func (p *pattern) shape() (sh shape) {
	s := p.site
	for cell, block := range p.blocks {
		if !block {
			continue
		}
		sh.blocks++
		around := s.neighbours(cell)
		parts := p.isOpen(around[0]) && p.isOpen(around[1]) || p.isOpen(around[2]) && p.isOpen(around[3])
		if !parts {
			sh.cheaters++
		}
	}
	for _, r := range p.runs {
		switch {
		case r.length == shortest:
			sh.threes++
		case !r.isAcross() && r.length >= 8:
			sh.longDowns++
		case r.isAcross() && s.rival > 0 && r.length >= s.rival && !s.isReserved(r):
			sh.rivals++
		}
		if s.spec.Style == British {
			p.judgeLatticeEntry(r, &sh)
		}
	}
	sh.excess += max(0, len(p.runs)-s.spec.MaxWords) + max(0, sh.blocks-s.spec.MaxBlocks)
	return sh
}

// isReserved reports whether a run is a given entry, or lies opposite one.
func (s *site) isReserved(r run) bool {
	for i := range r.length {
		if !s.open[r.cell(i)] {
			return false
		}
	}
	return true
}

// judgeLatticeEntry asks that at least half of an entry is checked, without two unchecked cells
// in a row, and prefers the middle lengths.
func (p *pattern) judgeLatticeEntry(r run, sh *shape) {
	sides := [2]int{2, 3}
	if !r.isAcross() {
		sides = [2]int{0, 1}
	}
	checked, previous := 0, true
	for i := range r.length {
		around := p.site.neighbours(r.cell(i))
		isChecked := p.isOpen(around[sides[0]]) || p.isOpen(around[sides[1]])
		if isChecked {
			checked++
		} else if !previous {
			sh.excess++
		}
		previous = isChecked
	}
	if 2*checked < r.length {
		sh.excess++
	}
	if r.length == shortest {
		sh.lengths += 2 * threeCost
	} else if r.length > 10 {
		sh.lengths += float64(0.12 * float64(r.length-10))
	}
}

func (sh shape) cost(rows int) float64 {
	assets := min(sh.longDowns, rows/3)
	return float64(blockCost*float64(sh.blocks)) + float64(cheaterCost*float64(sh.cheaters)) + float64(threeCost*float64(sh.threes)) -
		float64(longDownGain*float64(assets)) + float64(flawCost*float64(sh.rivals)) + float64(excessCost*float64(sh.excess)) + sh.lengths
}

// A scale is where the scores of a list lie.
type scale struct{ low, median, high int }

func scaleOf(list *wordlist.List) scale {
	const samples = 4096
	var scores []int
	for i := 0; i < list.Len(); i += list.Len()/samples + 1 {
		scores = append(scores, list.Score(i))
	}
	if scores == nil {
		return scale{}
	}
	slices.Sort(scores)
	margin := len(scores) / 200
	return scale{scores[margin], scores[len(scores)/2], scores[len(scores)-1-margin]}
}

// cost returns what an entry costs. It grows ever faster as the score falls.
func (sc scale) cost(e fill.Entry) float64 {
	if e.Given || sc.high == sc.low {
		return 0
	}
	shortfall := math.Min(math.Max((float64(sc.high)-float64(e.Score))/(float64(sc.high)-float64(sc.low)), 0), 2)
	return float64(shortfall*shortfall) * shortfall
}

// measure is the usual measure of a filled pattern. p may be nil.
func (sc scale) measure(p *pattern, filled fill.Result) (measure float64) {
	for _, e := range filled.Entries {
		measure -= float64(entryCost * sc.cost(e))
	}
	if p == nil {
		return measure
	}
	joints, _ := p.weakJoints()
	return measure - p.shape().cost(p.site.spec.Rows) - float64(flawCost*float64(joints))
}
