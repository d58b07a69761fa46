package propagators

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// AllDifferent says that no two of vars are equal. It only removes the value of
// a fixed variable from the others, which is cheap and often the fastest.
func AllDifferent(vars ...core.Var) core.Constraint {
	return AllDifferentShifted(vars, make([]int, len(vars)))
}

// AllDifferentShifted is like [AllDifferent] for the sums vars[i] + shifts[i].
func AllDifferentShifted(vars []core.Var, shifts []int) core.Constraint {
	shifts = slices.Clone(shifts)
	propagate := func(s *core.State, changed []int) bool {
		for _, i := range changed {
			if !s.Fixed(vars[i]) {
				continue
			}
			taken := s.Min(vars[i]) + shifts[i]
			for k, v := range vars {
				if k != i && !s.Remove(v, taken-shifts[k]) {
					return false
				}
			}
		}
		return true
	}
	validate := func(m *core.Model) error {
		if len(shifts) != len(vars) {
			return fmt.Errorf("%d shifts for %d variables", len(shifts), len(vars))
		}
		if !slices.ContainsFunc(shifts, func(shift int) bool { return shift != 0 }) {
			return nil
		}
		for i, v := range vars {
			if m.Domains[v.ID].Magnitude() > math.MaxInt/4 || math.Abs(float64(shifts[i])) > math.MaxInt/4 {
				return errOverflow
			}
		}
		return nil
	}
	explain := func(why *core.Reason, step core.Step) bool {
		k := slices.Index(vars, step.Var)
		for i := 0; step.Relation == core.Unequal && i < len(vars); i++ {
			if i != k && why.Note(core.Step{Var: vars[i], Value: step.Value + shifts[k] - shifts[i]}) {
				return true
			}
		}
		return false
	}
	return core.Constraint{
		Scope: vars, Wake: core.FixChange, New: stateless(propagate), Validate: validate, Explain: always(explain),
		Clauses: func(s *core.State) bool { return useEachValue(s, vars, shifts) },
	}
}

// useEachValue adds the clauses by which each value is taken, if there are no more values than variables.
// It reports false, since they do not keep the variables apart.
func useEachValue(s *core.State, vars []core.Var, shifts []int) bool {
	const mostVars = 1000
	isWide := func(v core.Var) bool { return s.Variables[v.ID].IsInterval || s.Size(v) > len(vars) }
	if len(vars) > mostVars || slices.ContainsFunc(vars, isWide) {
		return false
	}
	takers := map[int][]core.Fact{}
	for i, v := range vars {
		for value := range s.Values(v) {
			takers[value+shifts[i]] = append(takers[value+shifts[i]], s.Is(v, value))
		}
		if len(takers) > len(vars) {
			return false
		}
	}
	if len(takers) < len(vars) {
		s.Learner.AddClause()
	}
	for _, value := range slices.Sorted(maps.Keys(takers)) {
		s.Learner.AddClause(takers[value]...)
	}
	return false
}
