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
	clauses := func(s *core.State) bool {
		facts := make([]core.Fact, len(vars))
		for position, v := range vars {
			facts[position] = isBoolean(s, v, wanted(position))
		}
		s.Learner.AddClause(facts...)
		return true
	}
	return core.Constraint{Scope: vars, Wake: core.FixChange, New: newPropagator, Validate: validate, Clauses: clauses}
}

// isBoolean returns the fact that a Boolean, which may be an interval, has a value.
func isBoolean(s *core.State, v core.Var, value int) core.Fact {
	if value == 1 {
		return s.AtLeast(v, 1)
	}
	return s.AtMost(v, 0)
}

// addSupports adds the clauses by which two variables with bits take one of some pairs of values: each value of one
// needs a partner in the other.
func addSupports(s *core.State, vars [2]core.Var, pairs [][2]int) {
	for own, v := range vars {
		partners := map[int][]core.Fact{}
		for _, pair := range pairs {
			partners[pair[own]] = append(partners[pair[own]], s.Is(vars[1-own], pair[1-own]))
		}
		for _, value := range slices.Collect(s.Values(v)) {
			s.Learner.AddClause(append(partners[value], s.Is(v, value).Not())...)
		}
	}
}
