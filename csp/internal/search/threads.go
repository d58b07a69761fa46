package search

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/sator-go/sator/csp/internal/core"
)

// onThreads runs a job on each thread, until the first returns. That one's answer is the run's.
func (r *run) onThreads(ctx context.Context, job func(ctx context.Context, thread int) error) error {
	defer r.publish()
	if r.opts.Threads == 1 {
		return job(ctx, 0)
	}
	ctx, stop := context.WithCancel(ctx)
	var threads sync.WaitGroup
	defer threads.Wait()
	defer stop()
	r.found = make(chan Solution)
	answers := make(chan error, r.opts.Threads)
	for thread := range r.opts.Threads {
		threads.Go(func() { answers <- job(ctx, thread) })
	}
	for {
		select {
		case err := <-answers:
			return err
		case solution := <-r.found:
			r.publish()
			if err := r.deliver(solution); err != nil {
				return err
			}
		}
	}
}

// A part of a search is all that lies below some steps, but for what the paths of earlier restarts have refuted.
type part struct {
	steps   []core.Step
	nogoods [][]core.Step
}

// A pool holds the parts that no thread has yet.
type pool struct {
	parts   chan part
	waiting atomic.Int64 // threads, less the parts that are there for them
	left    atomic.Int64 // parts that are not finished
}

// shareOut runs one search on all threads. A thread gives away the top of its tree when another is idle.
func (r *run) shareOut(ctx context.Context) error {
	p := &pool{parts: make(chan part, r.opts.Threads)}
	p.parts <- part{}
	p.left.Store(1)
	p.waiting.Store(-1)
	opts := r.opts
	opts.Stats = nil
	return r.onThreads(ctx, func(ctx context.Context, _ int) error {
		s, err := r.newSearch(opts)
		if err != nil {
			return err
		}
		root, viable := s.settleRoot(ctx)
		for viable && ctx.Err() == nil {
			p.waiting.Add(1)
			select {
			case <-ctx.Done():
			case next := <-p.parts:
				if err := r.searchPart(ctx, s, root, next, p); err != nil || p.left.Add(-1) == 0 {
					return err
				}
			}
		}
		return ctx.Err()
	})
}

func (r *run) searchPart(ctx context.Context, s *Search, root int, own part, p *pool) error {
	s.rewind(root)
	for _, path := range own.nogoods {
		s.exclude(path)
	}
	for _, step := range own.steps {
		if !s.state.Apply(step) {
			return nil
		}
	}
	for {
		found, ended, err := r.advance(ctx, s, sliceNodes)
		if found {
			err = r.report(ctx, s.state)
		}
		if ended || err != nil {
			return err
		}
		if p.waiting.Load() <= 0 {
			continue
		}
		if given := s.giveAway(); given != nil {
			p.waiting.Add(-1)
			p.left.Add(1)
			select {
			case p.parts <- part{slices.Concat(own.steps, given), s.nogoods.paths()}:
			case <-ctx.Done():
			}
		}
	}
}

// giveAway returns the steps to the highest part of the tree that is still to be searched, and will skip that part.
func (s *Search) giveAway() []core.Step {
	for level := range max(0, len(s.frames)-1) { // the last frame may have no decision yet
		f := &s.frames[level]
		if !s.isProjected(f.id) {
			break
		}
		if !f.given {
			f.given = true
			steps := slices.Clone(s.path[:f.step+1])
			steps[f.step].Refuted = true
			return steps
		}
	}
	return nil
}
