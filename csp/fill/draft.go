package fill

import (
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/drafting"
	"github.com/sator-go/sator/grid"
)

// ErrEdited ends a query of a [Draft] that was edited meanwhile. It is an [ErrGaveUp].
var ErrEdited = fmt.Errorf("%w: the draft was edited", ErrGaveUp)

// A Draft is a grid being edited, with words of its own on top of a filler's list.
//
// Its letters are in ink or in pencil. Ink is the user's own, and binds every query.
// Pencil is a suggested fill of the other cells: only the methods that speak of it see it.
//
// It is safe for concurrent use. An edit that is refused changes nothing; any other
// ends the queries that are running. Queries never change the draft.
type Draft struct {
	state drafting.Draft
	opts  Options
}

// NewDraft returns a draft of a copy of g, whose queries follow opts.
func (f *Filler) NewDraft(g *grid.Grid, opts Options) (*Draft, error) {
	return f.Restore(Snapshot{Grid: g}, opts)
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

// Restore is like [Filler.NewDraft] for a snapshot, which may be from a draft with another list.
func (f *Filler) Restore(s Snapshot, opts Options) (*Draft, error) {
	var changes []drafting.WordChange
	for _, w := range s.Words {
		changes = append(changes, drafting.WordChange(w))
	}
	d := &Draft{opts: opts}
	if err := d.state.Start(f.words(), opts.lowered(), s.Grid, s.Pencilled, changes); err != nil {
		return nil, err
	}
	return d, nil
}

// Snapshot returns a copy of the draft.
func (d *Draft) Snapshot() Snapshot {
	ink, pencilled, changes := d.state.Snapshot()
	s := Snapshot{Grid: ink, Pencilled: pencilled}
	for _, w := range changes {
		s.Words = append(s.Words, WordChange(w))
	}
	return s
}

// Grid returns a copy of the grid, without the pencil.
func (d *Draft) Grid() *grid.Grid { return d.state.Grid() }

// Edit applies any changes to the grid as one step. edit must not call the draft.
// The pencil stays in the cells that are still open and empty.
func (d *Draft) Edit(edit func(*grid.Grid) error) error { return d.state.Edit(edit) }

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

// SetLetter puts a letter or a rebus in an open cell, or clears it of ink and pencil with "".
func (d *Draft) SetLetter(pos grid.Pos, text string) error { return d.state.SetLetter(pos, text) }

// SetBlock is like [grid.Grid.SetBlock].
func (d *Draft) SetBlock(pos grid.Pos, block bool, s grid.Symmetry) error {
	return d.Edit(func(g *grid.Grid) error { return g.SetBlock(pos, block, s) })
}

// SetEntry writes a word, listed or not, along a slot, or clears the slot with "".
// A rebus cell takes as many letters as it has.
func (d *Draft) SetEntry(slot grid.Slot, word string) error { return d.state.SetEntry(slot, word) }

// SetPencil replaces the pencil with the letters that a fill has in the draft's empty
// cells, as one edit. Nil erases it.
func (d *Draft) SetPencil(filled *grid.Grid) error { return d.state.SetPencil(filled) }

// SetGridAndPencil is [Draft.SetGrid] and [Draft.SetPencil] as one edit. It suits a
// repair, which changes the blocks and comes with a fill.
func (d *Draft) SetGridAndPencil(g, filled *grid.Grid) error {
	return d.state.SetGridAndPencil(g, filled)
}

// Take makes a suggestion the draft's, as one edit. If the draft has been edited since
// the suggestion was asked for, the error is [ErrEdited].
func (d *Draft) Take(s Suggestion) error { return exported(d.state.Take(s.inner)) }

// Accept turns the pencil in a region into ink, as one edit. A nil region is the whole grid.
func (d *Draft) Accept(region []grid.Pos) error { return d.state.Accept(region) }

// Undo takes back the last edit, and reports whether there was one. A 15x15 draft
// remembers about 900, and the largest 20.
func (d *Draft) Undo() bool { return d.state.Undo() }

// Redo makes the edit that was last taken back, and reports whether there was one.
// After any other edit, there is none.
func (d *Draft) Redo() bool { return d.state.Redo() }

// SetWord adds a word, or gives it another score. Only words of its length are indexed again.
func (d *Draft) SetWord(word string, score int) error { return d.state.SetWord(word, score) }

// Ban takes a word out of use, until SetWord or Undo brings it back.
func (d *Draft) Ban(word string) error { return d.state.Ban(word) }

// Filler returns the draft's filler with the draft's own words as they are now.
// Its List is still the list without them.
func (d *Draft) Filler() *Filler { return &Filler{index: d.state.Words()} }

// Score returns the score of a word in the draft, and false if it is unlisted or banned. A required
// or preferred word is usable, and so is one in a list that [Options.Words] gives to some slot.
func (d *Draft) Score(word string) (score int, usable bool) { return d.state.Now().Score(word) }
