package csp

import (
	"errors"
	"fmt"
	"slices"
)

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
		if i := slices.IndexFunc(s.opts.Project, st.Open); i >= 0 {
			v = s.opts.Project[i]
		}
	}
	return v, ok
}

func (s *Search) open(v Var) {
	if s.err != nil {
		return
	}
	st := s.state
	x := &st.vars[v.id]
	f := frame{id: v.id, height: len(st.trail), start: len(s.values), next: st.first(x), end: none}
	if s.opts.Value != nil {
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
	if s.opts.Value != nil {
		f.next++
		return s.values[f.next-1]
	}
	x := &s.state.vars[f.id]
	value := x.value(f.next)
	f.next = s.state.next(x, f.next+1)
	return value
}
