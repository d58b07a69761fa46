package fill

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/work"
)

// Fill returns one fill of g, preferring words with higher scores. If a search ends without
// one, the error is a [*SlotError] or a [*SearchError], which says where the trouble lies.
func (f *Filler) Fill(ctx context.Context, g *grid.Grid, opts Options) (Result, error) {
	p, err := f.Prepare(ctx, g, opts)
	if err != nil {
		return Result{}, err
	}
	first, err := p.fill(ctx)
	if err != nil {
		return Result{}, err
	}
	return p.polish(ctx, first)
}

func (p *Problem) fill(ctx context.Context) (Result, error) {
	if p.opts.Threads > 1 {
		return p.race(ctx)
	}
	return p.first(ctx, p.plan(oneFill))
}

func (p *Problem) first(ctx context.Context, pl plan) (Result, error) {
	s, err := p.start(pl)
	if err != nil {
		return Result{}, err
	}
	defer s.close()
	switch found, err := s.next(ctx); {
	case found:
		return p.result(s.current())
	case err == nil:
		return Result{}, s.board.searchError(ErrImpossible)
	case errors.Is(err, ErrGaveUp) || errors.Is(err, ctx.Err()):
		return Result{}, s.board.searchError(err)
	default:
		return Result{}, err
	}
}

// Varied yields fills that differ from the earlier ones in as many places as it
// can manage, each about as fast as Fill. It repeats none, and ends when there
// are no more: at once, for an impossible grid. Its memory grows with each fill: to get them all, use All.
func (f *Filler) Varied(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.streamOf(ctx, g, opts, func(p *Problem) iter.Seq2[Result, error] { return p.stream(ctx, p.plan(oneFill)) })
}

// All yields every fill of g once; of an impossible grid, none. If the search
// gives up, the last pair holds the error. It is built to finish soon, not to
// start soon: for a few fills of a large grid, use Varied.
func (f *Filler) All(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.streamOf(ctx, g, opts, func(p *Problem) iter.Seq2[Result, error] {
		if !p.threaded() {
			return p.stream(ctx, p.plan(everyFill))
		}
		return func(yield func(Result, error) bool) {
			var total Stats
			defer p.publish(&total)
			work.Stream(ctx, []Unit{""}, opts.Threads, p.runner(&total), yield)
		}
	})
}

// Count returns the number of fills of g; with an error, the number so far.
func (f *Filler) Count(ctx context.Context, g *grid.Grid, opts Options) (int64, error) {
	p, err := f.Prepare(ctx, g, opts)
	if errors.Is(err, ErrImpossible) {
		return 0, nil
	} else if err != nil {
		return 0, err
	}
	if p.threaded() {
		var total Stats
		defer p.publish(&total)
		return work.Complete(ctx, []Unit{""}, opts.Threads, p.runner(&total), nil)
	}
	s, err := p.start(p.plan(everyFill))
	if err != nil {
		return 0, err
	}
	defer s.close()
	return s.count(ctx)
}

// streamOf prepares g when the stream is first read.
func (f *Filler) streamOf(ctx context.Context, g *grid.Grid, opts Options, results func(*Problem) iter.Seq2[Result, error]) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		p, err := f.Prepare(ctx, g, opts)
		if err == nil {
			results(p)(yield)
		} else if !errors.Is(err, ErrImpossible) {
			yield(Result{}, err)
		}
	}
}

func (p *Problem) stream(ctx context.Context, pl plan) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		s, err := p.start(pl)
		if err != nil {
			yield(Result{}, err)
			return
		}
		defer s.close()
		for {
			found, err := s.next(ctx)
			var result Result
			if found {
				result, err = p.result(s.current())
			}
			if !found && err == nil || !yield(result, err) || err != nil {
				return
			}
			if s.seeker != nil {
				s.seeker.avoid(s.tiles)
				s.Restart()
			}
		}
	}
}
