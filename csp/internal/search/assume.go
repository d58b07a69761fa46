package search

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// assume makes the search start over, with other assumptions.
func (s *learning) assume(steps []core.Step) {
	s.state.Learner.Backjump(0)
	s.assumptions, s.core, s.assumedBy, s.ambition = steps, nil, s.assumedBy[:0], 0
}

// takeAssumption decides the next, which must be a bound, or finds a core. It reports false if all hold.
func (s *learning) takeAssumption() bool {
	st, next := s.state, 0
	if s.assumedBy = s.assumedBy[:min(len(s.assumedBy), st.Level)]; len(s.assumedBy) > 0 {
		next = s.assumedBy[len(s.assumedBy)-1]
	}
	for next < len(s.assumptions) && st.Meets(s.assumptions[next]) {
		next++
	}
	if s.assumedBy = append(s.assumedBy, next); next == len(s.assumptions) {
		return false
	}
	step := s.assumptions[next]
	if !st.Meets(opposite(step)) {
		s.take(step)
		return true
	}
	decided := st.Learner.DecisionsBehind(opposite(step))
	s.core = slices.DeleteFunc(slices.Clone(s.assumptions), func(a core.Step) bool {
		return a != step && !slices.Contains(decided, a.Var)
	})
	return true
}

// opposite is for a bound.
func opposite(step core.Step) core.Step {
	if step.Relation == core.AtMost {
		return core.Step{Var: step.Var, Value: step.Value + 1, Relation: core.AtLeast}
	}
	return core.Step{Var: step.Var, Value: step.Value - 1, Relation: core.AtMost}
}
