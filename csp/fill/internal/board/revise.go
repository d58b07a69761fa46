package board

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// This file is the hot loop. Its conditions are close to coin tosses, so it turns
// them into arithmetic wherever it can: a mispredicted branch costs as much as
// filtering several hundred words.

// A slot's cost is (words + overhead) × (the share expected to survive)². Its
// revision is put off while that share is above about 0.8, unless it has few
// words or a newly decided cell. That costs some branches and saves more time.
const (
	overhead = 30
	patience = 1 << 16 * 2 / 3 // as a logarithm
	fewWords = 4
)

// markRevised marks a slot as up to date.
func (b *Board) markRevised(st *slotState) {
	st.dirty, st.cost = 0, log(float32(st.words)+overhead)
	due := st.cost - patience
	if st.words <= fewWords {
		due = math.MaxInt32
	}
	st.due = due
	if b.exact {
		st.due = math.MaxInt32
	}
}

// at indexes without a bounds check. Every index in this file is a cell, slot or
// position that the graph itself has stored.
func at[T any, I int | int32](s []T, i I) *T {
	first := unsafe.SliceData(s)
	return (*T)(unsafe.Add(unsafe.Pointer(first), uintptr(i)*unsafe.Sizeof(*first)))
}

func bit(set bool) uint8 {
	if set {
		return 1
	}
	return 0
}

// tell narrows a cell, and tells one slot that runs through it.
func (b *Board) tell(cell int32, to Link, tiles alphabet.Set, commonness logarithm) {
	c, st := at(b.cells, cell), at(b.slots, to.Slot)
	b.cellTrail = append(b.cellTrail, narrowing{})
	n := &b.cellTrail[len(b.cellTrail)-1] // a whole struct would be copied through the stack, which stalls
	n.tiles, n.dirty, n.cell, n.slot, n.commonness, n.cost = c.tiles, st.dirty, cell, to.Slot, c.commonness, st.cost
	st.dirty |= 1 << (to.Position & 63)
	st.cost = max(0, st.cost-2*(c.commonness-commonness))
	b.enqueueIf(to.Slot, bit(st.cost < st.due)|bit(tiles&(tiles-1) == 0))
}

func (b *Board) enqueueIf(slot int32, due uint8) {
	st, n := at(b.slots, slot), len(b.queue)
	*at(b.queue, n) = slot
	b.queue = b.queue[:n+int(due&^st.queued)]
	st.queued |= due
}

// dequeue takes the slot that is cheapest to revise and likeliest to fail.
func (b *Board) dequeue() int32 {
	const window = 64 // a huge grid must not cost a scan of all its slots each time
	slots, queue := b.slots, b.queue[max(0, len(b.queue)-window):]
	best, last := uint32(math.MaxUint32), len(queue)-1
	key := func(i int) uint32 { return uint32(at(slots, *at(queue, i)).cost)*window + uint32(i) }
	for i := 0; i <= last; i += 4 { // by fours, the number of rounds is easier to predict
		best = min(best, key(i), key(min(i+1, last)), key(min(i+2, last)), key(min(i+3, last)))
	}
	slot := queue[best%window]
	queue[best%window], b.queue = queue[len(queue)-1], b.queue[:len(b.queue)-1]
	slots[slot].queued = 0
	return slot
}

// revise drops a slot's words that no longer fit, and the tiles that only they supported.
func (b *Board) revise(slot int32) bool {
	st, j := &b.slots[slot], &b.job
	open := b.describe(st, b.Graph.Slots[slot].Crossings)
	if j.NumTests > 0 {
		count := b.filter(st)
		if count == 0 {
			return b.Fail(slot)
		}
		if count < j.N {
			b.shrink(slot, count, open)
		}
	}
	b.markRevised(st)
	return st.words > 1 || st.hash != 0 || b.place(slot)
}

// filter runs the job that describe has set up, and returns the number of words that pass.
func (b *Board) filter(st *slotState) int {
	j := &b.job
	j.Src, j.N = st.columns, int(st.words)
	j.Dst = b.arena.room(j.NumColumns*kernel.Stride(j.N) + kernel.Block)
	return kernel.Revise(j)
}

// describe gives the kernel a test for each changed cell and a column for each
// undecided one, whose positions it returns.
func (b *Board) describe(st *slotState, crossings []Crossing) (open uint64) {
	j, cells := &b.job, b.cells
	stride := kernel.Stride(int(st.words))
	var tests, columns uint8
	offset := 0
	for range b.extras {
		j.Columns[columns], columns, offset = offset, columns+1, offset+stride
	}
	if st.floor > 0 && st.classes&(1<<st.floor-1) != 0 {
		j.Tests[0], tests = kernel.Test{Offset: offset - stride, Set: math.MaxUint64 << st.floor}, 1
	}
	for rest, dirty := st.present, st.dirty; rest != 0; rest, offset = rest&(rest-1), offset+stride {
		tiles, position := uint64(at(cells, at(crossings, bits.TrailingZeros64(rest)).Cell).tiles), rest&-rest
		j.Tests[tests], j.Columns[columns] = kernel.Test{Offset: offset, Set: tiles}, offset
		undecided := bit(tiles&(tiles-1) != 0)
		tests, columns, open = tests+bit(dirty&position != 0), columns+undecided, open|position&-uint64(undecided)
	}
	j.NumTests, j.NumColumns = int(tests), int(columns)
	return open
}

// shrink takes over the kernel's output.
func (b *Board) shrink(slot int32, count int, open uint64) {
	b.save(slot)
	st, crossings, j, cells := &b.slots[slot], b.Graph.Slots[slot].Crossings, &b.job, b.cells
	b.arena.take(j.NumColumns * kernel.Stride(count))
	st.columns, st.words, st.present = j.Dst, int32(count), open
	if b.extras > 0 {
		st.classes = uint32(j.Sets[b.extras-1])
	}
	narrowed := uint8(0)
	for column := uint8(b.extras); open != 0; column++ {
		position, set := bits.TrailingZeros64(open), j.Sets[column]
		j.Tests[narrowed] = kernel.Test{Offset: position, Set: set} // the tests are free as scratch
		narrowed += bit(alphabet.Set(set) != at(cells, at(crossings, position).Cell).tiles)
		open &= open - 1
	}
	for _, change := range j.Tests[:narrowed] {
		x, tiles := at(crossings, change.Offset), alphabet.Set(change.Set)
		if x.crowded {
			b.narrow(x.Cell, tiles, slot)
			continue
		}
		commonness := log(b.Graph.Commonness.Of(tiles))
		b.tell(x.Cell, x.Other, tiles, commonness)
		*at(cells, x.Cell) = cellState{tiles, commonness}
	}
}

// narrow gives a cell fewer tiles, and tells all its slots other than from.
func (b *Board) narrow(cell int32, tiles alphabet.Set, from int32) {
	commonness := log(b.Graph.Commonness.Of(tiles))
	if len(b.Graph.Links[cell]) == 0 {
		b.tell(cell, b.Graph.NoLink(), tiles, commonness)
	}
	for _, l := range b.Graph.Links[cell] {
		if l.Slot != from {
			b.tell(cell, l, tiles, commonness)
		}
	}
	b.cells[cell] = cellState{tiles, commonness}
}
