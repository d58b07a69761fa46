package fill

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/kernel"
)

// A board is the propagator's state in one search: every cell's tiles and every
// slot's live words.
//
// It keeps its own trails, which are faster than the engine's for whole slots.
// One undoable word of the engine says how many levels of them are in force.
type board struct {
	*Problem
	vars   []csp.Var // of the cells
	extras int       // columns before the letters: none, the class, or the id and class
	exact  bool      // never put off a revision

	cells []cellState
	live  []slotState // and one more, which stands in for no slot
	queue []int32     // has room for every slot

	depth     csp.Words
	levels    []level
	cellTrail []narrowing
	slotTrail []savedSlot
	arena     arena

	done      <-chan struct{} // cuts a long propagation short
	abandoned bool            // and then its failure proves nothing
	branched  []alphabet.Set  // of each cell on the path, its tiles when it was chosen

	bounded     bool // the valued slots must reach the target together
	valuedSlots []int
	target      int64

	tallying bool // count fills in bulk, and fail in their place
	tallied  int64

	job      kernel.Job
	failed   []int32                      // the slots to blame for the latest failure
	failures []float64                    // of each slot, from 1
	repeated [wordlist.MaxLength + 1]bool // by length: a repeat has caused a failure
}

type cellState struct {
	tiles      alphabet.Set
	commonness logarithm
}

type slotState struct {
	data    []byte // the extras, then a column for each present position
	present uint64
	dirty   uint64    // positions whose cell has narrowed since the last revision
	n       int32     // live words
	cost    logarithm // falls as cells narrow; the cheapest slot is revised first
	due     logarithm // the cost below which it is queued
	hash    uint32    // of the word, once it is placed
	classes uint32    // score classes of the live words, if there is a class column
	floor   uint8     // the lowest class allowed
	queued  uint8     // 0 or 1
}

// openCells counts the positions that were undecided when the words were last packed.
func (st *slotState) openCells() int { return bits.OnesCount64(st.present) }

// A logarithm is to base 2, in units of 2⁻¹⁶. It is read off a float's bits, which
// is close enough, and is the same on every processor.
type logarithm int32

func log(x float32) logarithm { return logarithm(math.Float32bits(x) >> 7) }

// A narrowing is the old state of a cell, and of one slot that was told.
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

// A level is the height of the stacks before one call of propagate.
type level struct {
	cells, slots int
	derived      int // where the narrowings by slots start, after those from the engine
	arena        arenaMark
}

// reset puts the board at the start of a search of p, with each cell's tiles as given.
func (b *board) reset(p *Problem, tiles []alphabet.Set) {
	b.Problem, b.done, b.abandoned, b.bounded = p, nil, false, false
	b.cells, b.live, b.failures = b.cells[:0], b.live[:0], b.failures[:0]
	b.levels, b.cellTrail, b.slotTrail = b.levels[:0], b.cellTrail[:0], b.slotTrail[:0]
	b.queue = slices.Grow(b.queue[:0], len(p.slots)+1)
	b.arena.release(arenaMark{})
	b.tallying, b.tallied = false, 0
	clear(b.repeated[:])
	b.job.Wide = p.layout.Alphabet.Len() > 32
	for _, set := range tiles {
		b.cells = append(b.cells, cellState{set, log(b.commonness(set))})
	}
	for i := range p.slots {
		var st slotState
		if t := p.slots[i].words; t != nil {
			b.job.Reserve(t.n)
			st.data = t.data[(extraColumns-b.extras)*kernel.Stride(t.n):]
			st.present, st.classes, st.n = t.present, t.classes, int32(t.n)
			b.revised(&st)
		}
		b.live, b.failures = append(b.live, st), append(b.failures, 1)
	}
	b.live = append(b.live, slotState{queued: 1})
}

func (b *board) commonness(set alphabet.Set) float32 {
	c := b.filler.commonness
	sum := c[0][byte(set)] + c[1][byte(set>>8)] + c[2][byte(set>>16)] + c[3][byte(set>>24)]
	if set>>32 != 0 {
		sum += c[4][byte(set>>32)] + c[5][byte(set>>40)] + c[6][byte(set>>48)] + c[7][byte(set>>56)]
	}
	return sum
}

// catchUp undoes what the engine has backtracked over.
func (b *board) catchUp(s *csp.State) {
	if depth := int(s.Word(b.depth, 0)); depth < len(b.levels) {
		b.undo(depth)
	}
}

func (b *board) push() {
	b.failed = b.failed[:0]
	b.levels = append(b.levels, level{cells: len(b.cellTrail), slots: len(b.slotTrail), arena: b.arena.mark})
}

// undo restores the slots and then the narrowings. A slot is told of a narrowing
// before it is revised, so its oldest narrowing has its true dirty bits and cost.
func (b *board) undo(depth int) {
	to, live, cells := b.levels[depth], b.live, b.cells
	slots := b.slotTrail[to.slots:]
	for i := len(slots) - 1; i >= 0; i-- {
		live[slots[i].slot] = slots[i].old
	}
	narrowings := b.cellTrail[to.cells:]
	for i := len(narrowings) - 1; i >= 0; i-- {
		n := &narrowings[i]
		cells[n.cell] = cellState{n.tiles, n.commonness}
		st := &live[n.slot]
		st.dirty, st.cost = n.dirty, n.cost
	}
	b.cellTrail, b.slotTrail, b.levels = b.cellTrail[:to.cells], b.slotTrail[:to.slots], b.levels[:depth]
	b.arena.release(to.arena)
}

// save lets a slot that is out of the queue be changed.
func (b *board) save(slot int32) {
	b.slotTrail = slices.Grow(b.slotTrail, 1)[:len(b.slotTrail)+1]
	saved := &b.slotTrail[len(b.slotTrail)-1]
	saved.old, saved.slot = b.live[slot], slot
}

// An arena is a stack of bytes in chunks that never move.
type arena struct {
	chunks [][]byte
	mark   arenaMark
}

type arenaMark struct{ chunk, used int }

// room returns at least size free bytes, without taking them.
func (a *arena) room(size int) []byte {
	const chunkSize = 1 << 20
	for ; ; a.mark = (arenaMark{chunk: a.mark.chunk + 1}) {
		if a.mark.chunk == len(a.chunks) {
			a.chunks = append(a.chunks, alignedBytes(max(chunkSize, 2*size)))
		}
		if free := a.chunks[a.mark.chunk][a.mark.used:]; len(free) >= size {
			return free
		}
	}
}

func (a *arena) take(size int) { a.mark.used += size }

func (a *arena) release(to arenaMark) { a.mark = to }
