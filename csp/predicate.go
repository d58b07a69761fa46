package csp

import "slices"

// Predicate says that holds is true of the values of vars. It prunes when one
// variable is left open. holds must not keep or change the slice.
func Predicate(vars []Var, holds func(values []int) bool) Constraint {
	vars = slices.Clone(vars)
	c := Constraint{Scope: vars, Wake: FixChange}
	if holds == nil {
		return c
	}
	c.New = func(*State) Propagator {
		values := make([]int, len(vars))
		return func(s *State, _ []int) bool {
			open := none
			for i, v := range vars {
				values[i] = s.Min(v)
				if !s.Fixed(v) {
					if open != none {
						return true
					}
					open = i
				}
			}
			if open == none {
				return holds(values)
			}
			return s.keepIf(vars[open], func(value int) bool {
				values[open] = value
				return holds(values)
			})
		}
	}
	return c
}
