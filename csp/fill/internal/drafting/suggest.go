package drafting

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Suggestion is a page that could follow a query's.
type Suggestion struct {
	Grid    *grid.Grid // the draft's ink and pencil as they would be
	Changed []grid.Pos // the cells in which that differs from what they hold now
	Reach   Reach

	page     page
	rejected string          // the key of a word to ban, if any
	edited   context.Context // the draft's, when it was asked
}

// Suggest fills a region in pencil, or for nil the whole grid.
func (q Query) Suggest(ctx context.Context, region []grid.Pos, seed uint64) (Suggestion, error) {
	if err := q.checkRegion(region); err != nil {
		return Suggestion{}, err
	}
	next := q.clone()
	if region == nil {
		filled, err := q.filledGrid(ctx, seed)
		if err == nil {
			err = next.trace(filled, q.alphabet())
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
	if err := m.polish(ctx, m.regionAndCrossings(), q.Options.Polish); err != nil {
		return Suggestion{}, err
	}
	return q.suggestion(m.written(), m.reach), nil
}

// Refill mends the broken pencil.
func (q Query) Refill(ctx context.Context, seed uint64) (Suggestion, error) {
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

// Improve polishes the pencil.
func (q Query) Improve(ctx context.Context, effort int, seed uint64) (Suggestion, error) {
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

// Reject mends the pencil without the entry in a slot.
func (q Query) Reject(ctx context.Context, slot grid.Slot, seed uint64) (Suggestion, error) {
	loose, word, err := q.loosen(slot)
	if err != nil {
		return Suggestion{}, err
	}
	if word == nil {
		return Suggestion{}, fmt.Errorf("%v has no whole entry to reject", slot)
	}
	without := q
	without.Options.Banned = []string{q.alphabet().Decode(word)}
	m, err := without.newMender(ctx, loose, nil, seed)
	if err != nil {
		return Suggestion{}, err
	}
	if m.whole.Layout.Slots[m.whole.SlotWith(slot.Cells)].Given {
		return Suggestion{}, fmt.Errorf("%w: unlisted entries hold every letter of %v", csp.ErrImpossible, slot)
	}
	if err := m.mend(ctx, m.whole.CellsAt(slot.Cells)); err != nil {
		return Suggestion{}, err
	}
	s := q.suggestion(m.written(), m.reach)
	s.rejected = lexicon.Key(word)
	return s, nil
}

// Propose makes a suggestion of other ink, unless that is nil, and the pencil of a fill.
func (q Query) Propose(ink, filled *grid.Grid) (Suggestion, error) {
	if q.edited == nil {
		return Suggestion{}, errors.New("the version did not come from a draft")
	}
	l, err := layout.Read(cmp.Or(ink, q.ink), q.alphabet(), q.Options.AnyText)
	if err != nil {
		return Suggestion{}, err
	}
	next := page{ink: l.Grid, pencil: map[grid.Pos]alphabet.Tile{}}
	if err := next.trace(filled, q.alphabet()); err != nil {
		return Suggestion{}, err
	}
	return q.suggestion(next, WholeGrid), nil
}

// suggestion describes a page that could follow the query's.
func (q Query) suggestion(next page, reach Reach) Suggestion {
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

// loosen returns a page on which a slot can get another entry, and the entry that it has, if any.
func (q Query) loosen(slot grid.Slot) (page, []alphabet.Tile, error) {
	abc, loose := q.alphabet(), q.clone()
	isSlot := func(s grid.Slot) bool { return slices.Equal(s.Cells, slot.Cells) }
	slots := q.ink.Slots()
	if !slices.ContainsFunc(slots, isSlot) {
		return page{}, nil, errNoSlot(slot)
	}
	isUnspelled := func(pos grid.Pos) bool { return q.ink.At(pos).Text != "" && len(tilesOf(abc, q.ink.At(pos))) == 0 }
	if at := slices.IndexFunc(slot.Cells, isUnspelled); at >= 0 {
		return page{}, nil, fmt.Errorf("no listed word has the %q of %v", q.ink.At(slot.Cells[at]).Text, slot)
	}
	word := entryIn(q.pencilled(abc), slot, abc)
	if entryIn(q.ink, slot, abc) == nil {
		return loose, word, nil
	}
	held := map[grid.Pos]bool{} // by an entry that only its ink lets stand
	for _, other := range slices.DeleteFunc(slots, isSlot) {
		entry := entryIn(q.ink, other, abc)
		if _, listed := problem.ScoreUnder(q.Words, &q.Options, entry); entry != nil && !listed {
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
