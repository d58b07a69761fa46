package improve

import (
	"math/bits"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A bound makes a board demand that its slots together reach a target. It costs a pass
// over the slots at each node, with their words in classes of about one value. For the bound of a result, see relax.go.
type bound struct {
	board      *board.Board
	valuations []*Valuation
	slots      []int32 // those that have a valuation and can change
	ceilings   []int64 // of those, at this node
	target     int64
}

func newBound(b *board.Board, valuations []*Valuation) *bound {
	bd := &bound{board: b, valuations: valuations}
	for slot, s := range b.Graph.Slots {
		if s.Words != nil && valuations[slot] != nil {
			bd.slots = append(bd.slots, int32(slot))
		}
	}
	bd.ceilings = make([]int64, len(bd.slots))
	return bd
}

// ceiling returns the most that a slot can still be worth.
func (bd *bound) ceiling(slot int32) int64 {
	v, b := bd.valuations[slot], bd.board
	class := bits.Len32(b.Classes(slot)) - 1
	if b.Words(slot) > 1 || v.top[class] == v.bottom[class] {
		return v.top[class]
	}
	word := make([]alphabet.Tile, 0, 64)
	for _, c := range b.Graph.Slots[slot].Cells {
		word = append(word, b.Tiles(c).First())
	}
	return v.of(word)
}

// check keeps the target within reach. The room between it and the sum of the
// ceilings is all that any one slot may lose, so its poorer classes go.
func (bd *bound) check() bool {
	room := -bd.target
	for i, slot := range bd.slots {
		bd.ceilings[i] = bd.ceiling(slot)
		room += bd.ceilings[i]
	}
	for i := 0; room >= 0 && i < len(bd.slots); i++ {
		bd.dropClassesBelow(bd.slots[i], bd.ceilings[i]-room)
	}
	return room >= 0
}

func (bd *bound) dropClassesBelow(slot int32, least int64) {
	classes := bd.board.Classes(slot)
	kept := classes
	for bd.valuations[slot].top[bits.TrailingZeros32(kept)] < least {
		kept &= kept - 1
	}
	if kept != classes {
		bd.board.RaiseFloor(slot, bits.TrailingZeros32(kept))
	}
}
