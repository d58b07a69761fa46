package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Count says that count is how many of vars equal value. For a constant, use a variable of one value.
func Count(count core.Var, vars []core.Var, value core.Var) core.Constraint {
	tally := func(s *core.State, wanted int) (sure, possible int) {
		for _, v := range vars {
			if s.Has(v, wanted) {
				possible++
				sure += bit(s.Fixed(v))
			}
		}
		return sure, possible
	}
	propagate := func(s *core.State, _ []int) bool {
		if !s.Fixed(value) {
			return s.KeepRange(count, 0, len(vars))
		}
		wanted := s.Min(value)
		sure, possible := tally(s, wanted)
		if !s.KeepRange(count, sure, possible) {
			return false
		}
		noMore, all := s.Max(count) == sure, s.Min(count) == possible
		for i := 0; (noMore || all) && i < len(vars); i++ {
			switch v := vars[i]; {
			case s.Fixed(v) || !s.Has(v, wanted):
			case noMore:
				s.Remove(v, wanted) // cannot fail: it has other values
			default:
				s.Fix(v, wanted)
			}
		}
		return sure < possible || s.Entailed()
	}
	return core.Constraint{Scope: append(slices.Clone(vars), count, value), Costly: true, New: stateless(propagate)}
}
