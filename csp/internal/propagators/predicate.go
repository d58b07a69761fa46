package propagators

import (
	"github.com/sator-go/sator/csp/internal/core"
)

// Predicate says that holds is true of the values of vars. It prunes when one
// variable is left open. holds must not keep or change the slice.
func Predicate(vars []core.Var, holds func(values []int) bool) core.Constraint {
	c := core.Constraint{Scope: vars, Wake: core.FixChange}
	if holds == nil {
		return c
	}
	c.New = func(*core.State) core.Propagator {
		values := make([]int, len(vars))
		return func(s *core.State, _ []int) bool {
			open := core.None
			for i, v := range vars {
				values[i] = s.Min(v)
				if !s.Fixed(v) {
					if open != core.None {
						return true
					}
					open = i
				}
			}
			if open == core.None {
				return holds(values)
			}
			return s.KeepIf(vars[open], func(value int) bool {
				values[open] = value
				return holds(values)
			})
		}
	}
	return c
}
