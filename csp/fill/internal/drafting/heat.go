package drafting

import (
	"context"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// Heat is what propagation leaves of a draft.
type Heat struct {
	Viable  bool
	Letters map[grid.Pos]alphabet.Set
	Slots   []SlotHeat
}

// A SlotHeat is the number of a slot's candidates. It converts to package fill's.
type SlotHeat struct {
	Slot       grid.Slot
	Candidates int
}

// Heat propagates in the whole grid.
func (q Query) Heat(ctx context.Context) (Heat, error) {
	p, err := q.prepare(ctx)
	if err != nil {
		return Heat{}, err
	}
	return heatOf(ctx, p)
}

// HeatNear falls back on as much around a region as is not stuck.
func (q Query) HeatNear(ctx context.Context, region []grid.Pos) (Heat, Reach, error) {
	if err := q.checkRegion(region); err != nil {
		return Heat{}, 0, err
	}
	whole, err := q.prepare(ctx)
	if err != nil {
		return Heat{}, 0, err
	}
	heat, err := heatOf(ctx, whole)
	if err != nil || heat.Viable {
		return heat, WholeGrid, err
	}
	part, err := whole.ViablePart(ctx, region, nil)
	if err != nil || part == nil {
		return heat, OwnLetters, err
	}
	near, err := heatOf(ctx, part)
	for _, h := range near.Slots {
		heat.Slots[whole.SlotWith(h.Slot.Cells)] = h
		for _, pos := range h.Slot.Cells {
			if tiles, empty := near.Letters[pos]; empty {
				heat.Letters[pos] = tiles
			}
		}
	}
	return heat, Nearby, err
}

func heatOf(ctx context.Context, p *problem.Problem) (Heat, error) {
	b, viable, err := propagated(ctx, p, board.LettersOnly)
	if err != nil {
		return Heat{}, err
	}
	defer b.Close()
	heat := Heat{Viable: viable, Letters: make(map[grid.Pos]alphabet.Set, len(p.Layout.Cells))}
	for c, cell := range p.Layout.Cells {
		if !cell.Given {
			heat.Letters[cell.Pos] = b.Tiles(c)
		}
	}
	for i, s := range p.Layout.Slots {
		heat.Slots = append(heat.Slots, SlotHeat{Slot: s.Slot, Candidates: countUsable(p, b, i)})
	}
	return heat, nil
}

// propagated returns a board at its fixed point or, if there is none, with each
// slot filtered by the grid's letters alone. The caller must close it.
func propagated(ctx context.Context, p *problem.Problem, extras board.Extras) (b *board.Board, viable bool, err error) {
	b = board.New(&p.Graph, p.Graph.Tiles, extras, true)
	b.StopAt(ctx.Done())
	if b.Begin() && b.ExcludeRepeats() {
		return b, true, nil
	}
	if b.Abandoned() {
		b.Close()
		return nil, false, ctx.Err()
	}
	b.MatchAlone()
	return b, false, nil
}

// countUsable counts a slot's live words, less the entries that stand elsewhere.
func countUsable(p *problem.Problem, b *board.Board, slot int) int {
	if p.Graph.Slots[slot].Words == nil {
		return 1
	}
	return b.Words(int32(slot)) - len(b.LiveRepeats(int32(slot)))
}
