package fill

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/census"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A Constraint is a rule of your own. It is called whenever cells have narrowed,
// and reports false if no fill can satisfy it from here. It may narrow cells with
// [State.Keep]. Once every cell is decided, its answer must be exact.
type Constraint func(*State) bool

// A Rule is a [Constraint] that says which slots it reads. It is called only when one of
// their cells has narrowed. If it fails, the search goes straight back to the last decision
// that touched them, so a rule about one corner does not slow down the others.
type Rule struct {
	// Watch chooses the slots. Holds must read no other slot or cell. Nil means all.
	Watch func(grid.Slot) bool
	Holds Constraint
}

// A State is a search in progress, as the hooks of [Options] see it. It numbers
// cells and slots as [Problem] does, and is valid only during the hook's call.
//
// Tiles and Entry cost nothing. Count and Candidates make the search keep every
// slot's words exact at all times, which about doubles its time.
type State struct {
	problem *Problem
	opts    *Options
	rules   []userRule
	search  *branch.Search
	board   *board.Board
	engine  *csp.State
	cells   []Cell
	slots   []Slot

	wordVars []csp.Var // when branching by words, each slot's number in its lexicon
	entries  []Word    // the last that Entry returned for each slot

	follower census.Follower

	readsWords bool // a hook has called Count or Candidates
	inRule     bool
	blamed     []int32 // by the rule that is running
}

// Alphabet returns the alphabet of the tiles.
func (s *State) Alphabet() *alphabet.Alphabet { return s.problem.Alphabet() }

// Cells returns the cells. The caller must not change them.
func (s *State) Cells() []Cell { return s.cells }

// Slots returns the slots. The caller must not change them.
func (s *State) Slots() []Slot { return s.slots }

// Tiles returns the tiles that a cell can still take. With one, it is decided.
func (s *State) Tiles(cell int) alphabet.Set { return s.board.Tiles(cell) }

// Count returns the number of a slot's candidates. With one, it is decided.
func (s *State) Count(slot int) int {
	if s.board.Graph.Slots[slot].Words == nil {
		return 1
	}
	if s.wantWords(slot) {
		return len(s.fittingWords(slot))
	}
	return s.board.Words(int32(slot))
}

// Candidates yields the words that fit a slot's cells. Some may be in use elsewhere.
func (s *State) Candidates(slot int) iter.Seq[Word] {
	if s.wantWords(slot) {
		return slices.Values(s.fittingWords(slot))
	}
	return s.problem.liveWords(s.board, slot)
}

// wantWords makes the board exact from the next node on, and reports whether a slot is out of date at this one.
func (s *State) wantWords(slot int) bool {
	s.readsWords = true
	return !s.board.Exact() && s.board.Stale(int32(slot))
}

// fittingWords returns those live words of a stale slot that fit its cells. A hook may rely on
// there being several while a cell is open, so if there are not, it returns them all.
func (s *State) fittingWords(slot int) []Word {
	live := slices.Collect(s.problem.liveWords(s.board, slot))
	fits := func(c int, t alphabet.Tile) bool { return c < 0 || s.Tiles(c).Has(t) }
	isStale := func(w Word) bool { return !slices.EqualFunc(s.slots[slot].Cells, w.Tiles, fits) }
	fitting := slices.DeleteFunc(slices.Clone(live), isStale)
	if len(fitting) < 2 {
		return live
	}
	return fitting
}

// Entry returns the word of a slot, if it is decided.
func (s *State) Entry(slot int) (Word, bool) {
	sl := &s.board.Graph.Slots[slot]
	if sl.Words != nil && s.board.Words(int32(slot)) > 1 {
		return Word{}, false
	}
	if sl.Partial {
		return s.problem.word(slot, s.board.ID(int32(slot), 0)), true
	}
	holds := func(c int, t alphabet.Tile) bool { return s.Tiles(c).Has(t) }
	if !slices.EqualFunc(sl.Cells, s.entries[slot].Tiles, holds) {
		s.entries[slot] = s.problem.fixedWord(slot, s.Tiles)
	}
	return s.entries[slot], true
}

// Keep leaves a cell only those of its tiles that are in tiles, and reports false
// if there are none. Only a [Constraint] may call it. Tiles shows the change at once;
// the candidates follow when the constraint has returned, and then it runs again.
func (s *State) Keep(cell int, tiles alphabet.Set) bool {
	if !s.inRule {
		s.search.Stop(errors.New("a heuristic called Keep, which is for constraints"))
		return false
	}
	return s.board.Restrict(int32(cell), tiles)
}

// Blame lets a [Constraint] that is about to fail say that the cells of these slots
// alone break it. The search then goes straight back to the last decision that touched
// them. It returns false, for the constraint to return.
func (s *State) Blame(slots ...int) bool {
	for _, slot := range slots {
		if slot < 0 || slot >= len(s.slots) {
			s.search.Stop(fmt.Errorf("a constraint blamed slot %d, which does not exist", slot))
			return false
		}
		s.blamed = append(s.blamed, int32(slot))
	}
	return false
}

// liveWords yields the words that a slot has on a board. A slot with wild cells needs one that carries ids.
func (p *Problem) liveWords(b *board.Board, slot int) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		if b.Graph.Slots[slot].Words == nil {
			yield(p.fixedWord(slot, b.Tiles))
			return
		}
		for row := range b.Words(int32(slot)) {
			if !yield(p.word(slot, b.ID(int32(slot), row))) {
				return
			}
		}
	}
}
