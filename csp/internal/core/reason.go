package core

import (
	"math"
	"math/bits"
)

// An Explainer says why its propagator took a step, or for the zero step why it failed. It sees the state as it was
// just before, and notes facts of it from which the step follows. It may be asked for a weaker step than was taken.
// If it reports false, the domains of its whole scope are blamed.
type Explainer func(why *Reason, step Step) bool

// IsFailure reports whether it is the zero step.
func (step Step) IsFailure() bool { return step.Var == Var{} }

// A Reason gathers facts that hold in its state.
type Reason struct {
	*State
	facts []Fact
}

func (why *Reason) add(f Fact) {
	if !why.Learner.isGiven(f) {
		why.facts = append(why.facts, f)
	}
}

// NoLess notes that v is at least a value.
func (why *Reason) NoLess(v Var, value int64) { why.add(why.AtLeast(v, value)) }

// NoMore notes that v is at most a value.
func (why *Reason) NoMore(v Var, value int64) { why.add(why.AtMost(v, value)) }

// Least notes v's lower bound.
func (why *Reason) Least(v Var) { why.add(factOf(v.ID, lower, why.Learner.bounds(v.ID)[lower])) }

// Most notes v's upper bound.
func (why *Reason) Most(v Var) { why.add(factOf(v.ID, upper, why.Learner.bounds(v.ID)[upper])) }

// Lacks notes that v cannot take a value.
func (why *Reason) Lacks(v Var, value int) {
	x := &why.Variables[v.ID]
	switch i, ok := x.Find(value); {
	case !ok:
	case !x.IsInterval:
		why.add(why.isNumber(v.ID, i).Not())
	case i < why.First(x):
		why.add(factOf(v.ID, lower, i+1))
	default:
		why.add(factOf(v.ID, upper, 1-i))
	}
}

// Domain notes all that v has lost, which for a fixed one is its value.
func (why *Reason) Domain(v Var) { why.Within(v, nil) }

// Within is like Domain, but leaves out the holes whose values do no harm.
func (why *Reason) Within(v Var, isHarmless func(value int) bool) {
	x := &why.Variables[v.ID]
	first, last := why.First(x), why.last(x)
	if first == last && !x.IsInterval {
		why.add(why.isNumber(v.ID, first))
		return
	}
	why.Least(v)
	why.Most(v)
	for w := first >> 6; !x.IsInterval && w <= last>>6; w++ {
		for lost := why.Learner.root[x.At+w] &^ why.Memory[x.At+w]; lost != 0; lost &= lost - 1 {
			if i := w<<6 + bits.TrailingZeros64(
				lost,
			); i > first && i < last &&
				(isHarmless == nil || !isHarmless(x.Value(i))) {
				why.facts = append(why.facts, factOf(v.ID, isNot, i))
			}
		}
	}
}

// Note notes a step that is not refuted, and reports false instead if that does not hold.
func (why *Reason) Note(step Step) bool {
	if !why.Meets(step) {
		return false
	}
	switch step.Relation {
	case AtLeast:
		why.NoLess(step.Var, int64(step.Value))
	case AtMost:
		why.NoMore(step.Var, int64(step.Value))
	case Equal:
		why.Domain(step.Var)
	default:
		why.Lacks(step.Var, step.Value)
	}
	return true
}

// WasLacking reports whether v, which is no interval, lacks the value with number i before any decision.
func (why *Reason) WasLacking(v Var, i int) bool { return why.Learner.isGiven(factOf(v.ID, isNot, i)) }

// ask notes why a cause took a step. It reports false if the notes account for all else that the cause did then.
func (l *Learner) ask(cause int32, step Step) (needsMore bool) {
	s, why := l.state, &l.why
	if cause <= firstClause {
		l.arena[causeOf(cause)+1].at = l.conflicts
		for _, f := range l.factsOf(causeOf(cause)) {
			if l.holds(f.Not()) {
				why.add(f.Not())
			}
		}
		return false
	}
	p, start := &s.Props[cause], len(why.facts)
	if build := s.Model.Constraints[cause].Explain; p.explain == nil && build != nil {
		p.explain = build()
	}
	s.Work += p.cost
	if p.explain != nil && p.explain(why, step) {
		if audit := s.Model.Audit; audit != nil {
			audit(why, int(cause), step, s.stepsOf(why.facts[start:], func(f Fact) Fact { return f }))
		}
		return true
	}
	why.facts = why.facts[:start]
	for _, v := range p.Scope {
		why.Domain(v)
	}
	return false
}

func (s *State) stepsOf(facts []Fact, as func(Fact) Fact) (steps []Step) {
	for _, f := range facts {
		steps = append(steps, s.StepOf(as(f)))
	}
	return steps
}

// explainFailure notes facts that cannot hold together.
func (l *Learner) explainFailure() {
	s, why, f := l.state, &l.why, l.failure
	if l.cause <= firstClause || f.kind == noFailure {
		l.ask(l.cause, Step{})
		return
	}
	s.Undo(f.height)
	switch f.kind {
	case failedFix:
		why.Lacks(f.v, int(f.lo))
		l.ask(l.cause, Step{Var: f.v, Value: int(f.lo)})
	case failedRemoval:
		why.Domain(f.v)
		for value := range s.Values(f.v) {
			if !l.ask(l.cause, Step{Var: f.v, Value: value, Relation: Unequal}) {
				break
			}
		}
	default:
		l.explainEmptyRange(f.v, f.lo, f.hi)
	}
}

func (l *Learner) explainEmptyRange(v Var, lo, hi int64) {
	why := &l.why
	least, most := l.state.Bounds(v)
	switch {
	case lo > most && most < math.MaxInt:
		why.Most(v)
		l.ask(l.cause, Step{Var: v, Value: int(most + 1), Relation: AtLeast})
	case hi < least && least > math.MinInt:
		why.Least(v)
		l.ask(l.cause, Step{Var: v, Value: int(least - 1), Relation: AtMost})
	case lo > most || hi < least: // no step can say it
		for _, other := range l.state.Props[l.cause].Scope {
			why.Domain(other)
		}
	default: // both ends are within the bounds
		for i, to := l.state.AtLeast(v, lo).at, -l.state.AtMost(v, hi).at; i <= to; i++ {
			why.add(factOf(v.ID, isNot, i))
		}
		_ = l.ask(l.cause, Step{Var: v, Value: int(lo), Relation: AtLeast}) &&
			l.ask(l.cause, Step{Var: v, Value: int(hi), Relation: AtMost})
	}
}

// explain notes why an event made a fact hold. It undoes the memory to just before that.
func (l *Learner) explain(e *event, need Fact) {
	s := l.state
	s.Undo(int(e.height))
	x, v := &s.Variables[e.id], s.VarOf(e.id)
	switch {
	case e.cause == everyDecision:
		for _, level := range l.levels[:e.level] {
			l.why.add(l.factOfDecision(&l.events[level.events]))
		}
	case e.kind == is || e.isFixing:
		l.ask(e.cause, Step{Var: v, Value: x.Value(max(e.asked, -e.asked))})
	case e.kind == isNot || need.kind() == isNot && signs[e.kind]*need.at >= e.asked:
		l.ask(e.cause, Step{Var: v, Value: x.Value(need.at), Relation: Unequal})
	case need.kind() == isNot:
		l.explainBound(e, signs[e.kind]*need.at+1)
	case need.kind() == is:
		l.why.add(factOf(e.id, uint32(e.kind^1), e.now[e.kind^1]))
		l.explainBound(e, e.now[e.kind])
	default:
		l.explainBound(e, need.at)
	}
}

func (l *Learner) factOfDecision(e *event) Fact {
	switch e.kind {
	case is:
		return l.state.isNumber(e.id, e.asked)
	case isNot:
		return factOf(e.id, isNot, e.asked)
	}
	return factOf(e.id, uint32(e.kind), e.now[e.kind])
}

func (l *Learner) explainBound(e *event, bound int) {
	s, sign := l.state, signs[e.kind]
	x, v, needsMore := &s.Variables[e.id], s.VarOf(e.id), true
	if e.asked > e.was[e.kind] { // it is enough to be past the last value that must go
		past := x.Value(sign*(min(bound, e.asked)-1)) + sign
		needsMore = l.ask(e.cause, Step{Var: v, Value: past, Relation: [2]Relation{AtLeast, AtMost}[e.kind]})
	} else {
		l.why.add(factOf(e.id, uint32(e.kind), e.asked))
	}
	for at := e.asked; at < bound; at++ {
		if i := sign * at; !x.IsInterval && !s.Holds(x, i) {
			l.why.add(factOf(e.id, isNot, i))
		} else if needsMore {
			needsMore = l.ask(e.cause, Step{Var: v, Value: x.Value(i), Relation: Unequal})
		}
	}
}
