package fill

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// A Constraint is a rule of your own. It is called whenever cells have narrowed,
// and reports false if no fill can satisfy it from here. It may narrow cells with
// [State.Keep]. Once every cell is decided, its answer must be exact.
type Constraint func(*State) bool

// A State is a search in progress, as the hooks of [Options] see it. It numbers
// cells and slots as [Problem] does, and is valid only during the hook's call.
type State struct {
	board    *board
	engine   *csp.State
	cells    []Cell
	slots    []Slot
	wordVars []csp.Var // when branching by words, each slot's number in its lexicon
	mayKeep  bool
	err      error
}

func newState(b *board) *State { return &State{board: b, cells: b.Cells(), slots: b.Slots()} }

// Alphabet returns the alphabet of the tiles.
func (s *State) Alphabet() *alphabet.Alphabet { return s.board.Alphabet() }

// Cells returns the cells. The caller must not change them.
func (s *State) Cells() []Cell { return s.cells }

// Slots returns the slots. The caller must not change them.
func (s *State) Slots() []Slot { return s.slots }

// Tiles returns the tiles that a cell can still take. With one, it is decided.
func (s *State) Tiles(cell int) alphabet.Set {
	return alphabet.Set(s.engine.Bits(s.board.vars[cell])[0])
}

// Count returns the number of a slot's candidates. With one, it is decided.
func (s *State) Count(slot int) int {
	if s.board.slots[slot].words == nil {
		return 1
	}
	return int(s.board.live[slot].n)
}

// Candidates yields the words that fit a slot's cells. Some may be in use elsewhere.
func (s *State) Candidates(slot int) iter.Seq[Word] { return s.board.candidates(slot) }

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
		s.stop(errors.New("a heuristic called Keep, which is for constraints"))
		return false
	}
	return s.engine.KeepBits(s.board.vars[cell], []uint64{uint64(tiles)})
}

// ids yields the numbers of a slot's live words. The board must have id columns.
func (b *board) ids(slot int) iter.Seq[int] {
	return func(yield func(int) bool) {
		st := b.live[slot]
		for row := range int(st.n) {
			if !yield(idAt(st.data, kernel.Stride(int(st.n)), row)) {
				return
			}
		}
	}
}

func (b *board) candidates(slot int) iter.Seq[Word] {
	return func(yield func(Word) bool) {
		s := &b.slots[slot]
		if s.words == nil {
			yield(b.givenWord(s))
			return
		}
		for id := range b.ids(slot) {
			if !yield(b.word(s, id)) {
				return
			}
		}
	}
}

// stop ends the search: from here on every node fails.
func (s *State) stop(err error) { s.err = cmp.Or(s.err, err) }

// install adds the hooks to a search.
func (s *State) install(m *csp.Model, opts *csp.Options) {
	b := s.board
	if b.opts.byWords() {
		for i := range b.slots {
			s.wordVars = append(s.wordVars, m.Range(0, s.lexiconSize(i)-1))
			s.channel(m, i)
		}
	}
	_ = m.Post(csp.Constraint{Scope: b.vars, New: func(engine *csp.State) csp.Propagator {
		s.engine = engine
		return s.enforce
	}}) // NewSearch returns any error
	variable, value := opts.Variable, opts.Value
	opts.Variable = func(engine *csp.State) (csp.Var, bool) {
		b.catchUp(engine)
		if v, ok := s.choose(); ok {
			return v, true
		}
		return variable(engine)
	}
	opts.Value = func(engine *csp.State, v csp.Var, values []int) {
		if slot := v.Index() - len(b.vars); slot >= 0 {
			s.orderWords(slot, values)
		} else if value != nil {
			value(engine, v, values)
		}
	}
	if b.opts.byWords() {
		for i := 0; opts.Project != nil && i < len(b.slots); i++ {
			if !b.slots[i].Partial {
				opts.Project = append(opts.Project, s.wordVars[i])
			}
		}
	}
}

func (s *State) lexiconSize(slot int) int {
	if lex := s.board.slots[slot].lex; lex != nil {
		return lex.n
	}
	return 1
}

// enforce runs the users' constraints, on a board that is up to date.
func (s *State) enforce(engine *csp.State, _ []int) bool {
	b := s.board
	b.catchUp(engine)
	for c := range b.cells {
		if s.Tiles(c) != b.cells[c].tiles && !b.propagate(engine, []int{c}) {
			return false
		}
	}
	s.mayKeep = true
	defer func() { s.mayKeep = false }()
	return s.err == nil && !slices.ContainsFunc(b.opts.Constraints, func(holds Constraint) bool { return !holds(s) })
}

// channel ties a slot's word variable to its cells.
func (s *State) channel(m *csp.Model, slot int) {
	b, v := s.board, s.wordVars[slot]
	sl := &b.slots[slot]
	if sl.words == nil {
		return
	}
	scope := []csp.Var{v}
	for _, c := range sl.Cells {
		if c >= 0 {
			scope = append(scope, b.vars[c])
		}
	}
	live := make([]uint64, (sl.lex.n+63)/64)
	word := make([]alphabet.Tile, 0, len(sl.Cells))
	propagate := func(engine *csp.State, _ []int) bool {
		b.catchUp(engine)
		clear(live)
		for id := range b.ids(slot) {
			live[id>>6] |= 1 << (id & 63)
		}
		ok := engine.KeepBits(v, live)
		if ok && engine.Fixed(v) {
			for position, tile := range sl.lex.word(word, engine.Min(v)) {
				ok = ok && (sl.Cells[position] < 0 || engine.Fix(b.vars[sl.Cells[position]], int(tile)))
			}
		}
		return ok
	}
	_ = m.Post(csp.Constraint{Scope: scope, New: func(*csp.State) csp.Propagator { return propagate }})
}

// choose asks the users' heuristics where to branch.
func (s *State) choose() (csp.Var, bool) {
	opts := &s.board.opts
	if opts.byWords() {
		next := opts.NextSlot
		if next == nil {
			next = fewestCandidates
		}
		if slot, ok := next(s); ok {
			if slot < 0 || slot >= len(s.slots) || s.Count(slot) < 2 {
				s.stop(fmt.Errorf("NextSlot chose slot %d, which is decided or does not exist", slot))
				return csp.Var{}, false
			}
			if s.branchable(slot) {
				return s.wordVars[slot], true
			}
		}
	}
	if opts.NextCell != nil {
		if cell, ok := opts.NextCell(s); ok {
			if cell >= 0 && cell < len(s.cells) && s.Tiles(cell).Len() > 1 {
				return s.board.vars[cell], true
			}
			s.stop(fmt.Errorf("NextCell chose cell %d, which is decided or does not exist", cell))
		}
	}
	return csp.Var{}, false
}

// branchable is false for a slot whose words were refuted in earlier runs, but for one.
func (s *State) branchable(slot int) bool { return s.engine.Open(s.wordVars[slot]) }

func fewestCandidates(s *State) (best int, found bool) {
	for slot := range s.slots {
		if n := s.Count(slot); n > 1 && (!found || n < s.Count(best)) {
			best, found = slot, true
		}
	}
	return best, found
}

func (s *State) orderWords(slot int, ids []int) {
	b := s.board
	sl := &b.slots[slot]
	csp.Shuffled(s.engine, s.wordVars[slot], ids)
	slices.SortStableFunc(ids, func(x, y int) int { return cmp.Compare(sl.lex.scores[y], sl.lex.scores[x]) })
	if b.opts.OrderWords == nil {
		return
	}
	words := make([]Word, len(ids))
	for i, id := range ids {
		words[i] = b.word(sl, id)
	}
	b.opts.OrderWords(s, slot, words)
	for i, word := range words {
		ids[i] = word.id
	}
}
