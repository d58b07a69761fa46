package search

import (
	"context"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/conflicts"
)

// A learning is a search that learns from its failures, as core's learn.go describes. Its decisions are in decide.go
// and assume.go.
type learning struct {
	state    *core.State
	goal     *goal
	restarts conflicts.Restarts
	observe  func(Event)
	counted  core.Stats // that a run has added to its total

	guide    *Solution // may be nil
	advice   Brancher  // if set, it is asked first
	shuffles bool      // it tries values at random
	proves   bool      // it leaves the guide while it restarts often, since that shortens a proof
	// onRestart, if set, may change those.
	onRestart func()

	// Its first decisions are the assumptions. If they cannot all hold, it stops with some of those as its core.
	assumptions, core []core.Step
	assumedBy         []int // how many of them hold on each level, at least

	// toBeat is a solution that the root must beat by margin, before the search goes on.
	toBeat *Solution
	margin int64
	// After a solution, its first decision asks for ambition more, so that a wide objective does not climb by ones.
	beaten       *Solution
	ambition     int64
	ambitionFrom int64 // failures

	// While it has no guide, target has the numbers of the values in the state that has fixed a record of variables.
	target []int
	record int

	isOver bool
}

func (r *run) newLearning(ctx context.Context, m *core.Model, seed uint64) *learning {
	const setUpWork = 50
	st := core.NewState(m, seed, core.MaintainArcs)
	s := &learning{
		state:    st,
		goal:     r.goal,
		restarts: conflicts.NewRestarts(),
		observe:  r.opts.Observe,
		guide:    r.opts.Start,
	}
	st.Ctx = ctx
	st.Learn()
	st.Attach(m.Constraints)
	for id := range st.Props {
		st.Wake(int32(id))
	}
	st.Work += setUpWork * int64(len(st.Variables)+len(st.Props))
	inFocus := make([]bool, len(st.Variables))
	for _, v := range r.opts.Focus {
		inFocus[v.ID] = true
	}
	for id := range st.Variables { // until there are failures, it goes by the focus, the sizes, and then their order
		const small = 1e-3
		activity := small / float64(st.Variables[id].Size) * (1 - small*float64(id)/float64(len(st.Variables)))
		if seed != 0 {
			activity *= 1 + st.Random.Float64()
		}
		if inFocus[id] {
			activity = small * (1 + activity)
		}
		st.Learner.Order.Add(activity)
	}
	s.reopen()
	return s
}

// reopen puts the open variables in the order.
func (s *learning) reopen() {
	for v := range s.state.OpenVars() {
		s.state.Learner.Order.Push(uint32(v.ID))
	}
}

// beat makes all further solutions better than one by some margin.
func (s *learning) beat(solution *Solution, margin int64) {
	s.toBeat, s.margin, s.guide = solution, margin, solution
}

func (s *learning) uncounted() core.Stats {
	fresh := s.state.Counters.Since(s.counted)
	s.counted = s.state.Counters
	return fresh
}

// advance is like that of a [Search]. After a solution, it must be given one to beat.
func (s *learning) advance(ctx context.Context, steps int64) (found, ended bool, err error) {
	st := s.state
	st.Ctx = ctx
	if s.toBeat != nil {
		st.Learner.Backjump(0)
		s.isOver = s.isOver || !s.goal.demand(st, s.toBeat, s.margin)
		s.beaten, s.toBeat, s.ambitionFrom = s.toBeat, nil, st.Counters.Failures
	}
	for !s.isOver {
		viable := st.Propagate(ctx)
		if !viable {
			s.learn()
		}
		if err := st.Interruption(ctx); err != nil {
			return false, false, err
		}
		if steps--; viable && !s.restartIfDue() && !s.takeAssumption() && !s.decide() {
			st.Counters.Solutions++
			s.ambition = min(2*s.ambition+1, mostMargin)
			s.note(Solved, core.Step{})
			return st.Fault == nil, false, st.Fault
		}
		if steps <= 0 || s.core != nil {
			break
		}
	}
	return false, s.isOver, nil
}

const mostMargin = 1 << 60

func (s *learning) learn() {
	st := s.state
	st.Counters.Failures++
	s.note(Failed, core.Step{})
	if s.guide == nil && s.restarts.IsStable {
		s.noteProgress()
	}
	glue := st.Learner.LearnFromFailure()
	s.isOver = glue == 0
	s.restarts.Note(int32(glue))
	st.Learner.Order.Decay(s.restarts.Decay())
}

func (s *learning) restartIfDue() bool {
	const patience = 8 // failures
	st, l := s.state, s.state.Learner
	switch {
	case l.IsCrowded() && st.Level == 0:
		l.Reduce()
		return true
	case s.ambition > 1 && st.Counters.Failures > s.ambitionFrom+patience:
		s.ambition, s.ambitionFrom = s.ambition/4, st.Counters.Failures
	case !l.IsCrowded() && !s.restarts.IsDue():
		return false
	}
	l.Backjump(0)
	st.Counters.Restarts++
	s.record -= s.record / 10
	if s.note(Restarted, core.Step{}); s.onRestart != nil {
		s.onRestart()
	}
	return true
}

func (s *learning) note(kind EventKind, step core.Step) {
	if s.observe != nil {
		s.observe(Event{kind, step, s.state.Level, s.state.Counters})
	}
}
