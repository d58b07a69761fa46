package drafting

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// Candidates ranks a slot's words after propagating in the whole grid.
func (q Query) Candidates(ctx context.Context, slot grid.Slot) (Ranking, error) {
	p, err := q.prepare(ctx)
	if err != nil {
		return Ranking{}, err
	}
	return rank(ctx, p, slot)
}

// CandidatesNear falls back on as much around the slot as is not stuck.
func (q Query) CandidatesNear(ctx context.Context, slot grid.Slot) (Ranking, Reach, error) {
	r, err := q.Candidates(ctx, slot)
	if err != nil || r.viable {
		return r, WholeGrid, err
	}
	part, err := r.problem.ViablePart(ctx, slot.Cells, nil)
	if err != nil || part == nil {
		return r, OwnLetters, err
	}
	r, err = rank(ctx, part, slot)
	return r, Nearby, err
}

// firstTrial is the failures within which most candidates are decided.
const firstTrial = 300

// Verify passes on each candidate that is in some fill, with that fill, until emit gives an error.
func (q Query) Verify(ctx context.Context, slot grid.Slot, emit func(Candidate, *grid.Grid) error) error {
	r, err := q.Candidates(ctx, slot)
	if err != nil || !r.viable {
		return err
	}
	p := r.problem
	return retry(r.all(), firstTrial, 0, func(c Candidate, maxFailures int64) error {
		plan := p.Plan(branch.OneFill)
		plan.Tiles, plan.MaxFailures = withWord(plan.Tiles, p.Layout.Slots[r.slot].Cells, c.Tiles), maxFailures
		fill, err := p.First(ctx, plan, portfolio.Thread{})
		if err == nil {
			err = p.Check(fill, nil)
		}
		if err != nil {
			return err
		}
		return emit(c, p.Layout.Render(fill))
	})
}

// withWord returns a copy of the cells' tiles with a word in some of them.
func withWord(tiles []alphabet.Set, cells []int, word []alphabet.Tile) []alphabet.Set {
	tiles = slices.Clone(tiles)
	for position, c := range cells {
		if c != layout.Wild {
			tiles[c] = alphabet.SetOf(word[position])
		}
	}
	return tiles
}
