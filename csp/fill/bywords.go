package fill

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
)

// NextSlot and OrderWords branch on whole words. For that, each slot gets a variable
// over the numbers of its lexicon, which is tied to its cells. It costs a pass over
// the slot's lexicon whenever one of them narrows.

func (s *State) branchByWords(m *csp.Model, opts *csp.Options) {
	for slot, sl := range s.board.Graph.Slots {
		size := 1
		if sl.Words != nil {
			size = sl.Lexicon.Len()
		}
		s.wordVars = append(s.wordVars, m.Range(0, size-1))
		if sl.Words != nil {
			_ = m.Post(s.tie(int32(slot))) // NewSearch returns any error
		}
		if opts.Project != nil && !sl.Partial {
			opts.Project = append(opts.Project, s.wordVars[slot])
		}
	}
	orderTiles := opts.Value
	opts.Value = func(engine *csp.State, v csp.Var, values []int) {
		if slot := v.Index() - len(s.cells); slot >= 0 {
			s.orderWords(slot, values)
		} else if orderTiles != nil {
			orderTiles(engine, v, values)
		}
	}
}

// tie keeps a slot's variable to its live words, and writes the word once that is fixed.
func (s *State) tie(slot int32) csp.Constraint {
	b, cellVars, v := s.board, s.search.Propagator.Vars, s.wordVars[slot]
	sl := &b.Graph.Slots[slot]
	scope := []csp.Var{v}
	for _, c := range sl.Cells {
		if c != layout.Wild {
			scope = append(scope, cellVars[c])
		}
	}
	live := make([]uint64, (sl.Lexicon.Len()+63)/64)
	room := make([]alphabet.Tile, 0, len(sl.Cells))
	propagate := func(engine *csp.State, _ []int) bool {
		s.search.Propagator.CatchUp(engine)
		clear(live)
		for row := range b.Words(slot) {
			id := b.ID(slot, row)
			live[id>>6] |= 1 << (id & 63)
		}
		if !engine.KeepBits(v, live) {
			return false
		}
		if !engine.Fixed(v) {
			return true
		}
		for position, tile := range sl.Lexicon.Word(room, engine.Min(v)) {
			if c := sl.Cells[position]; c != layout.Wild && !engine.Fix(cellVars[c], int(tile)) {
				return false
			}
		}
		return true
	}
	return csp.Constraint{Scope: scope, New: func(*csp.State) csp.Propagator { return propagate }}
}

func (s *State) chooseSlot() (csp.Var, bool) {
	if s.wordVars == nil {
		return csp.Var{}, false
	}
	next := s.opts.NextSlot
	if next == nil {
		next = fewestCandidates
	}
	slot, chosen := next(s)
	if !chosen {
		return csp.Var{}, false
	}
	if slot < 0 || slot >= len(s.slots) || s.Count(slot) < 2 {
		s.search.Stop(fmt.Errorf("NextSlot chose slot %d, which is decided or does not exist", slot))
		return csp.Var{}, false
	}
	// Earlier runs may have refuted all of its words but one.
	return s.wordVars[slot], s.engine.Open(s.wordVars[slot])
}

func fewestCandidates(s *State) (best int, found bool) {
	for slot := range s.slots {
		if n := s.Count(slot); n > 1 && (!found || n < s.Count(best)) {
			best, found = slot, true
		}
	}
	return best, found
}

func (s *State) orderWords(slot int, ids []int) {
	scores := s.board.Graph.Slots[slot].Lexicon.Scores
	csp.Shuffled(s.engine, s.wordVars[slot], ids)
	slices.SortStableFunc(ids, func(x, y int) int { return cmp.Compare(scores[y], scores[x]) })
	if s.opts.OrderWords == nil {
		return
	}
	words := make([]Word, len(ids))
	for i, id := range ids {
		words[i] = s.problem.word(slot, id)
	}
	s.opts.OrderWords(s, slot, words)
	for i, word := range words {
		ids[i] = word.id
	}
}
