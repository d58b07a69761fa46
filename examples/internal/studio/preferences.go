package studio

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill"
)

// Choices are what outlives a puzzle.
type Choices struct {
	Words      []fill.WordChange
	LeastScore int // 0 is none
	// TakenBack are the words whose ban or score the user has ended, so that an older draft cannot bring it back.
	TakenBack []string `json:",omitempty"`
	// Lists are those of a new puzzle, or none for the usual words.
	Lists []List `json:",omitempty"`
}

// Preferences hold the choices of all documents that share them. The zero value has none, and saves none.
type Preferences struct {
	mu      sync.Mutex
	choices Choices
	save    func(Choices) error
}

// NewPreferences passes the choices to save whenever they change.
func NewPreferences(c Choices, save func(Choices) error) *Preferences {
	return &Preferences{choices: c, save: save}
}

func (p *Preferences) now() Choices {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.choices
}

// Lists returns those of a new puzzle.
func (p *Preferences) Lists() []List { return p.now().Lists }

// Least returns the least score.
func (p *Preferences) Least() int { return p.now().LeastScore }

// change lets an edit replace the slices of the choices, which others may be reading.
func (p *Preferences) change(edit func(*Choices)) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	if edit(&p.choices); p.save == nil {
		return nil
	}
	return p.save(p.choices)
}

// setWord takes a word's change back for nil.
func (p *Preferences) setWord(word string, change *fill.WordChange) error {
	return p.change(func(c *Choices) {
		words := byWord(c.Words)
		delete(words, word)
		c.TakenBack = slices.DeleteFunc(slices.Clone(c.TakenBack), func(other string) bool { return other == word })
		if change != nil {
			words[word] = *change
		} else {
			c.TakenBack = append(c.TakenBack, word)
		}
		c.Words = inOrder(words)
	})
}

func byWord(changes []fill.WordChange) map[string]fill.WordChange {
	words := map[string]fill.WordChange{}
	for _, c := range changes {
		words[c.Word] = c
	}
	return words
}

func inOrder(words map[string]fill.WordChange) []fill.WordChange {
	return slices.SortedFunc(maps.Values(words), func(a, b fill.WordChange) int { return cmp.Compare(a.Word, b.Word) })
}

// followPreferences takes over what has been chosen, here or in another document.
func (d *Document) followPreferences() (err error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	c, words := d.Preferences.now(), d.words
	wanted := byWord(slices.Concat(d.fileWords, c.Words))
	for _, word := range c.TakenBack {
		delete(wanted, word)
	}
	changes := spelledIn(words, inOrder(wanted))
	if c.LeastScore != d.least {
		if words, err = d.Shelf.Words(d.saved.Lists, c.LeastScore); err != nil {
			return err
		}
	} else if maps.Equal(byWord(changes), byWord(d.draft.Snapshot().Words)) {
		return nil
	}
	if err := d.restore(words, changes); err != nil {
		return err
	}
	d.least = c.LeastScore
	d.saved.Draft, _, err = d.file()
	return err
}

// passOnWords makes an edit's change to a word the user's choice, and notes in the step before it what that was.
func (d *Document) passOnWords(earlier []fill.WordChange, before *step) error {
	was, is := byWord(earlier), byWord(d.draft.Snapshot().Words)
	changeIn := func(changes map[string]fill.WordChange, word string) *fill.WordChange {
		if c, has := changes[word]; has {
			return &c
		}
		return nil
	}
	for _, c := range slices.Concat(earlier, inOrder(is)) {
		if was[c.Word] != is[c.Word] {
			before.word, before.change = c.Word, changeIn(was, c.Word)
			return d.Preferences.setWord(c.Word, changeIn(is, c.Word))
		}
	}
	return nil
}

func (d *Document) changeWord(word string, to *fill.WordChange) error {
	switch {
	case to == nil:
		isIt := func(c fill.WordChange) bool { return c.Word == word }
		return d.restore(d.words, slices.DeleteFunc(d.draft.Snapshot().Words, isIt))
	case to.Banned:
		return d.draft.Ban(word)
	}
	return d.draft.SetWord(word, to.Score)
}

type wordRequest struct{ Word string }

func (d *Document) ban(q wordRequest) (outcome, error) { return outcome{}, d.draft.Ban(q.Word) }

// forget takes back a ban or a score, however long ago it was.
func (d *Document) forget(q wordRequest) (outcome, error) {
	return outcome{}, d.changeWord(q.Word, nil)
}

type scoreRequest struct {
	Word  string
	Score int
}

func (d *Document) score(q scoreRequest) (outcome, error) {
	return outcome{}, d.draft.SetWord(q.Word, q.Score)
}

type leastRequest struct{ Score int }

func (d *Document) setLeast(ctx context.Context, q leastRequest) (View, error) {
	var o outcome
	if err := d.Preferences.change(func(c *Choices) { c.LeastScore = q.Score }); err != nil {
		o.Warnings = []string{"the least score is not saved: " + err.Error()}
	}
	if err := d.followPreferences(); err != nil {
		return View{}, err
	}
	return d.reply(ctx, o)
}
