package fill

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/grid"
)

// A query is the draft at one moment.
type query struct {
	filler *Filler
	page
	opts   Options
	edited context.Context // ends with the next edit, before that returns
	// finish must be called. It turns an error that an edit caused into ErrEdited.
	finish func(error) error
}

func (d *Draft) query(ctx context.Context) (context.Context, query) {
	d.lock()
	defer d.mu.Unlock()
	edited := d.edited
	ctx, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(edited, cancel)
	opts, others := d.opts, d.others
	if opts.Words != nil {
		opts.Words = func(s grid.Slot) *Filler { return others.apply(d.opts.Words(s)) }
	}
	return ctx, query{d.filler, d.page, opts, edited, func(err error) error {
		stop()
		cancel()
		if edited.Err() != nil && errors.Is(err, context.Canceled) {
			return ErrEdited
		}
		return err
	}}
}

// Fill is like [Filler.Fill] for the draft. To keep the fill, pass its grid to
// [Draft.SetGrid] or [Draft.SetPencil].
func (d *Draft) Fill(ctx context.Context, seed uint64) (Result, error) {
	ctx, q := d.query(ctx)
	result, err := q.fill(ctx, seed)
	return result, q.finish(err)
}

func (q query) fill(ctx context.Context, seed uint64) (Result, error) {
	opts := q.opts
	opts.Seed = seed
	result, err := q.filler.Fill(ctx, q.ink, opts)
	if q.edited.Err() != nil { // polishing ends without an error, but the fill is stale
		return Result{}, ErrEdited
	}
	return result, err
}

// FillRegion returns the draft's grid with only the cells of region filled, in a way
// that leaves the rest a complete fill. [Draft.Suggest] also works where the rest has none.
func (d *Draft) FillRegion(ctx context.Context, region []grid.Pos, seed uint64) (_ *grid.Grid, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	if err := q.checkRegion(region); err != nil {
		return nil, err
	}
	result, err := q.fill(ctx, seed)
	if err != nil {
		return nil, err
	}
	g := q.ink.Clone()
	for _, pos := range region {
		g.Set(pos, result.Grid.At(pos))
	}
	return g, nil
}

// Best is like [Filler.Best] for the draft.
func (d *Draft) Best(ctx context.Context, seed uint64) iter.Seq2[Result, error] {
	return func(yield func(Result, error) bool) {
		ctx, q := d.query(ctx)
		opts := q.opts
		opts.Seed = seed
		var last error
		over := false // the caller or a proof has ended it
		for result, err := range q.filler.Best(ctx, q.ink, opts) {
			if q.edited.Err() != nil {
				last = ErrEdited
				break
			}
			last = err
			if err == nil {
				over = !yield(result, nil) || result.Optimal
			}
			if over {
				break
			}
		}
		if err := q.finish(cmp.Or(last, ctx.Err())); !over && (last != nil || errors.Is(err, ErrEdited)) {
			yield(Result{}, err)
		}
	}
}

// Explain is like [Filler.Explain] for the draft.
func (d *Draft) Explain(ctx context.Context) (Reason, error) {
	ctx, q := d.query(ctx)
	reason, err := q.filler.Explain(ctx, q.ink, q.opts)
	return reason, q.finish(err)
}

// SetGrid replaces the grid with a copy of g, as one edit.
func (d *Draft) SetGrid(g *grid.Grid) error {
	if g == nil {
		return errors.New("no grid")
	}
	return d.Edit(func(own *grid.Grid) error {
		*own = *g.Clone()
		return nil
	})
}
