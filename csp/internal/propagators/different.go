package propagators

import (
	"fmt"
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
	return core.Constraint{Scope: vars, Wake: core.FixChange, New: stateless(propagate), Validate: validate}
}
