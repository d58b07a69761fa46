package fill

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A Suggestion is new pencil for a draft, which [Draft.Take] puts in.
type Suggestion struct {
	Grid    *grid.Grid // the draft's ink and pencil as they would be
	Changed []grid.Pos // the cells in which that differs from what they hold now
	Reach   Reach

	page     page
	rejected string          // the key of a word to ban, if any
	edited   context.Context // the draft's, when it was asked
}

// Suggest fills a region in pencil, anew, and changes as little as it can of the pencil
// elsewhere. A nil region is the whole grid. Where it can, it leaves the rest of the
// grid a fill; the suggestion's Reach says whether it did.
func (d *Draft) Suggest(ctx context.Context, region []grid.Pos, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	if err := q.checkRegion(region); err != nil {
		return Suggestion{}, err
	}
	next := q.clone()
	if region == nil {
		result, err := q.fill(ctx, seed)
		if err == nil {
			err = next.trace(result.Grid, q.alphabet())
		}
		if err != nil {
			return Suggestion{}, err
		}
		return q.suggestion(next, WholeGrid), nil
	}
	for _, pos := range region {
		delete(next.pencil, pos)
	}
	m, err := q.newMender(ctx, next, region, seed)
	if err != nil {
		return Suggestion{}, err
	}
	if err := m.mend(ctx, m.region); err != nil {
		return Suggestion{}, err
	}
	if err := m.polish(ctx, m.regionAndCrossings(), q.opts.Polish); err != nil {
		return Suggestion{}, err
	}
	return q.suggestion(m.written(), m.reach), nil
}

// Refill mends the pencil after edits have broken some of its entries, and changes as few
// letters as it can find a way to. If none is broken, nothing changes.
func (d *Draft) Refill(ctx context.Context, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	m, err := q.newMender(ctx, q.clone(), nil, seed)
	if err != nil {
		return Suggestion{}, err
	}
	broken := m.brokenCells()
	if len(broken) == 0 {
		return q.suggestion(m.page, WholeGrid), nil
	}
	if err := m.mend(ctx, broken); err != nil {
		return Suggestion{}, err
	}
	return q.suggestion(m.written(), m.reach), nil
}

// Improve polishes the pencil, as [Options.Polish] does with so much effort. If the
// context ends meanwhile, the suggestion is the best so far.
func (d *Draft) Improve(ctx context.Context, effort int, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	m, err := q.newMender(ctx, q.clone(), nil, seed)
	if err != nil {
		return Suggestion{}, err
	}
	pencilled := m.pencilled()
	if len(pencilled) == 0 {
		return q.suggestion(m.page, WholeGrid), nil
	}
	if err := m.mend(ctx, pencilled); err != nil {
		return Suggestion{}, err
	}
	if err := m.polish(ctx, pencilled, effort); err != nil {
		return Suggestion{}, err
	}
	return q.suggestion(m.written(), m.reach), nil
}

// Reject is like [Draft.Refill] without the entry in a slot. Taking the suggestion bans
// that word. If the entry is all in ink, it becomes pencil, as [Draft.Alternatives] describes.
func (d *Draft) Reject(ctx context.Context, slot grid.Slot, seed uint64) (_ Suggestion, err error) {
	ctx, q := d.query(ctx)
	defer func() { err = q.finish(err) }()
	loose, word, err := q.loosen(slot)
	if err != nil {
		return Suggestion{}, err
	}
	if word == nil {
		return Suggestion{}, fmt.Errorf("%v has no whole entry to reject", slot)
	}
	without := q
	without.opts.Banned = []string{q.alphabet().Decode(word)}
	m, err := without.newMender(ctx, loose, nil, seed)
	if err != nil {
		return Suggestion{}, err
	}
	if m.whole.layout.Slots[m.whole.slotWith(slot.Cells)].Given {
		return Suggestion{}, fmt.Errorf("%w: unlisted entries hold every letter of %v", ErrImpossible, slot)
	}
	if err := m.mend(ctx, m.whole.cellsAt(slot.Cells)); err != nil {
		return Suggestion{}, err
	}
	s := q.suggestion(m.written(), m.reach)
	s.rejected = lexicon.Key(word)
	return s, nil
}

func (q query) alphabet() *alphabet.Alphabet { return q.filler.List().Alphabet() }

// suggestion describes a page that could follow the query's.
func (q query) suggestion(next page, reach Reach) Suggestion {
	abc := q.alphabet()
	s := Suggestion{Grid: next.pencilled(abc), Reach: reach, page: next, edited: q.edited}
	for pos, now := range q.pencilled(abc).Cells() {
		then := s.Grid.At(pos)
		if then.Text != now.Text && !slices.Equal(tilesOf(abc, then), tilesOf(abc, now)) {
			s.Changed = append(s.Changed, pos)
		}
	}
	return s
}

// tilesOf returns the letters in a cell of a draft.
func tilesOf(abc *alphabet.Alphabet, cell grid.Cell) []alphabet.Tile {
	tiles, _ := abc.Encode(cell.Text) // a draft refuses any that it cannot spell
	return tiles
}

// entryIn returns the word that a grid has in a slot, or nil if some cell has no letter.
func entryIn(g *grid.Grid, slot grid.Slot, abc *alphabet.Alphabet) (word []alphabet.Tile) {
	for _, pos := range slot.Cells {
		if cell := g.At(pos); cell.Kind != grid.Open || cell.Text == "" {
			return nil
		}
		word = append(word, tilesOf(abc, g.At(pos))...)
	}
	return word
}

// loosen returns a page on which a slot can get another entry, and the entry that it has, if any.
func (q query) loosen(slot grid.Slot) (page, []alphabet.Tile, error) {
	abc, loose := q.alphabet(), q.clone()
	isSlot := func(s grid.Slot) bool { return slices.Equal(s.Cells, slot.Cells) }
	slots := q.ink.Slots()
	if !slices.ContainsFunc(slots, isSlot) {
		return page{}, nil, errNoSlot(slot)
	}
	word := entryIn(q.pencilled(abc), slot, abc)
	if entryIn(q.ink, slot, abc) == nil {
		return loose, word, nil
	}
	held := map[grid.Pos]bool{} // by an entry that only its ink lets stand
	for _, other := range slices.DeleteFunc(slots, isSlot) {
		entry := entryIn(q.ink, other, abc)
		if _, listed := scoreUnder(q.filler.words(), &q.opts, entry); entry != nil && !listed {
			for _, pos := range other.Cells {
				held[pos] = true
			}
		}
	}
	for _, pos := range slot.Cells {
		if tiles := tilesOf(abc, q.ink.At(pos)); len(tiles) == 1 && !held[pos] {
			setText(loose.ink, pos, "")
			loose.pencil[pos] = tiles[0]
		}
	}
	return loose, word, nil
}
