package fill

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// This file holds a draft's own words, on top of its filler's list.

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
	d.advance(version{page: d.page, word: lexicon.Key(tiles), change: &c})
	return nil
}

// setChange gives a word a change, or none for nil, and returns the one that it had.
func (d *Draft) setChange(word string, c *lexicon.Change) (before *lexicon.Change) {
	changes := d.filler.index.Changes()
	if old, had := changes[word]; had {
		before = &old
	}
	delete(changes, word)
	if c != nil {
		changes[word] = *c
	}
	d.useWords(d.filler.index.With(changes))
	return before
}

func (d *Draft) useWords(words *lexicon.Index) {
	d.filler, d.others = &Filler{words}, &slotLists{changes: words.Changes()}
}

// Filler returns the draft's filler with the draft's own words as they are now.
// Its List is still the list without them.
func (d *Draft) Filler() *Filler {
	d.lock()
	defer d.mu.Unlock()
	return d.filler
}

// Score returns the score of a word in the draft, and false if it is unlisted or banned. A required
// or preferred word is usable, and so is one in a list that [Options.Words] gives to some slot.
func (d *Draft) Score(word string) (score int, usable bool) {
	_, q := d.query(context.Background())
	defer q.finish(nil) //nolint:errcheck // there is none to turn
	tiles, err := encode(q.alphabet(), word)
	if err != nil {
		return 0, false
	}
	lists := []*Filler{q.filler}
	if q.opts.Words != nil {
		for _, slot := range q.ink.Slots() {
			lists = append(lists, q.opts.Words(slot))
		}
	}
	for _, f := range slices.Compact(lists) {
		if f == nil || !f.List().Alphabet().Equal(q.alphabet()) {
			continue
		}
		if score, usable := scoreUnder(f.words(), &q.opts, tiles); usable {
			return score, true
		}
	}
	return 0, false
}

// scoreUnder is like the index's Score, with the words that opts wish for.
func scoreUnder(x *lexicon.Index, opts *Options, word []alphabet.Tile) (score int, usable bool) {
	if score, usable = x.Score(word); usable {
		return score, true
	}
	ruled, err := withWordRules(x, opts)
	if err != nil {
		return 0, false
	}
	return ruled.Score(word)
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
