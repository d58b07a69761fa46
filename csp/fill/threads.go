package fill

import (
	"context"
	"errors"

	"github.com/sator-go/sator/csp/fill/internal/branch"
)

// threaded reports whether an enumeration is to share units among threads.
func (p *Problem) threaded() bool {
	return p.opts.Threads > 1 && !p.opts.byWords() && p.opts.MaxFailures == 0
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
			plan.Seed += uint64(i) << 32
			plan.Stats = &a.stats
			a.result, a.err = p.first(ctx, plan)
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
