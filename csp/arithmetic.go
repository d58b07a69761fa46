package csp

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

// The constraints of this file narrow bounds.

// Maximum says that result is the greatest of vars, of which there must be some.
func Maximum(result Var, vars ...Var) Constraint { return extreme(result, vars, 1) }

// Minimum says that result is the least of vars, of which there must be some.
func Minimum(result Var, vars ...Var) Constraint { return extreme(result, vars, -1) }

// extreme says that sign × result is the greatest of sign × vars.
func extreme(result Var, vars []Var, sign int64) Constraint {
	vars = slices.Clone(vars)
	keep := func(s *State, v Var, lo, hi int64) bool {
		if sign < 0 {
			lo, hi = -hi, -lo
		}
		return s.keepBounds(v, lo, hi)
	}
	propagate := func(s *State, _ []int) bool {
		least, most := int64(-math.MaxInt64), int64(-math.MaxInt64)
		for _, v := range vars {
			lo, hi := term{sign, v}.bounds(s)
			least, most = max(least, lo), max(most, hi)
		}
		if !keep(s, result, least, most) {
			return false
		}
		least, most = term{sign, result}.bounds(s)
		reaching, last := 0, Var{}
		for _, v := range vars {
			_, hi := term{sign, v}.bounds(s)
			if hi > most && !keep(s, v, -math.MaxInt64, most) {
				return false
			}
			if hi >= least {
				reaching, last = reaching+1, v
			}
		}
		return reaching != 1 || keep(s, last, least, most)
	}
	scope := append(slices.Clone(vars), result)
	validate := func(m *Model) (err error) {
		if len(vars) == 0 {
			return errors.New("it has no variables to compare")
		}
		for _, v := range scope {
			err = cmp.Or(err, m.checkMagnitudes(v))
		}
		return err
	}
	costly := len(vars) >= costlyTerms
	return Constraint{Scope: scope, Wake: BoundsChange, Costly: costly, New: stateless(propagate), validate: validate}
}

// Abs says that result is the absolute value of x.
func Abs(result, x Var) Constraint {
	propagate := func(s *State, _ []int) bool {
		lo, hi := s.bounds(x)
		if !s.keepBounds(result, max(0, lo, -hi), max(hi, -lo)) {
			return false
		}
		least, most := s.bounds(result)
		switch {
		case lo > -least:
			return s.keepBounds(x, least, most)
		case hi < least:
			return s.keepBounds(x, -most, -least)
		}
		return s.keepBounds(x, -most, most)
	}
	return onBounds(propagate, func(m *Model) error { return m.checkMagnitudes(result, x) }, result, x)
}

func onBounds(propagate Propagator, validate func(*Model) error, scope ...Var) Constraint {
	return Constraint{Scope: scope, Wake: BoundsChange, New: stateless(propagate), validate: validate}
}

// checkProduct refuses factors whose product could pass 2⁶².
func checkProduct(result, x, y Var) func(*Model) error {
	return func(m *Model) error {
		if m.domains[x.id].magnitude()*m.domains[y.id].magnitude() > 2*maxSum {
			return errors.New("its product could overflow")
		}
		return cmp.Or(m.checkMagnitudes(result), m.checkMagnitudes(x, y))
	}
}

// corners returns the least and the greatest product of two ranges.
func corners(a, b, c, d int64) (lo, hi int64) {
	return min(a*c, a*d, b*c, b*d), max(a*c, a*d, b*c, b*d)
}

// Product says that result = x × y. That must stay within 2⁶².
func Product(result, x, y Var) Constraint {
	propagate := func(s *State, _ []int) bool {
		a, b := s.bounds(x)
		c, d := s.bounds(y)
		lo, hi := corners(a, b, c, d)
		if x == y {
			lo = max(lo, 0)
		}
		return s.keepBounds(result, lo, hi) && s.keepFactor(x, y, result) && s.keepFactor(y, x, result)
	}
	return onBounds(propagate, checkProduct(result, x, y), result, x, y)
}

// keepFactor narrows x to what can give a product with another factor.
func (s *State) keepFactor(x, other, product Var) bool {
	lo, hi := s.bounds(product)
	canBeZero := lo <= 0 && hi >= 0
	if canBeZero && s.Has(other, 0) {
		return true
	}
	if !canBeZero && !s.Remove(x, 0) {
		return false
	}
	least, most := int64(math.MaxInt64), int64(math.MinInt64)
	for _, divisor := range s.extremeDivisors(other) {
		if divisor != 0 {
			least = min(least, -floorDivide(-lo, divisor), -floorDivide(-hi, divisor))
			most = max(most, floorDivide(lo, divisor), floorDivide(hi, divisor))
		}
	}
	return s.keepBounds(x, least, most)
}

// extremeDivisors returns the ends of v's negative values and of its positive ones. A 0 is none.
func (s *State) extremeDivisors(v Var) (ends [4]int64) {
	lo, hi := s.bounds(v)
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

// Quotient says that result = x / y, rounded towards 0 as in Go, and that y is not 0.
func Quotient(result, x, y Var) Constraint {
	propagate := func(s *State, _ []int) bool {
		if !s.Remove(y, 0) {
			return false
		}
		lo, hi := s.bounds(x)
		least, most := int64(math.MaxInt64), int64(math.MinInt64)
		for _, divisor := range s.extremeDivisors(y) {
			if divisor != 0 {
				least, most = min(least, lo/divisor, hi/divisor), max(most, lo/divisor, hi/divisor)
			}
		}
		if !s.keepBounds(result, least, most) {
			return false
		}
		a, b := s.bounds(result)
		c, d := s.bounds(y)
		least, most = corners(a, b, c, d)
		rest := max(d, -c) - 1 // the largest remainder, which has the sign of x
		return s.keepBounds(x, least-rest*int64(bit(least <= 0)), most+rest*int64(bit(most >= 0)))
	}
	return onBounds(propagate, checkProduct(x, result, y), result, x, y)
}

// Remainder says that result = x % y, which has the sign of x as in Go, and that y is not 0.
func Remainder(result, x, y Var) Constraint {
	const fewValues = 256 // of x, which are then tested one by one
	propagate := func(s *State, _ []int) bool {
		if !s.Remove(y, 0) {
			return false
		}
		lo, hi := s.bounds(x)
		c, d := s.bounds(y)
		rest := max(d, -c) - 1
		if !s.keepBounds(result, max(-rest, min(lo, 0)), min(rest, max(hi, 0))) {
			return false
		}
		if c != d {
			return true
		}
		samePeriod := lo/c == hi/c
		if samePeriod && !s.keepBounds(result, lo%c, hi%c) {
			return false
		}
		if s.Size(x) > fewValues && !s.vars[x.id].isInterval {
			return true
		}
		return s.keepIf(x, func(value int) bool { return s.Has(result, value%int(c)) })
	}
	c := onBounds(propagate, func(m *Model) error { return m.checkMagnitudes(result, x, y) }, result, x, y)
	c.Wake = AnyChange
	return c
}
