package drafting

import (
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// An alternator tries the candidates of one slot.
type alternator struct {
	*mender
	query   Query
	slot    grid.Slot
	current []alphabet.Tile
	seen    map[string]bool
}

// Alternatives passes on the other words that a slot could hold, until emit gives an error.
func (q Query) Alternatives(ctx context.Context, slot grid.Slot, emit func(Candidate, Suggestion) error) error {
	loose, current, err := q.loosen(slot)
	if err != nil {
		return err
	}
	m, err := q.newMender(ctx, loose, nil, 0)
	if err != nil {
		return err
	}
	a := &alternator{m, q, slot, current, map[string]bool{q.alphabet().Decode(current): true}}
	if err := a.chooseReach(ctx); err != nil {
		return err
	}
	try := func(c Candidate, maxFailures int64) error {
		next, err := a.pageWith(ctx, c.Tiles, maxFailures)
		if err != nil {
			return err
		}
		return emit(c, q.suggestion(next, a.reach))
	}
	var undecided []Candidate
	for _, tiles := range a.mending(a.whole.CellsAt(slot.Cells)).Rings() {
		candidates, err := a.newCandidates(ctx, tiles)
		if err == nil {
			candidates, err = tryEach(candidates, firstTrial, try)
		}
		if err != nil {
			return err
		}
		undecided = append(undecided, candidates...)
	}
	return retry(undecided, firstTrial*retryGrowth, 0, try)
}

// chooseReach sets the problem to solve: the widest that survives propagation.
func (a *alternator) chooseReach(ctx context.Context) error {
	a.solved, a.reach = a.whole, WholeGrid
	viable, err := a.whole.Viable(ctx)
	if err != nil || viable {
		return err
	}
	part, err := a.whole.ViablePart(ctx, a.slot.Cells, a.earlier)
	a.reach = OwnLetters
	if part != nil {
		a.solved, a.reach = part, Nearby
	}
	return err
}

// newCandidates returns the slot's words that fit the cells' tiles, and have not been seen before.
func (a *alternator) newCandidates(ctx context.Context, tiles []alphabet.Set) ([]Candidate, error) {
	p := *a.solved
	p.Graph.Tiles = tiles
	r, err := rank(ctx, &p, a.slot)
	if err != nil || !r.viable && a.reach != OwnLetters {
		return nil, err
	}
	candidates := slices.DeleteFunc(r.all(), func(c Candidate) bool { return a.seen[c.Text] })
	for _, c := range candidates {
		a.seen[c.Text] = true
	}
	slices.SortStableFunc(candidates, func(x, y Candidate) int { return a.distance(x) - a.distance(y) })
	return candidates, nil
}

// distance counts the letters in which a candidate differs from the slot's entry, if it has one.
func (a *alternator) distance(c Candidate) (count int) {
	for position, tile := range a.current {
		if c.Tiles[position] != tile {
			count++
		}
	}
	return count
}

// pageWith returns the page with a word in the slot, and the nearest pencil that goes with it.
func (a *alternator) pageWith(ctx context.Context, word []alphabet.Tile, maxFailures int64) (page, error) {
	cells := a.whole.Layout.Slots[a.whole.SlotWith(a.slot.Cells)].Cells
	next, err := a.page.clone(), ctx.Err()
	if a.reach != OwnLetters {
		next, err = a.mendAround(ctx, cells, word, maxFailures)
	}
	for position, c := range cells {
		if err == nil && c >= 0 && !a.whole.Layout.Cells[c].Given {
			err = next.write(a.whole.Layout.Cells[c].Pos, a.query.alphabet().Letter(word[position]))
		}
	}
	return next, err
}

func (a *alternator) mendAround(
	ctx context.Context, cells []int, word []alphabet.Tile, maxFailures int64,
) (_ page, err error) {
	mending := a.mending(a.brokenCells())
	mending.Plan.Tiles, mending.Plan.MaxFailures = withWord(mending.Plan.Tiles, cells, word), maxFailures
	for position, c := range cells {
		if c != layout.Wild && !a.earlier[c].Has(word[position]) {
			mending.Trouble = append(mending.Trouble, c)
		}
	}
	a.fill, err = mending.Nearest(ctx)
	if err == nil {
		err = a.solved.Check(a.fill, nil)
	}
	if err != nil {
		return page{}, err
	}
	return a.written(), nil
}
