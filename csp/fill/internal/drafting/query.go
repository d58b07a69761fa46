package drafting

import (
	"context"
	"errors"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A Query is a draft at one moment.
type Query struct {
	Words   *lexicon.Index
	Options problem.Options
	page
	edited context.Context // ends with the next edit, before that returns
	cancel func()
}

// Now returns the draft as it is, for a query that does not search.
func (d *Draft) Now() Query {
	d.lock()
	defer d.mu.Unlock()
	opts, others := d.opts, d.others
	if own := opts.Words; own != nil {
		opts.Words = func(s grid.Slot) *lexicon.Index { return others.apply(own(s)) }
	}
	return Query{Words: d.words, Options: opts, page: d.page, edited: d.edited}
}

// Query is like Now, with a context that ends at the next edit. The caller must call [Query.Finish].
func (d *Draft) Query(ctx context.Context) (context.Context, Query) {
	q := d.Now()
	ctx, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(q.edited, cancel)
	q.cancel = func() {
		stop()
		cancel()
	}
	return ctx, q
}

// Finish ends a query, and turns an error that an edit caused into ErrEdited.
func (q Query) Finish(err error) error {
	q.cancel()
	if q.IsStale() && errors.Is(err, context.Canceled) {
		return ErrEdited
	}
	return err
}

// IsStale reports whether the draft has been edited since.
func (q Query) IsStale() bool { return q.edited.Err() != nil }

// Ink returns the grid without the pencil. The caller must not change it.
func (q Query) Ink() *grid.Grid { return q.ink }

func (q Query) alphabet() *alphabet.Alphabet { return q.Words.List.Alphabet() }

func (q Query) prepare(ctx context.Context) (*problem.Problem, error) {
	return problem.New(ctx, q.Words, q.ink, q.Options)
}

// Fill returns a fill of the ink, and the problem that it is of.
func (q Query) Fill(ctx context.Context, seed uint64) (*problem.Problem, []alphabet.Tile, error) {
	q.Options.Seed = seed
	p, err := problem.Prepare(ctx, q.Words, q.ink, q.Options)
	var fill []alphabet.Tile
	if err == nil {
		fill, err = p.Fill(ctx)
	}
	if q.IsStale() { // polishing ends without an error, but the fill is of no use
		return nil, nil, ErrEdited
	}
	return p, fill, err
}

func (q Query) filledGrid(ctx context.Context, seed uint64) (*grid.Grid, error) {
	p, fill, err := q.Fill(ctx, seed)
	if err != nil {
		return nil, err
	}
	return p.Layout.Render(fill), p.Check(fill, nil)
}

// FillRegion returns the ink with a region of a complete fill.
func (q Query) FillRegion(ctx context.Context, region []grid.Pos, seed uint64) (*grid.Grid, error) {
	if err := q.checkRegion(region); err != nil {
		return nil, err
	}
	filled, err := q.filledGrid(ctx, seed)
	if err != nil {
		return nil, err
	}
	g := q.ink.Clone()
	for _, pos := range region {
		g.Set(pos, filled.At(pos))
	}
	return g, nil
}

// A Reach says how much of the grid an answer has taken into account. It converts to package fill's.
type Reach uint8

// The reaches, from the widest.
const (
	WholeGrid Reach = iota
	Nearby
	OwnLetters
)
