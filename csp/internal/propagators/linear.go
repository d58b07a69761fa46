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
	if c.Sides = l.sides(vars, relation); relation == core.Equal {
		c.Equation = &core.Equation{Constant: int64(constant)}
		for _, t := range l.terms {
			c.Equation.Terms = append(c.Equation.Terms, core.Term{Factor: t.factor, Var: t.v})
		}
	}
	c.New = func(s *core.State) core.Propagator {
		total := l.newSum(s)
		return func(s *core.State, _ []int) bool {
			total.update(s)
			return total.enforce(s, relation, int64(constant))
		}
	}
	c.Explain = always(
		func(why *core.Reason, step core.Step) bool { return l.explain(why, step, relation, int64(constant)) },
	)
	c.Clauses = func(s *core.State) bool { return l.asClauses(s, relation, int64(constant), nil) }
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
	if !bothWays && isOrder {
		c.Sides = append(l.sides(vars, relation), core.LowerSide)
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
	c.Explain = always(func(why *core.Reason, step core.Step) bool {
		holds := why.Min(truth) == 1
		switch {
		case why.Fixed(truth):
			why.Domain(truth)
		case step.Var == truth && step.Relation == core.Equal: // the other value fails
			holds, step = step.Value == 0, core.Step{}
		default:
			return false
		}
		if holds {
			return l.explain(why, step, relation, int64(constant))
		}
		return bothWays && l.explain(why, step, opposite, otherConstant)
	})
	c.Clauses = func(s *core.State) bool {
		return l.asClauses(s, relation, int64(constant), []core.Fact{isBoolean(s, truth, 0)}) &&
			(!bothWays || l.asClauses(s, opposite, otherConstant, []core.Fact{isBoolean(s, truth, 1)}))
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

// sides returns the bound of each variable whose move can make an inequality narrow something, or nil for all.
func (l *linear) sides(vars []core.Var, relation core.Relation) []core.Sides {
	if relation != core.AtMost && relation != core.AtLeast {
		return nil
	}
	sides := slices.Repeat([]core.Sides{core.BothSides}, len(vars))
	for i := 0; len(l.terms) == len(vars) && i < len(vars); i++ {
		if sides[i] = core.UpperSide; (l.terms[i].factor > 0) == (relation == core.AtMost) {
			sides[i] = core.LowerSide
		}
	}
	return sides
}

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
		Validate: validate, IgnoresChanges: true,
	}, l
}

// PostSum adds a variable for a sum, whose coefficients are 1 if they are nil.
func PostSum(m *core.Model, coefficients []int, vars []core.Var) core.Var {
	if coefficients == nil {
		coefficients = slices.Repeat([]int{1}, len(vars))
	}
	c, l := newLinear(coefficients, vars, core.Equal, 0)
	c.New = stateless(nil)
	var lo, hi int64
	if m.Check(c) {
		for _, t := range l.terms {
			d := &m.Domains[t.v.ID]
			a, b := t.factor*int64(d.Base), t.factor*int64(d.Value(max(d.Size-1, 0)))
			lo, hi = lo+min(a, b), hi+max(a, b)
		}
	}
	if lo < math.MinInt || hi > math.MaxInt {
		m.Fail(fmt.Errorf("variable %d: %w", len(m.Domains), errOverflow))
	}
	total := m.Interval(int(lo), int(hi))
	m.Post("", Linear(append(slices.Clip(coefficients), -1), append(vars, total), core.Equal, 0))
	return total
}
