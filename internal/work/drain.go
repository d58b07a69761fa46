package work

import (
	"cmp"
	"context"
	"slices"
	"sync"
	"time"
)

// MaxThreads is the most threads that a search uses, however many it is offered.
const MaxThreads = 4096

// A Runner searches one unit until it is done or ctx ends. It passes each result
// to emit, if that is not nil, and returns their number and the units that remain,
// largest first. If emit reports false it stops, and what it returns means nothing.
type Runner[U ~string, R any] func(ctx context.Context, unit U, emit func(R) bool) (count int64, rest []U, err error)

// Drain runs units, last first, on threads until all are done, ctx ends or emit
// reports false. It returns what a Runner does, for all of them together, and
// calls emit from the caller's goroutine.
//
// An idle thread steals by interrupting a busy one, whose rest it then shares.
func Drain[U ~string, R any](
	ctx context.Context, units []U, threads int, run Runner[U, R], emit func(R) bool,
) (int64, []U, error) {
	threads = min(threads, MaxThreads)
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	p := &pool[U]{stack: slices.Clone(units), patience: time.Millisecond, stop: stop}
	p.changed.L = &p.mu
	defer context.AfterFunc(ctx, func() {
		p.mu.Lock()
		defer p.mu.Unlock()
		p.changed.Broadcast()
	})()
	deliver := func(result R) bool {
		more := emit(result)
		if !more {
			stop()
		}
		return more
	}
	switch {
	case emit == nil:
		spread(threads, func() { serve(ctx, p, run, nil) })
	case threads <= 1:
		serve(ctx, p, run, deliver)
	default:
		funnel(threads, stop, deliver, func(send func(R) bool) { serve(ctx, p, run, send) })
	}
	return p.count, p.stack, p.err
}

func spread(threads int, work func()) {
	var wg sync.WaitGroup
	for range threads - 1 {
		wg.Go(work)
	}
	work()
	wg.Wait()
}

// funnel passes the results of many workers to deliver. Its buffer is bounded,
// so a slow reader slows the workers.
func funnel[R any](threads int, stop func(), deliver func(R) bool, work func(send func(R) bool)) {
	results := make(chan R, 256)
	go func() {
		defer close(results)
		spread(threads, func() {
			work(func(result R) bool {
				results <- result
				return true
			})
		})
	}()
	defer func() { // also if deliver panics
		stop()
		for range results {
			// the workers must not be left blocked
		}
	}()
	for result := range results {
		if !deliver(result) {
			return
		}
	}
}

type pool[U ~string] struct {
	mu       sync.Mutex
	changed  sync.Cond
	stack    []U
	busy     []*task
	patience time.Duration // a task runs this long undisturbed; doubles while that splits nothing
	count    int64
	err      error
	stop     func()
}

type task struct {
	started   time.Time
	interrupt func()
	timer     *time.Timer
}

func serve[U ~string, R any](ctx context.Context, p *pool[U], run Runner[U, R], emit func(R) bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for ctx.Err() == nil && len(p.stack)+len(p.busy) > 0 {
		if len(p.stack) == 0 {
			if i := slices.IndexFunc(p.busy, func(t *task) bool { return t.timer == nil }); i >= 0 {
				p.busy[i].timer = time.AfterFunc(p.patience-time.Since(p.busy[i].started), p.busy[i].interrupt)
			}
			p.changed.Wait()
			continue
		}
		unit := p.stack[len(p.stack)-1]
		p.stack = p.stack[:len(p.stack)-1]
		unitCtx, interrupt := context.WithCancel(ctx)
		t := &task{started: time.Now(), interrupt: interrupt}
		p.busy = append(p.busy, t)
		var count int64
		var rest []U
		var err error
		p.unlocked(func() { count, rest, err = run(unitCtx, unit, emit) })
		p.finish(t, count, rest, err)
	}
}

func (p *pool[U]) unlocked(work func()) {
	p.mu.Unlock()
	defer p.mu.Lock()
	work()
}

func (p *pool[U]) finish(t *task, count int64, rest []U, err error) {
	t.interrupt()
	if t.timer != nil {
		t.timer.Stop()
		if len(rest) == 1 {
			p.patience = min(2*p.patience, time.Hour)
		} else {
			p.patience = max(p.patience/2, time.Millisecond)
		}
	}
	p.busy = slices.DeleteFunc(p.busy, func(other *task) bool { return other == t })
	p.count, p.stack, p.err = p.count+count, append(p.stack, rest...), cmp.Or(p.err, err)
	if err != nil {
		p.stop()
	}
	p.changed.Broadcast()
}

// Complete is Drain for a whole search: units left over mean that ctx ended it.
func Complete[U ~string, R any](
	ctx context.Context, units []U, threads int, run Runner[U, R], emit func(R) bool,
) (int64, error) {
	count, rest, err := Drain(ctx, units, threads, run, emit)
	if err == nil && len(rest) > 0 {
		err = ctx.Err()
	}
	return count, err
}

// Stream is Complete as the body of an iterator.
func Stream[U ~string, R any](
	ctx context.Context, units []U, threads int, run Runner[U, R], yield func(R, error) bool,
) {
	more := true
	_, err := Complete(ctx, units, threads, run, func(result R) bool {
		more = yield(result, nil)
		return more
	})
	if err != nil && more {
		var none R
		yield(none, err)
	}
}
