package search

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// A Brancher returns a decision that some values of an open variable meet and others do not. The search tries it,
// and then its opposite. If it reports false, the orders of the options choose. It must not narrow the state.
type Brancher func(s *core.State) (core.Step, bool)

// decide opens a frame, and reports false if every variable is decided.
func (s *Search) decide() bool {
	if s.opts.Branch != nil {
		step, found := s.opts.Branch(s.state)
		if found {
			s.err = checkStep(s.state, step)
		}
		if found && s.err == nil && (s.isProjected(step.Var.ID) || s.openProjected() < 0) {
			s.openTwoWay(step)
			return true
		}
	}
	v, found := s.choose()
	switch {
	case s.err != nil:
		return true
	case found && s.state.Variables[v.ID].IsInterval && s.opts.canSplit():
		half := s.state.LowerHalf(v)
		if value, known := s.opts.Start.valueOf(v); known && value > half.Value {
			half.Value, half.Relation = half.Value+1, core.AtLeast
		}
		s.openTwoWay(half)
	case found:
		s.open(v)
	}
	return found
}

func (s *Search) openProjected() int { return slices.IndexFunc(s.opts.Project, s.state.Open) }

func checkStep(st *core.State, step core.Step) error {
	if !st.Model.Owns(step.Var) {
		return errors.New("the brancher chose a variable of another model")
	}
	lo, hi := st.Min(step.Var), st.Max(step.Var)
	someMeet := step.Relation == core.AtMost && lo <= step.Value || step.Relation == core.AtLeast && hi >= step.Value ||
		step.Relation == core.Equal && st.Has(step.Var, step.Value)
	if !someMeet || st.Meets(step) || step.Refuted {
		return fmt.Errorf("the brancher's decision on variable %d and the value %d does not part its values",
			step.Var.ID, step.Value)
	}
	return nil
}

// refutable turns a value of an interval into a bound, since only that could be refuted.
func refutable(st *core.State, step core.Step) core.Step {
	if step.Relation == core.Equal && st.Variables[step.Var.ID].IsInterval {
		step.Relation = core.AtMost
		if step.Value == st.Max(step.Var) {
			step.Relation = core.AtLeast
		}
	}
	return step
}

func (s *Search) openTwoWay(step core.Step) {
	st := s.state
	s.planned = refutable(st, step)
	s.frames = append(s.frames, frame{id: step.Var.ID, height: len(st.Trail), start: len(s.values), twoWay: true})
	s.phase = trying
}

// choose returns the variable to branch on. It trusts no heuristic to say that
// there is none, so only a full assignment is ever a solution.
func (s *Search) choose() (core.Var, bool) {
	st := s.state
	v, ok := s.opts.Variable(st)
	switch {
	case !ok:
		v, ok = InOrder(st)
	case !st.Model.Owns(v):
		s.err = errors.New("the variable order chose a variable of another model")
	case !st.Open(v):
		s.err = fmt.Errorf("the variable order chose variable %d, which is decided", v.ID)
	}
	if ok && s.err == nil && !s.isProjected(v.ID) {
		if i := s.openProjected(); i >= 0 {
			v = s.opts.Project[i]
		}
	}
	return v, ok
}

func (s *Search) open(v core.Var) {
	st := s.state
	x := &st.Variables[v.ID]
	f := frame{id: v.ID, height: len(st.Trail), start: len(s.values), next: st.First(x), end: core.None}
	if s.opts.Value != nil && !x.IsInterval {
		for i := f.next; i != core.None; i = st.Next(x, i+1) {
			s.values = append(s.values, x.Value(i))
		}
		f.next, f.end = f.start, len(s.values)
		s.opts.Value(st, v, s.values[f.start:f.end:f.end])
		s.err = s.checkOrder(v, s.values[f.start:])
	}
	if st.Blame != nil {
		st.Blame.Opened(st, len(s.frames), v.ID)
	}
	s.frames = append(s.frames, f)
	s.phase = trying
}

// checkOrder makes sure that a value order only moved the values.
func (s *Search) checkOrder(v core.Var, values []int) error {
	x := &s.state.Variables[v.ID]
	s.seen = append(s.seen[:0], s.state.Bits(v)...)
	for _, value := range values {
		i, ok := x.Find(value)
		if !ok || s.seen[i>>6]>>(i&63)&1 == 0 {
			return fmt.Errorf("the value order gave variable %d the value %d, twice or outside its domain", v.ID, value)
		}
		s.seen[i>>6] &^= 1 << (i & 63)
	}
	return nil
}

// take returns the frame's next value and moves past it.
func (s *Search) take(f *frame) int {
	if f.end != core.None {
		f.next++
		return s.values[f.next-1]
	}
	x := &s.state.Variables[f.id]
	value := x.Value(f.next)
	f.next = s.state.Next(x, f.next+1)
	return value
}
