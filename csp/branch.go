package csp

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// A Brancher returns a decision that some values of an open variable meet and others do not. The search tries it,
// and then its opposite. If it reports false, the orders of the options choose. It must not narrow the state.
type Brancher func(s *State) (Step, bool)

// Halves branches on the lower half of the values of the variable that an order chooses.
func Halves(order VariableOrder) Brancher {
	return func(s *State) (Step, bool) {
		v, found := order(s)
		if !found {
			return Step{}, false
		}
		return s.lowerHalf(v), true
	}
}

func (s *State) lowerHalf(v Var) Step {
	lo, hi := s.Min(v), s.Max(v)
	return Step{Var: v, Value: lo + int(uint(hi-lo)/2), Relation: AtMost}
}

// apply narrows the state by a decision or its refutation.
func (s *State) apply(step Step) bool {
	v, value := step.Var, step.Value
	switch {
	case step.Relation == AtMost && !step.Refuted:
		return s.KeepRange(v, math.MinInt, value)
	case step.Relation == AtLeast && !step.Refuted:
		return s.KeepRange(v, value, math.MaxInt)
	case step.Relation == AtLeast:
		return s.KeepRange(v, math.MinInt, value-1)
	case !step.Refuted:
		return s.Fix(v, value)
	case step.Relation == AtMost, s.vars[v.id].isInterval: // an interval's values are tried from the lowest up
		return s.KeepRange(v, value+1, math.MaxInt)
	}
	return s.Remove(v, value)
}

// meets reports whether all values that are left meet a decision.
func (s *State) meets(step Step) bool {
	atLeast, atMost := s.Min(step.Var) >= step.Value, s.Max(step.Var) <= step.Value
	return (atLeast || step.Relation == AtMost) && (atMost || step.Relation == AtLeast)
}

// decide opens a frame, and reports false if every variable is decided.
func (s *Search) decide() bool {
	if s.opts.Branch != nil {
		step, found := s.opts.Branch(s.state)
		if found && s.checkStep(step) && (s.isProjected(step.Var.id) || s.openProjected() < 0) {
			s.openTwoWay(step)
			return true
		}
	}
	v, found := s.choose()
	switch {
	case s.err != nil:
		return true
	case found && s.state.vars[v.id].isInterval && s.opts.canSplit():
		s.openTwoWay(s.state.lowerHalf(v))
	case found:
		s.open(v)
	}
	return found
}

func (s *Search) openProjected() int { return slices.IndexFunc(s.opts.Project, s.state.Open) }

func (s *Search) checkStep(step Step) bool {
	st := s.state
	if !st.model.owns(step.Var) {
		s.err = errors.New("the brancher chose a variable of another model")
		return false
	}
	lo, hi := st.Min(step.Var), st.Max(step.Var)
	someMeet := step.Relation == AtMost && lo <= step.Value || step.Relation == AtLeast && hi >= step.Value ||
		step.Relation == Equal && st.Has(step.Var, step.Value)
	if !someMeet || st.meets(step) || step.Refuted {
		s.err = fmt.Errorf("the brancher's decision on variable %d and the value %d does not part its values",
			step.Var.id, step.Value)
	}
	return s.err == nil
}

// openTwoWay turns a value of an interval into a bound, since only that could be refuted.
func (s *Search) openTwoWay(step Step) {
	st := s.state
	if step.Relation == Equal && st.vars[step.Var.id].isInterval {
		step.Relation = AtMost
		if step.Value == st.Max(step.Var) {
			step.Relation = AtLeast
		}
	}
	s.planned = step
	s.frames = append(s.frames, frame{id: step.Var.id, height: len(st.trail), start: len(s.values), twoWay: true})
	s.phase = trying
}

// choose returns the variable to branch on. It trusts no heuristic to say that
// there is none, so only a full assignment is ever a solution.
func (s *Search) choose() (Var, bool) {
	st := s.state
	v, ok := s.opts.Variable(st)
	switch {
	case !ok:
		v, ok = InOrder(st)
	case !st.model.owns(v):
		s.err = errors.New("the variable order chose a variable of another model")
	case !st.Open(v):
		s.err = fmt.Errorf("the variable order chose variable %d, which is decided", v.id)
	}
	if ok && s.err == nil && !s.isProjected(v.id) {
		if i := s.openProjected(); i >= 0 {
			v = s.opts.Project[i]
		}
	}
	return v, ok
}

func (s *Search) open(v Var) {
	st := s.state
	x := &st.vars[v.id]
	f := frame{id: v.id, height: len(st.trail), start: len(s.values), next: st.first(x), end: none}
	if s.opts.Value != nil && !x.isInterval {
		for i := f.next; i != none; i = st.next(x, i+1) {
			s.values = append(s.values, x.value(i))
		}
		f.next, f.end = f.start, len(s.values)
		s.opts.Value(st, v, s.values[f.start:f.end:f.end])
		s.err = s.checkOrder(v, s.values[f.start:])
	}
	if st.blame != nil {
		st.blame.opened(st, len(s.frames), v.id)
	}
	s.frames = append(s.frames, f)
	s.phase = trying
}

// checkOrder makes sure that a value order only moved the values.
func (s *Search) checkOrder(v Var, values []int) error {
	x := &s.state.vars[v.id]
	s.seen = append(s.seen[:0], s.state.Bits(v)...)
	for _, value := range values {
		i, ok := x.find(value)
		if !ok || s.seen[i>>6]>>(i&63)&1 == 0 {
			return fmt.Errorf("the value order gave variable %d the value %d, twice or outside its domain", v.id, value)
		}
		s.seen[i>>6] &^= 1 << (i & 63)
	}
	return nil
}

// take returns the frame's next value and moves past it.
func (s *Search) take(f *frame) int {
	if f.end != none {
		f.next++
		return s.values[f.next-1]
	}
	x := &s.state.vars[f.id]
	value := x.value(f.next)
	f.next = s.state.next(x, f.next+1)
	return value
}
