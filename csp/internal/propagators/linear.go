package propagators

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// costlyTerms is the length from which a sum waits for the cheaper propagators.
const costlyTerms = 8

// Linear says that the sum of coefficients[i] × vars[i] stands in relation to
// constant. It narrows bounds. Its terms together must stay within 2⁶¹.
func Linear(coefficients []int, vars []core.Var, relation core.Relation, constant int) core.Constraint {
	c, l := newLinear(coefficients, vars, relation, constant)
	c.Idempotent = relation != core.Equal
	if relation == core.Unequal {
		c.Wake = core.FixChange
	}
	c.New = func(s *core.State) core.Propagator {
		total := l.newSum(s)
		return func(s *core.State, _ []int) bool {
			total.update(s)
			return total.enforce(s, relation, int64(constant))
		}
	}
	return c
}

// LinearIf says that [Linear] holds if the Boolean condition is 1. If that is 0, it says nothing.
func LinearIf(
	condition core.Var,
	coefficients []int,
	vars []core.Var,
	relation core.Relation,
	constant int,
) core.Constraint {
	return reified(condition, false, coefficients, vars, relation, constant)
}

// LinearIff says that the Boolean truth is 1 if [Linear] holds, and 0 if it does not.
func LinearIff(
	truth core.Var,
	coefficients []int,
	vars []core.Var,
	relation core.Relation,
	constant int,
) core.Constraint {
	return reified(truth, true, coefficients, vars, relation, constant)
}

func reified(
	truth core.Var,
	bothWays bool,
	coefficients []int,
	vars []core.Var,
	relation core.Relation,
	constant int,
) core.Constraint {
	c, l := newLinear(coefficients, vars, relation, constant)
	validate := c.Validate
	c.Validate = func(m *core.Model) error { return cmp.Or(checkBooleans(m, truth), validate(m)) }
	c.Scope = append(slices.Clone(vars), truth)
	isOrder := relation == core.AtMost || relation == core.AtLeast
	c.Idempotent = isOrder
	if !isOrder && len(l.terms) <= 2 {
		c.Wake = core.AnyChange // a hole may settle it
	}
	opposite, otherConstant := negated(relation, int64(constant))
	c.New = func(s *core.State) core.Propagator {
		total := l.newSum(s)
		return func(s *core.State, _ []int) bool {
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

func negated(r core.Relation, constant int64) (core.Relation, int64) {
	switch r {
	case core.AtMost:
		return core.AtLeast, constant + 1
	case core.AtLeast:
		return core.AtMost, constant - 1
	case core.Equal:
		return core.Unequal, constant
	}
	return core.Equal, constant
}

type term struct {
	factor int64
	v      core.Var
}

// A linear has one term for each of its variables.
type linear struct{ terms []term }

// newLinear returns all of a constraint but its propagator.
func newLinear(coefficients []int, vars []core.Var, relation core.Relation, constant int) (core.Constraint, *linear) {
	l, places := &linear{}, map[core.Var]int{}
	for i, v := range vars[:min(len(vars), len(coefficients))] {
		if _, seen := places[v]; !seen {
			places[v], l.terms = len(l.terms), append(l.terms, term{v: v})
		}
		l.terms[places[v]].factor += int64(coefficients[i])
	}
	l.terms = slices.DeleteFunc(l.terms, func(t term) bool { return t.factor == 0 })
	coefficients = slices.Clone(coefficients)
	validate := func(m *core.Model) error {
		if len(coefficients) != len(vars) || relation > core.Unequal {
			return fmt.Errorf("%d coefficients for %d variables, or an unknown relation", len(coefficients), len(vars))
		}
		sum := math.Abs(float64(constant))
		for i, v := range vars {
			sum += math.Abs(float64(coefficients[i])) * max(1, m.Domains[v.ID].Magnitude())
		}
		if sum > core.MaxSum {
			return errOverflow
		}
		return nil
	}
	return core.Constraint{
		Scope:    vars,
		Wake:     core.BoundsChange,
		Costly:   len(l.terms) >= costlyTerms,
		Validate: validate,
	}, l
}
