package fill

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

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
	r, err := q.rank(ctx, slot, q.opts)
	if err != nil {
		return nil, err
	}
	return r.candidates, nil
}

type ranking struct {
	*Problem
	slot       int
	candidates []Candidate
	viable     bool
}

func (q query) rank(ctx context.Context, slot grid.Slot, opts Options) (r ranking, err error) {
	const pointsPerDoubling = 5
	if r.Problem, err = q.filler.prepare(ctx, q.grid, opts); err != nil {
		return r, err
	}
	if r.slot = slices.IndexFunc(r.layout.Slots, func(s layout.Slot) bool { return slices.Equal(s.Slot.Cells, slot.Cells) }); r.slot < 0 {
		return r, errNoSlot(slot)
	}
	b, viable, err := r.propagated(ctx, extraColumns)
	if err != nil {
		return r, err
	}
	defer b.close()
	rooms, crossings := b.rooms(r.slot)
	type ranked struct {
		merit, doublings float64
		word             Word
	}
	var words []ranked
	for word := range b.candidates(r.slot) {
		if err := outcome.Poll(ctx); err != nil {
			return r, err
		}
		if s := &r.slots[r.slot]; s.words == nil || r.usable(s, word.Tiles) {
			doublings := 0.0
			for position, t := range word.Tiles {
				doublings += rooms[position][t] / max(1, crossings)
			}
			words = append(words, ranked{float64(word.Score) + float64(pointsPerDoubling*doublings), doublings, word})
		}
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
	r.viable = viable
	return r, ctx.Err()
}

// rooms returns, for each position of a slot and each tile, the sum of the logarithms
// of the crossing slots' words with it; and the number of those slots.
func (b *board) rooms(slot int) (rooms [][alphabet.MaxTiles]float64, crossings float64) {
	rooms = make([][alphabet.MaxTiles]float64, len(b.slots[slot].Cells))
	for position, c := range b.slots[slot].Cells {
		for i := 0; c >= 0 && b.undecided(int32(c)) && i < len(b.links[c]); i++ {
			if l := b.links[c][i]; int(l.slot) != slot {
				var counts [alphabet.MaxTiles]float32
				for _, t := range b.column(l) {
					counts[t&63]++
				}
				for t, count := range counts {
					rooms[position][t] += float64(log(max(count, 0.5))-log(1)) / (1 << 16)
				}
				crossings++
			}
		}
	}
	return rooms, crossings
}

// Verified yields the candidates of a slot that are in some complete fill. They come
// in the order of Candidates, except that those which are hard to decide wait until
// the rest are done. If the query gives up, the last pair holds the error.
func (d *Draft) Verified(ctx context.Context, slot grid.Slot) iter.Seq2[Candidate, error] {
	return func(yield func(Candidate, error) bool) {
		ctx, q := d.query(ctx)
		r, err := q.rank(ctx, slot, q.opts)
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
		if err = q.finish(err); err != nil && !errors.Is(err, errStopped) {
			yield(Candidate{}, err)
		}
	}
}

// verify leaves in r the candidates that it could not decide.
func (r *ranking) verify(ctx context.Context, maxFailures int64, emit func(Candidate) error) error {
	undecided := r.candidates[:0]
	for _, candidate := range r.candidates {
		pl := r.plan(oneFill)
		pl.tiles, pl.maxFailures = slices.Clone(r.tiles), maxFailures
		for position, c := range r.slots[r.slot].Cells {
			if c >= 0 {
				pl.tiles[c] = alphabet.SetOf(candidate.tiles[position])
			}
		}
		switch result, err := r.first(ctx, pl); {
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

// Fill is like [Filler.Fill] for the draft. To keep the fill, pass its grid to [Draft.SetGrid].
func (d *Draft) Fill(ctx context.Context, seed uint64) (Result, error) {
	ctx, q := d.query(ctx)
	result, err := q.fill(ctx, q.opts, seed)
	return result, q.finish(err)
}

func (q query) fill(ctx context.Context, opts Options, seed uint64) (Result, error) {
	opts.Seed = seed
	result, err := q.filler.Fill(ctx, q.grid, opts)
	if q.edited.Err() != nil { // polishing ends without an error, but the fill is stale
		return Result{}, ErrEdited
	}
	return result, err
}

// FillRegion returns the draft's grid with only the cells of region filled, in a way
// that leaves the rest a complete fill.
func (d *Draft) FillRegion(ctx context.Context, region []grid.Pos, seed uint64) (_ *grid.Grid, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	if i := slices.IndexFunc(region, func(pos grid.Pos) bool { return !q.grid.Contains(pos) }); i >= 0 {
		return nil, fmt.Errorf("%v is outside the grid", region[i])
	}
	result, err := q.fill(ctx, q.opts, seed)
	if err != nil {
		return nil, err
	}
	g := q.grid.Clone()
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
		for result, err := range q.filler.Best(ctx, q.grid, opts) {
			if q.edited.Err() != nil {
				last = ErrEdited
				break
			}
			if last = err; err == nil {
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
	reason, err := q.filler.Explain(ctx, q.grid, q.opts)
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
