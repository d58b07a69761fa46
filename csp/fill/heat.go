package fill

import (
	"context"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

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
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	p, err := q.filler.prepare(ctx, q.ink, q.opts)
	if err != nil {
		return Heat{}, err
	}
	return p.heat(ctx)
}

// HeatNear is like [Draft.Heat], but where the draft is stuck it propagates in as much of a
// region's surroundings as is not, and says how far that reached. Beyond those, the heat
// goes by each slot's own letters. Viable still speaks of the whole grid.
func (d *Draft) HeatNear(ctx context.Context, region []grid.Pos) (_ Heat, _ Reach, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	if err := q.checkRegion(region); err != nil {
		return Heat{}, 0, err
	}
	whole, err := q.filler.prepare(ctx, q.ink, q.opts)
	if err != nil {
		return Heat{}, 0, err
	}
	heat, err := whole.heat(ctx)
	if err != nil || heat.Viable {
		return heat, WholeGrid, err
	}
	part, err := whole.viablePart(ctx, region, nil)
	if err != nil || part == nil {
		return heat, OwnLetters, err
	}
	near, err := part.heat(ctx)
	for _, h := range near.Slots {
		heat.Slots[whole.slotWith(h.Slot.Cells)] = h
		for _, pos := range h.Slot.Cells {
			if tiles, empty := near.Letters[pos]; empty {
				heat.Letters[pos] = tiles
			}
		}
	}
	return heat, Nearby, err
}

func (p *Problem) heat(ctx context.Context) (Heat, error) {
	b, viable, err := p.propagated(ctx, board.LettersOnly)
	if err != nil {
		return Heat{}, err
	}
	defer b.Close()
	heat := Heat{Viable: viable, Letters: make(map[grid.Pos]alphabet.Set, len(p.layout.Cells))}
	for c, cell := range p.layout.Cells {
		if !cell.Given {
			heat.Letters[cell.Pos] = b.Tiles(c)
		}
	}
	for i, s := range p.layout.Slots {
		heat.Slots = append(heat.Slots, SlotHeat{Slot: s.Slot, Candidates: p.countUsable(b, i)})
	}
	return heat, nil
}

// propagated returns a board at its fixed point or, if there is none, with each
// slot filtered by the grid's letters alone. The caller must close it.
func (p *Problem) propagated(ctx context.Context, extras board.Extras) (b *board.Board, viable bool, err error) {
	b = board.New(&p.graph, p.graph.Tiles, extras, true)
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
func (p *Problem) countUsable(b *board.Board, slot int) int {
	if p.graph.Slots[slot].Words == nil {
		return 1
	}
	return b.Words(int32(slot)) - len(b.LiveRepeats(int32(slot)))
}
