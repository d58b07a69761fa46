package fill

import (
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/internal/work"
)

// threaded reports whether an enumeration is to share units among threads.
func (p *Problem) threaded() bool {
	return p.opts.Threads > 1 && p.opts.MaxFailures == 0
}

// shared runs every fill on all threads. emit may be nil.
func (p *Problem) shared(ctx context.Context, emit func(Result) bool) (count int64, err error) {
	const unitsPerThread = 32
	var total Stats
	defer p.publish(&total)
	run := p.runner(&total)
	if !p.opts.byWords() {
		return work.Complete(ctx, []Unit{""}, p.opts.Threads, run, emit)
	}
	// A search by words cannot hand over what it has left. So the work is cut
	// beforehand, and each unit runs to its end, whoever wants to steal from it.
	units, err := p.split(ctx, "", unitsPerThread*p.opts.Threads)
	if err != nil {
		return 0, err
	}
	slices.Reverse(units) // the largest first
	whole, stop := context.WithCancel(ctx)
	defer stop()
	forward := emit
	if emit != nil {
		forward = func(r Result) bool {
			more := emit(r)
			if !more {
				stop()
			}
			return more
		}
	}
	return work.Complete(whole, units, p.opts.Threads, func(_ context.Context, u Unit, emit func(Result) bool) (int64, []Unit, error) {
		count, rest, err := run(whole, u, emit)
		if err != nil {
			stop()
		}
		return count, rest, err
	}, forward)
}

// publish hands the caller the counters of all threads.
func (p *Problem) publish(total *Stats) {
	if p.opts.Stats != nil {
		*p.opts.Stats = *total
	}
}

// race runs differently seeded searches, and returns the first answer.
func (p *Problem) race(ctx context.Context) (Result, error) {
	type answer struct {
		result Result
		err    error
		stats  Stats
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	answers := make(chan answer)
	for i := range p.opts.Threads {
		go func() {
			var a answer
			plan := p.plan(branch.OneFill)
			plan.Stats = &a.stats
			a.result, a.err = p.first(ctx, plan, portfolio.Thread{Index: i, Count: p.opts.Threads})
			answers <- a
		}()
	}
	var best answer
	var total Stats
	decided := false
	for range p.opts.Threads {
		a := <-answers
		total.Add(a.stats)
		if decided {
			continue
		}
		best = a
		decided = !errors.Is(a.err, ErrGaveUp)
		if decided {
			stop()
		}
	}
	p.publish(&total)
	return best.result, best.err
}
