package fill

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/internal/kernel"
)

// preferredBonus is what a preferred word adds to the default objective.
const preferredBonus = 100

// A valuation is the objective for the words of one slot.
type valuation struct {
	values  []int64        // by number in the lexicon
	top     [classes]int64 // the highest value in each class
	words   *table         // with classes by value
	clamped bool           // some value was too large to add up, so no fill can be called optimal
}

// valued returns p with a valuation for each slot that the objective counts.
func (p *Problem) valued(interrupted func() bool) *Problem {
	q := *p
	q.slots = slices.Clone(p.slots)
	shared := map[*table]*valuation{}
	for i := 0; i < len(q.slots) && !interrupted(); i++ {
		s := &q.slots[i]
		if s.words == nil || s.Partial {
			continue
		}
		if shared[s.words] == nil || p.opts.Objective != nil {
			shared[s.words] = p.value(s)
		}
		s.valuation = shared[s.words]
		s.words = s.valuation.words
	}
	return &q
}

func (p *Problem) value(s *slot) *valuation {
	v := &valuation{values: make([]int64, s.lex.n)}
	limit := math.MaxInt64 / 4 / int64(len(p.slots))
	ids, sample := make([]int32, s.words.n), []int(nil)
	for row := range ids {
		id := s.words.id(row)
		value := int(s.lex.scores[id])
		if p.opts.Objective != nil {
			value = p.opts.Objective(Entry{Slot: s.Slot.Slot, Word: p.word(s, id).Text, Score: value})
		}
		ids[row], v.values[id] = int32(id), min(max(int64(value), -limit), limit)
		v.clamped = v.clamped || v.values[id] != int64(value)
		if row < 1024 {
			sample = append(sample, int(v.values[id]))
		}
	}
	for _, w := range p.wishes[len(p.opts.Required):] {
		for i := 0; len(w.word) == len(s.Cells) && p.opts.Objective == nil && i < len(ids); i++ {
			if slices.Equal(p.word(s, int(ids[i])).Tiles, w.word) {
				v.values[ids[i]] = int64(s.lex.scores[ids[i]]) + preferredBonus
			}
		}
	}
	sc := newScale(sample)
	for class := range v.top {
		v.top[class] = -limit
	}
	v.words = s.lex.subset(ids, s.words.present, func(id int) byte {
		class := sc.class(v.values[id])
		v.top[class] = max(v.top[class], v.values[id])
		return class
	})
	return v
}

// ceiling returns the most that a slot can still add to the objective.
func (b *board) ceiling(slot int) int64 {
	v, st := b.slots[slot].valuation, &b.live[slot]
	if st.n == 1 {
		return v.values[idAt(st.data, kernel.Block, 0)]
	}
	return v.top[bits.Len32(st.classes)-1]
}

// bound keeps the objective's target within reach. The room between it and the sum
// of the ceilings is all that any one slot may lose, so its poorer classes go.
func (b *board) bound() bool {
	for {
		room := -b.target
		for _, slot := range b.valuedSlots {
			room += b.ceiling(slot)
		}
		if room < 0 {
			return false
		}
		for _, slot := range b.valuedSlots {
			b.raiseFloor(slot, b.ceiling(slot)-room)
		}
		if len(b.queue) == 0 {
			return true
		}
		if !b.settle(true) {
			return false
		}
	}
}

func (b *board) raiseFloor(slot int, least int64) {
	s, st := &b.slots[slot], &b.live[slot]
	kept := st.classes
	for s.valuation.top[bits.TrailingZeros32(kept)] < least {
		kept &= kept - 1
	}
	if kept != st.classes {
		cell := s.crossings[0].cell
		b.save(int32(slot))
		b.tell(cell, link{int32(slot), 0}, b.cells[cell].tiles, b.cells[cell].commonness) // undo wants a narrowing
		b.enqueueIf(int32(slot), 1)
		st.floor = uint8(bits.TrailingZeros32(kept))
	}
}
