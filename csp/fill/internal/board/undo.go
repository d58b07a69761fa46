package board

// Undo is three stacks: the old states of cells, those of slots, and the arena. The
// board keeps its own, since they are faster than the engine's trail for whole slots.

// A narrowing is the old state of a cell, and of one slot that was told of the change.
type narrowing struct {
	cellState
	news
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
		*at(slots, saved[i].slot) = saved[i]
	}
	narrowings := b.cellTrail[to.cells:]
	for i := len(narrowings) - 1; i >= 0; i-- {
		n := &narrowings[i]
		*at(cells, n.cell) = n.cellState
		at(slots, n.slot).news = n.news
	}
	b.cellTrail = b.cellTrail[:to.cells]
	b.slotTrail = b.slotTrail[:to.slots]
	b.imposed = b.imposed[:to.imposed]
	b.levels = b.levels[:depth]
	b.arena.release(to.arena)
}

// save lets a slot that is out of the queue be changed.
func (b *Board) save(slot int32) {
	b.slotTrail = append(b.slotTrail, *at(b.slots, slot))
}
