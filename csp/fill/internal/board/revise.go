package board

import (
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// This file is the hot loop. Its conditions are close to coin tosses, so it turns
// them into arithmetic wherever it can: a mispredicted branch costs as much as
// filtering a hundred words.

// A slot's cost is (words + overhead) × the share expected to survive. Its
// revision is put off while that share is above about 0.85, unless it has few
// words or a newly decided cell. That costs some branches and saves more time.
// Every narrowing lowers the cost by at least 1, so without patience none is put off.
const (
	overhead     = 30
	lazyPatience = 1 << 16 / 4 // as a logarithm
	fewWords     = 4
)

// markRevised marks a slot as up to date.
func (b *Board) markRevised(st *slotState) {
	st.dirty, st.cost = 0, log(float32(st.words)+overhead)
	st.due = st.cost - b.patience&-logarithm(bit(st.words > fewWords))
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

// revise drops a slot's words that no longer fit, and the tiles that only they supported.
func (b *Board) revise(slot int32) bool {
	s, st, j := at(b.Graph.Slots, slot), at(b.slots, slot), &b.job
	open := b.describe(st, s.Crossings)
	if j.NumTests > 0 {
		count := b.filter(st)
		if count == 0 {
			return b.Fail(slot)
		}
		if count < j.N {
			b.save(slot)
			b.adopt(st, count, open)
			if s.crowded {
				b.narrowAll(slot, open)
			} else {
				b.narrowCrossings(s.Crossings, open)
			}
		}
	}
	b.markRevised(st)
	return st.words > 1 || st.hash != 0 || b.place(slot)
}

// describe gives the kernel a test for each changed cell and a column for each
// undecided one, whose positions it returns.
func (b *Board) describe(st *slotState, crossings []Crossing) (open uint64) {
	j, cells, stride := &b.job, b.cells, int(st.stride)
	tests, columns, offset := 0, 0, 0
	for ; columns < int(b.extras); columns, offset = columns+1, offset+stride {
		j.Columns[columns] = offset
	}
	if st.floor > 0 && st.classes&(1<<st.floor-1) != 0 {
		j.Tests[0], tests = kernel.Test{Offset: offset - stride, Set: math.MaxUint64 << st.floor}, 1
	}
	for rest := st.present; rest != 0; offset += stride {
		tiles := uint64(at(cells, at(crossings, bits.TrailingZeros64(rest)).Cell).tiles)
		position := rest & -rest
		rest ^= position
		*at(j.Tests[:], tests) = kernel.Test{Offset: offset, Set: tiles}
		*at(j.Columns[:], columns) = offset
		tests += int(bit(st.dirty&position != 0))
		undecided := int(bit(tiles&(tiles-1) != 0))
		columns += undecided
		open |= position & uint64(-undecided)
	}
	j.NumTests, j.NumColumns = tests, columns
	return open
}

// filter runs the job that describe has set up, and returns the number of words that pass.
func (b *Board) filter(st *slotState) int {
	j := &b.job
	j.Src, j.N = st.columns, int(st.words)
	j.Dst = b.arena.room(j.Room())
	return kernel.Revise(j)
}

// adopt takes over the kernel's output.
func (b *Board) adopt(st *slotState, count int, open uint64) {
	j := &b.job
	b.arena.take(j.NumColumns * j.Stride)
	st.columns, st.stride, st.words, st.present = j.Dst, int32(j.Stride), int32(count), open
	if b.extras > 0 {
		st.classes = uint32(j.Sets[b.extras-1])
	}
}

// narrowAll gives a revised slot's open cells the tiles that the kernel has found.
func (b *Board) narrowAll(slot int32, open uint64) {
	for column := b.extras; open != 0; column, open = column+1, open&(open-1) {
		cell, tiles := b.Graph.Slots[slot].Crossings[bits.TrailingZeros64(open)].Cell, alphabet.Set(b.job.Sets[column])
		if tiles != b.cells[cell].tiles {
			b.narrow(cell, tiles, slot)
		}
	}
}

// narrowCrossings is narrowAll for a slot whose cells have at most one other. Most cells
// narrow, so it treats all alike: for the rest, the sums come to nothing and the trail does not advance.
func (b *Board) narrowCrossings(crossings []Crossing, open uint64) {
	if cap(b.cellTrail)-len(b.cellTrail) < len(crossings) {
		b.cellTrail = slices.Grow(b.cellTrail, len(crossings))
	}
	height, table := len(b.cellTrail), b.Graph.Commonness
	for column := int(b.extras); open != 0; column++ {
		tiles := alphabet.Set(*at(b.job.Sets[:], column))
		sum := table.OfHalf(0, uint32(tiles)) // Of, which is too large to be inlined
		if tiles>>32 != 0 {
			sum += table.OfHalf(4, uint32(tiles>>32))
		}
		x := at(crossings, bits.TrailingZeros64(open))
		open &= open - 1
		c, st, n := at(b.cells, x.Cell), at(b.slots, x.Other.Slot), at(b.cellTrail, height)
		n.cellState = *c
		n.news = st.news
		narrowed := int(bit(tiles != c.tiles))
		height += narrowed
		st.dirty |= x.otherBit & -uint64(narrowed)
		st.cost += log(sum) - c.commonness - logarithm(narrowed)
		c.tiles, c.commonness = tiles, log(sum)
		cheap, decided := int64(st.cost-st.due), int64(tiles&(tiles-1)-1)
		b.enqueueIfNegative(st, (cheap|decided)&-int64(narrowed))
	}
	b.cellTrail = b.cellTrail[:height]
}

// narrow gives a cell fewer tiles, and tells all its slots other than from.
func (b *Board) narrow(cell int32, tiles alphabet.Set, from int32) {
	commonness := log(b.Graph.Commonness.Of(tiles))
	height := len(b.cellTrail)
	for _, l := range b.Graph.Links[cell] {
		if l.Slot != from {
			b.tell(cell, l, tiles, commonness)
		}
	}
	if len(b.cellTrail) == height { // the trail needs the cell all the same
		b.tell(cell, b.Graph.NoLink(), tiles, commonness)
	}
	b.cells[cell].tiles, b.cells[cell].commonness = tiles, commonness
}

// tell puts a cell that is about to narrow on the trail, and tells one slot that runs through it.
func (b *Board) tell(cell int32, to Link, tiles alphabet.Set, commonness logarithm) {
	c, st := at(b.cells, cell), at(b.slots, to.Slot)
	b.cellTrail = append(b.cellTrail, narrowing{*c, st.news})
	st.dirty |= 1 << (to.Position & 63)
	st.cost += commonness - c.commonness - 1
	b.enqueueIf(to.Slot, bit(st.cost < st.due)|bit(tiles&(tiles-1) == 0))
}
