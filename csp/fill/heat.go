package fill

import (
	"context"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/kernel"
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
	p, err := q.filler.prepare(ctx, q.grid, q.opts)
	if err != nil {
		return Heat{}, err
	}
	b, viable, err := p.propagated(ctx, 0)
	if err != nil {
		return Heat{}, err
	}
	defer b.close()
	heat = Heat{Viable: viable, Letters: make(map[grid.Pos]alphabet.Set, len(p.tiles))}
	for c, cell := range p.layout.Cells {
		if !cell.Given {
			heat.Letters[cell.Pos] = b.cells[c].tiles
		}
	}
	for i := range p.slots {
		heat.Slots = append(heat.Slots, SlotHeat{p.slots[i].Slot.Slot, b.usableWords(i)})
	}
	return heat, nil
}

// propagated returns a board at its fixed point or, if there is none, with each
// slot filtered by the grid's letters alone. The caller must close it.
func (p *Problem) propagated(ctx context.Context, extras int) (b *board, viable bool, err error) {
	b = p.newBoard(p.tiles, extras, true)
	b.done = ctx.Done()
	if b.push(); b.settle(b.start()) {
		return b, true, nil
	}
	if b.abandoned {
		b.close()
		return nil, false, ctx.Err()
	}
	b.reset(p, p.tiles)
	tiles := slices.Clone(p.tiles)
	for i := range p.slots {
		if p.slots[i].words != nil {
			b.filterAlone(i, tiles)
		}
	}
	for c := range tiles {
		b.cells[c].tiles = tiles[c]
	}
	return b, false, nil
}

// filterAlone revises a slot, but narrows tiles instead of the board's cells.
func (b *board) filterAlone(slot int, tiles []alphabet.Set) {
	s, st, j := &b.slots[slot], &b.live[slot], &b.job
	st.dirty = st.present
	open, count := b.describe(st, s.crossings), 0
	if st.n > 0 {
		j.Src, j.N, j.Dst = st.data, int(st.n), b.arena.room(j.NumColumns*kernel.Stride(int(st.n))+kernel.Block)
		count = kernel.Revise(j)
	}
	for column, rest := b.extras, open; rest != 0; column, rest = column+1, rest&(rest-1) {
		position := bits.TrailingZeros64(rest)
		has := alphabet.Set(j.Sets[column])
		if count == 0 {
			has = 0
		} else if count == int(st.n) {
			has = s.words.sets[position]
		}
		tiles[s.Cells[position]] &= has
	}
	if count < int(st.n) {
		b.arena.take(j.NumColumns * kernel.Stride(count))
		st.data, st.n, st.present = j.Dst, int32(count), open
	}
}

// usableWords counts a slot's live words, less the entries given elsewhere.
func (b *board) usableWords(slot int) int {
	s, st := &b.slots[slot], &b.live[slot]
	if s.words == nil {
		return 1
	}
	count := int(st.n)
	for k := range b.given {
		if s.rivals != nil && len(k) == len(s.Cells) && b.isLive(slot, unkey(k)) {
			count--
		}
	}
	return count
}

func (b *board) isLive(slot int, word []alphabet.Tile) bool {
	s, st := &b.slots[slot], &b.live[slot]
	tiles := func(c int) alphabet.Set { return b.tiles[c] }
	if !spells(s.Cells, word, tiles) || !b.fits(s, word, s.words.present) {
		return false
	}
	for position, c := range s.Cells {
		if st.present>>position&1 == 0 && b.cells[c].tiles != 0 && !b.cells[c].tiles.Has(word[position]) {
			return false
		}
	}
	for row := range int(st.n) {
		rest := st.present
		for ; rest != 0; rest &= rest - 1 {
			position := bits.TrailingZeros64(rest)
			if b.column(link{int32(slot), uint32(position)})[row] != byte(word[position]) {
				break
			}
		}
		if rest == 0 {
			return true
		}
	}
	return false
}
