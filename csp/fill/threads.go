package fill

import (
	"context"
	"errors"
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
			pl := p.plan(oneFill)
			pl.seed, pl.stats = pl.seed+uint64(i)<<32, &a.stats
			a.result, a.err = p.first(ctx, pl)
			answers <- a
		}()
	}
	var best answer
	var total Stats
	decided := false
	for range p.opts.Threads {
		a := <-answers
		total.Add(a.stats)
		if !decided {
			if best, decided = a, !errors.Is(a.err, ErrGaveUp); decided {
				stop()
			}
		}
	}
	p.publish(&total)
	return best.result, best.err
}
