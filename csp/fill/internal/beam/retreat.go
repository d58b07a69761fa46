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
	g := b.plan.Graph
	decided := slices.DeleteFunc(g.CellsFrom(g.Slots[b.order.deadliest()].Cells), func(cell int) bool {
		return b.furthest.Undecided(int32(cell)) || open[cell].Len() == 1
	})
	tiles := slices.Clone(open)
	for _, cell := range decided[int((1-share)*float64(len(decided))):] {
		tiles[cell] = b.furthest.Tiles[cell]
	}
	return tiles
}
