package studio

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/wordfile"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Shelf keeps documents, and the word lists that they use.
type Shelf interface {
	// Words merges some lists, or for none gives the usual words. A least score of 0 is none.
	Words(lists []List, least int) (*Words, error)
	// Store keeps a list, and returns its ID.
	Store(list *wordlist.List) (string, error)
	Keep(name string, saved Saved) error
}

// A List is one on a shelf. The usual words have no ID.
type List struct{ ID, Name string }

// Words are a list that is ready for documents, which may share it. They are also the shelf that has just them, and
// keeps nothing.
type Words struct {
	all    *wordlist.List
	least  int // score, or 0 for none
	filler *fill.Filler
}

// NewWords indexes a list, without the words that score 0.
func NewWords(list *wordlist.List) *Words {
	return &Words{all: list, filler: fill.New(list.WithoutBans())}
}

// AsGiven is like [NewWords] for a list whose least score the user has chosen, so that all its words count.
func AsGiven(list *wordlist.List) *Words { return &Words{all: list, filler: fill.New(list)} }

// All returns the whole list.
func (w *Words) All() *wordlist.List { return w.all }

// AtLeast returns the same list with another least score, or with none for 0.
func (w *Words) AtLeast(least int) *Words {
	switch least {
	case w.least:
		return w
	case 0:
		return NewWords(w.all)
	}
	return &Words{all: w.all, least: least, filler: fill.New(w.all.AtLeast(least))}
}

// Words returns w.
func (w *Words) Words([]List, int) (*Words, error) { return w, nil }

// Store refuses.
func (*Words) Store(*wordlist.List) (string, error) { return "", errors.New("this draft has one list") }

// Keep does nothing.
func (*Words) Keep(string, Saved) error { return nil }

// isAsListed reports whether a change leaves a word as it is, at any least score.
func (w *Words) isAsListed(c fill.WordChange) bool {
	i, isListed := w.all.Index(c.Word)
	return c.Banned && !isListed || !c.Banned && isListed && c.Score == w.all.Score(i) && c.Score >= max(w.least, 1)
}

// ReadList reads a word list of any kind, and returns what the user should be told of it. The name may be "".
func ReadList(file []byte, name string) (list *wordlist.List, warnings []string, err error) {
	words, report, err := wordfile.Read(bytes.NewReader(file), wordfile.Options{Name: name})
	if err == nil {
		list, err = words.List()
	}
	return list, report.Warnings, err
}

type listRequest struct {
	Name    string
	File    []byte
	Replace bool `json:",omitempty"` // or else its words go on top of the others
}

func (d *Document) addList(ctx context.Context, q listRequest) (View, error) {
	list, warnings, err := ReadList(q.File, q.Name)
	if err != nil {
		return View{}, err
	}
	id, err := d.Shelf.Store(list)
	if err != nil {
		return View{}, err
	}
	return d.useLists(ctx, warnings, func(lists []List) []List {
		if q.Replace {
			lists = nil
		}
		return append(slices.DeleteFunc(lists, func(l List) bool { return l.ID == id }), List{id, q.Name})
	})
}

type dropRequest struct{ ID string }

// dropList goes back to the usual words if it leaves no list.
func (d *Document) dropList(ctx context.Context, q dropRequest) (View, error) {
	return d.useLists(ctx, nil, func(lists []List) []List {
		return slices.DeleteFunc(lists, func(l List) bool { return l.ID == q.ID })
	})
}

// lists returns those in use, of which there is at least one.
func (d *Document) lists() []List {
	if len(d.saved.Lists) == 0 {
		return []List{{}}
	}
	return slices.Clone(d.saved.Lists)
}

// useLists also makes them those of new puzzles.
func (d *Document) useLists(ctx context.Context, warnings []string, choose func([]List) []List) (View, error) {
	return d.changed(ctx, func() (outcome, error) {
		lists := choose(d.lists())
		if slices.Equal(lists, []List{{}}) {
			lists = nil
		}
		words, err := d.Shelf.Words(lists, d.least)
		if err == nil {
			err = d.restore(words, d.draft.Snapshot().Words)
		}
		if err != nil {
			return outcome{}, err
		}
		d.saved.Lists = lists
		if err := d.Preferences.change(func(c *Choices) { c.Lists = lists }); err != nil {
			warnings = append(warnings, "new puzzles may not have it after a restart: "+err.Error())
		}
		message := fmt.Sprintf("The list has %d words.", words.all.Len())
		return outcome{Message: message, Warnings: warnings, hasOtherWords: true}, nil
	})
}

// restore makes the draft anew, on other words or with other changes to them.
func (d *Document) restore(words *Words, changes []fill.WordChange) error {
	snapshot := d.draft.Snapshot()
	snapshot.Words = spelledIn(words, changes)
	draft, err := words.filler.Restore(snapshot, d.options())
	if err != nil {
		return err
	}
	_ = d.draft.SetPencil(nil) // any edit ends the searches of the old one
	d.words, d.draft = words, draft
	return nil
}

// spelledIn leaves out the changes that a list's alphabet cannot spell as they are.
func spelledIn(words *Words, changes []fill.WordChange) []fill.WordChange {
	return slices.DeleteFunc(slices.Clone(changes), func(c fill.WordChange) bool {
		tiles, err := words.all.Alphabet().Encode(c.Word)
		return err != nil || words.all.Alphabet().Decode(tiles) != c.Word
	})
}
