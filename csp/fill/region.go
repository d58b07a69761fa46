package fill

import "math/bits"

// regions follows the parts of a grid that the decisions so far have cut off from each other.
type regions struct {
	chosen                 []int32 // the cells branched on, oldest first
	cellsFound, slotsFound []int32
	cellVisits, slotVisits []int // the visit that last reached each
	visit                  int
}

func newRegions(b *board) regions {
	return regions{cellVisits: make([]int, len(b.cells)), slotVisits: make([]int, len(b.slots))}
}

// current returns the undecided cells that are joined to the latest decision that
// has any. Finishing one independent region before the next keeps a dead end in
// one from undoing the other.
func (r *regions) current(b *board) []int32 {
	r.cellsFound, r.slotsFound = r.cellsFound[:0], r.slotsFound[:0]
	r.visit++
	reach := func(cell int32) {
		for _, l := range b.links[cell] {
			if r.slotVisits[l.slot] != r.visit && b.live[l.slot].n > 1 {
				r.slotVisits[l.slot], r.slotsFound = r.visit, append(r.slotsFound, l.slot)
			}
		}
	}
	for len(r.chosen) > 0 {
		if last := r.chosen[len(r.chosen)-1]; !b.undecided(last) { // else it was taken back
			if reach(last); len(r.slotsFound) > 0 {
				break
			}
		}
		r.chosen = r.chosen[:len(r.chosen)-1]
	}
	for i := 0; i < len(r.slotsFound); i++ {
		slot := r.slotsFound[i]
		for rest := b.live[slot].present; rest != 0; rest &= rest - 1 {
			if cell := b.slots[slot].crossings[bits.TrailingZeros64(rest)].cell; r.cellVisits[cell] != r.visit && b.undecided(cell) {
				r.cellVisits[cell], r.cellsFound = r.visit, append(r.cellsFound, cell)
				reach(cell)
			}
		}
	}
	return r.cellsFound
}
