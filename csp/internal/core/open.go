package core

import (
	"iter"
	"slices"
)

// A Propagation is an amount of inference after each decision.
type Propagation uint8

// The amounts of inference, strongest first.
const (
	MaintainArcs Propagation = iota // run propagators until nothing changes
	ForwardCheck                    // run the assigned variable's propagators once
	CheckOnly                       // test a constraint when all its variables are assigned
)

// Open reports whether the search has yet to decide v. Under [MaintainArcs] that
// is while v has several values; otherwise, until the search has assigned it.
func (s *State) Open(v Var) bool {
	if s.Mode == MaintainArcs {
		return s.Size(v) > 1
	}
	return s.Word(s.labels, int(v.ID)) == 0
}

// worthSkipping is the number of decided variables that pay for a word on the trail.
const worthSkipping = 32

// OpenVars yields the open variables in the order they were made.
func (s *State) OpenVars() iter.Seq[Var] {
	return func(yield func(Var) bool) {
		known := int(s.Word(s.firstOpen, 0))
		first := known
		for first < len(s.Variables) && !s.Open(s.VarOf(int32(first))) {
			first++
		}
		if first >= known+worthSkipping {
			s.SetWord(s.firstOpen, 0, uint64(first))
		}
		for id := first; id < len(s.Variables); id++ {
			if v := s.VarOf(int32(id)); s.Open(v) && !yield(v) {
				return
			}
		}
	}
}

// WeightedDegree counts v's constraints with another open variable, and perFailure for each of their failures.
func (s *State) WeightedDegree(v Var, perFailure int64) float64 {
	sum := int64(0)
	for _, w := range s.Variables[v.ID].Watches {
		p := &s.Props[w.Prop]
		if slices.ContainsFunc(p.Scope, func(other Var) bool { return other != v && s.Open(other) }) {
			sum += 1 + perFailure*p.failures
		}
	}
	return float64(sum)
}

// Degree returns the number of constraints on v.
func (s *State) Degree(v Var) int { return len(s.Variables[v.ID].Watches) }

// Failures returns how often the constraints on v have failed, and 1 more for each of them.
func (s *State) Failures(v Var) (sum int64) {
	for _, w := range s.Variables[v.ID].Watches {
		sum += 1 + s.Props[w.Prop].failures
	}
	return sum
}
