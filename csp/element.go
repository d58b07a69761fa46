package csp

import "slices"

// Element says that result equals array[index], counting from 0. For an array
// of constants, use variables of one value.
func Element(array []Var, index, result Var) Constraint {
	array = slices.Clone(array)
	propagate := func(s *State, _ []int) bool {
		if !s.KeepRange(index, 0, len(array)-1) {
			return false
		}
		for i := range s.Values(index) {
			if !s.overlap(array[i], result) && !s.Remove(index, i) {
				return false
			}
		}
		offered := func(value int) bool {
			for i := range s.Values(index) {
				if s.Has(array[i], value) {
					return true
				}
			}
			return false
		}
		return s.keepIf(result, offered) &&
			(!s.Fixed(index) || s.keepIf(array[s.Min(index)], func(value int) bool { return s.Has(result, value) }))
	}
	return Constraint{Scope: append(slices.Clone(array), index, result), New: stateless(propagate)}
}

func (s *State) overlap(x, y Var) bool {
	if s.Size(y) < s.Size(x) {
		x, y = y, x
	}
	for value := range s.Values(x) {
		if s.Has(y, value) {
			return true
		}
	}
	return false
}

func (s *State) keepIf(v Var, keep func(value int) bool) bool {
	for value := range s.Values(v) {
		if !keep(value) && !s.Remove(v, value) {
			return false
		}
	}
	return true
}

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
