package classic

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A slotModel has a variable for each slot, whose values are its words. All its
// constraints are binary, so that backjumping can tell which slot is to blame.
type slotModel struct {
	*index
	model *csp.Model
	vars  []csp.Var
	room  wordSet
}

func newSlotModel(x *index) *slotModel {
	m := &slotModel{index: x, model: csp.NewModel()}
	for _, lex := range x.lexicons {
		m.vars = append(m.vars, m.model.Range(0, len(lex.words)-1))
	}
	for slot := range x.slots {
		for _, c := range x.crossings[slot] {
			if here := (place{slot, c.position}); slot < c.other.slot {
				m.post(slot, c.other.slot, csp.AnyChange, func(s *csp.State) bool {
					return m.revise(s, here, c.other) && m.revise(s, c.other, here)
				})
			}
		}
	}
	for slot := range x.slots {
		for _, rival := range x.rivals[slot] {
			if slot < rival {
				m.post(slot, rival, csp.FixChange, func(s *csp.State) bool {
					return m.exclude(s, slot, rival) && m.exclude(s, rival, slot)
				})
			}
		}
	}
	return m
}

func (m *slotModel) post(a, b int, wake csp.Change, propagate func(*csp.State) bool) {
	scope := []csp.Var{m.vars[a], m.vars[b]}
	_ = m.model.Post(csp.Constraint{Scope: scope, Wake: wake, New: func(*csp.State) csp.Propagator {
		return func(s *csp.State, _ []int) bool { return propagate(s) }
	}}) // the search returns any error
}

// revise keeps the words of to that agree with some word of from.
func (m *slotModel) revise(s *csp.State, from, to place) bool {
	source, target := m.vars[from.slot], m.vars[to.slot]
	theirs, ours := m.lexicons[from.slot].with[from.position], m.lexicons[to.slot].with[to.position]
	switch {
	case s.Fixed(target):
		return theirs[m.tile(to, s.Min(target))].meets(s.Bits(source))
	case s.Fixed(source):
		return s.KeepBits(target, ours[m.tile(from, s.Min(source))])
	}
	m.room = append(m.room[:0], make(wordSet, len(ours[0]))...)
	for t, words := range theirs {
		if words.meets(s.Bits(source)) {
			m.room.or(ours[t])
		}
	}
	return s.KeepBits(target, m.room)
}

func (m *slotModel) exclude(s *csp.State, from, to int) bool {
	if !s.Fixed(m.vars[from]) {
		return true
	}
	word, has := m.sameWord(from, s.Min(m.vars[from]), to)
	return !has || s.Remove(m.vars[to], word)
}

func (m *slotModel) setup(opts csp.Options) setup {
	s := setup{model: m.model, opts: opts, vars: m.vars}
	s.read = func(solution csp.Solution, tiles []alphabet.Tile) {
		for slot, v := range m.vars {
			m.write(tiles, slot, solution.Value(v))
		}
	}
	s.narrow = func(state *csp.State, tiles []alphabet.Set) {
		for slot, v := range m.vars {
			for position, c := range m.slots[slot].Cells {
				if c >= 0 && state.Fixed(v) {
					tiles[c] &= alphabet.SetOf(m.tile(place{slot, position}, state.Min(v)))
				}
			}
		}
	}
	return s
}

// placed returns a function that gives the word assigned to a slot, or -1.
func (m *slotModel) placed(s *csp.State) func(int) int {
	return func(slot int) int {
		if s.Open(m.vars[slot]) {
			return -1
		}
		return s.Min(m.vars[slot])
	}
}

// cheapest returns an order that chooses the open slot of least cost, breaking ties at random.
func (m *slotModel) cheapest(cost func(s *csp.State, slot int) float64) csp.VariableOrder {
	return func(s *csp.State) (best csp.Var, found bool) {
		least, ties := math.Inf(1), 0
		for v := range s.OpenVars() {
			c := cost(s, v.Index())
			if c < least {
				least, ties = c, 0
			}
			if c == least {
				ties++
				if s.Rand().IntN(ties) == 0 {
					best, found = v, true
				}
			}
		}
		return best, found
	}
}

// sortByRoom puts first the words whose open crossing slots keep the most, by the product of room.
func (m *slotModel) sortByRoom(s *csp.State, slot int, words []int, room func(at place, t alphabet.Tile) float64) {
	merit := make(map[int]float64, len(words))
	for _, word := range words {
		merit[word] = 1
	}
	for _, c := range m.crossings[slot] {
		if !s.Open(m.vars[c.other.slot]) {
			continue
		}
		var known alphabet.Set
		var rooms [alphabet.MaxTiles]float64
		for _, word := range words {
			t := m.tile(place{slot, c.position}, word)
			if !known.Has(t) {
				known, rooms[t] = known|alphabet.SetOf(t), room(c.other, t)
			}
			merit[word] *= rooms[t]
		}
	}
	slices.SortStableFunc(words, func(a, b int) int { return cmp.Compare(merit[b], merit[a]) })
}

// exactRoom counts the words that a slot would keep with a tile at a place.
func (m *slotModel) exactRoom(s *csp.State) func(place, alphabet.Tile) float64 {
	return func(at place, t alphabet.Tile) float64 {
		return float64(m.lexicons[at.slot].with[at.position][t].countWith(s.Bits(m.vars[at.slot])))
	}
}
