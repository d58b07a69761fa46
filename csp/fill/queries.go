package fill

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/drafting"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// This file holds the queries of a draft that leave its pencil out of account.

// Fill is like [Filler.Fill] for the draft. To keep the fill, pass its grid to
// [Draft.SetGrid] or [Draft.SetPencil].
func (d *Draft) Fill(ctx context.Context, seed uint64) (Result, error) {
	ctx, q := d.state.Query(ctx)
	p, tiles, err := q.Fill(ctx, seed)
	if err := finish(q, err); err != nil {
		return Result{}, err
	}
	return (&Problem{p}).result(tiles)
}

func finish(q drafting.Query, err error) error { return exported(q.Finish(err)) }

// FillRegion returns the draft's grid with only the cells of region filled, in a way
// that leaves the rest a complete fill. [Draft.Suggest] also works where the rest has none.
func (d *Draft) FillRegion(ctx context.Context, region []grid.Pos, seed uint64) (_ *grid.Grid, err error) {
	ctx, q := d.state.Query(ctx)
	g, err := q.FillRegion(ctx, region, seed)
	return g, finish(q, err)
}

// Best is like [Filler.Best] for the draft.
func (d *Draft) Best(ctx context.Context, seed uint64) iter.Seq2[Result, error] {
	return streamOf(ctx, d, func(ctx context.Context, q drafting.Query, emit func(Result) error) (stopped error) {
		q.Options.Seed = seed
		proved := false
		err := best(ctx, q.Words, q.Ink(), q.Options, func(r Result) bool {
			stopped, proved = emit(r), r.Optimal
			return stopped == nil
		})
		if stopped == nil && !proved && q.IsStale() {
			return ErrEdited
		}
		return cmp.Or(stopped, err)
	})
}

// streamOf runs a query that has many results. None comes after an edit.
func streamOf[R Result | Candidate | Alternative](
	ctx context.Context, d *Draft, run func(context.Context, drafting.Query, func(R) error) error,
) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		ctx, q := d.state.Query(ctx)
		err := finish(q, run(ctx, q, func(result R) error {
			if q.IsStale() {
				return drafting.ErrEdited
			}
			if !yield(result, nil) {
				return errStopped
			}
			return nil
		}))
		if err != nil && !errors.Is(err, errStopped) {
			var none R
			yield(none, err)
		}
	}
}

// Explain is like [Filler.Explain] for the draft.
func (d *Draft) Explain(ctx context.Context) (Reason, error) {
	ctx, q := d.state.Query(ctx)
	reason, err := explain(ctx, q.Words, q.Ink(), q.Options)
	return reason, finish(q, err)
}

// A Reach says how much of the grid an answer has taken into account.
type Reach uint8

// The reaches, from the widest.
const (
	WholeGrid Reach = iota
	// Nearby is the slots through a region, and perhaps more around them. The rest of the grid
	// has no fill, or none that was quickly found. Required words and hooks are left out.
	Nearby
	// OwnLetters is plain matching: even the slots through the region are stuck.
	OwnLetters
)

// String returns "whole grid", "nearby" or "own letters".
func (r Reach) String() string {
	names := []string{"whole grid", "nearby", "own letters"}
	if int(r) >= len(names) {
		return fmt.Sprintf("Reach(%d)", r)
	}
	return names[r]
}

// Heat is what propagation leaves of a draft, without any search. It is quick
// enough for every keystroke.
type Heat struct {
	// Viable is false if propagation alone shows that there is no fill. The rest
	// then goes by each slot's own letters only.
	Viable bool
	// Letters holds the tiles still possible in each cell that is empty.
	Letters map[grid.Pos]alphabet.Set
	Slots   []SlotHeat
}

// A SlotHeat is the number of a slot's candidates.
type SlotHeat struct {
	Slot       grid.Slot
	Candidates int
}

// Heat returns the draft's heat map.
func (d *Draft) Heat(ctx context.Context) (heat Heat, err error) {
	ctx, q := d.state.Query(ctx)
	h, err := q.Heat(ctx)
	return heatOf(h), finish(q, err)
}

// HeatNear is like [Draft.Heat], but also works where the draft is stuck. It then propagates only among the slots
// around a region, as far out as they are not stuck, and says how far that reached. Beyond those, the heat
// goes by each slot's own letters. Viable still speaks of the whole grid.
func (d *Draft) HeatNear(ctx context.Context, region []grid.Pos) (_ Heat, _ Reach, err error) {
	ctx, q := d.state.Query(ctx)
	h, reach, err := q.HeatNear(ctx, region)
	return heatOf(h), Reach(reach), finish(q, err)
}

func heatOf(h drafting.Heat) Heat {
	heat := Heat{Viable: h.Viable, Letters: h.Letters}
	for _, s := range h.Slots {
		heat.Slots = append(heat.Slots, SlotHeat(s))
	}
	return heat
}

// A Candidate is a word for a slot of a draft.
type Candidate struct {
	Word  string
	Score int
	// Room is the geometric mean of the candidates that it leaves the slots that cross it.
	Room float64
	// Fill is a complete fill with the word, if it is verified.
	Fill *grid.Grid

	_ struct{} // so that fields can be added
}

// Candidates returns the words for a slot that survive propagation, best first:
// by score, with five points for each doubling of the room. If the draft's heat is
// not viable, they are the words that fit the slot's own letters.
func (d *Draft) Candidates(ctx context.Context, slot grid.Slot) (_ []Candidate, err error) {
	ctx, q := d.state.Query(ctx)
	r, err := q.Candidates(ctx, slot)
	if err := finish(q, err); err != nil {
		return nil, err
	}
	return candidatesOf(&r), nil
}

// CandidatesNear is like [Draft.Candidates], but also works where the draft is stuck. It then propagates only
// among the slots around this one, as far out as they are not stuck, and says how far that reached.
func (d *Draft) CandidatesNear(ctx context.Context, slot grid.Slot) (_ []Candidate, _ Reach, err error) {
	ctx, q := d.state.Query(ctx)
	r, reach, err := q.CandidatesNear(ctx, slot)
	return candidatesOf(&r), Reach(reach), finish(q, err)
}

func candidatesOf(r *drafting.Ranking) (candidates []Candidate) {
	candidates = slices.Grow(candidates, r.Len())
	for i := range r.Len() {
		c := r.At(i)
		candidates = append(candidates, Candidate{Word: c.Text, Score: c.Score, Room: c.Room})
	}
	return candidates
}

// Verified yields the candidates of a slot that are in some complete fill. They come
// in the order of Candidates, except that those which are hard to decide wait until
// the rest are done. If the query gives up, the last pair holds the error.
func (d *Draft) Verified(ctx context.Context, slot grid.Slot) iter.Seq2[Candidate, error] {
	return streamOf(ctx, d, func(ctx context.Context, q drafting.Query, emit func(Candidate) error) error {
		return q.Verify(ctx, slot, func(c drafting.Candidate, fill *grid.Grid) error {
			return emit(Candidate{Word: c.Text, Score: c.Score, Room: c.Room, Fill: fill})
		})
	})
}
