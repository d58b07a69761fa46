package propagators

import "github.com/sator-go/sator/csp/internal/core"

// Remainder says that result = x % y, which has the sign of x as in Go, and that y is not 0.
func Remainder(result, x, y core.Var) core.Constraint {
	const fewValues = 256 // of x, which are then tested one by one
	propagate := func(s *core.State, _ []int) bool {
		if !s.Remove(y, 0) {
			return false
		}
		lo, hi := s.Bounds(x)
		c, d := s.Bounds(y)
		rest := max(d, -c) - 1
		if !s.KeepBounds(result, max(-rest, min(lo, 0)), min(rest, max(hi, 0))) {
			return false
		}
		if c != d {
			return true
		}
		samePeriod := lo/c == hi/c
		if samePeriod && !s.KeepBounds(result, lo%c, hi%c) {
			return false
		}
		if s.Size(x) > fewValues && !s.Variables[x.ID].IsInterval {
			return true
		}
		return s.KeepIf(x, func(value int) bool { return s.Has(result, value%int(c)) })
	}
	c := onBounds(propagate, func(m *core.Model) error { return checkMagnitudes(m, result, x, y) }, result, x, y)
	c.Wake = core.AnyChange
	return c
}
