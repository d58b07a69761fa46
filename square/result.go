package square

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

func (l *line) spell(dst, tiles []alphabet.Tile) []alphabet.Tile {
	for _, v := range l.vars {
		dst = append(dst, tiles[v])
	}
	return dst
}

// lowestScore checks a tile for each variable against the given letters and the lists.
func (p *Problem) lowestScore(tiles []alphabet.Tile) (score int, ok bool) {
	if !slices.EqualFunc(p.tiles, tiles, alphabet.Set.Has) {
		return 0, false
	}
	score = math.MaxInt32
	word := make([]alphabet.Tile, 0, MaxSize)
	for i := range p.lines {
		l := &p.lines[i]
		at, listed := l.words.IndexTiles(l.spell(word, tiles))
		if !listed {
			return 0, false
		}
		score = min(score, l.words.Score(at))
	}
	return score, true
}

func (p *Problem) repeats(tiles []alphabet.Tile) bool {
	same := func(a, b int) bool { return tiles[a] == tiles[b] }
	for i, l := range p.lines {
		for _, other := range p.lines[:i] {
			if slices.EqualFunc(l.vars, other.vars, same) {
				return true
			}
		}
	}
	return false
}

func (p *Problem) transposed(tiles []alphabet.Tile) []alphabet.Tile {
	image := make([]alphabet.Tile, len(tiles))
	for v, home := range p.homes {
		image[v] = tiles[p.at(home.Col, home.Row)]
	}
	return image
}

// standsForItself is false for a double whose transpose is one too, and comes first.
func (p *Problem) standsForItself(tiles []alphabet.Tile) bool {
	if p.spec.Rows != p.spec.Cols {
		return true
	}
	image := p.transposed(tiles)
	if slices.Compare(tiles, image) < 0 {
		return true
	}
	_, listed := cmp.Or(p.unnarrowed, p).lowestScore(image)
	return !listed || p.repeats(image)
}

func (p *Problem) result(tiles []alphabet.Tile) (Result, error) {
	g, err := grid.New(p.spec.Rows, p.spec.Cols)
	if err != nil {
		return Result{}, err
	}
	for pos := range g.Cells() {
		g.Set(pos, grid.Cell{Text: p.abc.Letter(tiles[p.at(pos.Row, pos.Col)])})
	}
	score, ok := p.lowestScore(tiles)
	if !ok || p.spec.Kind&Double != 0 && p.repeats(tiles) {
		return Result{}, fmt.Errorf("internal error: the search found a false square:\n%v", g)
	}
	if score == math.MaxInt32 { // every entry was given
		score = 0
	}
	words := make([]string, p.spec.Rows+p.spec.Cols)
	for i := range words {
		words[i] = p.abc.Decode(p.lines[i].spell(make([]alphabet.Tile, 0, MaxSize), tiles))
	}
	return Result{g, words[:p.spec.Rows:p.spec.Rows], words[p.spec.Rows:], score}, nil
}
