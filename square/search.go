package square

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/internal/work"
)

// Options steer a search.
type Options struct {
	// Seed, if not 0, starts the search at a random place. On one thread, the same
	// seed gives the same squares in the same order on every machine.
	Seed uint64
	// Threads is the number of goroutines to search on; 0 means 1. They share
	// the work, unless MaxFailures is set.
	Threads int
	// MaxFailures, if positive, ends the search with [ErrGaveUp] after so many dead ends.
	MaxFailures int64
	// Stats, if set, receives the counters when the search returns.
	Stats *Stats
}

// Stats count the work of a search.
type Stats = fill.Stats

// Solve returns one square, or [ErrImpossible].
func (p *Problem) Solve(ctx context.Context, opts Options) (Result, error) {
	for result, err := range p.All(ctx, opts) {
		return result, err
	}
	return Result{}, ErrImpossible
}

// All yields every square once. If the search gives up, the last pair holds the error.
func (p *Problem) All(ctx context.Context, opts Options) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		e := newEffort(opts)
		defer e.publish()
		p.all(ctx, e)(yield)
	}
}

func (p *Problem) all(ctx context.Context, e *effort) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		units, err := p.shuffled(ctx, e.Seed)
		if err != nil {
			yield(Result{}, err)
			return
		}
		work.Stream(ctx, units, e.Threads, e.runner(p), yield)
	}
}

// Count returns the number of squares; with an error, the number so far.
func (p *Problem) Count(ctx context.Context, opts Options) (int64, error) {
	e := newEffort(opts)
	defer e.publish()
	return work.Complete(ctx, []Unit{""}, e.Threads, e.runner(p), nil)
}

// shuffled returns units that cover the search. It cuts along one random path, whose end comes last.
func (p *Problem) shuffled(ctx context.Context, seed uint64) ([]Unit, error) {
	units, r := []Unit{""}, rand.New(rand.NewPCG(seed, 6))
	for cuts := 0; seed != 0 && cuts < p.spec.Rows+p.spec.Cols && len(units) > 0; cuts++ {
		last := len(units) - 1
		parts, err := p.Split(ctx, units[last], 2)
		if err != nil {
			return nil, err
		}
		// Large parts hold more squares for the time spent, so they tend to come first.
		keys := map[Unit]float64{}
		for _, part := range parts {
			keys[part] = part.Share() * r.Float64()
		}
		slices.SortStableFunc(parts, func(a, b Unit) int { return cmp.Compare(keys[a], keys[b]) })
		units = append(units[:last], parts...)
	}
	return units, nil
}

// An effort is the options of one search, and the work of all its threads so far.
type effort struct {
	Options
	mu    sync.Mutex
	total Stats
}

func newEffort(opts Options) *effort {
	if opts.MaxFailures > 0 {
		opts.Threads = 1
	}
	return &effort{Options: opts}
}

func (e *effort) publish() {
	if e.Stats != nil {
		*e.Stats = e.total
	}
}

// runner returns p.Run, counted and limited.
func (e *effort) runner(p *Problem) work.Runner[Unit, Result] {
	if e.Stats == nil && e.MaxFailures <= 0 {
		return p.Run
	}
	return func(ctx context.Context, unit Unit, emit func(Result) bool) (int64, []Unit, error) {
		m := &meter{}
		if e.MaxFailures > 0 { // then there is no other thread
			m.maxFailures = e.MaxFailures - e.total.Failures
			if m.maxFailures <= 0 {
				return 0, nil, fmt.Errorf("%w after %d failures", ErrGaveUp, e.total.Failures)
			}
		}
		count, rest, err := p.run(ctx, unit, m, emit)
		m.Solutions = count // the engines do not see transposes
		e.mu.Lock()
		defer e.mu.Unlock()
		e.total.Add(m.Stats)
		return count, rest, err
	}
}

// A meter counts the work on one unit. An engine pauses when it is spent.
type meter struct {
	Stats
	maxFailures int64 // 0 is no limit
}

// left returns the failures that an engine may still have, or 0 for any number.
func (m *meter) left() int64 {
	if m == nil || m.maxFailures == 0 {
		return 0
	}
	return max(1, m.maxFailures-m.Failures)
}

func (m *meter) spent() bool { return m.left() > 0 && m.Failures >= m.maxFailures }

func (m *meter) add(stats Stats) {
	if m != nil {
		m.Add(stats)
	}
}
