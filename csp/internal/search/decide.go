package search

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// decide takes the variable that has been in most of the recent failures.
// It reports false if every variable is fixed, or the advice is at fault.
func (s *learning) decide() bool {
	st := s.state
	step, found := s.ambitiousStep()
	if !found && s.advice != nil {
		if step, found = s.advice(st); found {
			if st.Fault = checkStep(st, step); st.Fault != nil {
				return false
			}
			step = refutable(st, step)
		}
	}
	if !found {
		id, isOpen := st.Learner.Order.Best(func(id uint32) bool { return !st.Fixed(st.VarOf(int32(id))) })
		if !isOpen {
			return false
		}
		step = s.stepFor(st.VarOf(int32(id)))
	}
	s.take(step)
	return true
}

const decisionWork = 20

func (s *learning) take(step core.Step) {
	s.state.Learner.Decide(step)
	s.state.Counters.Nodes++
	s.state.Work += decisionWork
	s.note(Decided, step)
}

func (s *learning) ambitiousStep() (core.Step, bool) {
	st, v := s.state, s.goal.objective
	if st.Level > 0 || s.ambition <= 1 || s.beaten == nil || st.Fixed(v) {
		return core.Step{}, false
	}
	lo, hi := st.Min(v), st.Max(v)
	gain := int(min(uint64(s.ambition), uint64(uint(hi-lo)/2+uint(hi-lo)%2)))
	if s.goal.minimize {
		return core.Step{Var: v, Value: hi - gain, Relation: core.AtMost}, true
	}
	return core.Step{Var: v, Value: lo + gain, Relation: core.AtLeast}, true
}

// wanted returns the value that a variable should have, within its bounds: that of a good solution (Demirović and
// others, 2018), or else of a good state, or else the one that it had last, or else the nearest to 0.
func (s *learning) wanted(v core.Var) int {
	st, value := s.state, 0
	lo, hi := st.Min(v), st.Max(v)
	guided, isGuided := s.guide.valueOf(v)
	switch phase := st.Learner.Phases[v.ID]; {
	case s.goal.optimizes && v == s.goal.objective && (!isGuided || s.beaten != nil):
		if value = hi; s.goal.minimize {
			value = lo
		}
	case s.shuffles:
		value = lo + int(st.Random.Uint64N(uint64(uint(hi-lo))))
		value += st.Random.IntN(2)
	case isGuided && s.proves && !s.restarts.IsStable:
	case isGuided:
		value = guided
	case s.restarts.IsStable && s.target != nil && s.target[v.ID] != core.None:
		value = st.Variables[v.ID].Value(s.target[v.ID])
	case phase != core.None:
		value = st.Variables[v.ID].Value(phase)
	}
	return min(max(value, lo), hi)
}

// stepFor heads for the wanted value. It parts the values where the last conflict did, if it can.
func (s *learning) stepFor(v core.Var) core.Step {
	const manyValues = 32 // from which trying them one by one is too slow
	st, wanted := s.state, s.wanted(v)
	x := &st.Variables[v.ID]
	split, isKnown := st.Learner.Split(v)
	switch {
	case isKnown && split.Relation == core.AtLeast:
		split.Value, split.Relation = split.Value-1, core.AtMost
	case isKnown && split.Relation == core.AtMost:
	case isKnown:
		if split.Relation = core.Equal; split.Value != wanted {
			split.Relation = core.Unequal
		}
		return split
	case x.IsInterval || st.Size(v) > manyValues && st.HasNoHoles(v):
		split = st.LowerHalf(v)
	default:
		i, _ := x.Find(wanted)
		return core.Step{Var: v, Value: x.Value(st.Next(x, i))}
	}
	if wanted > split.Value {
		split.Value, split.Relation = split.Value+1, core.AtLeast
	}
	return split
}

// noteProgress remembers the values of the state that has fixed most variables, to head for those (Biere, 2019).
func (s *learning) noteProgress() {
	l, fixed := s.state.Learner, 0
	for range l.Settled() {
		fixed++
	}
	if fixed <= s.record {
		return
	}
	if s.record = fixed; s.target == nil {
		s.target = slices.Clone(l.Phases)
	}
	for id, number := range l.Settled() {
		s.target[id] = number
	}
}
