package fill

import (
	"context"
	"iter"

	"github.com/sator-go/sator/csp/fill/internal/drafting"
	"github.com/sator-go/sator/grid"
)

// This file holds the queries of a draft that give it new pencil.

// A Suggestion is new pencil for a draft, which [Draft.Take] puts in.
type Suggestion struct {
	Grid    *grid.Grid // the draft's ink and pencil as they would be
	Changed []grid.Pos // the cells in which that differs from what they hold now
	Reach   Reach

	inner drafting.Suggestion
}

func suggestionOf(s drafting.Suggestion) Suggestion {
	return Suggestion{Grid: s.Grid, Changed: s.Changed, Reach: Reach(s.Reach), inner: s}
}

// Suggest fills a region in pencil, anew, and changes as little as it can of the pencil
// elsewhere. A nil region is the whole grid. Where it can, it leaves the rest of the
// grid a fill; the suggestion's Reach says whether it did.
func (d *Draft) Suggest(ctx context.Context, region []grid.Pos, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.state.Query(ctx)
	s, err := q.Suggest(ctx, region, seed)
	return suggestionOf(s), finish(q, err)
}

// Refill mends the pencil after edits have broken some of its entries, and changes as few
// letters as it can find a way to. If none is broken, nothing changes.
func (d *Draft) Refill(ctx context.Context, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.state.Query(ctx)
	s, err := q.Refill(ctx, seed)
	return suggestionOf(s), finish(q, err)
}

// Improve polishes the pencil, as [Options.Polish] does with so much effort. If the
// context ends meanwhile, the suggestion is the best so far.
func (d *Draft) Improve(ctx context.Context, effort int, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.state.Query(ctx)
	s, err := q.Improve(ctx, effort, seed)
	return suggestionOf(s), finish(q, err)
}

// Reject is like [Draft.Refill] without the entry in a slot. Taking the suggestion bans
// that word. If the entry is all in ink, it becomes pencil, as [Draft.Alternatives] describes.
func (d *Draft) Reject(ctx context.Context, slot grid.Slot, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.state.Query(ctx)
	s, err := q.Reject(ctx, slot, seed)
	return suggestionOf(s), finish(q, err)
}

// An Alternative is another entry for a slot. Its suggestion has the word in ink, and
// the pencil mended around it.
type Alternative struct {
	Word  string
	Score int
	Suggestion
}

// Alternatives yields the other words that a slot could hold in some fill, without editing the draft.
// Those that need the smallest part of the pencil refilled come first, among them those
// nearest to the present entry, and then the best.
//
// Ink stays, unless the slot is all in ink. Then its own letters may change, except in a rebus or
// under an unlisted entry. If the query gives up, the last pair holds the error.
func (d *Draft) Alternatives(ctx context.Context, slot grid.Slot) iter.Seq2[Alternative, error] {
	return streamOf(ctx, d, func(ctx context.Context, q drafting.Query, emit func(Alternative) error) error {
		return q.Alternatives(ctx, slot, func(c drafting.Candidate, s drafting.Suggestion) error {
			return emit(Alternative{c.Text, c.Score, suggestionOf(s)})
		})
	})
}
