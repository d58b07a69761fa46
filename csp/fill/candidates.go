package fill

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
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

// A ranking is the candidates of one slot, best first.
type ranking struct {
	problem    *Problem
	slot       int
	candidates []Candidate
	viable     bool
}

func (q query) rank(ctx context.Context, slot grid.Slot) (r ranking, err error) {
	const pointsPerDoubling = 5
	p, err := q.filler.prepare(ctx, q.grid, q.opts)
	if err != nil {
		return r, err
	}
	r.problem = p
	r.slot = slices.IndexFunc(p.layout.Slots, func(s layout.Slot) bool { return slices.Equal(s.Slot.Cells, slot.Cells) })
	if r.slot < 0 {
		return r, errNoSlot(slot)
	}
	b, viable, err := p.propagated(ctx, board.WithID)
	if err != nil {
		return r, err
	}
	defer b.Close()
	r.viable = viable
	rooms := roomsOf(b, r.slot)
	type ranked struct {
		merit, doublings float64
		word             Word
	}
	var words []ranked
	for word := range p.liveWords(b, r.slot) {
		if err := outcome.Poll(ctx); err != nil {
			return r, err
		}
		if !p.layout.Slots[r.slot].Given && !p.usable(r.slot, word.Tiles) {
			continue
		}
		doublings := 0.0
		for position, t := range word.Tiles {
			doublings += rooms[position][t]
		}
		words = append(words, ranked{float64(word.Score) + float64(pointsPerDoubling*doublings), doublings, word})
	}
	slices.SortFunc(words, func(x, y ranked) int {
		if x.merit != y.merit {
			return cmp.Compare(y.merit, x.merit)
		}
		return cmp.Compare(x.word.Text, y.word.Text)
	})
	for _, w := range words {
		r.candidates = append(r.candidates, Candidate{Word: w.word.Text, Score: w.word.Score, Room: math.Exp2(w.doublings), tiles: w.word.Tiles})
	}
	return r, ctx.Err()
}

// roomsOf returns, for each position of a slot and each tile, that tile's part in the
// mean logarithm of the number of words left to the slots that cross it.
func roomsOf(b *board.Board, slot int) [][alphabet.MaxTiles]float64 {
	cells := b.Graph.Slots[slot].Cells
	rooms := make([][alphabet.MaxTiles]float64, len(cells))
	crossings := 0.0
	for position, c := range cells {
		if c == layout.Wild || !b.Undecided(int32(c)) {
			continue
		}
		for _, l := range b.Graph.Links[c] {
			if int(l.Slot) == slot {
				continue
			}
			var counts [alphabet.MaxTiles]float32
			for _, t := range b.Column(l) {
				counts[t&63]++
			}
			for t, count := range counts {
				rooms[position][t] += board.Log2(max(count, 0.5))
			}
			crossings++
		}
	}
	for position := range rooms {
		for t := range rooms[position] {
			rooms[position][t] /= max(1, crossings)
		}
	}
	return rooms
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
		result, err := r.problem.first(ctx, plan)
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
