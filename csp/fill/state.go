package fill

import (
	"errors"
	"iter"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Constraint is a rule of your own. It is called whenever cells have narrowed,
// and reports false if no fill can satisfy it from here. It may narrow cells with
// [State.Keep]. Once every cell is decided, its answer must be exact.
type Constraint func(*State) bool

// A State is a search in progress, as the hooks of [Options] see it. It numbers
// cells and slots as [Problem] does, and is valid only during the hook's call.
type State struct {
	problem  *Problem
	search   *branch.Search
	engine   *csp.State
	cells    []Cell
	slots    []Slot
	wordVars []csp.Var // when branching by words, each slot's number in its lexicon
	mayKeep  bool
}

// Alphabet returns the alphabet of the tiles.
func (s *State) Alphabet() *alphabet.Alphabet { return s.problem.Alphabet() }

// Cells returns the cells. The caller must not change them.
func (s *State) Cells() []Cell { return s.cells }

// Slots returns the slots. The caller must not change them.
func (s *State) Slots() []Slot { return s.slots }

// Tiles returns the tiles that a cell can still take. With one, it is decided.
func (s *State) Tiles(cell int) alphabet.Set { return s.search.Propagator.Tiles(s.engine, cell) }

// Count returns the number of a slot's candidates. With one, it is decided.
func (s *State) Count(slot int) int {
	if s.search.Board.Graph.Slots[slot].Words == nil {
		return 1
	}
	return s.search.Board.Words(int32(slot))
}

// Candidates yields the words that fit a slot's cells. Some may be in use elsewhere.
func (s *State) Candidates(slot int) iter.Seq[Word] { return s.problem.liveWords(s.search.Board, slot) }

// Entry returns the word of a slot, if it is decided.
func (s *State) Entry(slot int) (Word, bool) {
	if s.Count(slot) == 1 {
		for word := range s.Candidates(slot) {
			return word, true
		}
	}
	return Word{}, false
}

// Keep leaves a cell only those of its tiles that are in tiles, and reports false
// if there are none. Only a [Constraint] may call it. Tiles shows the change at once;
// the candidates follow when the constraint has returned, and then it runs again.
func (s *State) Keep(cell int, tiles alphabet.Set) bool {
	if !s.mayKeep {
		s.search.Stop(errors.New("a heuristic called Keep, which is for constraints"))
		return false
	}
	return s.engine.KeepBits(s.search.Propagator.Vars[cell], []uint64{uint64(tiles)})
}

// liveWords yields the words that a slot has on a board that carries ids.
func (p *Problem) liveWords(b *board.Board, slot int) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		if b.Graph.Slots[slot].Words == nil {
			yield(p.fixedWord(slot, b.Graph.Tiles))
			return
		}
		for row := range b.Words(int32(slot)) {
			if !yield(p.word(slot, b.ID(int32(slot), row))) {
				return
			}
		}
	}
}
