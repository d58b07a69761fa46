package studio

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/sator-go/sator/csp/fill"
)

// Preferences are what outlives a puzzle.
type Preferences struct {
	Words      []fill.WordChange
	LeastScore int // 0 is none
}

// ownWords follows the user's bans and scores from draft to draft. Without one, each draft has only its own.
type ownWords struct {
	words map[string]fill.WordChange
	least int
	save  func(Preferences) error

	draft  *fill.Draft // that it follows
	before map[string]fill.WordChange
}

// Remember gives the session the user's preferences, and passes them to save whenever they change.
func (s *Session) Remember(p Preferences, save func(Preferences) error) (err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.own = &ownWords{words: byWord(p.Words), least: p.LeastScore, save: save}
	s.current.words = s.current.words.AtLeast(p.LeastScore)
	s.current.draft, err = s.own.restore(s.current, s.options())
	return errors.Join(err, s.own.follow(s.current))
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

// restore returns a new draft of a document, on its words, with the user's changes on top of the draft's.
func (o *ownWords) restore(doc document, opts fill.Options) (*fill.Draft, error) {
	snapshot, abc := doc.draft.Snapshot(), doc.words.all.Alphabet()
	if o != nil {
		for _, c := range inOrder(o.words) {
			if _, err := abc.Encode(c.Word); err == nil {
				snapshot.Words = append(snapshot.Words, c)
			}
		}
	}
	return doc.words.filler.Restore(snapshot, opts)
}

// follow takes over what the last edit did to the words, be that a ban, a rejection or an undo.
func (o *ownWords) follow(doc document) error {
	if o == nil {
		return nil
	}
	before, now := o.before, byWord(doc.ownChanges())
	isSameDraft := o.draft == doc.draft
	o.draft, o.before = doc.draft, now
	if o.least == doc.words.least && (!isSameDraft || maps.Equal(before, now)) {
		return nil
	}
	o.least = doc.words.least
	if isSameDraft {
		o.takeOver(before, now)
	}
	return o.save(Preferences{inOrder(o.words), o.least})
}

func (o *ownWords) takeOver(before, now map[string]fill.WordChange) {
	for word := range before {
		if _, stays := now[word]; !stays {
			delete(o.words, word)
		}
	}
	for word, change := range now {
		if before[word] != change {
			o.words[word] = change
		}
	}
}

// ownChanges leaves out the changes that only put a word back as the list has it.
func (doc document) ownChanges() []fill.WordChange {
	isAsListed := func(c fill.WordChange) bool { return c == doc.asListed(c.Word) && !doc.isBelowLeast(c.Word) }
	return slices.DeleteFunc(doc.draft.Snapshot().Words, isAsListed)
}

// isBelowLeast reports whether only the least score keeps a word out. Its ban still counts, for when that is lowered.
func (doc document) isBelowLeast(word string) bool {
	_, isListed := doc.words.all.Index(word)
	_, isUsed := doc.words.filler.List().Index(word)
	return isListed && !isUsed
}

func (doc document) asListed(word string) fill.WordChange {
	list := doc.words.filler.List()
	if i, listed := list.Index(word); listed {
		return fill.WordChange{Word: word, Score: list.Score(i)}
	}
	return fill.WordChange{Word: word, Banned: true}
}

// forget takes back a ban or a score, however long ago it was.
func (s *Session) forget(word string) error {
	doc := s.current
	if doc.isBelowLeast(word) {
		return s.dropChange(word)
	}
	if c := doc.asListed(word); !c.Banned {
		return doc.draft.SetWord(word, c.Score)
	}
	return doc.draft.Ban(word)
}

// dropChange makes the draft anew without its change to a word, which no edit of a draft can do.
func (s *Session) dropChange(word string) error {
	snapshot := s.current.draft.Snapshot()
	snapshot.Words = slices.DeleteFunc(snapshot.Words, func(c fill.WordChange) bool { return c.Word == word })
	draft, err := s.current.words.filler.Restore(snapshot, s.options())
	if err != nil {
		return err
	}
	s.current.draft = draft
	if s.own == nil {
		return nil
	}
	delete(s.own.words, word)
	return s.own.save(Preferences{inOrder(s.own.words), s.own.least})
}

// writeOwnWords writes them as a word list, in which a banned word scores 0.
func (doc document) writeOwnWords(w *bytes.Buffer) {
	for _, c := range doc.ownChanges() {
		fmt.Fprintf(w, "%s;%d\n", c.Word, c.Score)
	}
}
