package propagators

import (
	"math"

	"github.com/sator-go/sator/csp/internal/core"
)

// Quotient says that result = x / y, rounded towards 0 as in Go, and that y is not 0.
func Quotient(result, x, y core.Var) core.Constraint {
	propagate := func(s *core.State, _ []int) bool {
		if !s.Remove(y, 0) {
			return false
		}
		lo, hi := s.Bounds(x)
		least, most := int64(math.MaxInt64), int64(math.MinInt64)
		for _, divisor := range extremeDivisors(s, y) {
			if divisor != 0 {
				least, most = min(least, lo/divisor, hi/divisor), max(most, lo/divisor, hi/divisor)
			}
		}
		if !s.KeepBounds(result, least, most) {
			return false
		}
		a, b := s.Bounds(result)
		c, d := s.Bounds(y)
		least, most = corners(a, b, c, d)
		rest := max(d, -c) - 1 // the largest remainder, which has the sign of x
		if least <= 0 {
			least -= min(rest, math.MaxInt64+least)
		}
		if most >= 0 {
			most += min(rest, math.MaxInt64-most)
		}
		return s.KeepBounds(x, least, most)
	}
	return onBounds(propagate, checkProduct(x, result, y), result, x, y)
}
