package main

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/examples/internal/cli"
	"github.com/sator-go/sator/internal/work"
)

const (
	maxDeliveries = 10      // after which a task is taken to kill its workers
	maxResults    = 8 << 20 // bytes; a task that finds more ends early, and leaves a rest
	fanOut        = 3       // tasks from the rest of one
	pause         = 200 * time.Millisecond
)

// A worker takes tasks until its context ends.
type worker struct {
	env   *cli.Env
	store *store
	slice time.Duration // of searching, before a task is split

	mu       sync.Mutex
	searches map[string]*search
}

func (w *worker) run(ctx context.Context, threads int) {
	var wg sync.WaitGroup
	for range threads {
		wg.Go(func() {
			for ctx.Err() == nil {
				if err := w.next(ctx); err != nil && ctx.Err() == nil {
					w.env.Warn("will try again: %v", err) // JetStream delivers the task anew
					sleep(ctx, pause)
				}
			}
		})
	}
	wg.Wait()
}

func sleep(ctx context.Context, d time.Duration) {
	select {
	case <-ctx.Done():
	case <-time.After(d):
	}
}

func (w *worker) next(ctx context.Context) error {
	waiting, cancel := context.WithTimeout(ctx, 2*time.Second)
	defer cancel()
	msg, err := w.store.queue.Next(jetstream.FetchContext(waiting))
	if err != nil {
		if errors.Is(err, nats.ErrTimeout) || waiting.Err() != nil {
			return nil
		}
		return err
	}
	defer w.extendLease(msg)()
	// A worker that is told to stop still hands in what it has.
	storing, cancel := context.WithTimeout(context.WithoutCancel(ctx), w.slice+6*requestTime)
	defer cancel()
	t, err := decode[task](storing, w.store, msg.Headers(), msg.Data())
	if errors.Is(err, errDamaged) {
		return errors.Join(err, msg.Term())
	} else if err != nil {
		return err
	}
	r, err := w.store.recordOf(storing, t.Job, t.ID)
	if errors.Is(err, jetstream.ErrMsgNotFound) {
		r, err = w.attempt(ctx, t, msg)
		if err == nil {
			r, err = w.store.commit(storing, t.Job, r)
		}
	}
	if err == nil {
		err = w.store.enqueue(storing, t.Job, r)
	}
	if err != nil {
		return errors.Join(err, msg.NakWithDelay(pause))
	}
	return msg.Ack()
}

func (w *worker) extendLease(msg jetstream.Msg) (stop func()) {
	ctx, stop := context.WithCancel(context.Background())
	go func() {
		period := w.store.queue.CachedInfo().Config.AckWait / 3
		for sleep(ctx, period); ctx.Err() == nil; sleep(ctx, period) {
			_ = msg.InProgress() // at worst the task runs twice, and counts once
		}
	}()
	return stop
}

// attempt works on a task for one slice. A failure that keeps coming becomes its record.
func (w *worker) attempt(ctx context.Context, t task, msg jetstream.Msg) (record, error) {
	meta, err := msg.Metadata()
	if err != nil {
		return record{}, err
	}
	if meta.NumDelivered > maxDeliveries {
		failure := fmt.Sprintf("no worker finished it in %d deliveries; its units: %q", maxDeliveries, t.Units)
		return record{Task: t.ID, Failure: failure}, nil
	}
	r, err := w.search(ctx, t)
	if err != nil && meta.NumDelivered == maxDeliveries && ctx.Err() == nil {
		return record{Task: t.ID, Failure: fmt.Sprintf("%v; its units: %q", err, t.Units)}, nil
	}
	return r, err
}

func (w *worker) search(ctx context.Context, t task) (r record, err error) {
	s, err := w.prepared(ctx, t.Job)
	if err != nil {
		return r, err
	}
	ctx, cancel := context.WithTimeout(ctx, w.slice)
	defer cancel()
	var emit func(string) bool
	if size := 0; !s.counted {
		emit = func(result string) bool {
			r.Results, size = append(r.Results, result), size+len(result)
			if size > maxResults {
				cancel()
			}
			return true
		}
	}
	var rest []fill.Unit
	r.Task = t.ID
	r.Count, rest, err = work.Drain(ctx, t.Units, 1, s.run, emit)
	r.Rest = make([][]fill.Unit, min(fanOut, len(rest)))
	for i, unit := range rest {
		r.Rest[i%fanOut] = append(r.Rest[i%fanOut], unit)
	}
	return r, err
}

func (w *worker) prepared(ctx context.Context, id string) (*search, error) {
	const kept = 4
	w.mu.Lock()
	defer w.mu.Unlock()
	if s := w.searches[id]; s != nil {
		return s, nil
	}
	j, err := w.store.job(ctx, id)
	if err != nil {
		return nil, err
	}
	s, err := j.prepare(ctx)
	if err != nil {
		return nil, err
	}
	if w.searches == nil || len(w.searches) == kept {
		w.searches = map[string]*search{}
	}
	w.searches[id] = s
	return s, nil
}
