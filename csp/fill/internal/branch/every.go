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
	pairCells    = 100 // compared at each node, from the longest slots
	pairSample   = 32  // words of each slot
	lowAgreement = 0.1 // a cell that would lose even with so few agreeing pairs is not sampled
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
		pairs := weighedPairs(b, links[0].Slot, links[1].Slot)
		if pairs*lowAgreement < least {
			agreeing := pairs * agreement(b.Column(links[0]), b.Column(links[1]))
			if agreeing < least {
				best, least = cell, agreeing
			}
		}
		compared++
		if compared == pairCells {
			break
		}
	}
	return best
}

// weighedPairs returns the pairs of two slots' words, weighed against their open cells.
// Those of the slot with fewer words count for more, since the search will finish it first.
func weighedPairs(b *board.Board, across, down int32) float32 {
	openAcross, openDown := b.OpenCells(across), b.OpenCells(down)
	openInTighter := openAcross
	if b.Words(down) < b.Words(across) {
		openInTighter = openDown
	}
	open := openAcross * openDown
	return float32(b.Words(across)) * float32(b.Words(down)) / float32(open*open*openInTighter)
}

// agreement estimates the share of the pairs from two columns that have the same tile.
func agreement(a, d []byte) float32 {
	a, d = a[:min(len(a), pairSample)], d[:min(len(d), pairSample)]
	var counts [alphabet.MaxTiles]uint8
	for _, tile := range a {
		counts[tile&63]++
	}
	agreeing := 1
	for _, tile := range d {
		agreeing += int(counts[tile&63])
	}
	return float32(agreeing) / float32(len(a)*len(d))
}
