package propagators

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Indicators says that each of the Booleans flags is 1 just if x has the value at the same place
// in values. It is much cheaper than a [LinearIff] for each.
func Indicators(x core.Var, values []int, flags []core.Var) core.Constraint {
	values = slices.Clone(values)
	newPropagator := func(s *core.State) core.Propagator {
		// The flags that are still open come first in order. saved counts the others.
		order, saved := make([]int, len(flags)), s.NewWords(1)
		for i := range order {
			order[i] = i
		}
		return func(s *core.State, changed []int) bool {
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
	validate := func(m *core.Model) error {
		if len(values) != len(flags) {
			return fmt.Errorf("%d values for %d flags", len(values), len(flags))
		}
		return checkBooleans(m, flags...)
	}
	return core.Constraint{
		Scope:      append(slices.Clone(flags), x),
		Idempotent: true,
		New:        newPropagator,
		Validate:   validate,
		Clauses: func(s *core.State) bool {
			for i, flag := range flags {
				equivalent(s, isBoolean(s, flag, 1), x, values[i])
			}
			return true
		},
	}
}

// equivalent adds the clauses by which a fact holds just if x has a value.
func equivalent(s *core.State, truth core.Fact, x core.Var, value int) {
	l := s.Learner
	if !s.Variables[x.ID].IsInterval {
		l.AddClause(truth.Not(), s.Is(x, value))
		l.AddClause(truth, s.Is(x, value).Not())
		return
	}
	atLeast, atMost := s.AtLeast(x, int64(value)), s.AtMost(x, int64(value))
	l.AddClause(truth.Not(), atLeast)
	l.AddClause(truth.Not(), atMost)
	l.AddClause(truth, atLeast.Not(), atMost.Not())
}

// obey narrows x to what a flag says of one value.
func obey(s *core.State, x core.Var, value int, flag core.Var) bool {
	if s.Min(flag) == 1 {
		return s.Fix(x, value)
	}
	return s.Max(flag) == 1 || s.Remove(x, value)
}
