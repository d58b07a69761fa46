package board

import (
	"math"
	"math/bits"
	"slices"
	"sync"
	"unsafe"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// Extras says which columns a board carries along before the letters. Each costs time.
type Extras int

// The choices of extra columns.
const (
	LettersOnly Extras = 0
	WithClass   Extras = 1
	WithID      Extras = lexicon.ExtraColumns // and the class
)

// A Board is the state of one search: every cell's tiles and every slot's live words.
//
// After a Settle that reports true:
//   - no cell and no slot is empty;
//   - every tile of a cell is in a live word of each of its slots, and a decided cell's in all of them;
//   - no two decided entries are the same.
//
// A live word may still have a tile that an undecided cell has lost, since a revision
// that promises little is put off. An exact board puts off none.
type Board struct {
	Graph *Graph

	extras   Extras
	exact    bool
	patience logarithm // how far a slot's cost must fall before it is revised
	wasLazy  bool      // some level may have a stale slot

	cells []cellState
	slots []slotState // and one more, which NoLink leads to
	queue queue

	levels    []level
	cellTrail []narrowing
	slotTrail []slotState
	imposed   []imposition // the runs of the cell trail that a rule has narrowed
	arena     arena        // holds the columns that revisions have packed

	done      <-chan struct{} // cuts a long propagation short
	abandoned bool            // and then its failure proves nothing

	job      kernel.Job
	failed   []int32                      // the slots to blame for the latest failure
	failures []float64                    // of each slot, from 1
	repeated [wordlist.MaxLength + 1]bool // by length: a repeat has caused a failure
}

type cellState struct {
	tiles      alphabet.Set
	commonness logarithm
	cell       int32 // its own number, so that the trail can hold a plain copy
}

// A slotState is a slot's live words, laid out like a [lexicon.Table] without the
// columns of decided cells. After C is decided in ..., with one extra column:
//
//	         |<------- stride ------->|
//	class     27  4
//	letter 1   A  O      present = 0b110
//	letter 2   T  W
//
// The columns are never written to: a revision packs its survivors into new ones.
type slotState struct {
	news
	columns *byte
	present uint64 // the positions that were undecided when the words were last packed
	stride  int32
	words   int32     // how many are live
	due     logarithm // the cost below which it is queued
	hash    uint32    // of the word, once it is decided; never 0 then
	classes uint32    // the score classes of the live words, if there is a class column
	place   int32     // in the queue
	floor   uint8     // the lowest class allowed
}

// News is what has happened to a slot's cells since its last revision.
type news struct {
	dirty uint64    // the positions whose cell has narrowed
	cost  logarithm // falls as cells narrow; the cheapest slot is revised first
	slot  int32     // its own number, so that the trail can hold a plain copy
}

// A logarithm is to base 2, in units of 2⁻¹⁶. It is read off a float's bits, which
// is close enough, and is the same on every processor.
type logarithm int32

func log(x float32) logarithm { return logarithm(math.Float32bits(x) >> 7) }

// Log2 returns about the logarithm to base 2, and the same on every processor.
func Log2(x float32) float64 { return float64(log(x)-log(1)) / (1 << 16) }

// pool keeps the arenas of finished searches for the next ones.
var pool = sync.Pool{New: func() any { return new(Board) }}

// New returns a board of g whose cells have the given tiles. The caller must close it.
func New(g *Graph, tiles []alphabet.Set, extras Extras, exact bool) *Board {
	b, _ := pool.Get().(*Board)
	b.Graph, b.extras, b.wasLazy = g, extras, false
	b.SetExact(exact)
	b.reset(tiles)
	return b
}

// Close gives the board's memory to a later search.
func (b *Board) Close() {
	b.Graph = nil
	pool.Put(b)
}

func (b *Board) reset(tiles []alphabet.Set) {
	g := b.Graph
	b.done, b.abandoned = nil, false
	b.cells, b.slots, b.failures = b.cells[:0], b.slots[:0], b.failures[:0]
	b.levels, b.cellTrail, b.slotTrail = b.levels[:0], b.cellTrail[:0], b.slotTrail[:0]
	b.imposed = b.imposed[:0]
	b.queue.reset(len(g.Slots))
	b.arena.release(arenaMark{})
	clear(b.repeated[:])
	b.job.Wide = g.Layout.Alphabet.Len() > 32
	for cell, set := range tiles {
		b.cells = append(b.cells, cellState{set, log(g.Commonness.Of(set)), int32(cell)})
	}
	for i := range g.Slots {
		b.slots = append(b.slots, b.firstState(g.Slots[i].Words))
		b.failures = append(b.failures, 1)
	}
	b.slots = append(b.slots, slotState{place: neverDue})
	for i := range b.slots {
		b.slots[i].slot = int32(i)
	}
}

// firstState points at a table's own columns, so that a search starts without copying any.
func (b *Board) firstState(t *lexicon.Table) (st slotState) {
	if t == nil {
		return st
	}
	b.job.Reserve(t.N)
	skipped := lexicon.ExtraColumns - int(b.extras)
	st.columns, st.stride = unsafe.SliceData(t.Columns[skipped*kernel.Stride(t.N):]), int32(kernel.Stride(t.N))
	st.present, st.classes, st.words = t.Present, t.Classes, int32(t.N)
	b.markRevised(&st)
	return st
}

// SetExact says whether to put off revisions from the next level on.
func (b *Board) SetExact(exact bool) {
	b.exact, b.patience = exact, lazyPatience
	if exact {
		b.patience = 0
	}
	b.wasLazy = b.wasLazy || !exact
}

// Exact reports whether the board puts off no revision, and has none left over on this level.
func (b *Board) Exact() bool { return b.levels[len(b.levels)-1].exact }

// StopAt makes Settle fail soon after done is closed. [Board.Abandoned] tells that from a dead end.
func (b *Board) StopAt(done <-chan struct{}) { b.done = done }

// Abandoned reports whether a propagation was cut short.
func (b *Board) Abandoned() bool { return b.abandoned }

// Tiles returns the tiles that a cell can still take.
func (b *Board) Tiles(cell int) alphabet.Set { return b.cells[cell].tiles }

// Undecided reports whether a cell has several tiles.
func (b *Board) Undecided(cell int32) bool {
	tiles := b.cells[cell].tiles
	return tiles&(tiles-1) != 0
}

// Words returns the number of a slot's live words.
func (b *Board) Words(slot int32) int { return int(b.slots[slot].words) }

// OpenPositions returns the positions of a slot that have a column.
func (b *Board) OpenPositions(slot int32) uint64 { return b.slots[slot].present }

// OpenCells counts those positions.
func (b *Board) OpenCells(slot int32) int { return bits.OnesCount64(b.slots[slot].present) }

// Stale reports whether a slot's revision has been put off.
func (b *Board) Stale(slot int32) bool { return b.slots[slot].dirty != 0 }

// Column returns the tile of each live word of a slot, at the position of an undecided cell.
func (b *Board) Column(l Link) []byte {
	st := &b.slots[l.Slot]
	before := bits.OnesCount64(st.present & (1<<(l.Position&63) - 1))
	return st.column(int(b.extras) + before)
}

// ClassColumn returns the class of each live word of a slot, or nil on a board with letters only.
func (b *Board) ClassColumn(slot int32) []byte {
	if b.extras == LettersOnly {
		return nil
	}
	return b.slots[slot].column(int(b.extras) - 1)
}

func (st *slotState) column(index int) []byte {
	return unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(st.columns), index*int(st.stride))), st.words)
}

// Classes returns a bit for each class among a slot's live words. The board must carry classes.
func (b *Board) Classes(slot int32) uint32 { return b.slots[slot].classes }

// ID returns the number in its lexicon of a slot's live word. Unless the board carries
// ids, it looks the word up, and the slot must have no wild cell.
func (b *Board) ID(slot int32, row int) int {
	s, st := &b.Graph.Slots[slot], &b.slots[slot]
	if b.extras == WithID {
		return lexicon.IDAt(unsafe.Slice(st.columns, lexicon.IDColumns*st.stride), int(st.stride), row)
	}
	word := make([]alphabet.Tile, 0, 64)
	for position, c := range s.Cells {
		switch first := slices.Index(s.Cells, c); {
		case first < position: // the cell comes twice
			word = append(word, word[first])
		case st.present>>position&1 != 0:
			word = append(word, alphabet.Tile(b.Column(Link{slot, uint32(position)})[row]))
		default:
			word = append(word, b.cells[c].tiles.First())
		}
	}
	return s.Lexicon.Find(word)
}

// Fail counts a failure against a slot, and returns false.
func (b *Board) Fail(slot int32) bool {
	b.failures[slot]++
	b.failed = append(b.failed, slot)
	return false
}

// Failed returns the slots to blame for a failure on the current level.
func (b *Board) Failed() []int32 { return b.failed }

// Failures returns 1 + how often a slot has failed.
func (b *Board) Failures(slot int32) float64 { return b.failures[slot] }

// HasRepeated reports whether a repeat of a word of this length has caused a failure.
func (b *Board) HasRepeated(length int) bool { return b.repeated[length] }
