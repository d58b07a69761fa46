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

// A Version is a draft at one moment. Note it before a search that gives no [Suggestion] of its
// own, such as a fill or a repair, so that a stale result cannot overwrite the user's later edits.
type Version struct {
	at drafting.Query
}

// Version returns the draft's present version.
func (d *Draft) Version() Version { return Version{d.state.Now()} }

// Suggestion is [Draft.SetGridAndPencil] as a suggestion, which [Draft.Take] refuses
// if the draft is no longer at this version. A nil g keeps the ink.
func (v Version) Suggestion(g, filled *grid.Grid) (Suggestion, error) {
	s, err := v.at.Propose(g, filled)
	return suggestionOf(s), err
}
