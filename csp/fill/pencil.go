package fill

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/grid"
)

// This file holds the edits of a draft's pencil, and the draft as plain data.

// SetPencil replaces the pencil with the letters that a fill has in the draft's empty
// cells, as one edit. Nil erases it.
func (d *Draft) SetPencil(filled *grid.Grid) error {
	return d.edit(func(p page) error { return p.trace(filled, d.filler.List().Alphabet()) })
}

// SetGridAndPencil is [Draft.SetGrid] and [Draft.SetPencil] as one edit. It suits a
// repair, which changes the blocks and comes with a fill.
func (d *Draft) SetGridAndPencil(g, filled *grid.Grid) error {
	if g == nil {
		return errors.New("no grid")
	}
	return d.edit(func(p page) error {
		*p.ink = *g.Clone()
		return p.trace(filled, d.filler.List().Alphabet())
	})
}

// Take makes a suggestion the draft's, as one edit. If the draft has been edited since
// the suggestion was asked for, the error is [ErrEdited].
func (d *Draft) Take(s Suggestion) error {
	d.lock()
	defer d.mu.Unlock()
	if s.edited == nil {
		return errors.New("the suggestion did not come from a draft")
	}
	if s.edited != d.edited {
		return ErrEdited
	}
	d.advance(version{page: s.page, word: s.rejected, change: &lexicon.Change{Banned: true}})
	return nil
}

// Accept turns the pencil in a region into ink, as one edit. A nil region is the whole grid.
func (d *Draft) Accept(region []grid.Pos) error {
	return d.edit(func(p page) error {
		if region == nil {
			region = slices.Collect(maps.Keys(p.pencil))
		}
		for _, pos := range region {
			if tile, pencilled := p.pencil[pos]; pencilled {
				setText(p.ink, pos, d.filler.List().Alphabet().Letter(tile))
			}
		}
		return p.checkRegion(region)
	})
}

// A Snapshot is all of a draft at one moment, except its history.
type Snapshot struct {
	Grid      *grid.Grid   // with the ink only
	Pencilled *grid.Grid   // with the pencil too; to Restore, nil is no pencil
	Words     []WordChange // in the order of the alphabet
}

// A WordChange is a word that a draft has added, rescored or banned.
type WordChange struct {
	Word   string
	Score  int
	Banned bool
}

// Snapshot returns a copy of the draft.
func (d *Draft) Snapshot() Snapshot {
	d.lock()
	defer d.mu.Unlock()
	abc, changes := d.filler.List().Alphabet(), d.filler.index.Changes()
	s := Snapshot{Grid: d.page.ink.Clone(), Pencilled: d.page.pencilled(abc)}
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		s.Words = append(s.Words, WordChange{abc.Decode(lexicon.Unkey(key)), changes[key].Score, changes[key].Banned})
	}
	return s
}

// Restore is like [Filler.NewDraft] for a snapshot, which may be from a draft with another list.
func (f *Filler) Restore(s Snapshot, opts Options) (*Draft, error) {
	d, err := f.NewDraft(s.Grid, opts)
	if err != nil {
		return nil, err
	}
	abc, changes := f.List().Alphabet(), d.filler.index.Changes()
	d.page = d.page.clone()
	if err := d.page.trace(s.Pencilled, abc); err != nil {
		return nil, err
	}
	for _, w := range s.Words {
		tiles, err := encode(abc, w.Word)
		if err != nil {
			return nil, err
		}
		if w.Score != int(int32(w.Score)) {
			return nil, fmt.Errorf("the word %q: a score must fit 32 bits", w.Word)
		}
		changes[lexicon.Key(tiles)] = lexicon.Change{Score: w.Score, Banned: w.Banned}
	}
	d.useWords(d.filler.index.With(changes))
	return d, nil
}
