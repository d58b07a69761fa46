// Package improve makes better fills from a first one, by large neighbourhood search
// (Shaw, 1998): it frees a region of the fill, refills it by branch and bound, and repeats.
//
// [Best] goes on until it is stopped or has a proof. [Polish] spends a fixed amount of
// work on the worst entries.
package improve

import (
	"math"
	"math/bits"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
)

// A Valuation is what each word is worth in a slot. Slots may share one.
type Valuation struct {
	Values []int64 // by number in the lexicon
	Words  *lexicon.Table
	// Clamped says that some value was too large to add up, so that no fill can be called optimal.
	Clamped bool

	top [lexicon.Classes]int64 // the highest value in each class of Words
}

// NewValuation asks for the worth of each word of a slot of g, and classes the words by that.
func NewValuation(g *board.Graph, slot int, worth func(id int) int64) *Valuation {
	const sampleSize = 1024
	s := &g.Slots[slot]
	limit := math.MaxInt64 / 4 / int64(len(g.Slots))
	v := &Valuation{Values: make([]int64, s.Lexicon.Len())}
	ids := make([]int32, s.Words.N)
	var sample []int64
	for row := range ids {
		id := s.Words.ID(row)
		value := worth(id)
		ids[row] = int32(id)
		v.Values[id] = min(max(value, -limit), limit)
		v.Clamped = v.Clamped || v.Values[id] != value
		if row < sampleSize {
			sample = append(sample, v.Values[id])
		}
	}
	for class := range v.top {
		v.top[class] = -limit
	}
	scale := lexicon.NewScale(sample)
	v.Words = s.Lexicon.Select(ids, s.Words.Present, func(id int) byte {
		class := scale.Class(v.Values[id])
		v.top[class] = max(v.top[class], v.Values[id])
		return class
	})
	return v
}

// Map replaces each value by another, which must keep their order.
func (v *Valuation) Map(to func(int64) int64) {
	for id, value := range v.Values {
		v.Values[id] = to(value)
	}
	for class, value := range v.top {
		v.top[class] = to(value)
	}
}

func (v *Valuation) highest(classes uint32) int64 { return v.top[bits.Len32(classes)-1] }

// A bound makes a board demand that its slots together reach a target.
type bound struct {
	board      *board.Board
	valuations []*Valuation
	slots      []int32 // those that have a valuation and can change
	target     int64
}

func newBound(b *board.Board, valuations []*Valuation) *bound {
	bd := &bound{board: b, valuations: valuations}
	for slot, s := range b.Graph.Slots {
		if s.Words != nil && valuations[slot] != nil {
			bd.slots = append(bd.slots, int32(slot))
		}
	}
	return bd
}

// exceed sets the target just above what the slots are worth now.
func (bd *bound) exceed(values []int64) {
	bd.target = 1
	for _, slot := range bd.slots {
		bd.target += values[slot]
	}
}

// ceiling returns the most that a slot can still be worth.
func (bd *bound) ceiling(slot int32) int64 {
	v := bd.valuations[slot]
	if bd.board.Words(slot) == 1 {
		return v.Values[bd.board.ID(slot, 0)]
	}
	return v.highest(bd.board.Classes(slot))
}

// check keeps the target within reach. The room between it and the sum of the
// ceilings is all that any one slot may lose, so its poorer classes go.
func (bd *bound) check() bool {
	for {
		room := -bd.target
		for _, slot := range bd.slots {
			room += bd.ceiling(slot)
		}
		if room < 0 {
			return false
		}
		for _, slot := range bd.slots {
			bd.dropClassesBelow(slot, bd.ceiling(slot)-room)
		}
		if bd.board.Settled() {
			return true
		}
		if !bd.board.Settle() {
			return false
		}
	}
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
