package fill

import (
	"math/bits"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// A board is the propagator's state in one search: every cell's tiles and every
// slot's live words.
//
// It keeps its own trail, which is faster than the engine's for whole slots.
// One undoable word of the engine says how many levels of it are in force.
type board struct {
	*Problem
	vars   []csp.Var // of the cells
	extras int       // columns before the letters: none, the class, or the id and class
	exact  bool      // never put off a revision

	cells []cellState
	live  []slotState
	queue []int32

	depth     csp.Words
	levels    []level
	cellTrail []savedCell
	slotTrail []savedSlot
	epoch     uint32 // numbers the calls of propagate, so each saves a slot once
	arena     arena

	done      <-chan struct{} // cuts a long propagation short
	abandoned bool            // and then its failure proves nothing
	branched  []alphabet.Set  // of each cell on the path, its tiles when it was chosen

	job      kernel.Job
	failures []float64 // of each slot, from 1
}

type cellState struct {
	tiles      alphabet.Set
	commonness float32
}

type slotState struct {
	data    []byte // the extras, then a column for each present position
	present uint64
	dirty   uint64  // positions whose cell has narrowed since the last revision
	hash    uint64  // of the word, once it is placed
	classes uint64  // score classes of the live words, if there is a class column
	n       int32   // live words
	keep    float32 // share of them expected to survive a revision
	epoch   uint32
	queued  bool
}

// openCells counts the positions that were undecided when the words were last packed.
func (st *slotState) openCells() int { return bits.OnesCount64(st.present) }

type savedCell struct {
	cell int32
	old  cellState
}

type savedSlot struct {
	slot int32
	old  slotState
}

// A level is the height of the stacks before one call of propagate.
type level struct {
	cells, slots int
	arena        arenaMark
}

// reset puts the board at the start of a search of p, with each cell's tiles as given.
func (b *board) reset(p *Problem, tiles []alphabet.Set) {
	b.Problem, b.done, b.abandoned = p, nil, false
	b.cells, b.live, b.failures = b.cells[:0], b.live[:0], b.failures[:0]
	b.queue, b.levels, b.cellTrail, b.slotTrail = b.queue[:0], b.levels[:0], b.cellTrail[:0], b.slotTrail[:0]
	b.arena.release(arenaMark{})
	b.job.Wide = p.layout.Alphabet.Len() > 32
	for _, set := range tiles {
		b.cells = append(b.cells, cellState{set, b.commonness(set)})
	}
	for i := range p.slots {
		var st slotState
		if t := p.slots[i].words; t != nil {
			b.job.Reserve(t.n)
			st = slotState{
				data:    t.data[(extraColumns-b.extras)*kernel.Stride(t.n):],
				present: t.present, classes: t.classes, n: int32(t.n), keep: 1,
			}
		}
		b.live, b.failures = append(b.live, st), append(b.failures, 1)
	}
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
	b.levels = append(b.levels, level{len(b.cellTrail), len(b.slotTrail), b.arena.mark})
	b.epoch++
}

func (b *board) undo(depth int) {
	to := b.levels[depth]
	for i := len(b.cellTrail) - 1; i >= to.cells; i-- {
		b.cells[b.cellTrail[i].cell] = b.cellTrail[i].old
	}
	for i := len(b.slotTrail) - 1; i >= to.slots; i-- {
		b.live[b.slotTrail[i].slot] = b.slotTrail[i].old
	}
	b.cellTrail, b.slotTrail, b.levels = b.cellTrail[:to.cells], b.slotTrail[:to.slots], b.levels[:depth]
	b.arena.release(to.arena)
}

// change returns a slot's state, saved so that it may be changed.
func (b *board) change(slot int32) *slotState {
	st := &b.live[slot]
	if st.epoch != b.epoch {
		b.slotTrail = append(b.slotTrail, savedSlot{slot, *st})
		st.epoch = b.epoch
	}
	return st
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
