package drafting

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
)

// This file holds a draft's own words, on top of its list.

// A WordChange is a word that a draft has added, rescored or banned. It converts to package fill's.
type WordChange struct {
	Word   string
	Score  int
	Banned bool
}

func withChanges(words *lexicon.Index, changed []WordChange) (*lexicon.Index, error) {
	changes := words.Changes()
	for _, w := range changed {
		tiles, err := problem.Encode(words.List.Alphabet(), w.Word)
		if err != nil {
			return nil, err
		}
		if w.Score != int(int32(w.Score)) {
			return nil, fmt.Errorf("the word %q: a score must be between -2,147,483,648 and 2,147,483,647", w.Word)
		}
		changes[lexicon.Key(tiles)] = lexicon.Change{Score: w.Score, Banned: w.Banned}
	}
	return words.With(changes), nil
}

// SetWord adds a word, or gives it another score. Only words of its length are indexed again.
func (d *Draft) SetWord(word string, score int) error {
	if score != int(int32(score)) {
		return errors.New("a score must be between -2,147,483,648 and 2,147,483,647")
	}
	return d.changeWord(word, lexicon.Change{Score: score})
}

// Ban takes a word out of use, until SetWord or Undo brings it back.
func (d *Draft) Ban(word string) error { return d.changeWord(word, lexicon.Change{Banned: true}) }

func (d *Draft) changeWord(word string, c lexicon.Change) error {
	d.lock()
	defer d.mu.Unlock()
	tiles, err := problem.Encode(d.alphabet(), word)
	if err != nil {
		return err
	}
	d.advance(version{page: d.page, word: lexicon.Key(tiles), change: &c})
	return nil
}

// setChange gives a word a change, or none for nil, and returns the one that it had.
func (d *Draft) setChange(word string, c *lexicon.Change) (before *lexicon.Change) {
	changes := d.words.Changes()
	if old, had := changes[word]; had {
		before = &old
	}
	delete(changes, word)
	if c != nil {
		changes[word] = *c
	}
	d.useWords(d.words.With(changes))
	return before
}

func (d *Draft) useWords(words *lexicon.Index) {
	d.words, d.others = words, &slotLists{changes: words.Changes()}
}

// Words returns the list with the draft's own words as they are now.
func (d *Draft) Words() *lexicon.Index {
	d.lock()
	defer d.mu.Unlock()
	return d.words
}

// Score returns the score of a word, and whether some slot's list or the options let it be used.
func (q Query) Score(word string) (score int, usable bool) {
	tiles, err := problem.Encode(q.alphabet(), word)
	if err != nil {
		return 0, false
	}
	lists := []*lexicon.Index{q.Words}
	if q.Options.Words != nil {
		for _, slot := range q.ink.Slots() {
			lists = append(lists, q.Options.Words(slot))
		}
	}
	for _, words := range slices.Compact(lists) {
		if words == nil || !words.List.Alphabet().Equal(q.alphabet()) {
			continue
		}
		if score, usable := problem.ScoreUnder(words, &q.Options, tiles); usable {
			return score, true
		}
	}
	return 0, false
}

// slotLists applies a draft's changes to the lists of Options.Words, once for each list.
type slotLists struct {
	changes lexicon.Changes
	mu      sync.Mutex
	changed map[*lexicon.Index]*lexicon.Index
}

func (l *slotLists) apply(words *lexicon.Index) *lexicon.Index {
	const kept = 64 // Options.Words might make a new list at each call
	if words == nil || len(l.changes) == 0 {
		return words
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.changed[words] == nil {
		if l.changed == nil || len(l.changed) == kept {
			l.changed = map[*lexicon.Index]*lexicon.Index{}
		}
		l.changed[words] = words.With(l.changes)
	}
	return l.changed[words]
}
