package improve

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Progress is a fill with what is known of it.
type Progress struct {
	Fill         []alphabet.Tile
	Worth, Bound int64 // no fill is worth more than Bound
	Optimal      bool
}

// An optimiser is the state that the threads of Best share.
type optimiser struct {
	space  *space
	first  *solution
	record *record

	mu     sync.Mutex
	stats  csp.Stats
	prized *solution // the fill with the most in prizes, whatever its other words
	gain   int64     // of those
}

// Best passes ever better fills to emit, starting with the task's, until that or ctx gives
// an error, the plan's failures are spent, or it has proved that no fill is better than the
// last. It then passes that once more. It calls emit on the caller's goroutine.
func Best(ctx context.Context, task Task, threads int, emit func(Progress) error) (err error) {
	sp := newSpace(task)
	first := sp.evaluate(task.Fill, nil)
	best := &record{space: sp, best: first}
	o := &optimiser{space: sp, first: first, record: best, prized: first, gain: sp.gainOf(first)}
	if task.Plan.Stats != nil {
		o.stats = *task.Plan.Stats
	}
	pr := newProver(sp, first)
	defer pr.close()
	var emitted *solution
	report := func() error {
		best := o.record.get()
		if task.Plan.Stats != nil {
			*task.Plan.Stats = o.add(csp.Stats{})
		}
		if best == emitted {
			return nil
		}
		emitted = best
		return emit(Progress{Fill: best.fill, Worth: best.total, Bound: pr.bound})
	}
	if err := report(); err != nil {
		return err
	}

	ctx, stop := context.WithCancelCause(ctx)
	var helpers sync.WaitGroup
	defer helpers.Wait()
	defer stop(nil)
	for thread := 1; thread < threads && len(sp.valuations) > 0; thread++ {
		helpers.Go(func() {
			wk := o.newWorker(thread)
			for o.hasFailuresLeft() && ctx.Err() == nil {
				if err := wk.step(ctx); err != nil {
					stop(err)
				}
			}
		})
	}
	wk := o.newWorker(0)
	for err == nil && o.hasFailuresLeft() && pr.bound > o.record.get().total {
		if pr.isDue(wk.work()) {
			err = pr.step(ctx, o)
		} else {
			err = wk.step(ctx)
		}
		if reportErr := report(); reportErr != nil {
			return reportErr
		}
	}
	if err := report(); err != nil {
		return err
	}
	if emitted.total >= pr.bound && !sp.isClamped() {
		return emit(Progress{Fill: emitted.fill, Worth: emitted.total, Bound: emitted.total, Optimal: true})
	}
	return cmp.Or(context.Cause(ctx), err)
}

func (sp *space) isClamped() bool {
	return slices.ContainsFunc(sp.valuations, func(v *Valuation) bool { return v != nil && v.clamped })
}

// add adds a thread's counters, and returns the total.
func (o *optimiser) add(stats csp.Stats) csp.Stats {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.stats.Add(stats)
	return o.stats
}

func (o *optimiser) hasFailuresLeft() bool {
	limit := o.space.plan.MaxFailures
	return limit <= 0 || o.add(csp.Stats{}).Failures < limit
}

// collect takes a walker's counters. A move that meets no dead end counts as one, so that MaxFailures always ends the
// search.
func (o *optimiser) collect(w *walker) {
	w.stats.Failures = max(1, w.stats.Failures)
	o.add(w.stats)
	w.stats = csp.Stats{}
}
