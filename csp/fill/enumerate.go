package fill

import (
	"math"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// To visit every fill, branch where the least work lies below. For a cell that
// is about the number of pairs of an across and a down word that agree in it,
// weighed against how many open cells those words would decide.
const (
	pairCells  = 20 // compared at each node, from the longest slots
	pairSample = 32 // words of each slot
)

func (b *board) undecided(cell int32) bool {
	tiles := b.cells[cell].tiles
	return tiles&(tiles-1) != 0
}

// enumerationCell is the variable order for enumeration.
func (b *board) enumerationCell(s *csp.State) (csp.Var, bool) {
	b.catchUp(s)
	if cell := b.fewestPairs(); cell >= 0 {
		return b.vars[cell], true
	}
	return csp.Var{}, false
}

// recordBranches notes the tiles that each cell had when it was chosen. Where the
// engine overrules the choice, it takes a counted cell, so those are noted then.
func (b *board) recordBranches(choose csp.VariableOrder) csp.VariableOrder {
	b.branched = append(b.branched[:0], make([]alphabet.Set, len(b.cells))...)
	return func(s *csp.State) (csp.Var, bool) {
		v, ok := choose(s)
		if ok && b.layout.Cells[v.Index()].Counted {
			b.branched[v.Index()] = b.cells[v.Index()].tiles
			return v, true
		}
		for _, cell := range b.order {
			if b.undecided(cell) {
				b.branched[cell] = b.cells[cell].tiles
			}
		}
		return v, ok
	}
}

// fewestPairs returns the cell to branch on, or -1.
func (b *board) fewestPairs() int32 {
	best, least, compared := int32(-1), float32(math.MaxFloat32), 0
	for _, cell := range b.order {
		if !b.undecided(cell) {
			continue
		}
		links := b.links[cell]
		if len(links) < 2 || !b.layout.Cells[cell].Counted { // these come last
			if best < 0 {
				best = cell
			}
			break
		}
		if pairs := b.pairs(links[0], links[1]); pairs < least {
			best, least = cell, pairs
		}
		if compared++; compared == pairCells {
			break
		}
	}
	return best
}

func (b *board) pairs(across, down link) float32 {
	a, d := b.column(across), b.column(down)
	all := float32(len(a)) * float32(len(d))
	open := b.live[across.slot].openCells() * b.live[down.slot].openCells()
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
