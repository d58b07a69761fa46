package fill

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// ErrEdited ends a query of a [Draft] that was edited meanwhile. It is an [ErrGaveUp].
var ErrEdited = fmt.Errorf("%w: the draft was edited", ErrGaveUp)

// undoCells bounds a draft's history: about 900 edits of a 15x15 grid, in 10 MB.
const undoCells = 200_000

// A Draft is a grid being edited, with words of its own on top of a filler's list.
//
// It is safe for concurrent use. An edit that is refused changes nothing; any other
// ends the queries that are running. Queries never change the draft.
type Draft struct {
	opts Options

	mu      sync.Mutex
	grid    *grid.Grid // never changed, only replaced
	filler  *Filler
	others  *slotLists // under the same changes
	history []version
	edited  context.Context // ends with the next edit
	notify  context.CancelFunc
}

// A version is what undo needs.
type version struct {
	grid   *grid.Grid
	word   string // the key of a word that the edit changed, if any
	before *lexicon.Change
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
	d := &Draft{opts: opts, grid: l.Grid, filler: &Filler{words}, others: &slotLists{changes: words.Changes()}}
	d.edited, d.notify = context.WithCancel(context.Background())
	return d, nil
}

// lock takes the draft. It makes the zero value a draft of one empty cell, without words.
func (d *Draft) lock() {
	d.mu.Lock()
	if d.grid == nil {
		d.grid, _ = grid.New(1, 1) // cannot fail at this size
		d.filler, d.others = New(nil), &slotLists{}
		d.edited, d.notify = context.WithCancel(context.Background())
	}
}

// Grid returns a copy of the grid.
func (d *Draft) Grid() *grid.Grid {
	d.lock()
	defer d.mu.Unlock()
	return d.grid.Clone()
}

// Edit applies any changes to the grid as one step. edit must not call the draft.
func (d *Draft) Edit(edit func(*grid.Grid) error) error {
	if edit == nil {
		return errors.New("no edit")
	}
	d.lock()
	defer d.mu.Unlock()
	g := d.grid.Clone()
	if err := edit(g); err != nil {
		return err
	}
	l, err := layout.New(g, d.filler.List().Alphabet())
	if err != nil {
		return err
	}
	d.remember(version{grid: d.grid})
	d.grid = l.Grid
	return nil
}

func (d *Draft) remember(v version) {
	d.history = append(d.history, v)
	if most := max(20, undoCells/(d.grid.Rows()*d.grid.Cols())); len(d.history) > most {
		d.history = slices.Delete(d.history, 0, len(d.history)-most)
	}
	d.interrupt()
}

func (d *Draft) interrupt() {
	d.notify()
	d.edited, d.notify = context.WithCancel(context.Background())
}

// SetLetter puts a letter or a rebus in an open cell, or clears it with "".
func (d *Draft) SetLetter(pos grid.Pos, text string) error {
	return d.Edit(func(g *grid.Grid) error { return setText(g, pos, text) })
}

func setText(g *grid.Grid, pos grid.Pos, text string) error {
	cell := g.At(pos)
	if cell.Kind != grid.Open {
		return fmt.Errorf("%v is no open cell", pos)
	}
	cell.Text, cell.Choices = text, ""
	g.Set(pos, cell)
	return nil
}

// SetBlock is like [grid.Grid.SetBlock].
func (d *Draft) SetBlock(pos grid.Pos, block bool, s grid.Symmetry) error {
	return d.Edit(func(g *grid.Grid) error { return g.SetBlock(pos, block, s) })
}

// SetEntry writes a word, listed or not, along a slot, or clears the slot with "".
// A rebus cell takes as many letters as it has.
func (d *Draft) SetEntry(slot grid.Slot, word string) error {
	return d.Edit(func(g *grid.Grid) error {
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
				err = setText(g, pos, abc.Decode(rest[:n]))
			}
			rest = rest[n:]
		}
		return err
	})
}

func errNoSlot(slot grid.Slot) error {
	return fmt.Errorf("the grid has no slot %v with those cells", slot)
}

// SetWord adds a word, or gives it another score. Only words of its length are indexed again.
func (d *Draft) SetWord(word string, score int) error {
	if score != int(int32(score)) {
		return errors.New("a score must fit 32 bits")
	}
	return d.changeWord(word, lexicon.Change{Score: score})
}

// Ban takes a word out of use, until SetWord or Undo brings it back.
func (d *Draft) Ban(word string) error { return d.changeWord(word, lexicon.Change{Banned: true}) }

func (d *Draft) changeWord(word string, c lexicon.Change) error {
	d.lock()
	defer d.mu.Unlock()
	tiles, err := encode(d.filler.List().Alphabet(), word)
	if err != nil {
		return err
	}
	v := version{grid: d.grid, word: lexicon.Key(tiles)}
	if before, had := d.filler.index.Changes()[v.word]; had {
		v.before = &before
	}
	d.remember(v)
	d.setChange(v.word, &c)
	return nil
}

func (d *Draft) setChange(word string, c *lexicon.Change) {
	changes := d.filler.index.Changes()
	delete(changes, word)
	if c != nil {
		changes[word] = *c
	}
	d.filler, d.others = &Filler{d.filler.index.With(changes)}, &slotLists{changes: changes}
}

// slotLists applies a draft's changes to the lists of Options.Words, once for each list.
type slotLists struct {
	changes lexicon.Changes
	mu      sync.Mutex
	changed map[*Filler]*Filler
}

func (l *slotLists) apply(f *Filler) *Filler {
	const kept = 64 // Options.Words might make a new list at each call
	if f == nil || len(l.changes) == 0 {
		return f
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.changed[f] == nil {
		if l.changed == nil || len(l.changed) == kept {
			l.changed = map[*Filler]*Filler{}
		}
		l.changed[f] = &Filler{f.words().With(l.changes)}
	}
	return l.changed[f]
}

// Undo takes back the last edit, and reports whether there was one. A 15x15 draft
// remembers about 900, and the largest 20.
func (d *Draft) Undo() bool {
	d.lock()
	defer d.mu.Unlock()
	if len(d.history) == 0 {
		return false
	}
	v := d.history[len(d.history)-1]
	d.history, d.grid = d.history[:len(d.history)-1], v.grid
	if v.word != "" {
		d.setChange(v.word, v.before)
	}
	d.interrupt()
	return true
}

// A query is the draft at one moment.
type query struct {
	filler *Filler
	grid   *grid.Grid
	opts   Options
	edited context.Context // ends with the next edit, before that returns
	// finish must be called. It turns an error that an edit caused into ErrEdited.
	finish func(error) error
}

func (d *Draft) query(ctx context.Context) (context.Context, query) {
	d.lock()
	defer d.mu.Unlock()
	edited := d.edited
	ctx, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(edited, cancel)
	opts, others := d.opts, d.others
	if opts.Words != nil {
		opts.Words = func(s grid.Slot) *Filler { return others.apply(d.opts.Words(s)) }
	}
	return ctx, query{d.filler, d.grid, opts, edited, func(err error) error {
		stop()
		cancel()
		if edited.Err() != nil && errors.Is(err, context.Canceled) {
			return ErrEdited
		}
		return err
	}}
}
