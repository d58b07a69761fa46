package csp

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// A Search is a depth-first search that stops at each solution. It is the raw
// form of [Model.All]: it copies nothing, and can be paused, resumed and split.
type Search struct {
	state *State
	opts  Options
	phase phase
	err   error // a fault that ends the search for good
	cut   bool  // MaxValues has left a value out

	frames  []frame
	path    []Step
	planned Step     // of a two-way frame that has just been opened
	values  []int    // the ordered values of every frame
	seen    []uint64 // scratch for checking a value order

	projected []bool // nil if every variable is
	nogoods   []nogood
	counted   Stats             // that a run has added to its total
	restartAt int64             // failures
	bound     func(*State) bool // of an optimisation
}

// A phase is what the search does next.
type phase uint8

const (
	starting    phase = iota // propagate at the root
	propagating              // after a decision or a refutation
	trying                   // the top frame has a value to try
	solved                   // the state is a solution that the caller has seen
	finished
)

// A frame is a variable being tried value by value.
type frame struct {
	id     int32
	height int // of the trail before any value
	step   int // where its current decision stands in the path
	// With a value order, values[next:end] are still to try and values[start:]
	// are the frame's. Without, next is the number of the value to try.
	start, next, end int
	tried            int
	given            bool // another thread searches all but its current decision
	twoWay           bool // it has one decision, which is then refuted
}

// NewSearch prepares a search of m, or returns the model's error.
func (m *Model) NewSearch(opts Options) (*Search, error) {
	switch {
	case m.err != nil:
		return nil, m.err
	case opts.Propagation > CheckOnly:
		return nil, fmt.Errorf("unknown propagation %d", opts.Propagation)
	case opts.Backjump && len(m.domains) > maxBackjumpVars:
		return nil, fmt.Errorf("backjumping is limited to %d variables", maxBackjumpVars)
	}
	if opts.Variable == nil {
		opts.Variable = FewestValues
	}
	if !opts.canSplit() {
		opts.TwoWay, opts.Branch = false, nil
	}
	st := newState(m, &opts)
	s := &Search{state: st, opts: opts}
	if opts.Project != nil {
		s.projected = make([]bool, len(m.domains))
		for _, v := range opts.Project {
			if !m.owns(v) {
				return nil, errors.New("a projected variable belongs to another model")
			}
			s.projected[v.id] = true
		}
	}
	if slices.ContainsFunc(m.domains, func(d domain) bool { return d.size == 0 }) {
		s.phase = finished
		return s, nil
	}
	st.attach(m.constraints)
	if opts.Backjump {
		st.blame = newBlame(st)
	}
	if opts.Preprocess {
		st.mode = MaintainArcs
	}
	for id := range st.props {
		if st.mode == MaintainArcs || len(st.props[id].scope) == 0 {
			st.wake(int32(id))
		}
	}
	s.scheduleRestart()
	return s, nil
}

// State returns the search's state. After Next reports true, every variable is fixed.
func (s *Search) State() *State { return s.state }

// Next goes on to the next solution, and reports false when there are no more.
// After a context's error it can be called again, and goes on where it stopped.
func (s *Search) Next(ctx context.Context) (found bool, err error) {
	if s.state == nil {
		return false, errors.New("the search did not come from NewSearch")
	}
	s.state.ctx = ctx
	for !found && err == nil && s.err == nil && s.phase != finished {
		switch s.phase {
		case solved:
			s.leaveSolution()
		case trying:
			err = s.try(ctx)
		default:
			found, err = s.settle(ctx)
		}
	}
	if s.opts.Stats != nil {
		*s.opts.Stats = s.state.stats
	}
	if s.err != nil {
		return false, s.err
	}
	return found, err
}

// Path returns the steps from the root to where Next stopped with an error.
// In a search without restarts, what remains is everything below the whole
// path and, for each decision, everything below the steps before it and its refutation.
func (s *Search) Path() []Step {
	end := slices.IndexFunc(s.path, func(step Step) bool { return !s.isProjected(step.Var.id) })
	if end < 0 {
		end = len(s.path)
	}
	return slices.Clone(s.path[:end])
}

func (s *Search) isProjected(id int32) bool { return s.projected == nil || s.projected[id] }

// settle propagates, and then backtracks, opens a frame or reports a solution.
func (s *Search) settle(ctx context.Context) (found bool, err error) {
	st := s.state
	st.depth = len(s.frames)
	for {
		st.causeDepth = st.depth
		if !s.applyLearned() || !st.propagate(ctx) {
			s.fail()
			return false, nil
		}
		if err := outcome.Poll(ctx); err != nil {
			return false, err
		}
		if s.bound == nil && len(s.nogoods) == 0 {
			break
		}
		height := len(st.trail)
		if !s.applyLearned() {
			s.fail()
			return false, nil
		}
		if len(st.trail) == height {
			break
		}
	}
	st.mode = s.opts.Propagation // any preprocessing is over
	if s.decide() {
		return false, nil
	}
	st.stats.Solutions++
	s.phase = solved
	s.observe(Solved, Step{})
	return true, nil
}

// applyLearned enforces the bound and the nogoods, which no propagator owns.
func (s *Search) applyLearned() bool {
	st := s.state
	ok := s.bound == nil || s.bound(st)
	for i := 0; ok && i < len(s.nogoods); i++ {
		ok = s.nogoods[i].propagate(st)
	}
	if !ok {
		st.clearQueue()
		if st.blame != nil {
			st.blame.failed(st)
		}
	}
	return ok
}

// try makes the top frame's next decision, unless the search must stop or restart.
func (s *Search) try(ctx context.Context) error {
	st := s.state
	switch {
	case outcome.Poll(ctx) != nil:
		return ctx.Err()
	case s.opts.MaxNodes > 0 && st.stats.Nodes >= s.opts.MaxNodes:
		return fmt.Errorf("%w after %d nodes", ErrGaveUp, st.stats.Nodes)
	case s.opts.MaxFailures > 0 && st.stats.Failures >= s.opts.MaxFailures:
		return fmt.Errorf("%w after %d failures", ErrGaveUp, st.stats.Failures)
	}
	s.phase = propagating
	if st.stats.Failures >= s.restartAt {
		s.restart()
		return nil
	}
	level := len(s.frames) - 1
	f := &s.frames[level]
	// Neither can fail, since the state is as when the frame opened.
	step := s.planned
	if f.twoWay {
		st.apply(step)
	} else {
		step = Step{Var: st.variable(f.id), Value: s.take(f)}
		st.assign(f.id, step.Value)
	}
	f.step, f.tried = len(s.path), f.tried+1
	s.path = append(s.path, step)
	st.stats.Nodes++
	if st.blame != nil {
		st.blame.decided(st, level, f.id)
	}
	s.observe(Decided, step)
	return nil
}

func (s *Search) fail() {
	st := s.state
	st.stats.Failures++
	if len(s.frames) > 0 {
		st.lastConflict = s.frames[len(s.frames)-1].id
	}
	s.observe(Failed, Step{})
	if st.blame == nil && st.causeDepth < len(s.frames) {
		st.stats.Jumps += int64(len(s.frames) - st.causeDepth)
		s.pop(st.causeDepth)
	}
	s.backtrack()
}

func (s *Search) leaveSolution() {
	for len(s.frames) > 0 && !s.isProjected(s.frames[len(s.frames)-1].id) {
		s.pop(len(s.frames) - 1)
	}
	if b := s.state.blame; b != nil {
		b.conflict.fill() // a jump over any level could skip the next solution
	}
	s.backtrack()
}

// backtrack refutes the latest decision that has an alternative.
func (s *Search) backtrack() {
	st := s.state
	for {
		level := len(s.frames) - 1
		if st.blame != nil {
			target := st.blame.conflict.deepestBelow(len(s.frames))
			st.stats.Jumps += int64(level - target)
			level = target
		}
		if level < 0 {
			s.phase, s.path = finished, nil
			if s.cut {
				s.err = fmt.Errorf("%w after trying %d values at each decision", ErrGaveUp, s.opts.MaxValues)
			}
			return
		}
		s.pop(level + 1)
		f := &s.frames[level]
		st.undo(f.height)
		s.path = s.path[:f.step+1]
		step := &s.path[f.step]
		step.Refuted = true
		if f.given { // so are all above it, and nothing is left here
			s.phase, s.path = finished, nil
			return
		}
		if s.opts.TwoWay || f.twoWay {
			s.pop(level)
			st.apply(*step) // cannot fail: the variable was open
			s.phase = propagating
			return
		}
		if st.blame != nil {
			st.blame.frame(level).add(st.blame.conflict)
			copy(st.blame.conflict, st.blame.frame(level))
		}
		if f.next != f.end && f.tried != s.opts.MaxValues {
			s.phase = trying
			return
		}
		s.cut = s.cut || f.next != f.end
		s.pop(level)
	}
}

// pop drops the frames from level up.
func (s *Search) pop(level int) {
	if level < len(s.frames) {
		s.values, s.frames = s.values[:s.frames[level].start], s.frames[:level]
	}
}

func (s *Search) observe(kind EventKind, step Step) {
	if s.opts.Observe != nil {
		s.opts.Observe(Event{kind, step, len(s.frames), s.state.stats})
	}
}
