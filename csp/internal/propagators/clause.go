package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Clause says that one of the Booleans anyTrue is 1, or one of anyFalse is 0.
// So "if a then b" is Clause([]Var{b}, []Var{a}).
func Clause(anyTrue, anyFalse []core.Var) core.Constraint {
	vars, positive := slices.Concat(anyTrue, anyFalse), len(anyTrue)
	wanted := func(position int) int {
		if position < positive {
			return 1
		}
		return 0
	}
	newPropagator := func(*core.State) core.Propagator {
		start := 0 // where an open variable was last found, since those before it are mostly still false
		return func(s *core.State, changed []int) bool {
			for _, position := range changed {
				if v := vars[position]; s.Fixed(v) && s.Min(v) == wanted(position) {
					return s.Entailed()
				}
			}
			open := core.None
			for i, position := 0, start; i < len(vars); i, position = i+1, position+1 {
				if position == len(vars) {
					position = 0
				}
				switch v := vars[position]; {
				case s.Fixed(v) && s.Min(v) == wanted(position):
					return s.Entailed()
				case s.Fixed(v):
				case open != core.None:
					start = open
					return true
				default:
					open = position
				}
			}
			return open != core.None && s.Entailed() && s.Fix(vars[open], wanted(open))
		}
	}
	validate := func(m *core.Model) error { return checkBooleans(m, vars...) }
	return core.Constraint{Scope: vars, Wake: core.FixChange, New: newPropagator, Validate: validate}
}
