package fill

import (
	"context"
	"errors"
	"iter"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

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
	return func(yield func(Alternative, error) bool) {
		ctx, q := d.query(ctx)
		err := q.alternatives(ctx, slot, func(a Alternative) error {
			if q.edited.Err() != nil {
				return ErrEdited
			}
			if !yield(a, nil) {
				return errStopped
			}
			return nil
		})
		err = q.finish(err)
		if err != nil && !errors.Is(err, errStopped) {
			yield(Alternative{}, err)
		}
	}
}

// An alternator tries the candidates of one slot.
type alternator struct {
	*mender
	query   query
	slot    grid.Slot
	current []alphabet.Tile
	seen    map[string]bool
	emit    func(Alternative) error
}

func (q query) alternatives(ctx context.Context, slot grid.Slot, emit func(Alternative) error) error {
	loose, current, err := q.loosen(slot)
	if err != nil {
		return err
	}
	m, err := q.newMender(ctx, loose, nil, 0)
	if err != nil {
		return err
	}
	a := &alternator{m, q, slot, current, map[string]bool{q.alphabet().Decode(current): true}, emit}
	if err := a.chooseReach(ctx); err != nil {
		return err
	}
	var undecided []Candidate
	const firstLimit, growth = 300, 8
	for _, tiles := range a.mending(a.whole.cellsAt(slot.Cells)).Rings() {
		candidates, err := a.newCandidates(ctx, tiles)
		if err == nil {
			candidates, err = a.try(ctx, candidates, firstLimit)
		}
		if err != nil {
			return err
		}
		undecided = append(undecided, candidates...)
	}
	for limit := int64(firstLimit * growth); err == nil && len(undecided) > 0; limit *= growth {
		undecided, err = a.try(ctx, undecided, limit)
	}
	return err
}

// chooseReach sets the problem to solve: the widest that survives propagation.
func (a *alternator) chooseReach(ctx context.Context) error {
	a.solved, a.reach = a.whole, WholeGrid
	viable, err := a.whole.viable(ctx)
	if err != nil || viable {
		return err
	}
	part, err := a.whole.viablePart(ctx, a.slot.Cells, a.earlier)
	a.reach = OwnLetters
	if part != nil {
		a.solved, a.reach = part, Nearby
	}
	return err
}

// newCandidates returns the slot's words that fit the cells' tiles, and have not been seen before.
func (a *alternator) newCandidates(ctx context.Context, tiles []alphabet.Set) ([]Candidate, error) {
	p := *a.solved
	p.graph.Tiles = tiles
	r, err := p.rank(ctx, a.slot)
	if err != nil || !r.viable && a.reach != OwnLetters {
		return nil, err
	}
	candidates := slices.DeleteFunc(r.candidates, func(c Candidate) bool { return a.seen[c.Word] })
	for _, c := range candidates {
		a.seen[c.Word] = true
	}
	slices.SortStableFunc(candidates, func(x, y Candidate) int { return a.distance(x) - a.distance(y) })
	return candidates, nil
}

// distance counts the letters in which a candidate differs from the slot's entry, if it has one.
func (a *alternator) distance(c Candidate) (count int) {
	for position, tile := range a.current {
		if c.tiles[position] != tile {
			count++
		}
	}
	return count
}

// try emits the candidates that it finds a fill for, and returns those that it could not decide.
func (a *alternator) try(ctx context.Context, candidates []Candidate, maxFailures int64) (undecided []Candidate, err error) {
	for _, c := range candidates {
		next, err := a.pageWith(ctx, c.tiles, maxFailures)
		if err == nil {
			err = a.emit(Alternative{c.Word, c.Score, a.query.suggestion(next, a.reach)})
			if err != nil {
				return nil, err
			}
		}
		if errors.Is(err, ErrGaveUp) {
			undecided = append(undecided, c)
		} else if err != nil && !errors.Is(err, ErrImpossible) {
			return nil, err
		}
	}
	return undecided, nil
}

// pageWith returns the page with a word in the slot, and the nearest pencil that goes with it.
func (a *alternator) pageWith(ctx context.Context, word []alphabet.Tile, maxFailures int64) (page, error) {
	cells := a.whole.layout.Slots[a.whole.slotWith(a.slot.Cells)].Cells
	next, err := a.page.clone(), ctx.Err()
	if a.reach != OwnLetters {
		next, err = a.mendAround(ctx, cells, word, maxFailures)
	}
	for position, c := range cells {
		if err == nil && c >= 0 && !a.whole.layout.Cells[c].Given {
			err = next.write(a.whole.layout.Cells[c].Pos, a.query.alphabet().Letter(word[position]))
		}
	}
	return next, err
}

func (a *alternator) mendAround(ctx context.Context, cells []int, word []alphabet.Tile, maxFailures int64) (_ page, err error) {
	mending := a.mending(a.brokenCells())
	mending.Plan.Tiles, mending.Plan.MaxFailures = slices.Clone(mending.Plan.Tiles), maxFailures
	for position, c := range cells {
		if c < 0 {
			continue
		}
		mending.Plan.Tiles[c] = alphabet.SetOf(word[position])
		if !a.earlier[c].Has(word[position]) {
			mending.Trouble = append(mending.Trouble, c)
		}
	}
	a.fill, err = mending.Nearest(ctx)
	if err == nil {
		_, err = a.solved.result(a.fill)
	}
	if err != nil {
		return page{}, err
	}
	return a.written(), nil
}
