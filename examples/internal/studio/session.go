// Package studio is the operations of a crossword editor, as JSON in and JSON out. The
// editor's server and the WebAssembly binding both serve them.
package studio

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/examples/internal/reading"
	"github.com/sator-go/sator/grid"
)

// A Session is one puzzle being edited. It is safe for concurrent use.
type Session struct {
	words  *Words // that it started with
	polish int
	keep   Keeper

	mu               sync.Mutex
	current, earlier document // undo goes back over opening a file
	changes          int      // so far
	own              *ownWords
	unsaved          error
	// offers holds the alternatives and repairs that were shown.
	offers map[string]fill.Suggestion
}

// A document is a draft with its clues. The draft does its own locking.
type document struct {
	name   string // from the keeper, once it is saved
	puzzle *grid.Puzzle
	draft  *fill.Draft
	words  *Words
}

// A Keeper stores a draft after each change, and returns its name, which is "" the first
// time. The list is nil unless the user has loaded one.
type Keeper func(name string, draft []byte, list *wordlist.List) (string, error)

// New returns a session on a puzzle, which may have been read from a saved draft.
// polish is that of its fills, and keep may be nil.
func New(p *grid.Puzzle, words *Words, polish int, keep Keeper) (*Session, error) {
	s := &Session{words: words, polish: polish, keep: keep}
	p, draft, _, err := draftfile.Open(p, words.filler, s.options())
	if err != nil {
		return nil, err
	}
	s.current = document{puzzle: p, draft: draft, words: words}
	s.current.noteAnswers()
	return s, nil
}

// Name returns the one that the keeper has given to the puzzle, or "".
func (s *Session) Name() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.current.name
}

func (s *Session) options() fill.Options { return fill.Options{Polish: s.polish} }

// A Request is the arguments of an operation, which each uses some of.
type Request struct {
	Action, Text string
	At           grid.Pos
	Slot         grid.Slot
	Name         string // of the slot, such as "1 Across", in place of Slot
	Region       []grid.Pos
	Score        int
	Themes       []string
	Subject      []SubjectWord
	Reading      reading.Options // of a subject's file
	Avoid        [][]byte        // earlier puzzles
	File         []byte
	Seed         *uint64 // nil for a new one each time
	Limit        int     // of the words to send
	Milliseconds int     // to go on improving for, if positive
	British      bool    // a new grid is a lattice
	Watch        bool    // put in and send each better result, so that stopping keeps the best so far
}

func (q Request) seed() uint64 {
	if q.Seed == nil {
		return rand.Uint64()
	}
	return *q.Seed
}

func (q Request) slotIn(g *grid.Grid) (grid.Slot, error) {
	if q.Name == "" {
		return q.Slot, nil
	}
	slots := g.Slots()
	at := slices.IndexFunc(slots, func(s grid.Slot) bool { return strings.EqualFold(s.String(), q.Name) })
	if at < 0 {
		return grid.Slot{}, fmt.Errorf("the grid has no slot %q", q.Name)
	}
	return slots[at], nil
}

// A Sender takes one reply. After an error, the operation ends with it.
type Sender func(reply json.RawMessage) error

type reply interface {
	View | candidateNews | alternativeView | repairView | estimateView | download
}

func send[R reply](to Sender, reply R) error {
	line, err := json.Marshal(reply)
	if err != nil {
		return err
	}
	return to(line)
}

var operations = map[string]func(*Session, context.Context, Request, Sender) error{
	"state": (*Session).state, "edit": (*Session).edit,
	"open": (*Session).open, "save": (*Session).save, "words": (*Session).loadWords,
	"candidates": (*Session).candidates, "alternatives": (*Session).alternatives,
	"fill": (*Session).fillInInk, "suggest": (*Session).suggest, "refill": (*Session).refill,
	"reject": (*Session).reject, "improve": (*Session).improve, "best": (*Session).best,
	"construct": (*Session).construct, "repairs": (*Session).repairs, "estimate": (*Session).estimate,
}

// Do runs an operation until ctx ends. Most send one [View], and the others a stream.
func (s *Session) Do(ctx context.Context, operation string, q Request, to Sender) error {
	run := operations[operation]
	if run == nil {
		return fmt.Errorf("unknown operation %q", operation)
	}
	return run(s, ctx, q, to)
}

// now returns the document, with a copy of its puzzle.
func (s *Session) now() document {
	s.mu.Lock()
	defer s.mu.Unlock()
	doc := s.current
	doc.puzzle = doc.puzzle.With(doc.draft.Snapshot().Pencilled)
	return doc
}

// change runs an edit of the session, and has the outcome saved before anyone can hear of it.
func (s *Session) change(edit func() error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := edit(); err != nil {
		return err
	}
	s.changes++
	s.current.noteAnswers()
	s.unsaved = errors.Join(s.saveCurrent(), s.own.follow(s.current))
	return nil
}

// take puts in the result of a search, whose draft may have been edited or replaced meanwhile.
func (s *Session) take(suggestion fill.Suggestion) error {
	return s.change(func() error { return s.current.draft.Take(suggestion) })
}

// replace goes on to another document. It is called within change.
func (s *Session) replace(doc document) (err error) {
	if doc.draft, err = s.own.restore(doc, s.options()); err == nil {
		s.current, s.earlier, s.offers = doc, s.current, nil
	}
	return err
}

func (s *Session) saveCurrent() (err error) {
	if s.keep == nil {
		return nil
	}
	doc := &s.current
	var file bytes.Buffer
	if _, err := draftfile.Write(&file, doc.puzzle, doc.draft); err != nil {
		return err
	}
	var list *wordlist.List
	if doc.words.all != s.words.all {
		list = doc.words.all
	}
	doc.name, err = s.keep(doc.name, file.Bytes(), list)
	return err
}

// offer remembers a suggestion that the user may pick.
func (s *Session) offer(key string, suggestion fill.Suggestion) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.offers == nil {
		s.offers = map[string]fill.Suggestion{}
	}
	s.offers[key] = suggestion
}
