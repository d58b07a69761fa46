package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"sync/atomic"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// A goal says which of two solutions is the better. The zero value likes all alike.
type goal struct {
	objective           core.Var
	optimizes, minimize bool
}

// gain returns by how much a is better than b.
func (g *goal) gain(a, b *Solution) float64 {
	x, y := a.values[g.objective.ID], b.values[g.objective.ID]
	if g.minimize {
		x, y = y, x
	}
	if x >= y {
		return float64(uint(x - y))
	}
	return -float64(uint(y - x))
}

// demand narrows the objective to what is better than a solution by some margin, which may be 0 or less.
func (g *goal) demand(s *core.State, than *Solution, margin int64) bool {
	value := int64(than.values[g.objective.ID])
	if g.minimize {
		limit := value - margin
		overflows := margin > 0 && limit > value
		return !overflows && s.KeepBounds(g.objective, math.MinInt64, limit)
	}
	limit := value + margin
	overflows := margin > 0 && limit < value
	return !overflows && s.KeepBounds(g.objective, limit, math.MaxInt64)
}

// A run is one call of Solve, All, Count or Minimize, which may have many searches on many threads.
type run struct {
	*goal
	model *core.Model
	opts  Options
	emit  func(Solution) bool // nil only counts
	best  atomic.Pointer[Solution]
	found chan Solution // from the threads to the caller's goroutine; nil with one thread

	mu    sync.Mutex
	total core.Stats
	// No solution that beats the best has its objective outside of these.
	lo, hi int64
}

var errStopped = errors.New("the caller wants no more")

func newRun(m *core.Model, opts Options, g *goal, emit func(Solution) bool) *run {
	const mostThreads = 1024
	opts.Threads = min(max(opts.Threads, 1), mostThreads)
	return &run{goal: g, model: m, opts: opts, emit: emit, lo: math.MinInt, hi: math.MaxInt}
}

// newSearch returns a search that has to beat the run's best solution.
func (r *run) newSearch(opts Options) (*Search, error) {
	s, err := NewSearch(r.model, opts)
	if err == nil && r.optimizes {
		s.bound = func(st *core.State) bool {
			best := r.best.Load()
			return best == nil || r.demand(st, best, 1)
		}
	}
	return s, err
}

// followOptions runs the search that the options describe.
func (r *run) followOptions(ctx context.Context) error {
	if r.opts.Threads > 1 && r.opts.MaxValues <= 0 {
		return r.shareOut(ctx)
	}
	s, err := r.newSearch(r.opts)
	for found := err == nil; found && err == nil; {
		found, err = s.Next(ctx)
		r.total = s.state.Counters
		if found && r.emit != nil {
			err = r.deliver(solution(s.state))
		}
	}
	return err
}

// report takes the solution that a search has come to. It may be called on any thread.
func (r *run) report(ctx context.Context, s *core.State) error {
	switch {
	case r.emit == nil:
		return nil
	case r.found == nil:
		r.publish()
		return r.deliver(solution(s))
	}
	select {
	case r.found <- solution(s):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// deliver passes on a solution, unless a better one has come before.
func (r *run) deliver(solution Solution) error {
	if r.optimizes {
		if best := r.best.Load(); best != nil && r.gain(&solution, best) <= 0 {
			return nil
		}
		r.best.Store(&solution)
	}
	if !r.emit(solution) {
		return errStopped
	}
	return nil
}

// sliceNodes is how long a search runs before the run looks at its limits and at the other searches.
const sliceNodes = 100

// A searcher is a [Search] or a learning.
type searcher interface {
	advance(ctx context.Context, nodes int64) (found, ended bool, err error)
	// uncounted returns what it has done since the last call.
	uncounted() core.Stats
}

// advance runs a search for a slice, within the limits of the options, and counts its work.
func (r *run) advance(ctx context.Context, s searcher, nodes int64) (found, ended bool, err error) {
	r.mu.Lock()
	sofar := r.total
	r.mu.Unlock()
	if most := r.opts.MaxNodes; most > 0 {
		if nodes = min(nodes, most-sofar.Nodes); nodes <= 0 {
			return false, false, fmt.Errorf("%w after %d nodes", outcome.ErrGaveUp, sofar.Nodes)
		}
	}
	if most := r.opts.MaxFailures; most > 0 {
		if nodes = min(nodes, most-sofar.Failures); nodes <= 0 {
			return false, false, fmt.Errorf("%w after %d failures", outcome.ErrGaveUp, sofar.Failures)
		}
	}
	found, ended, err = s.advance(ctx, nodes)
	r.mu.Lock()
	defer r.mu.Unlock()
	r.total.Add(s.uncounted())
	return found, ended, err
}

func (r *run) noteBound(lo, hi int64) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.lo, r.hi = max(r.lo, lo), min(r.hi, hi)
}

func (r *run) publish() {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.opts.Stats != nil {
		*r.opts.Stats = r.total
	}
}
