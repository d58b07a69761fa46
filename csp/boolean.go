package csp

import (
	"fmt"
	"slices"
)

// Clause says that one of the Booleans anyTrue is 1, or one of anyFalse is 0.
// So "if a then b" is Clause([]Var{b}, []Var{a}).
func Clause(anyTrue, anyFalse []Var) Constraint {
	vars, positive := slices.Concat(anyTrue, anyFalse), len(anyTrue)
	wanted := func(position int) int {
		if position < positive {
			return 1
		}
		return 0
	}
	newPropagator := func(*State) Propagator {
		start := 0 // where an open variable was last found, since those before it are mostly still false
		return func(s *State, changed []int) bool {
			for _, position := range changed {
				if v := vars[position]; s.Fixed(v) && s.Min(v) == wanted(position) {
					return s.Entailed()
				}
			}
			open := none
			for i, position := 0, start; i < len(vars); i, position = i+1, position+1 {
				if position == len(vars) {
					position = 0
				}
				switch v := vars[position]; {
				case s.Fixed(v) && s.Min(v) == wanted(position):
					return s.Entailed()
				case s.Fixed(v):
				case open != none:
					start = open
					return true
				default:
					open = position
				}
			}
			return open != none && s.Entailed() && s.Fix(vars[open], wanted(open))
		}
	}
	validate := func(m *Model) error { return m.checkBooleans(vars...) }
	return Constraint{Scope: vars, Wake: FixChange, New: newPropagator, validate: validate}
}

// Indicators says that each of the Booleans flags is 1 just if x has the value at the same place
// in values. It is much cheaper than a [LinearIff] for each.
func Indicators(x Var, values []int, flags []Var) Constraint {
	values, flags = slices.Clone(values), slices.Clone(flags)
	newPropagator := func(s *State) Propagator {
		// The flags that are still open come first in order. saved counts the others.
		order, saved := make([]int, len(flags)), s.NewWords(1)
		for i := range order {
			order[i] = i
		}
		return func(s *State, changed []int) bool {
			for _, i := range changed {
				if i < len(flags) && !obey(s, x, values[i], flags[i]) {
					return false
				}
			}
			done := int(s.Word(saved, 0))
			open := order[:len(order)-done]
			for k := len(open) - 1; k >= 0; k-- {
				i, last := open[k], len(open)-1
				has := s.Has(x, values[i])
				if has && !s.Fixed(x) {
					continue
				}
				if !s.Fix(flags[i], bit(has)) {
					return false
				}
				open[k], open[last] = open[last], open[k]
				open = open[:last]
			}
			if len(order)-len(open) > done {
				s.SetWord(saved, 0, uint64(len(order)-len(open)))
			}
			return true
		}
	}
	validate := func(m *Model) error {
		if len(values) != len(flags) {
			return fmt.Errorf("%d values for %d flags", len(values), len(flags))
		}
		return m.checkBooleans(flags...)
	}
	return Constraint{Scope: append(slices.Clone(flags), x), Idempotent: true, New: newPropagator, validate: validate}
}

// obey narrows x to what a flag says of one value.
func obey(s *State, x Var, value int, flag Var) bool {
	if s.Min(flag) == 1 {
		return s.Fix(x, value)
	}
	return s.Max(flag) == 1 || s.Remove(x, value)
}

func bit(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// Count says that count is how many of vars equal value. For a constant, use a variable of one value.
func Count(count Var, vars []Var, value Var) Constraint {
	vars = slices.Clone(vars)
	tally := func(s *State, wanted int) (sure, possible int) {
		for _, v := range vars {
			if s.Has(v, wanted) {
				possible++
				sure += bit(s.Fixed(v))
			}
		}
		return sure, possible
	}
	propagate := func(s *State, _ []int) bool {
		if !s.Fixed(value) {
			return s.KeepRange(count, 0, len(vars))
		}
		wanted := s.Min(value)
		sure, possible := tally(s, wanted)
		if !s.KeepRange(count, sure, possible) {
			return false
		}
		noMore, all := s.Max(count) == sure, s.Min(count) == possible
		for i := 0; (noMore || all) && i < len(vars); i++ {
			switch v := vars[i]; {
			case s.Fixed(v) || !s.Has(v, wanted):
			case noMore:
				s.Remove(v, wanted) // cannot fail: it has other values
			default:
				s.Fix(v, wanted)
			}
		}
		return sure < possible || s.Entailed()
	}
	return Constraint{Scope: append(slices.Clone(vars), count, value), Costly: true, New: stateless(propagate)}
}
