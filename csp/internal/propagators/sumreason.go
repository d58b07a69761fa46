package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// explain shows that the sum cannot stand in a relation to a constant, unless the step holds.
func (l *linear) explain(why *core.Reason, step core.Step, relation core.Relation, constant int64) bool {
	if step.Relation != core.Unequal &&
		(relation != core.AtLeast && relation != core.Unequal && l.exceeds(why, step, 1, constant) ||
			relation != core.AtMost && relation != core.Unequal && l.exceeds(why, step, -1, constant)) {
		return true
	}
	// What is left is about one value of one variable, while the others are fixed.
	open := slices.IndexFunc(
		l.terms,
		func(t term) bool { return t.v == step.Var || step.IsFailure() && !why.Fixed(t.v) },
	)
	for i, t := range l.terms {
		if i != open {
			why.Domain(t.v)
			if constant -= t.factor * int64(why.Min(t.v)); !why.Fixed(t.v) {
				return false
			}
		}
	}
	if open < 0 {
		return step.IsFailure()
	}
	t := l.terms[open]
	if relation == core.Unequal {
		return step.Relation == core.Unequal && t.factor*int64(step.Value) == constant
	}
	value := constant / t.factor
	return relation == core.Equal && step.IsFailure() && int64(int(value)) == value &&
		(constant%t.factor != 0 || why.Note(lacking(t.v, int(value))))
}

// exceeds notes bounds by which sign × the sum is more than sign × a constant, if the step's opposite holds.
// It spends the excess on leaving out bounds, or on making them weaker, since that makes nogoods say more.
func (l *linear) exceeds(why *core.Reason, step core.Step, sign, constant int64) bool {
	excess := -sign*constant - 1
	for _, t := range l.terms {
		factor := sign * t.factor
		switch {
		case t.v != step.Var:
			least, _ := term{factor, t.v}.bounds(why.State)
			excess += least
		case step.Relation == core.AtMost && factor > 0:
			excess += factor * (int64(step.Value) + 1)
		case step.Relation == core.AtLeast && factor < 0:
			excess += factor * (int64(step.Value) - 1)
		default:
			return false
		}
	}
	if excess < 0 {
		return false
	}
	for _, t := range l.terms {
		if t.v == step.Var {
			continue
		}
		factor := sign * t.factor
		lo, hi := why.Bounds(t.v)
		rootLo, rootHi := why.Learner.RootBounds(t.v)
		gained := lo - rootLo
		if factor < 0 {
			gained = rootHi - hi
		}
		size := max(factor, -factor)
		if gained*size <= excess {
			excess -= gained * size
			continue
		}
		slack := int64(0)
		if excess >= size {
			slack, excess = excess/size, excess%size
		}
		if factor > 0 {
			why.NoLess(t.v, lo-slack)
		} else {
			why.NoMore(t.v, hi+slack)
		}
	}
	return true
}

// asClauses adds clauses by which the relation holds or one of some facts does. It reports false if that takes too
// many.
func (l *linear) asClauses(s *core.State, relation core.Relation, constant int64, unless []core.Fact) bool {
	add := func(facts ...core.Fact) { s.Learner.AddClause(append(facts, unless...)...) }
	if len(l.terms) == 1 && max(l.terms[0].factor, -l.terms[0].factor) == 1 {
		addComparison(s, l.terms[0], relation, constant, add)
		return true
	}
	const mostTerms = 3
	isWide := func(t term) bool { return s.Variables[t.v.ID].Size > 2 }
	if len(l.terms) > mostTerms || slices.ContainsFunc(l.terms, isWide) ||
		len(l.terms) == mostTerms && relation == core.Equal {
		return false
	}
	l.forbid(s, relation, constant, add)
	return true
}

func addComparison(s *core.State, t term, relation core.Relation, constant int64, add func(...core.Fact)) {
	value := constant * t.factor
	atLeast, atMost := s.AtLeast(t.v, value), s.AtMost(t.v, value)
	hasValue := !s.Variables[t.v.ID].IsInterval && int64(int(value)) == value
	switch {
	case relation == core.Equal && hasValue:
		add(s.Is(t.v, int(value)))
	case relation == core.Equal:
		add(atLeast)
		add(atMost)
	case relation == core.Unequal && hasValue:
		add(s.Is(t.v, int(value)).Not())
	case relation == core.Unequal:
		add(atLeast.Not(), atMost.Not())
	case (relation == core.AtMost) == (t.factor > 0):
		add(atMost)
	default:
		add(atLeast)
	}
}

// forbid adds a clause against each least choice of values that rules the relation out. No variable has more than two.
func (l *linear) forbid(s *core.State, relation core.Relation, constant int64, add func(...core.Fact)) {
	type choice struct{ low, high uint } // the variables that have their lower and their higher value
	var forbidden []choice
	n := len(l.terms)
	for chosen := range uint(1) << n {
		for high := range uint(1) << n {
			c := choice{chosen &^ high, high}
			isCovered := func(less choice) bool { return less.low&^c.low == 0 && less.high&^c.high == 0 }
			if high&^chosen == 0 && !slices.ContainsFunc(forbidden, isCovered) &&
				l.rulesOut(s, relation, constant, chosen, high) {
				forbidden = append(forbidden, c)
			}
		}
	}
	for _, c := range forbidden {
		var facts []core.Fact
		for i, t := range l.terms {
			if isLow := s.AtMost(t.v, int64(s.Variables[t.v.ID].Base)); c.low>>i&1 != 0 {
				facts = append(facts, isLow.Not())
			} else if c.high>>i&1 != 0 {
				facts = append(facts, isLow)
			}
		}
		add(facts...)
	}
}

// rulesOut reports whether the relation fails for all values that agree with high on the chosen variables.
func (l *linear) rulesOut(s *core.State, relation core.Relation, constant int64, chosen, high uint) bool {
	for all := range uint(1) << len(l.terms) {
		total := int64(0)
		for i, t := range l.terms {
			x := &s.Variables[t.v.ID]
			total += t.factor * int64(x.Value(int(all>>i&1)*(x.Size-1)))
		}
		holds := [...]bool{
			core.Equal: total == constant, core.AtMost: total <= constant, core.AtLeast: total >= constant,
			core.Unequal: total != constant,
		}
		if all&chosen == high && holds[relation] {
			return false
		}
	}
	return true
}
