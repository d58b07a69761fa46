package propagators

import "github.com/sator-go/sator/csp/internal/core"

// Abs says that result is the absolute value of x.
func Abs(result, x core.Var) core.Constraint {
	propagate := func(s *core.State, _ []int) bool {
		lo, hi := s.Bounds(x)
		if !s.KeepBounds(result, max(0, lo, -hi), max(hi, -lo)) {
			return false
		}
		least, most := s.Bounds(result)
		switch {
		case lo > -least:
			return s.KeepBounds(x, least, most)
		case hi < least:
			return s.KeepBounds(x, -most, -least)
		}
		return s.KeepBounds(x, -most, most)
	}
	return onBounds(propagate, func(m *core.Model) error { return checkMagnitudes(m, result, x) }, result, x)
}
