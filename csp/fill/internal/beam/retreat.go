package beam

import (
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// Retreat returns the tiles for another beam after one that has died. They keep a share of the cells that its
// best state had decided, those farthest from where it died, and are otherwise those of open.
// It returns nil if the beam never got anywhere.
func (b *Search) Retreat(open []alphabet.Set, share float64) []alphabet.Set {
	if b.furthest == nil {
		return nil
	}
	decided := slices.DeleteFunc(b.cellsFrom(b.order.deadliest()), func(cell int) bool {
		return b.furthest.Undecided(int32(cell)) || open[cell].Len() == 1
	})
	tiles := slices.Clone(open)
	for _, cell := range decided[int((1-share)*float64(len(decided))):] {
		tiles[cell] = b.furthest.Tiles[cell]
	}
	return tiles
}

// cellsFrom returns the cells that have words through them, those nearest to a slot first.
func (b *Search) cellsFrom(slot int) (cells []int) {
	g := b.plan.Graph
	seen := make([]bool, len(g.Tiles))
	reach := func(cell int) {
		if cell >= 0 && !seen[cell] {
			seen[cell] = true
			cells = append(cells, cell)
		}
	}
	for _, cell := range g.Slots[slot].Cells {
		reach(cell)
	}
	for next := 0; next < len(cells); next++ {
		for _, l := range g.Links[cells[next]] {
			along := g.Slots[l.Slot].Cells
			reach(along[max(int(l.Position)-1, 0)])
			reach(along[min(int(l.Position)+1, len(along)-1)])
		}
	}
	for _, cell := range g.Order {
		reach(int(cell))
	}
	return cells
}
