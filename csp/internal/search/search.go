package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// A Search is a depth-first search that stops at each solution. It is the raw
// form of [Model.All]: it copies nothing, and can be paused, resumed and split.
type Search struct {
	state *core.State
	opts  Options
	phase phase
	err   error // a fault that ends the search for good
	cut   bool  // MaxValues has left a value out

	frames  []frame
	path    []core.Step
	planned core.Step // of a two-way frame that has just been opened
	values  []int     // the ordered values of every frame
	seen    []uint64  // scratch for checking a value order

	projected []bool                 // nil if every variable is
	nogoods   *nogoods               // nil until a restart leaves one
	counted   core.Stats             // that a run has added to its total
	restartAt int64                  // failures
	bound     func(*core.State) bool // of an optimisation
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
func NewSearch(m *core.Model, opts Options) (*Search, error) {
	if err := opts.check(m); err != nil {
		return nil, err
	}
	if opts.Variable == nil {
		opts.Variable = FewestValues
	}
	if opts.Start != nil {
		opts.Value = startingWith(opts.Start, opts.Value)
	}
	st := core.NewState(m, opts.Seed, opts.Propagation)
	s := &Search{state: st, opts: opts}
	if opts.Project != nil {
		s.projected = make([]bool, len(m.Domains))
		for _, v := range opts.Project {
			s.projected[v.ID] = true
		}
	}
	if m.HasEmptyDomain() {
		s.phase = finished
		return s, nil
	}
	st.Attach(m.Constraints)
	if opts.Backjump {
		st.Blame = core.NewBlame(st)
	}
	if opts.Preprocess {
		st.Mode = core.MaintainArcs
	}
	for id := range st.Props {
		if st.Mode == core.MaintainArcs || len(st.Props[id].Scope) == 0 {
			st.Wake(int32(id))
		}
	}
	s.scheduleRestart()
	return s, nil
}

// State returns the search's state. After Next reports true, every variable is fixed.
func (s *Search) State() *core.State { return s.state }

// Next goes on to the next solution, and reports false when there are no more.
// After a context's error it can be called again, and goes on where it stopped.
func (s *Search) Next(ctx context.Context) (found bool, err error) {
	s.state.Ctx = ctx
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
		*s.opts.Stats = s.state.Counters
	}
	if s.err != nil {
		return false, s.err
	}
	return found, err
}

// Path returns the steps from the root to where Next stopped with an error.
// In a search without restarts, what remains is everything below the whole
// path and, for each decision, everything below the steps before it and its refutation.
func (s *Search) Path() []core.Step {
	end := slices.IndexFunc(s.path, func(step core.Step) bool { return !s.isProjected(step.Var.ID) })
	if end < 0 {
		end = len(s.path)
	}
	return slices.Clone(s.path[:end])
}

func (s *Search) isProjected(id int32) bool { return s.projected == nil || s.projected[id] }

// settle propagates, and then backtracks, opens a frame or reports a solution.
func (s *Search) settle(ctx context.Context) (found bool, err error) {
	st := s.state
	st.Level = len(s.frames)
	st.CauseDepth = st.Level
	ok, _ := s.applyLearned()
	for again := true; ok && again; {
		if ok = st.Propagate(ctx); !ok {
			break
		}
		if err := st.Interruption(ctx); err != nil {
			return false, err
		}
		st.CauseDepth = st.Level
		ok, again = s.applyLearned()
	}
	if !ok {
		s.fail()
		return false, nil
	}
	st.Mode = s.opts.Propagation // any preprocessing is over
	if s.decide() {
		return false, nil
	}
	st.Counters.Solutions++
	s.phase = solved
	s.observe(Solved, core.Step{})
	return true, nil
}

// applyLearned enforces the bound and the nogoods, which no propagator owns. It reports whether they narrowed anything.
func (s *Search) applyLearned() (ok, hasNarrowed bool) {
	st := s.state
	height := len(st.Trail)
	ok = s.bound == nil || s.bound(st)
	if hasNarrowed = len(st.Trail) > height; ok && s.nogoods != nil {
		var more bool
		ok, more = s.nogoods.propagate(st)
		hasNarrowed = hasNarrowed || more
	}
	if !ok {
		st.ClearQueue()
		if st.Blame != nil {
			st.Blame.Failed(st)
		}
	}
	return ok, hasNarrowed
}

// try makes the top frame's next decision, unless the search must stop or restart.
func (s *Search) try(ctx context.Context) error {
	st := s.state
	switch {
	case outcome.Poll(ctx) != nil:
		return ctx.Err()
	case s.opts.MaxNodes > 0 && st.Counters.Nodes >= s.opts.MaxNodes:
		return fmt.Errorf("%w after %d nodes", outcome.ErrGaveUp, st.Counters.Nodes)
	case s.opts.MaxFailures > 0 && st.Counters.Failures >= s.opts.MaxFailures:
		return fmt.Errorf("%w after %d failures", outcome.ErrGaveUp, st.Counters.Failures)
	}
	s.phase = propagating
	if st.Counters.Failures >= s.restartAt {
		s.restart()
		return nil
	}
	level := len(s.frames) - 1
	f := &s.frames[level]
	// Neither can fail, since the state is as when the frame opened.
	step := s.planned
	if f.twoWay {
		st.Apply(step)
	} else {
		step = core.Step{Var: st.VarOf(f.id), Value: s.take(f)}
		st.Assign(f.id, step.Value)
	}
	f.step, f.tried = len(s.path), f.tried+1
	s.path = append(s.path, step)
	st.Counters.Nodes++
	if st.Blame != nil {
		st.Blame.Decided(st, level, f.id)
	}
	s.observe(Decided, step)
	return nil
}

func (s *Search) fail() {
	st := s.state
	st.Counters.Failures++
	if len(s.frames) > 0 {
		st.LastConflict = s.frames[len(s.frames)-1].id
	}
	s.observe(Failed, core.Step{})
	if st.Blame == nil && st.CauseDepth < len(s.frames) {
		st.Counters.Jumps += int64(len(s.frames) - st.CauseDepth)
		s.pop(st.CauseDepth)
	}
	s.backtrack()
}

func (s *Search) leaveSolution() {
	for len(s.frames) > 0 && !s.isProjected(s.frames[len(s.frames)-1].id) {
		s.pop(len(s.frames) - 1)
	}
	if b := s.state.Blame; b != nil {
		b.Conflict.Fill() // a jump over any level could skip the next solution
	}
	s.backtrack()
}

// backtrack refutes the latest decision that has an alternative.
func (s *Search) backtrack() {
	st := s.state
	for {
		level := len(s.frames) - 1
		if st.Blame != nil {
			target := st.Blame.Conflict.DeepestBelow(len(s.frames))
			st.Counters.Jumps += int64(level - target)
			level = target
		}
		if level < 0 {
			s.phase, s.path = finished, nil
			if s.cut {
				s.err = fmt.Errorf("%w after trying %d values at each decision", outcome.ErrGaveUp, s.opts.MaxValues)
			}
			return
		}
		s.pop(level + 1)
		f := &s.frames[level]
		st.Undo(f.height)
		s.path = s.path[:f.step+1]
		step := &s.path[f.step]
		step.Refuted = true
		if f.given { // so are all above it, and nothing is left here
			s.phase, s.path = finished, nil
			return
		}
		if s.opts.TwoWay || f.twoWay {
			s.pop(level)
			st.Apply(*step) // cannot fail: the variable was open
			s.phase = propagating
			return
		}
		if st.Blame != nil {
			st.Blame.Frame(level).Add(st.Blame.Conflict)
			copy(st.Blame.Conflict, st.Blame.Frame(level))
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

func (s *Search) uncounted() core.Stats {
	fresh := s.state.Counters.Since(s.counted)
	s.counted = s.state.Counters
	return fresh
}

func (s *Search) observe(kind EventKind, step core.Step) {
	if s.opts.Observe != nil {
		s.opts.Observe(Event{kind, step, len(s.frames), s.state.Counters})
	}
}
