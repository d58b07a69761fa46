package main

import (
	"math"

	"github.com/sator-go/sator/csp"
)

// This file holds the constraints that package csp lacks.

// memberIff says that the Boolean truth is 1 just if x is in a set.
func memberIff(truth, x csp.Var, members set) csp.Constraint {
	propagate := func(s *csp.State, _ []int) bool {
		inside, outside := sidesOf(s, x, members)
		switch {
		case !inside:
			return s.Entailed() && s.Fix(truth, 0)
		case !outside:
			return s.Entailed() && s.Fix(truth, 1)
		case !s.Fixed(truth):
			return true
		}
		return keepSide(s, x, members, s.Min(truth) == 1)
	}
	explain := func(s *csp.State, step *csp.Step) ([]csp.Step, bool) {
		if step != nil && step.Var == x && step.Relation == csp.Unequal && x != truth {
			return []csp.Step{{Var: truth, Value: s.Min(truth)}}, true
		}
		return explainSide(s, x, members, step != nil && step.Var == truth && x != truth)
	}
	newPropagator := func(*csp.State) csp.Propagator { return propagate }
	return csp.Constraint{Scope: []csp.Var{x, truth}, New: newPropagator, Explain: explain}
}

// explainSide returns the widest bounds that keep x in one range of a set, or in one gap, if it is so.
func explainSide(s *csp.State, x csp.Var, members set, isAsked bool) ([]csp.Step, bool) {
	around, i := span{math.MinInt, math.MaxInt}, members.from(s.Min(x))
	if i > 0 {
		around.lo = members[i-1].hi + 1
	}
	if i < len(members) {
		around.hi = members[i].lo - 1
	}
	if members.has(s.Min(x)) {
		around = members[i]
	}
	because := []csp.Step{
		{Var: x, Value: around.lo, Relation: csp.AtLeast},
		{Var: x, Value: around.hi, Relation: csp.AtMost},
	}
	return because, isAsked && s.Max(x) <= around.hi
}

// sidesOf reports whether x may have values inside a set, and outside it.
func sidesOf(s *csp.State, x csp.Var, members set) (inside, outside bool) {
	if len(s.Bits(x)) == 0 {
		lo, hi := s.Min(x), s.Max(x)
		i := members.from(lo)
		inside = i < len(members) && members[i].lo <= hi
		return inside, !inside || members[i].lo > lo || members[i].hi < hi
	}
	for value := range s.Values(x) {
		isMember := members.has(value)
		if inside, outside = inside || isMember, outside || !isMember; inside && outside {
			break
		}
	}
	return inside, outside
}

// keepSide narrows a variable that has values on both sides.
func keepSide(s *csp.State, x csp.Var, members set, inside bool) bool {
	if len(s.Bits(x)) > 0 {
		for value := range s.Values(x) {
			if members.has(value) != inside {
				s.Remove(x, value)
			}
		}
		return true
	}
	lo, hi := s.Min(x), s.Max(x)
	reached := members.intersect(rangeOf(lo, hi))
	first, last := reached[0], reached[len(reached)-1]
	if inside {
		return s.KeepRange(x, first.lo, last.hi)
	}
	if first.lo == lo {
		lo = first.hi + 1
	}
	if last.hi == hi {
		hi = last.lo - 1
	}
	return s.KeepRange(x, lo, hi)
}

// power says that result is x to the power y. It waits until both are fixed.
func power(result, x, y csp.Var) csp.Constraint {
	propagate := func(s *csp.State, _ []int) bool {
		if !s.Fixed(x) || !s.Fixed(y) {
			return true
		}
		value, fits := raise(s.Min(x), s.Min(y))
		return fits && s.Fix(result, value)
	}
	newPropagator := func(*csp.State) csp.Propagator { return propagate }
	return csp.Constraint{Scope: []csp.Var{result, x, y}, Wake: csp.FixChange, New: newPropagator}
}

// raise takes a negative exponent as FlatZinc does, for 1 divided by the power. It reports
// false if that is undefined, or larger than any variable.
func raise(base, exponent int) (value int, fits bool) {
	switch {
	case exponent == 0, base == 1, base == -1 && exponent%2 == 0:
		return 1, true
	case base == -1:
		return -1, true
	case base == 0 || exponent < 0:
		return 0, base != 0 || exponent > 0
	}
	for value = 1; exponent > 0; exponent-- {
		if max(value, -value) > math.MaxInt/max(base, -base) {
			return 0, false
		}
		value *= base
	}
	return value, true
}
