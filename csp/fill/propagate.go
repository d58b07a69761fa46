package fill

import (
	"math/bits"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// A revision is put off while the slot is expected to keep more than lazyKeep
// of its words, unless it has at most lazyWords or a newly decided cell. That
// costs some branches and saves more time.
const (
	lazyKeep  = 0.8
	lazyWords = 8
)

// revisionOverhead is the fixed cost of a revision, in words.
const revisionOverhead = 30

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
	if !b.settle(ok) {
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
		st := b.change(int32(i))
		for rest := st.present; rest != 0; rest &= rest - 1 {
			position := bits.TrailingZeros64(rest)
			has := s.words.sets[position]
			if !b.restrict(s.cells[position], has) {
				return b.fail(int32(i))
			}
			if cell := b.cells[s.cells[position]]; cell.tiles != has {
				st.dirty |= 1 << position
				st.keep *= cell.commonness / b.commonness(has)
			}
		}
		b.enqueue(int32(i), st)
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

// narrow gives a cell fewer tiles, and tells its slots other than from.
func (b *board) narrow(cell int32, tiles alphabet.Set, from int32) {
	c := &b.cells[cell]
	b.cellTrail = append(b.cellTrail, savedCell{cell, *c})
	commonness := b.commonness(tiles)
	share := commonness / c.commonness
	*c = cellState{tiles, commonness}
	urgent := tiles&(tiles-1) == 0 || b.exact
	for _, l := range b.links[cell] {
		if l.slot == from {
			continue
		}
		st := b.change(l.slot)
		st.dirty |= 1 << (l.position & 63)
		st.keep *= share
		if urgent || st.keep < lazyKeep || st.n <= lazyWords {
			b.enqueue(l.slot, st)
		}
	}
}

func (b *board) enqueue(slot int32, st *slotState) {
	if !st.queued {
		st.queued = true
		b.queue = append(b.queue, slot)
	}
}

// settle revises slots until none is due, or ok turns false. It leaves the queue empty.
func (b *board) settle(ok bool) bool {
	const checkEvery = 128
	for revisions := 1; ok && len(b.queue) > 0; revisions++ {
		ok = b.revise(b.dequeue()) && (revisions%checkEvery != 0 || !b.abandon())
	}
	for _, slot := range b.queue {
		b.live[slot].queued = false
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

// dequeue takes the slot that is cheapest to revise and likeliest to fail.
func (b *board) dequeue() int32 {
	best := ^uint64(0)
	const window = 64 // a huge grid must not cost a scan of all its slots each time
	for i := max(0, len(b.queue)-window); i < len(b.queue); i++ {
		st := &b.live[b.queue[i]]
		cost := (float32(st.n) + revisionOverhead) * st.keep * st.keep
		best = min(best, uint64(floatOrder(cost))<<32|uint64(i))
	}
	i, last := uint32(best), len(b.queue)-1
	slot := b.queue[i]
	b.queue[i], b.queue = b.queue[last], b.queue[:last]
	b.live[slot].queued = false
	return slot
}

// revise drops a slot's words that no longer fit, and the tiles that only they
// supported. The slot has been saved at this level.
func (b *board) revise(slot int32) bool {
	st, cells, j := &b.live[slot], b.slots[slot].cells, &b.job
	stride := kernel.Stride(int(st.n))
	columns, offset := 0, 0
	for ; columns < b.extras; columns, offset = columns+1, offset+stride {
		j.Columns[columns] = offset
	}
	tests, open := 0, uint64(0)
	for rest := st.present; rest != 0; rest, offset = rest&(rest-1), offset+stride {
		position := bits.TrailingZeros64(rest) & 63
		tiles := uint64(b.cells[cells[position]].tiles)
		j.Tests[tests] = kernel.Test{Offset: offset, Set: tiles}
		tests += int(st.dirty >> position & 1)
		others := tiles & (tiles - 1)
		undecided := (others | -others) >> 63 // without a branch, which would often be mispredicted
		j.Columns[columns] = offset
		columns += int(undecided)
		open |= undecided << position
	}
	st.dirty, st.keep = 0, 1
	if tests > 0 {
		j.Src, j.N, j.NumTests, j.NumColumns = st.data, int(st.n), tests, columns
		j.Dst = b.arena.room(columns*stride + kernel.Block)
		count := kernel.Revise(j)
		if count == 0 {
			return b.fail(slot)
		}
		if count < int(st.n) {
			b.shrink(slot, count, open)
		}
	}
	return st.n > 1 || st.hash != 0 || b.place(slot)
}

// shrink takes over the kernel's output.
func (b *board) shrink(slot int32, count int, open uint64) {
	st, cells, j := &b.live[slot], b.slots[slot].cells, &b.job
	b.arena.take(j.NumColumns * kernel.Stride(count))
	st.data, st.n, st.present = j.Dst, int32(count), open
	if b.extras > 0 {
		st.classes = j.Sets[b.extras-1]
	}
	for _, set := range j.Sets[b.extras:j.NumColumns] {
		cell := cells[bits.TrailingZeros64(open)]
		if tiles := alphabet.Set(set); tiles != b.cells[cell].tiles {
			b.narrow(cell, tiles, slot)
		}
		open &= open - 1
	}
}

// place applies the no-repeat rule to a slot with one word left.
func (b *board) place(slot int32) bool {
	s, st := &b.slots[slot], &b.live[slot]
	if s.rivals == nil {
		st.hash = 1
		return true
	}
	var word [64]byte
	hash := uint64(0)
	for position, c := range s.cells {
		tile := b.cells[c].tiles.First()
		word[position&63], hash = byte(tile), hash*67+uint64(tile)
	}
	hash |= 1 << 63
	if len(b.given) > 0 && b.given[string(word[:len(s.cells)])] {
		return b.fail(slot)
	}
	for _, rival := range s.rivals {
		if b.live[rival].hash == hash && b.sameWord(s, &b.slots[rival]) {
			b.fail(rival)
			return b.fail(slot)
		}
	}
	st.hash = hash
	return true
}

func (b *board) sameWord(s, other *slot) bool {
	for position, c := range s.cells {
		if b.cells[c].tiles != b.cells[other.cells[position]].tiles {
			return false
		}
	}
	return true
}

func (b *board) fail(slot int32) bool {
	b.failures[slot]++
	return false
}

// column returns the tiles of a slot's live words at an undecided position.
func (b *board) column(l link) []byte {
	st := &b.live[l.slot]
	index := b.extras + bits.OnesCount64(st.present&(1<<(l.position&63)-1))
	return st.data[index*kernel.Stride(int(st.n)):][:st.n]
}
