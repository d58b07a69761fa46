package fill

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Candidate is a word for a slot of a draft.
type Candidate struct {
	Word  string
	Score int
	// Room is the geometric mean of the candidates that it leaves the slots that cross it.
	Room float64
	// Fill is a complete fill with the word, if it is verified.
	Fill *grid.Grid

	tiles []alphabet.Tile
}

// Candidates returns the words for a slot that survive propagation, best first:
// by score, with five points for each doubling of the room. If the draft's heat is
// not viable, they are the words that fit the slot's own letters.
func (d *Draft) Candidates(ctx context.Context, slot grid.Slot) (_ []Candidate, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	r, err := q.rank(ctx, slot)
	if err != nil {
		return nil, err
	}
	return r.candidates, nil
}

func (q query) rank(ctx context.Context, slot grid.Slot) (ranking, error) {
	p, err := q.filler.prepare(ctx, q.ink, q.opts)
	if err != nil {
		return ranking{}, err
	}
	return p.rank(ctx, slot)
}

// CandidatesNear is like [Draft.Candidates], but where the draft is stuck it propagates
// in as much of the slot's surroundings as is not, and says how far that reached.
func (d *Draft) CandidatesNear(ctx context.Context, slot grid.Slot) (_ []Candidate, _ Reach, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	whole, err := q.filler.prepare(ctx, q.ink, q.opts)
	if err != nil {
		return nil, 0, err
	}
	r, err := whole.rank(ctx, slot)
	if err != nil || r.viable {
		return r.candidates, WholeGrid, err
	}
	part, err := whole.viablePart(ctx, slot.Cells, nil)
	if err != nil || part == nil {
		return r.candidates, OwnLetters, err
	}
	r, err = part.rank(ctx, slot)
	return r.candidates, Nearby, err
}

// Verified yields the candidates of a slot that are in some complete fill. They come
// in the order of Candidates, except that those which are hard to decide wait until
// the rest are done. If the query gives up, the last pair holds the error.
func (d *Draft) Verified(ctx context.Context, slot grid.Slot) iter.Seq2[Candidate, error] {
	return func(yield func(Candidate, error) bool) {
		ctx, q := d.query(ctx)
		r, err := q.rank(ctx, slot)
		for limit := int64(300); err == nil && r.viable && len(r.candidates) > 0; limit *= 8 {
			err = r.verify(ctx, limit, func(c Candidate) error {
				if q.edited.Err() != nil {
					return ErrEdited
				}
				if !yield(c, nil) {
					return errStopped
				}
				return nil
			})
		}
		err = q.finish(err)
		if err != nil && !errors.Is(err, errStopped) {
			yield(Candidate{}, err)
		}
	}
}

// verify leaves in r the candidates that it could not decide.
func (r *ranking) verify(ctx context.Context, maxFailures int64, emit func(Candidate) error) error {
	undecided := r.candidates[:0]
	for _, candidate := range r.candidates {
		plan := r.problem.plan(branch.OneFill)
		plan.Tiles, plan.MaxFailures = slices.Clone(plan.Tiles), maxFailures
		for position, c := range r.problem.layout.Slots[r.slot].Cells {
			if c != layout.Wild {
				plan.Tiles[c] = alphabet.SetOf(candidate.tiles[position])
			}
		}
		result, err := r.problem.first(ctx, plan, portfolio.Thread{})
		switch {
		case err == nil:
			candidate.Fill = result.Grid
			if err := emit(candidate); err != nil {
				return err
			}
		case errors.Is(err, ErrGaveUp):
			undecided = append(undecided, candidate)
		case !errors.Is(err, ErrImpossible):
			return err
		}
	}
	r.candidates = undecided
	return nil
}
