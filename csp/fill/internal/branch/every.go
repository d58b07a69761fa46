package branch

import (
	"math"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// To visit every fill, branch where the least work lies below. For a cell that
// is about the number of pairs of an across and a down word that agree in it,
// weighed against how many open cells those words would decide.
const (
	pairCells  = 20 // compared at each node, from the longest slots
	pairSample = 32 // words of each slot
)

func (s *Search) cellWithFewestPairs(engine *csp.State) (csp.Var, bool) {
	s.Propagator.CatchUp(engine)
	cell := fewestPairs(s.Board)
	if cell < 0 {
		return csp.Var{}, false
	}
	return s.Propagator.Vars[cell], true
}

// fewestPairs returns the cell to branch on, or -1.
func fewestPairs(b *board.Board) int32 {
	g := b.Graph
	best, least, compared := int32(-1), float32(math.MaxFloat32), 0
	for _, cell := range g.Order {
		if !b.Undecided(cell) {
			continue
		}
		links := g.Links[cell]
		if len(links) < 2 || !g.Layout.Cells[cell].Counted { // these come last in the order
			if best < 0 {
				best = cell
			}
			break
		}
		if count := pairs(b, links[0], links[1]); count < least {
			best, least = cell, count
		}
		compared++
		if compared == pairCells {
			break
		}
	}
	return best
}

func pairs(b *board.Board, across, down board.Link) float32 {
	a, d := b.Column(across), b.Column(down)
	all := float32(len(a)) * float32(len(d))
	open := b.OpenCells(across.Slot) * b.OpenCells(down.Slot)
	a, d = a[:min(len(a), pairSample)], d[:min(len(d), pairSample)]
	var counts [alphabet.MaxTiles]uint8
	for _, tile := range a {
		counts[tile&63]++
	}
	agreeing := 1
	for _, tile := range d {
		agreeing += int(counts[tile&63])
	}
	return all * float32(agreeing) / float32(len(a)*len(d)*open*open)
}
