// Wasm is Sator for JavaScript. It serves the operations of package studio to worker.js,
// and sator.js turns them into promises. "npm pack" in this folder builds the package.
package main

import (
	"context"
	"errors"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/bridge"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A binding holds what JavaScript has handles to.
type binding struct {
	lists    map[int]*studio.Words // 0 is the built-in list
	sessions map[int]*studio.Session
}

// A request is the JSON of a call from sator.js.
type request struct {
	Operation string
	Handle    int // of the draft, or of the list for a new draft
	bridge.ListRequest
	studio.Request
}

func main() {
	b := &binding{lists: map[int]*studio.Words{}, sessions: map[int]*studio.Session{}}
	bridge.Serve(b.run, codeOf)
}

func (b *binding) run(ctx context.Context, c bridge.Call) error {
	var q request
	if err := text.DecodeJSON(c.JSON, &q); err != nil {
		return err
	}
	q.File = c.File
	switch q.Operation {
	case "list":
		list, err := q.ReadList(c, nil)
		if err == nil && q.MinScore != nil {
			b.lists[c.ID] = studio.AsGiven(list)
		} else if err == nil {
			b.lists[c.ID] = studio.NewWords(list)
		}
		return err
	case "draft":
		return b.newDraft(c.ID, q)
	case "close":
		delete(b.lists, q.Handle)
		delete(b.sessions, q.Handle)
		return nil
	}
	session := b.sessions[q.Handle]
	if session == nil {
		return errors.New("the draft is closed")
	}
	return session.Do(ctx, q.Operation, q.Request, c.Reply)
}

// newDraft makes a session of one empty cell, for the operations "open", "construct" or "new" to go on from.
func (b *binding) newDraft(handle int, q request) error {
	words, err := b.wordsFor(q)
	if err != nil {
		return err
	}
	g, err := grid.New(1, 1)
	if err != nil {
		return err
	}
	b.sessions[handle], err = studio.New(&grid.Puzzle{Grid: g}, words, 0, nil)
	return err
}

// wordsFor keeps each list with the least score that it was last asked for, since a caller mostly has just one.
func (b *binding) wordsFor(q request) (*studio.Words, error) {
	least := 0
	if q.Handle == 0 {
		least = crossword.MinScore
		if b.lists[0] == nil {
			b.lists[0] = studio.NewWords(crossword.List())
		}
	}
	if q.MinScore != nil {
		least = *q.MinScore
	}
	if b.lists[q.Handle] == nil {
		return nil, errors.New("the list is closed")
	}
	if q.MinScore != nil && least == 0 { // so the words that score 0 count too
		return studio.AsGiven(b.lists[q.Handle].All().AtLeast(0)), nil
	}
	b.lists[q.Handle] = b.lists[q.Handle].AtLeast(least)
	return b.lists[q.Handle], nil
}

func codeOf(err error) string {
	switch {
	case errors.Is(err, fill.ErrImpossible):
		return "impossible"
	case errors.Is(err, fill.ErrEdited):
		return "edited"
	case errors.Is(err, fill.ErrGaveUp):
		return "gave up"
	}
	return "bad input"
}
