package search

import "github.com/sator-go/sator/csp/internal/core"

// A weighted is the brancher of a search that chooses its own methods. It takes the variable that has failed
// last, or else the one with the most failures for each of its values (Boussemart and others, 2004), and
// first tries the value that it has in a good solution (Demirović and others, 2018).
type weighted struct {
	goal         *goal
	focus, other openSet
	guide        func() *Solution // may return nil
	advice       Brancher         // if set, it is asked first
	shuffles     bool             // it tries values at random
}

// An openSet holds variables. Those that it has seen fixed move to its end, which makes a later pass shorter.
type openSet struct {
	vars  []core.Var
	fixed core.Words
}

func newWeighted(s *core.State, g *goal, focus []core.Var) *weighted {
	w := &weighted{goal: g, focus: openSet{fixed: s.NewWords(1)}, other: openSet{fixed: s.NewWords(1)}}
	inFocus := make([]bool, len(s.Variables))
	for _, v := range focus {
		inFocus[v.ID] = true
	}
	s.Weights = make([]float32, len(s.Variables))
	for id := range s.Variables {
		s.Weights[id] = float32(len(s.Variables[id].Watches)) + s.Random.Float32()
		set := &w.other
		if inFocus[id] {
			set = &w.focus
		}
		if s.Variables[id].Size > 1 && (!g.optimizes || int32(id) != g.objective.ID) {
			set.vars = append(set.vars, s.VarOf(int32(id)))
		}
	}
	return w
}

func (w *weighted) branch(s *core.State) (core.Step, bool) {
	if w.advice != nil {
		if step, found := w.advice(s); found {
			return step, true
		}
	}
	v, found := LastConflict(s)
	if !found {
		v, found = w.focus.heaviest(s)
	}
	if !found {
		v, found = w.other.heaviest(s)
	}
	if !found && w.goal.optimizes {
		v, found = w.goal.objective, s.Open(w.goal.objective)
	}
	if !found {
		return core.Step{}, false
	}
	return w.decide(s, v), true
}

func (set *openSet) heaviest(s *core.State) (best core.Var, found bool) {
	fixed := int(s.Word(set.fixed, 0))
	open := set.vars[:len(set.vars)-fixed]
	bestWeight, bestSize := float32(-1), float32(1)
	for i := len(open) - 1; i >= 0; i-- {
		v := open[i]
		size := float32(s.Size(v))
		if size == 1 {
			last := len(open) - 1
			open[i], open[last] = open[last], open[i]
			open = open[:last]
		} else if weight := s.Weights[v.ID]; weight*bestSize > bestWeight*size {
			best, bestWeight, bestSize = v, weight, size
		}
	}
	if now := len(set.vars) - len(open); now > fixed {
		s.SetWord(set.fixed, 0, uint64(now))
	}
	return best, len(open) > 0
}

func (w *weighted) decide(s *core.State, v core.Var) core.Step {
	const manyValues = 32 // from which trying them one by one is too slow
	lo, hi := s.Min(v), s.Max(v)
	isObjective := w.goal.optimizes && v == w.goal.objective
	wanted := lo
	switch guide := w.guide(); {
	case isObjective && !w.goal.minimize:
		wanted = hi
	case isObjective:
	case w.shuffles:
		wanted = lo + int(s.Random.Uint64N(uint64(uint(hi-lo))))
		wanted += s.Random.IntN(2)
	case guide != nil:
		wanted = min(max(guide.values[v.ID], lo), hi)
	}
	isOrdered := s.Variables[v.ID].IsInterval || s.Size(v) > manyValues && s.HasNoHoles(v)
	if !isOrdered {
		x := &s.Variables[v.ID]
		i, _ := x.Find(wanted)
		return core.Step{Var: v, Value: x.Value(s.Next(x, i))}
	}
	half := s.LowerHalf(v)
	if wanted > half.Value {
		half.Value, half.Relation = half.Value+1, core.AtLeast
	}
	return half
}
