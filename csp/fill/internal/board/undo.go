package board

import (
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Undo is three stacks: the old states of cells, those of slots, and the arena. The
// board keeps its own, since they are faster than the engine's trail for whole slots.

// A narrowing is the old state of a cell, and of one slot that was told of the change.
type narrowing struct {
	tiles      alphabet.Set
	dirty      uint64
	cell, slot int32
	commonness logarithm
	cost       logarithm
}

type savedSlot struct {
	old  slotState
	slot int32
}

// A level is the heights of the stacks at one Push.
type level struct {
	cells, slots int
	derived      int // where the narrowings by slots start, after those by Restrict
	imposed      int
	arena        arenaMark
	exact        bool // the board was, when the level opened
}

// Depth returns the number of open levels.
func (b *Board) Depth() int { return len(b.levels) }

// Push opens a level, to which [Board.Undo] can return.
func (b *Board) Push() {
	b.failed = b.failed[:0]
	b.levels = append(b.levels, level{
		cells: len(b.cellTrail), slots: len(b.slotTrail), derived: -1,
		imposed: len(b.imposed), arena: b.arena.mark, exact: b.exact,
	})
}

// Undo puts the board back as it was when it had so many levels, which must be fewer than now.
func (b *Board) Undo(depth int) {
	to, slots, cells := b.levels[depth], b.slots, b.cells
	// The slots go first. A slot is told of a narrowing before it is revised, so its
	// oldest narrowing has its true dirty bits and cost.
	saved := b.slotTrail[to.slots:]
	for i := len(saved) - 1; i >= 0; i-- {
		slots[saved[i].slot] = saved[i].old
	}
	narrowings := b.cellTrail[to.cells:]
	for i := len(narrowings) - 1; i >= 0; i-- {
		n := &narrowings[i]
		cells[n.cell] = cellState{n.tiles, n.commonness}
		st := &slots[n.slot]
		st.dirty, st.cost = n.dirty, n.cost
	}
	b.cellTrail = b.cellTrail[:to.cells]
	b.slotTrail = b.slotTrail[:to.slots]
	b.imposed = b.imposed[:to.imposed]
	b.levels = b.levels[:depth]
	b.arena.release(to.arena)
}

// save lets a slot that is out of the queue be changed.
func (b *Board) save(slot int32) {
	b.slotTrail = slices.Grow(b.slotTrail, 1)[:len(b.slotTrail)+1]
	saved := &b.slotTrail[len(b.slotTrail)-1]
	saved.old, saved.slot = b.slots[slot], slot
}

// An arena is a stack of bytes in chunks that never move.
type arena struct {
	chunks [][]byte
	mark   arenaMark // the top
}

type arenaMark struct{ chunk, used int }

// room returns at least size free bytes, without taking them.
func (a *arena) room(size int) []byte {
	const chunkSize = 1 << 20
	for {
		if a.mark.chunk == len(a.chunks) {
			a.chunks = append(a.chunks, lexicon.AlignedBytes(max(chunkSize, 2*size)))
		}
		if free := a.chunks[a.mark.chunk][a.mark.used:]; len(free) >= size {
			return free
		}
		a.mark = arenaMark{chunk: a.mark.chunk + 1}
	}
}

func (a *arena) take(size int) { a.mark.used += size }

func (a *arena) release(to arenaMark) { a.mark = to }
