package csp

import (
	"cmp"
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

// costlyTerms is the length from which a sum waits for the cheaper propagators.
const costlyTerms = 8

// Linear says that the sum of coefficients[i] × vars[i] stands in relation to
// constant. It narrows bounds. Its terms together must stay within 2⁶¹.
func Linear(coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	c, l := newLinear(coefficients, vars, relation, constant)
	c.Idempotent = relation != Equal
	if relation == Unequal {
		c.Wake = FixChange
	}
	c.New = func(s *State) Propagator {
		total := l.newSum(s)
		return func(s *State, _ []int) bool {
			total.update(s)
			return total.enforce(s, relation, int64(constant))
		}
	}
	return c
}

// LinearIf says that [Linear] holds if the Boolean condition is 1. If that is 0, it says nothing.
func LinearIf(condition Var, coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	return reified(condition, false, coefficients, vars, relation, constant)
}

// LinearIff says that the Boolean truth is 1 if [Linear] holds, and 0 if it does not.
func LinearIff(truth Var, coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	return reified(truth, true, coefficients, vars, relation, constant)
}

func reified(truth Var, bothWays bool, coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	c, l := newLinear(coefficients, vars, relation, constant)
	validate := c.validate
	c.validate = func(m *Model) error { return cmp.Or(m.checkBooleans(truth), validate(m)) }
	c.Scope = append(slices.Clone(vars), truth)
	isOrder := relation == AtMost || relation == AtLeast
	c.Idempotent = isOrder
	if !isOrder && len(l.terms) <= 2 {
		c.Wake = AnyChange // a hole may settle it
	}
	opposite, otherConstant := relation.negated(int64(constant))
	c.New = func(s *State) Propagator {
		total := l.newSum(s)
		return func(s *State, _ []int) bool {
			if s.Max(truth) == 0 && !bothWays {
				return s.Entailed()
			}
			total.update(s)
			switch {
			case s.Min(truth) == 1:
				return total.enforce(s, relation, int64(constant))
			case s.Max(truth) == 0:
				return total.enforce(s, opposite, otherConstant)
			case total.excludes(s, relation, int64(constant)):
				return s.Entailed() && s.Fix(truth, 0)
			case total.excludes(s, opposite, otherConstant):
				return s.Entailed() && (!bothWays || s.Fix(truth, 1))
			}
			return true
		}
	}
	return c
}

func (r Relation) negated(constant int64) (Relation, int64) {
	switch r {
	case AtMost:
		return AtLeast, constant + 1
	case AtLeast:
		return AtMost, constant - 1
	case Equal:
		return Unequal, constant
	}
	return Equal, constant
}

type term struct {
	factor int64
	v      Var
}

// A linear has one term for each of its variables.
type linear struct{ terms []term }

// newLinear returns all of a constraint but its propagator.
func newLinear(coefficients []int, vars []Var, relation Relation, constant int) (Constraint, *linear) {
	l, places := &linear{}, map[Var]int{}
	for i, v := range vars[:min(len(vars), len(coefficients))] {
		if _, seen := places[v]; !seen {
			places[v], l.terms = len(l.terms), append(l.terms, term{v: v})
		}
		l.terms[places[v]].factor += int64(coefficients[i])
	}
	l.terms = slices.DeleteFunc(l.terms, func(t term) bool { return t.factor == 0 })
	coefficients, vars = slices.Clone(coefficients), slices.Clone(vars)
	validate := func(m *Model) error {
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
	}
	return Constraint{Scope: vars, Wake: BoundsChange, Costly: len(l.terms) >= costlyTerms, validate: validate}, l
}
