// Package drafting is an editor's state and queries. Package fill's Draft is a thin layer over it, and
// its methods say what each promises.
//
// A [Draft] takes the edits (draft.go, words.go), and remembers them (history.go). A [Query] is the draft
// at one moment, and answers without holding its lock:
//
//	heat.go, rank.go, candidates.go   what is still possible, by propagation and by search
//	suggest.go, mender.go             new pencil that stays near the old
//	alternatives.go                   other words for a slot, each with such pencil
package drafting

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// ErrEdited ends a query of a draft that was edited meanwhile.
var ErrEdited = fmt.Errorf("%w: the draft was edited", csp.ErrGaveUp)

// A Draft is a page of letters, with words of its own and a history. It is safe for concurrent use.
// The zero value is a draft of one empty cell, without words.
type Draft struct {
	opts problem.Options

	mu           sync.Mutex
	page         page
	words        *lexicon.Index
	others       *slotLists      // under the same changes
	past, future []version       // the nearest last
	edited       context.Context // ends with the next edit
	notify       context.CancelFunc
}

// Start gives a new draft a copy of g, with the pencil of another grid, which may be nil, and changes to the words.
func (d *Draft) Start(
	words *lexicon.Index, opts problem.Options, g, pencilled *grid.Grid, changed []WordChange,
) error {
	abc := words.List.Alphabet()
	l, err := layout.Read(g, abc, opts.AnyText)
	if err != nil {
		return err
	}
	if words, err = problem.WithWordRules(words, &problem.Options{Banned: opts.Banned}); err != nil {
		return err
	}
	opts.Stats = nil  // concurrent queries would race for it
	opts.Banned = nil // they are the draft's own now, so SetWord can bring one back
	d.opts, d.page = opts, page{ink: l.Grid, pencil: map[grid.Pos]alphabet.Tile{}}
	if err := d.page.trace(pencilled, abc); err != nil {
		return err
	}
	if words, err = withChanges(words, changed); err != nil {
		return err
	}
	d.useWords(words)
	d.edited, d.notify = context.WithCancel(context.Background())
	return nil
}

func (d *Draft) lock() {
	d.mu.Lock()
	if d.page.ink == nil {
		d.page.ink, _ = grid.New(1, 1) // cannot fail at this size
		d.useWords(lexicon.Missing())
		d.edited, d.notify = context.WithCancel(context.Background())
	}
}

func (d *Draft) alphabet() *alphabet.Alphabet { return d.words.List.Alphabet() }

// Grid returns a copy of the grid, without the pencil.
func (d *Draft) Grid() *grid.Grid {
	d.lock()
	defer d.mu.Unlock()
	return d.page.ink.Clone()
}

// Edit applies changes to the ink as one step.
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
	l, err := layout.Read(next.ink, d.alphabet(), d.opts.AnyText)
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

// SetEntry writes a word along a slot, or clears the slot with "".
func (d *Draft) SetEntry(slot grid.Slot, word string) error {
	return d.edit(func(p page) error { return p.writeEntry(slot, word, d.alphabet()) })
}

// SetPencil replaces the pencil with the letters of a fill, which may be nil.
func (d *Draft) SetPencil(filled *grid.Grid) error {
	return d.edit(func(p page) error { return p.trace(filled, d.alphabet()) })
}

// SetGridAndPencil replaces the whole page.
func (d *Draft) SetGridAndPencil(g, filled *grid.Grid) error {
	if g == nil {
		return errors.New("no grid")
	}
	return d.edit(func(p page) error {
		*p.ink = *g.Clone()
		return p.trace(filled, d.alphabet())
	})
}

// Take makes a suggestion the draft's, unless that has been edited since.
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
				setText(p.ink, pos, d.alphabet().Letter(tile))
			}
		}
		return p.checkRegion(region)
	})
}

// Snapshot returns a copy of the ink, of the ink with the pencil, and of the changes to the words.
func (d *Draft) Snapshot() (ink, pencilled *grid.Grid, changed []WordChange) {
	d.lock()
	defer d.mu.Unlock()
	changes := d.words.Changes()
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		word := d.alphabet().Decode(lexicon.Unkey(key))
		changed = append(changed, WordChange{word, changes[key].Score, changes[key].Banned})
	}
	return d.page.ink.Clone(), d.page.pencilled(d.alphabet()), changed
}
