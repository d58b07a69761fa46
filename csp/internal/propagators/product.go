package propagators

import (
	"cmp"
	"errors"
	"math"

	"github.com/sator-go/sator/csp/internal/core"
)

// checkProduct refuses factors whose product could pass 2⁶².
func checkProduct(result, x, y core.Var) func(*core.Model) error {
	return func(m *core.Model) error {
		if m.Domains[x.ID].Magnitude()*m.Domains[y.ID].Magnitude() > 2*core.MaxSum {
			return errors.New("its product could overflow")
		}
		return cmp.Or(checkMagnitudes(m, result), checkMagnitudes(m, x, y))
	}
}

// corners returns the least and the greatest product of two ranges.
func corners(a, b, c, d int64) (lo, hi int64) {
	return min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d)
}

// Product says that result = x × y. That must stay within 2⁶².
func Product(result, x, y core.Var) core.Constraint {
	propagate := func(s *core.State, _ []int) bool {
		a, b := s.Bounds(x)
		c, d := s.Bounds(y)
		lo, hi := corners(a, b, c, d)
		if x == y {
			lo = max(lo, 0)
		}
		return s.KeepBounds(result, lo, hi) && keepFactor(s, x, y, result) && keepFactor(s, y, x, result)
	}
	c := onBounds(propagate, checkProduct(result, x, y), result, x, y)
	c.Explain = always(func(why *core.Reason, step core.Step) bool { return explainProduct(why, step, result, x, y) })
	return c
}

// explainProduct is for factors that are not negative, whose bounds on one side bound the product on that side.
func explainProduct(why *core.Reason, step core.Step, result, x, y core.Var) bool {
	isBound := step.Relation == core.AtLeast || step.Relation == core.AtMost
	if !isBound || why.Min(x) < 0 || why.Min(y) < 0 {
		return false
	}
	if step.Var == y {
		x, y = y, x
	}
	why.NoLess(x, 0)
	why.NoLess(y, 0)
	xLo, xHi := why.Bounds(x)
	yLo, yHi := why.Bounds(y)
	lo, hi := why.Bounds(result)
	switch bound, rises := int64(step.Value), step.Relation == core.AtLeast; {
	case step.Var == result && rises:
		why.Least(x)
		why.Least(y)
		return xLo*yLo >= bound
	case step.Var == result && (xHi == 0 || yHi == 0):
		return bound >= 0 &&
			(why.Note(core.Step{Var: x, Relation: core.AtMost}) || why.Note(core.Step{Var: y, Relation: core.AtMost}))
	case step.Var == result:
		why.Most(x)
		why.Most(y)
		return xHi*yHi <= bound
	case rises:
		why.Least(result)
		why.Most(y)
		return bound <= xHi+1 && (bound-1)*yHi < lo
	default:
		why.Most(result)
		why.Least(y)
		return bound < xHi && (bound+1)*yLo > hi
	}
}

// keepFactor narrows x to what can give a product with another factor.
func keepFactor(s *core.State, x, other, product core.Var) bool {
	lo, hi := s.Bounds(product)
	canBeZero := lo <= 0 && hi >= 0
	if canBeZero && s.Has(other, 0) {
		return true
	}
	if !canBeZero && !s.Remove(x, 0) {
		return false
	}
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for _, divisor := range extremeDivisors(s, other) {
		if divisor != 0 {
			least = min(least, -floorDivide(-lo, divisor), -floorDivide(-hi, divisor))
			most = max(most, floorDivide(lo, divisor), floorDivide(hi, divisor))
		}
	}
	return s.KeepBounds(x, least, most)
}

// extremeDivisors returns the ends of v's negative values and of its positive ones. A 0 is none.
func extremeDivisors(s *core.State, v core.Var) (ends [4]int64) {
	lo, hi := s.Bounds(v)
	if lo < 0 {
		ends[0], ends[1] = lo, min(hi, -1)
	}
	if hi > 0 {
		ends[2], ends[3] = max(lo, 1), hi
	}
	return ends
}

func floorDivide(a, b int64) int64 {
	if a%b != 0 && (a < 0) != (b < 0) {
		return a/b - 1
	}
	return a / b
}
