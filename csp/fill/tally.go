package fill

import (
	"context"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/internal/layout"
)

// count counts the fills that a search has yet to find.
func (s *search) count(ctx context.Context) (int64, error) {
	b := s.board
	b.tallying = b.opts.AllowRepeats && !b.opts.hooked() && len(b.opts.Required)+b.opts.SharedRun == 0 &&
		!slices.ContainsFunc(b.layout.Cells, func(c layout.Cell) bool { return !c.Counted })
	for found := int64(0); ; found++ {
		if more, err := s.next(ctx); !more {
			return found + b.tallied, err
		}
	}
}

// tally counts the fills below this point without branching, if it can, and reports
// whether it has. That is when only one slot has several open cells: each of its
// words then goes with any tiles in the open cells elsewhere.
func (b *board) tally() bool {
	const most = 1 << 40 // far from overflow
	wide := int32(noSlot)
	for slot := range b.slots {
		st := &b.live[slot]
		if st.dirty != 0 || st.n > 1 && st.present&(st.present-1) != 0 && wide != noSlot {
			return false
		}
		if st.n > 1 && st.present&(st.present-1) != 0 {
			wide = int32(slot)
		}
	}
	fills := int64(1)
	if wide != noSlot {
		fills = int64(b.live[wide].n)
	}
	for slot := range b.slots {
		st := &b.live[slot]
		if st.n <= 1 || int32(slot) == wide {
			continue
		}
		links := b.links[b.slots[slot].crossings[bits.TrailingZeros64(st.present)].cell]
		if int(links[0].slot) == slot && !slices.ContainsFunc(links, func(l link) bool { return l.slot == wide }) {
			if fills *= int64(st.n); fills > most {
				return false
			}
		}
	}
	b.tallied += fills
	return true
}
