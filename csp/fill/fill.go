package fill

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/improve"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// Fill returns one fill of g, preferring words with higher scores. If a search ends without
// one, the error is a [*SlotError] or a [*SearchError], which says where the trouble lies.
func (f *Filler) Fill(ctx context.Context, g *grid.Grid, opts Options) (Result, error) {
	if f != nil && f.fresh != nil {
		if result, isOver, err := f.fillFresh(ctx, g, opts); isOver {
			return result, err
		}
	}
	p, err := f.Prepare(ctx, g, opts)
	if err != nil {
		return Result{}, err
	}
	tiles, err := p.inner.Fill(ctx)
	if err != nil {
		return Result{}, exported(err)
	}
	return p.result(tiles)
}

// Best yields ever better fills of g until ctx ends: by default, with ever higher
// sums of scores. Once it has a fill, running out of time or of MaxFailures is no error. If it proves
// that none is better, it yields the last again with Optimal set, and ends.
// For an impossible grid it yields nothing.
//
// Each result has its Worth, and a Bound on the worth of any fill. A few words that are worth
// far more than the rest, such as Preferred ones, are placed first, and the grid is built around them.
// It uses all Threads.
func (f *Filler) Best(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		err := best(
			ctx,
			f.freshest(ctx, g, opts).words(),
			g,
			opts.lowered(),
			func(r Result) bool { return yield(r, nil) },
		)
		if err != nil {
			yield(Result{}, err)
		}
	}
}

// best ends without an error for an impossible grid, or when emit reports false.
func best(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts problem.Options, emit func(Result) bool) error {
	p, err := problem.Prepare(ctx, words, g, opts)
	if err == nil {
		err = p.Best(ctx, func(progress improve.Progress) error {
			result, err := (&Problem{p}).result(progress.Fill)
			result.Worth, result.Bound, result.Optimal = progress.Worth, progress.Bound, progress.Optimal
			if err == nil && !emit(result) {
				return errStopped
			}
			return err
		})
	}
	if errors.Is(err, ErrImpossible) || errors.Is(err, errStopped) {
		return nil
	}
	return exported(err)
}

// Varied yields fills that differ from the earlier ones in as many places as it can
// manage. Each takes about as long as a Fill without Polish. It repeats none, and ends when
// there are no more: at once, for an impossible grid. Its memory grows with each fill,
// so to get them all, use All.
func (f *Filler) Varied(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	search := func(p *Problem, yield func(Result, error) bool) {
		s, err := portfolio.Start(p.inner.Plan(branch.OneFill), portfolio.Thread{})
		if err != nil {
			yield(Result{}, err)
			return
		}
		defer s.Close()
		p.each(yield, func() ([]alphabet.Tile, error) { return s.Next(ctx) })
	}
	return func(yield func(Result, error) bool) { f.freshest(ctx, g, opts).stream(ctx, g, opts, search)(yield) }
}

// All yields every fill of g once; of an impossible grid, none. If the search gives up,
// the last pair holds the error. It orders its search to make the whole enumeration
// short, so the first fill may take long. For a few fills of a large grid, use Varied.
func (f *Filler) All(ctx context.Context, g *grid.Grid, opts Options) iter.Seq2[Result, error] {
	return f.stream(ctx, g, opts, func(p *Problem, yield func(Result, error) bool) {
		if !p.threaded() {
			p.every(ctx, yield)
			return
		}
		more := true
		_, err := p.shared(ctx, func(r Result) bool {
			more = yield(r, nil)
			return more
		})
		if err != nil && more {
			yield(Result{}, err)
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
		return p.shared(ctx, nil)
	}
	s, err := branch.Start(p.inner.Plan(branch.EveryFill))
	if err != nil {
		return 0, err
	}
	defer s.Close()
	return s.Count(ctx)
}

// stream prepares g when the stream is first read. An impossible grid makes it empty.
func (f *Filler) stream(
	ctx context.Context, g *grid.Grid, opts Options, search func(*Problem, func(Result, error) bool),
) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		p, err := f.Prepare(ctx, g, opts)
		if err == nil {
			search(p, yield)
		} else if !errors.Is(err, ErrImpossible) {
			yield(Result{}, err)
		}
	}
}

// every yields every fill, on one thread.
func (p *Problem) every(ctx context.Context, yield func(Result, error) bool) {
	s, err := branch.Start(p.inner.Plan(branch.EveryFill))
	if err != nil {
		yield(Result{}, err)
		return
	}
	defer s.Close()
	p.each(yield, func() ([]alphabet.Tile, error) {
		if found, err := s.Next(ctx); !found {
			return nil, err
		}
		return s.Fill(), nil
	})
}

// each yields the fills that next returns, until that is nil.
func (p *Problem) each(yield func(Result, error) bool, next func() ([]alphabet.Tile, error)) {
	for {
		var result Result
		tiles, err := next()
		if tiles != nil {
			result, err = p.result(tiles)
		}
		if err != nil {
			yield(Result{}, err)
			return
		}
		if tiles == nil || !yield(result, nil) {
			return
		}
	}
}
