package fill

import (
	"math/bits"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

const noSlot = -1

// propagate is the board as a csp.Propagator.
func (b *board) propagate(s *csp.State, changed []int) bool {
	b.catchUp(s)
	first, from := len(b.levels) == 0, len(b.cellTrail)
	b.push()
	s.SetWord(b.depth, 0, uint64(len(b.levels)))
	ok := !first || b.start()
	for _, c := range changed {
		ok = ok && b.restrict(int32(c), alphabet.Set(s.Bits(b.vars[c])[0]))
	}
	b.levels[len(b.levels)-1].derived = len(b.cellTrail)
	if !b.settle(ok) || b.bounded && !b.bound() || b.tallying && b.tally() {
		return false
	}
	if first {
		for c, v := range b.vars {
			ok = ok && s.KeepBits(v, []uint64{uint64(b.cells[c].tiles)})
		}
	}
	for _, saved := range b.cellTrail[from:] {
		ok = ok && s.KeepBits(b.vars[saved.cell], []uint64{uint64(b.cells[saved.cell].tiles)})
	}
	return ok
}

// start brings the cells and the slots' first tables into step.
func (b *board) start() bool {
	for i := range b.slots {
		s := &b.slots[i]
		if s.words == nil {
			continue
		}
		st := &b.live[i]
		for rest := st.present; rest != 0; rest &= rest - 1 {
			position := bits.TrailingZeros64(rest)
			has := s.words.sets[position]
			if !b.restrict(s.crossings[position].cell, has) {
				return b.fail(int32(i))
			}
			if cell := b.cells[s.Cells[position]]; cell.tiles != has {
				st.dirty |= 1 << position
				b.enqueueIf(int32(i), bit(cell.tiles.Len() == 1))
				st.cost = max(0, st.cost-2*(log(b.commonness(has))-cell.commonness))
			}
		}
		b.enqueueIf(int32(i), bit(st.cost < st.due))
		if s.rivals != nil && s.rivals[0] == int32(i) && b.outnumbered(s) {
			return b.fail(int32(i))
		}
	}
	return true
}

// outnumbered reports that rivals share fewer words than there are of them,
// which a search would take for ever to prove.
func (b *board) outnumbered(s *slot) bool {
	sharing := 0
	for _, rival := range s.rivals {
		if b.slots[rival].lex == s.lex {
			sharing++
		}
	}
	return sharing > s.lex.n
}

// restrict leaves a cell only those of its tiles that are in tiles.
func (b *board) restrict(cell int32, tiles alphabet.Set) bool {
	old := b.cells[cell].tiles
	if tiles &= old; tiles != old && tiles != 0 {
		b.narrow(cell, tiles, noSlot)
	}
	return tiles != 0
}

// settle revises slots until none is due, or ok turns false. It leaves the queue empty.
func (b *board) settle(ok bool) bool {
	const checkEvery = 128
	for revisions := 1; ok && len(b.queue) > 0; revisions++ {
		ok = b.revise(b.dequeue()) && (revisions%checkEvery != 0 || !b.abandon())
	}
	for _, slot := range b.queue {
		b.live[slot].queued = 0
	}
	b.queue = b.queue[:0]
	return ok
}

func (b *board) abandon() bool {
	select {
	case <-b.done:
		b.abandoned = true
	default:
	}
	return b.abandoned
}

// place applies the no-repeat rule to a slot with one word left.
func (b *board) place(slot int32) bool {
	s, st := &b.slots[slot], &b.live[slot]
	if s.rivals == nil {
		return true
	}
	var word [64]byte
	hash := uint32(0)
	for position, c := range s.Cells {
		tile := b.cells[c].tiles.First()
		word[position&63], hash = byte(tile), hash*67+uint32(tile)
	}
	hash |= 1 << 31
	repeat := len(b.given) > 0 && b.given[string(word[:len(s.Cells)])]
	for _, rival := range s.rivals {
		if b.live[rival].hash == hash && b.sameWord(s, &b.slots[rival]) {
			repeat = true
			b.fail(rival)
		}
	}
	if repeat {
		b.repeated[len(s.Cells)] = true
		return b.fail(slot)
	}
	b.save(slot)
	st.hash = hash
	return true
}

func (b *board) sameWord(s, other *slot) bool {
	for position, c := range s.Cells {
		if b.cells[c].tiles != b.cells[other.Cells[position]].tiles {
			return false
		}
	}
	return true
}

func (b *board) fail(slot int32) bool {
	b.failures[slot]++
	b.failed = append(b.failed, slot)
	return false
}

// column returns the tiles of a slot's live words at an undecided position.
func (b *board) column(l link) []byte {
	st := &b.live[l.slot]
	index := b.extras + bits.OnesCount64(st.present&(1<<(l.position&63)-1))
	return st.data[index*kernel.Stride(int(st.n)):][:st.n]
}
