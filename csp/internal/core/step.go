package core

import "math"

// LowerHalf returns the decision that v is in the lower half of its range.
func (s *State) LowerHalf(v Var) Step {
	lo, hi := s.Min(v), s.Max(v)
	return Step{Var: v, Value: lo + int(uint(hi-lo)/2), Relation: AtMost}
}

// Apply narrows the state by a decision or its refutation.
func (s *State) Apply(step Step) bool {
	v, value := step.Var, step.Value
	switch {
	case step.Relation == AtMost && !step.Refuted:
		return s.KeepRange(v, math.MinInt, value)
	case step.Relation == AtLeast && !step.Refuted:
		return s.KeepRange(v, value, math.MaxInt)
	case step.Relation == AtLeast:
		return s.KeepRange(v, math.MinInt, value-1)
	case step.Relation == Unequal:
		return s.Remove(v, value)
	case !step.Refuted:
		return s.Fix(v, value)
	case step.Relation == AtMost, s.Variables[v.ID].IsInterval: // an interval's values are tried from the lowest up
		return s.KeepRange(v, value+1, math.MaxInt)
	}
	return s.Remove(v, value)
}

// Meets reports whether all values that are left meet a step that is not refuted.
func (s *State) Meets(step Step) bool {
	if step.Relation == Unequal {
		return !s.Has(step.Var, step.Value)
	}
	atLeast, atMost := s.Min(step.Var) >= step.Value, s.Max(step.Var) <= step.Value
	return (atLeast || step.Relation == AtMost) && (atMost || step.Relation == AtLeast)
}

// A Relation compares a sum with a constant.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	AtMost
	AtLeast
	Unequal
)

// A Step is a decision Var = Value or, once that is Refuted, Var ≠ Value. A [Brancher]
// may also decide that Var is AtMost or AtLeast Value, as the search itself does for an interval.
type Step struct {
	Var      Var
	Value    int
	Refuted  bool
	Relation Relation
}
