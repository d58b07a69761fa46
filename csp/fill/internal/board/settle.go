package board

import (
	"math/bits"

	"github.com/sator-go/sator/dawg/alphabet"
)

const noSlot = -1

// Begin opens the first level of a new board, and settles it.
func (b *Board) Begin() bool {
	b.Push()
	return b.settle(b.start())
}

// start brings the cells and the slots' first tables into step.
func (b *Board) start() bool {
	for i := range b.Graph.Slots {
		if b.Graph.Slots[i].Words != nil && !b.startSlot(int32(i)) {
			return b.Fail(int32(i))
		}
	}
	return true
}

func (b *Board) startSlot(slot int32) bool {
	s, st := &b.Graph.Slots[slot], &b.slots[slot]
	for rest := st.present; rest != 0; rest &= rest - 1 {
		position := bits.TrailingZeros64(rest)
		has := s.Words.Sets[position]
		if !b.Restrict(s.Crossings[position].Cell, has) {
			return false
		}
		if cell := b.cells[s.Cells[position]]; cell.tiles != has {
			st.dirty |= 1 << position
			st.cost += cell.commonness - log(b.Graph.Commonness.Of(has)) - 1
			b.enqueueIf(slot, bit(cell.tiles.Len() == 1))
		}
	}
	b.enqueueIf(slot, bit(st.cost < st.due)|bit(st.words == 1)) // a lone word has yet to be placed
	isFirstRival := s.Rivals != nil && s.Rivals[0] == slot
	return !isFirstRival || !b.outnumbered(s)
}

// outnumbered reports that rivals share fewer words than there are of them,
// which a search would take for ever to prove.
func (b *Board) outnumbered(s *Slot) bool {
	sharing := 0
	for _, rival := range s.Rivals {
		if b.Graph.Slots[rival].Lexicon == s.Lexicon {
			sharing++
		}
	}
	return sharing > s.Lexicon.Len()
}

// Restrict leaves a cell only those of its tiles that are in tiles. If there are none, it
// reports false and changes nothing. After any change, call Settle before anything else.
func (b *Board) Restrict(cell int32, tiles alphabet.Set) bool {
	old := b.cells[cell].tiles
	tiles &= old
	if tiles != old && tiles != 0 {
		b.narrow(cell, tiles, noSlot)
	}
	return tiles != 0
}

// RaiseFloor bars the words of a slot that are below a class. The board must carry
// classes, and the slot must not have been restricted since the last Settle.
func (b *Board) RaiseFloor(slot int32, class int) {
	b.save(slot)
	b.remind(Link{slot, 0})
	b.slots[slot].floor = uint8(class)
}

// remind queues a slot although no cell has narrowed. Undo needs a narrowing before every revision, so it makes an
// empty one.
func (b *Board) remind(l Link) {
	cell := b.Graph.Slots[l.Slot].Crossings[l.Position].Cell
	b.tell(cell, l, b.cells[cell].tiles, b.cells[cell].commonness)
	b.enqueueIf(l.Slot, 1)
}

// Settle revises slots until none is due. If it reports false, only Undo makes the board usable again.
func (b *Board) Settle() bool { return b.settle(true) }

// settle does nothing unless ok. Either way, it leaves the queue empty.
func (b *Board) settle(ok bool) bool {
	const checkEvery = 128
	if top := &b.levels[len(b.levels)-1]; top.derived < 0 {
		top.derived = len(b.cellTrail)
	}
	for revisions := 1; ok && (!b.queue.empty() || b.enqueueLeftOvers()); revisions++ {
		ok = b.revise(b.dequeue())
		if ok && revisions%checkEvery == 0 {
			ok = !b.mustStop()
		}
	}
	b.clearQueue()
	return ok
}

// enqueueLeftOvers queues the slots that an exact board has inherited from its lazy days, and reports whether there
// are any.
func (b *Board) enqueueLeftOvers() bool {
	for slot := 0; b.wasLazy && b.Exact() && slot < len(b.Graph.Slots); slot++ {
		if dirty := b.slots[slot].dirty; dirty != 0 {
			b.remind(Link{int32(slot), uint32(bits.TrailingZeros64(dirty))})
		}
	}
	return !b.queue.empty()
}

func (b *Board) mustStop() bool {
	select {
	case <-b.done:
		b.abandoned = true
	default:
	}
	return b.abandoned
}

// place applies the no-repeat rule to a slot with one word left.
func (b *Board) place(slot int32) bool {
	s := &b.Graph.Slots[slot]
	if s.Rivals == nil {
		return true
	}
	var word [64]byte
	hash := uint32(0)
	for position, c := range s.Cells {
		tile := b.cells[c].tiles.First()
		word[position&63] = byte(tile)
		hash = hash*67 + uint32(tile)
	}
	hash |= 1 << 31
	repeat := len(b.Graph.Taken) > 0 && b.Graph.Taken[string(word[:len(s.Cells)])]
	for _, rival := range s.Rivals {
		if b.slots[rival].hash == hash && b.sameWord(s, &b.Graph.Slots[rival]) {
			repeat = true
			b.Fail(rival)
		}
	}
	if repeat {
		b.repeated[len(s.Cells)] = true
		return b.Fail(slot)
	}
	b.save(slot)
	b.slots[slot].hash = hash
	return true
}

func (b *Board) sameWord(s, other *Slot) bool {
	for position, c := range s.Cells {
		if b.cells[c].tiles != b.cells[other.Cells[position]].tiles {
			return false
		}
	}
	return true
}
