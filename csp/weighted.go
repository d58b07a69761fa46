package csp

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
	vars  []Var
	fixed Words
}

func newWeighted(s *State, g *goal, focus []Var) *weighted {
	w := &weighted{goal: g, focus: openSet{fixed: s.NewWords(1)}, other: openSet{fixed: s.NewWords(1)}}
	inFocus := make([]bool, len(s.vars))
	for _, v := range focus {
		inFocus[v.id] = true
	}
	s.weights = make([]float32, len(s.vars))
	for id := range s.vars {
		s.weights[id] = float32(len(s.vars[id].watches)) + s.rand.Float32()
		set := &w.other
		if inFocus[id] {
			set = &w.focus
		}
		if s.vars[id].size > 1 && (!g.optimizes || int32(id) != g.objective.id) {
			set.vars = append(set.vars, s.variable(int32(id)))
		}
	}
	return w
}

func (w *weighted) branch(s *State) (Step, bool) {
	if w.advice != nil {
		if step, found := w.advice(s); found {
			return step, true
		}
	}
	if s.lastConflict != none && s.Open(s.variable(s.lastConflict)) {
		return w.decide(s, s.variable(s.lastConflict)), true
	}
	s.lastConflict = none
	v, found := w.focus.heaviest(s)
	if !found {
		v, found = w.other.heaviest(s)
	}
	if !found && w.goal.optimizes {
		v, found = w.goal.objective, s.Open(w.goal.objective)
	}
	if !found {
		return Step{}, false
	}
	return w.decide(s, v), true
}

func (set *openSet) heaviest(s *State) (best Var, found bool) {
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
		} else if weight := s.weights[v.id]; weight*bestSize > bestWeight*size {
			best, bestWeight, bestSize = v, weight, size
		}
	}
	if now := len(set.vars) - len(open); now > fixed {
		s.SetWord(set.fixed, 0, uint64(now))
	}
	return best, len(open) > 0
}

func (w *weighted) decide(s *State, v Var) Step {
	const manyValues = 32 // from which trying them one by one is too slow
	lo, hi := s.Min(v), s.Max(v)
	isObjective := w.goal.optimizes && v == w.goal.objective
	wanted := lo
	switch guide := w.guide(); {
	case isObjective && !w.goal.minimize:
		wanted = hi
	case isObjective:
	case w.shuffles:
		wanted = lo + int(s.rand.Uint64N(uint64(uint(hi-lo))))
		wanted += s.rand.IntN(2)
	case guide != nil:
		wanted = min(max(guide.values[v.id], lo), hi)
	}
	isOrdered := s.vars[v.id].isInterval || s.Size(v) > manyValues && s.hasNoHoles(v)
	if !isOrdered {
		x := &s.vars[v.id]
		i, _ := x.find(wanted)
		return Step{Var: v, Value: x.value(s.next(x, i))}
	}
	half := s.lowerHalf(v)
	if wanted > half.Value {
		half.Value, half.Relation = half.Value+1, AtLeast
	}
	return half
}
