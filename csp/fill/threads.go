package fill

import (
	"context"
	"slices"

	"github.com/sator-go/sator/internal/work"
)

// threaded reports whether an enumeration is to share units among threads.
func (p *Problem) threaded() bool {
	return p.inner.Options.Threads > 1 && p.inner.Options.MaxFailures == 0
}

// shared runs every fill on all threads. emit may be nil.
func (p *Problem) shared(ctx context.Context, emit func(Result) bool) (count int64, err error) {
	const unitsPerThread = 32
	var total Stats
	defer p.publish(&total)
	run := p.runner(&total)
	if !p.inner.ByWords() {
		return work.Complete(ctx, []Unit{""}, p.inner.Options.Threads, run, emit)
	}
	// A search by words cannot hand over what it has left. So the work is cut
	// beforehand, and each unit runs to its end, whoever wants to steal from it.
	units, err := p.split(ctx, "", unitsPerThread*p.inner.Options.Threads)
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
	runWhole := func(_ context.Context, u Unit, emit func(Result) bool) (int64, []Unit, error) {
		count, rest, err := run(whole, u, emit)
		if err != nil {
			stop()
		}
		return count, rest, err
	}
	return work.Complete(whole, units, p.inner.Options.Threads, runWhole, forward)
}

// publish hands the caller the counters of all threads.
func (p *Problem) publish(total *Stats) {
	if p.inner.Options.Stats != nil {
		*p.inner.Options.Stats = *total
	}
}
