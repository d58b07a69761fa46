package fill

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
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
	opts Options

	mu           sync.Mutex
	page         page
	filler       *Filler
	others       *slotLists      // under the same changes
	past, future []version       // the nearest last
	edited       context.Context // ends with the next edit
	notify       context.CancelFunc
}

// NewDraft returns a draft of a copy of g, whose queries follow opts.
func (f *Filler) NewDraft(g *grid.Grid, opts Options) (*Draft, error) {
	l, err := layout.New(g, f.List().Alphabet())
	if err != nil {
		return nil, err
	}
	opts.Stats = nil // concurrent queries would race for it
	words, err := withWordRules(f.words(), &Options{Banned: opts.Banned})
	if err != nil {
		return nil, err
	}
	opts.Banned = nil // they are the draft's own now, so SetWord can bring one back
	d := &Draft{opts: opts, page: page{ink: l.Grid}}
	d.useWords(words)
	d.edited, d.notify = context.WithCancel(context.Background())
	return d, nil
}

// lock takes the draft. It makes the zero value a draft of one empty cell, without words.
func (d *Draft) lock() {
	d.mu.Lock()
	if d.page.ink == nil {
		d.page.ink, _ = grid.New(1, 1) // cannot fail at this size
		d.filler, d.others = New(nil), &slotLists{}
		d.edited, d.notify = context.WithCancel(context.Background())
	}
}

// Grid returns a copy of the grid, without the pencil.
func (d *Draft) Grid() *grid.Grid {
	d.lock()
	defer d.mu.Unlock()
	return d.page.ink.Clone()
}

// Edit applies any changes to the grid as one step. edit must not call the draft.
// The pencil stays in the cells that are still open and empty.
func (d *Draft) Edit(edit func(*grid.Grid) error) error {
	if edit == nil {
		return errors.New("no edit")
	}
	return d.edit(func(p page) error { return edit(p.ink) })
}

// edit lets a function change a copy of the page, which then becomes the draft's.
func (d *Draft) edit(change func(page) error) error {
	d.lock()
	defer d.mu.Unlock()
	next := d.page.clone()
	if err := change(next); err != nil {
		return err
	}
	l, err := layout.New(next.ink, d.filler.List().Alphabet())
	if err != nil {
		return err
	}
	d.advance(version{page: next.on(l.Grid)})
	return nil
}

// SetLetter puts a letter or a rebus in an open cell, or clears it of ink and pencil with "".
func (d *Draft) SetLetter(pos grid.Pos, text string) error {
	return d.edit(func(p page) error { return p.write(pos, text) })
}

// SetBlock is like [grid.Grid.SetBlock].
func (d *Draft) SetBlock(pos grid.Pos, block bool, s grid.Symmetry) error {
	return d.Edit(func(g *grid.Grid) error { return g.SetBlock(pos, block, s) })
}

// SetEntry writes a word, listed or not, along a slot, or clears the slot with "".
// A rebus cell takes as many letters as it has.
func (d *Draft) SetEntry(slot grid.Slot, word string) error {
	return d.edit(func(p page) error {
		g := p.ink
		if !slices.ContainsFunc(g.Slots(), func(s grid.Slot) bool { return slices.Equal(s.Cells, slot.Cells) }) {
			return errNoSlot(slot)
		}
		abc := d.filler.List().Alphabet()
		rest, err := abc.Encode(word)
		for i := 0; err == nil && i < len(slot.Cells); i++ {
			pos := slot.Cells[i]
			held, _ := abc.Encode(g.At(pos).Text)
			n := max(1, len(held))
			switch {
			case word == "":
				n = 0
			case n > len(rest) || i == len(slot.Cells)-1 && n < len(rest):
				return fmt.Errorf("%q does not have the length of %v", word, slot)
			}
			if g.At(pos).Kind == grid.Open {
				err = p.write(pos, abc.Decode(rest[:n]))
			}
			rest = rest[n:]
		}
		return err
	})
}

func errNoSlot(slot grid.Slot) error {
	return fmt.Errorf("the grid has no slot %v with those cells", slot)
}
