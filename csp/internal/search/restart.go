package search

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// A Schedule returns the failures allowed in run number n, from 0, before the
// search starts over. Restarts keep what they refuted, so a search stays
// complete and finds no solution twice.
type Schedule func(n int) int64

// Geometric allows first failures, and factor times as many in each further run.
func Geometric(first int64, factor float64) Schedule {
	return func(n int) int64 {
		allowed := float64(first)
		for ; n > 0 && factor > 1 && allowed < math.MaxInt64; n-- {
			allowed *= factor // math.Pow differs between processors
		}
		return int64(min(allowed, math.MaxInt64/2))
	}
}

// Luby allows unit failures times 1, 1, 2, 1, 1, 2, 4, 1, ...
func Luby(unit int64) Schedule {
	return func(n int) int64 {
		i := uint(n + 1)
		for i&(i+1) != 0 {
			i -= 1<<(bits.Len(i)-1) - 1
		}
		return unit * int64(i+1) / 2
	}
}

// Restart makes the search start over before its next decision, keeping what it
// has refuted and found. Solutions separated by restarts tend to differ more.
func (s *Search) Restart() { s.restartAt = 0 }

func (s *Search) restart() {
	st := s.state
	end := len(s.path)
	for end > 0 && !s.path[end-1].Refuted {
		end--
	}
	if end > 0 {
		s.exclude(slices.Clone(s.path[:end]))
	}
	kept := slices.IndexFunc(s.frames, func(f frame) bool { return !f.given }) // other threads have the rest of those
	st.Undo(s.frames[kept].height)
	if s.pop(kept); kept > 0 {
		s.path = s.path[:s.frames[kept-1].step+1]
	} else {
		s.path = s.path[:0]
	}
	st.Counters.Restarts++
	st.LastConflict = core.None
	s.scheduleRestart()
	s.observe(Restarted, core.Step{})
}

// exclude keeps the search out of all that a path has refuted.
func (s *Search) exclude(path []core.Step) {
	if s.nogoods == nil {
		s.nogoods = newNogoods(s.state)
	}
	s.nogoods.add(s.state, path)
}

func (s *Search) scheduleRestart() {
	s.restartAt = math.MaxInt64
	if s.opts.Restarts != nil {
		stats := &s.state.Counters
		s.restartAt = stats.Failures + min(max(1, s.opts.Restarts(int(stats.Restarts))), math.MaxInt64/2)
	}
}

// rewind takes back all that has happened since the trail had some height, and starts a new search there.
func (s *Search) rewind(height int) {
	s.state.ClearQueue()
	s.state.Undo(height)
	s.state.LastConflict = core.None
	s.frames, s.path, s.values = s.frames[:0], s.path[:0], s.values[:0]
	s.phase, s.nogoods = propagating, nil
}

// settleRoot propagates before any decision, and returns the height to rewind to. It reports false if that fails.
func (s *Search) settleRoot(ctx context.Context) (height int, viable bool) {
	viable = s.phase != finished && s.state.Propagate(ctx)
	s.state.Mode = s.opts.Propagation
	return len(s.state.Trail), viable
}

// advance is like Next, but pauses after so many nodes. Then it reports neither a solution nor the end.
func (s *Search) advance(ctx context.Context, nodes int64) (found, ended bool, err error) {
	s.opts.MaxNodes, s.opts.MaxFailures = s.state.Counters.Nodes+nodes, 0
	found, err = s.Next(ctx)
	if errors.Is(err, outcome.ErrGaveUp) && s.state.Fault == nil {
		return false, false, nil
	}
	return found, !found && err == nil, err
}
