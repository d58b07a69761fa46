package csp

import (
	"fmt"
	"math"
	"slices"
)

// A Relation compares a sum with a constant.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	AtMost
	AtLeast
	Unequal
)

// maxSum leaves room to add and subtract any two partial sums in 64 bits.
const maxSum = 1 << 61

// Linear says that the sum of coefficients[i] × vars[i] stands in relation to
// constant. It narrows bounds. Its terms together must stay within 2⁶¹.
func Linear(coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	l := &linear{constant: int64(constant)}
	places := map[Var]int{}
	for i, v := range vars[:min(len(vars), len(coefficients))] {
		if _, seen := places[v]; !seen {
			places[v], l.terms = len(l.terms), append(l.terms, term{v: v})
		}
		l.terms[places[v]].factor += int64(coefficients[i])
	}
	l.terms = slices.DeleteFunc(l.terms, func(t term) bool { return t.factor == 0 })
	coefficients, vars = slices.Clone(coefficients), slices.Clone(vars)
	c := Constraint{Scope: vars, Wake: BoundsChange, validate: func(m *Model) error {
		if len(coefficients) != len(vars) || relation > Unequal {
			return fmt.Errorf("%d coefficients for %d variables, or an unknown relation", len(coefficients), len(vars))
		}
		sum := math.Abs(float64(constant))
		for i, v := range vars {
			sum += math.Abs(float64(coefficients[i])) * max(1, m.domains[v.id].magnitude())
		}
		if sum > maxSum {
			return errOverflow
		}
		return nil
	}}
	switch relation {
	case AtMost:
		c.New = stateless(func(s *State, _ []int) bool { return l.atMost(s, 1) })
	case AtLeast:
		c.New = stateless(func(s *State, _ []int) bool { return l.atMost(s, -1) })
	case Unequal:
		c.New, c.Wake = stateless(l.unequal), FixChange
	default:
		c.New = stateless(func(s *State, _ []int) bool { return l.divisible(s) && l.atMost(s, 1) && l.atMost(s, -1) })
	}
	return c
}

type term struct {
	factor int64
	v      Var
}

type linear struct {
	terms    []term
	constant int64
}

// atMost propagates sign × sum ≤ sign × constant.
func (l *linear) atMost(s *State, sign int64) bool {
	slack := sign * l.constant
	for _, t := range l.terms {
		if factor := sign * t.factor; factor > 0 {
			slack -= factor * int64(s.Min(t.v))
		} else {
			slack -= factor * int64(s.Max(t.v))
		}
	}
	if slack < 0 {
		return false
	}
	for _, t := range l.terms {
		lo, hi := int64(s.Min(t.v)), int64(s.Max(t.v))
		if factor := sign * t.factor; factor*(hi-lo) > slack {
			s.KeepRange(t.v, int(lo), int(lo+slack/factor)) // cannot fail: one bound stays
		} else if factor*(lo-hi) > slack {
			s.KeepRange(t.v, int(hi+slack/factor), int(hi))
		}
	}
	return true
}

// divisible refutes 2x - 2y = 1 at once, where bounds would creep value by value.
func (l *linear) divisible(s *State) bool {
	rest, divisor := l.constant, int64(0)
	for _, t := range l.terms {
		if s.Fixed(t.v) {
			rest -= t.factor * int64(s.Min(t.v))
			continue
		}
		for other := max(t.factor, -t.factor); other != 0; {
			divisor, other = other, divisor%other
		}
		if divisor == 1 {
			return true
		}
	}
	return divisor == 0 || rest%divisor == 0
}

func (l *linear) unequal(s *State, _ []int) bool {
	rest, open := l.constant, term{}
	for _, t := range l.terms {
		switch {
		case s.Fixed(t.v):
			rest -= t.factor * int64(s.Min(t.v))
		case open.factor != 0:
			return true
		default:
			open = t
		}
	}
	if open.factor == 0 {
		return rest != 0
	}
	value := rest / open.factor
	return rest%open.factor != 0 || value != int64(int(value)) || s.Remove(open.v, int(value))
}
