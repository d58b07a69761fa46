package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Count says that count is how many of vars equal value.
func Count(count core.Var, vars []core.Var, value core.Var) core.Constraint {
	c := core.Constraint{Scope: append(slices.Clone(vars), count, value), Costly: true, IsIncremental: true}
	c.New = func(s *core.State) core.Propagator {
		t, one := newTally(s, len(vars)), counter{count, vars, []int{0}}
		return func(s *core.State, changed []int) bool {
			if !s.Fixed(value) {
				return s.KeepRange(count, 0, len(vars))
			}
			one.values[0] = s.Min(value)
			return one.propagate(s, t, changed)
		}
	}
	c.Explain = always(func(why *core.Reason, step core.Step) bool {
		if step.Var == count && staysWithin(step, 0, len(vars)) {
			return true
		}
		why.Domain(value)
		return why.Fixed(value) && counter{count, vars, []int{why.Min(value)}}.explain(why, step)
	})
	return c
}

// CountAny says that count is how many of vars have one of some values.
func CountAny(count core.Var, vars []core.Var, values []int) core.Constraint {
	c := counter{count, vars, slices.Compact(slices.Sorted(slices.Values(values)))}
	newPropagator := func(s *core.State) core.Propagator {
		t := newTally(s, len(vars))
		return func(s *core.State, changed []int) bool { return c.propagate(s, t, changed) }
	}
	return core.Constraint{
		Scope: append(
			slices.Clone(vars),
			count,
		),
		Costly:        true,
		New:           newPropagator,
		IsIncremental: true,
		Explain:       always(c.explain),
	}
}

type counter struct {
	count  core.Var
	vars   []core.Var
	values []int // in order
}

func (c counter) counts(value int) bool {
	_, found := slices.BinarySearch(c.values, value)
	return found
}

// chances reports whether a variable can count, and whether it must.
func (c counter) chances(s *core.State, v core.Var) (can, must bool) {
	has := 0
	for _, value := range c.values {
		has += bit(s.Has(v, value))
	}
	return has > 0, has > 0 && has == s.Size(v)
}

// A tally is what one search knows of a counter, so that a run looks only at the variables that have changed.
type tally struct {
	// saved has how many must count, how many cannot, and 1 once all have been looked at.
	saved   core.Words
	settled core.Words // a bit for each of those
}

const sureWord, lackingWord, startedWord = 0, 1, 2

func newTally(s *core.State, vars int) tally { return tally{s.NewWords(3), s.NewWords(vars/64 + 1)} }

func (t tally) isSettled(s *core.State, i int) bool { return s.Word(t.settled, i/64)>>(i%64)&1 != 0 }

func (t tally) update(s *core.State, c counter, i int) {
	if i >= len(c.vars) || t.isSettled(s, i) {
		return
	}
	if can, must := c.chances(s, c.vars[i]); must || !can {
		s.SetWord(t.settled, i/64, s.Word(t.settled, i/64)|1<<(i%64))
		s.SetWord(t.saved, bit(!can), s.Word(t.saved, bit(!can))+1)
	}
}

func (c counter) propagate(s *core.State, t tally, changed []int) bool {
	if s.Word(t.saved, startedWord) == 0 {
		s.SetWord(t.saved, startedWord, 1)
		for i := range c.vars {
			t.update(s, c, i)
		}
	}
	for _, i := range changed {
		t.update(s, c, i)
	}
	sure, possible := int(s.Word(t.saved, sureWord)), len(c.vars)-int(s.Word(t.saved, lackingWord))
	if !s.KeepRange(c.count, sure, possible) {
		return false
	}
	noMore, all := s.Max(c.count) == sure, s.Min(c.count) == possible
	for i := 0; sure < possible && (noMore || all) && i < len(c.vars); i++ {
		if !t.isSettled(s, i) && !c.force(s, c.vars[i], all) {
			return false
		}
	}
	return sure < possible || s.Entailed()
}

func (c counter) force(s *core.State, v core.Var, toCount bool) bool {
	switch {
	case toCount && len(c.values) == 1:
		return s.Fix(v, c.values[0])
	case toCount:
		return s.KeepRange(v, c.values[0], c.values[len(c.values)-1]) && s.KeepIf(v, c.counts)
	}
	return !slices.ContainsFunc(c.values, func(value int) bool { return !s.Remove(v, value) })
}

func (c counter) explain(why *core.Reason, step core.Step) bool {
	var noVariable core.Var
	switch {
	case step.IsFailure() || step.Var == c.count && slices.Contains(c.vars, c.count):
		return false
	case step.Var == c.count && step.Relation == core.AtLeast:
		return c.noteSure(why, step.Value, noVariable)
	case step.Var == c.count:
		return c.noteLacking(why, len(c.vars)-step.Value, noVariable)
	case step.Relation == core.Unequal && c.counts(step.Value):
		why.Most(c.count)
		return c.noteSure(why, why.Max(c.count), step.Var)
	}
	why.Least(c.count)
	return c.noteLacking(why, len(c.vars)-why.Min(c.count), step.Var)
}

// noteSure notes so many variables that must count, and reports whether there are as many.
func (c counter) noteSure(why *core.Reason, needed int, except core.Var) bool {
	for _, v := range c.vars {
		if _, must := c.chances(why.State, v); needed > 0 && must && v != except {
			why.Within(v, c.counts)
			needed--
		}
	}
	return needed <= 0
}

// noteLacking is the same for those that cannot count.
func (c counter) noteLacking(why *core.Reason, needed int, except core.Var) bool {
	for _, v := range c.vars {
		if can, _ := c.chances(why.State, v); needed > 0 && !can && v != except {
			for _, value := range c.values {
				why.Lacks(v, value)
			}
			needed--
		}
	}
	return needed <= 0
}
