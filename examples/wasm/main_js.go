// Wasm is Sator for JavaScript. It serves the operations of package studio to worker.js,
// and sator.js turns them into promises. "npm pack" in this folder builds the package.
package main

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/bridge"
	"github.com/sator-go/sator/examples/internal/studio"
	"github.com/sator-go/sator/internal/text"
)

// A binding holds what JavaScript has handles to.
type binding struct {
	lists  map[int]*studio.Words // 0 is the built-in list
	drafts map[int]*studio.Document
}

// A request is the JSON of a call from sator.js.
type request struct {
	Operation string
	Handle    int             // of the draft, or of the list for a new draft
	Request   json.RawMessage // of the operation
	bridge.ListRequest
}

func main() {
	b := &binding{lists: map[int]*studio.Words{}, drafts: map[int]*studio.Document{}}
	bridge.Serve(b.run, studio.CodeOf)
}

func (b *binding) run(ctx context.Context, c bridge.Call) error {
	var q request
	if err := text.DecodeJSON(c.JSON, &q); err != nil {
		return err
	}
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
		delete(b.drafts, q.Handle)
		return nil
	}
	draft := b.drafts[q.Handle]
	if draft == nil {
		return errors.New("the draft is closed")
	}
	if q.Operation == "open" || q.Operation == "new" {
		return b.replace(ctx, c, q)
	}
	return draft.Do(ctx, q.Operation, q.Request, c.Reply)
}

// newDraft makes a document of one empty cell, for the operations "open", "construct" or "new" to go on from.
func (b *binding) newDraft(handle int, q request) error {
	words, err := b.wordsFor(q)
	if err != nil {
		return err
	}
	setting := studio.Setting{Shelf: words, Preferences: &studio.Preferences{}}
	b.drafts[handle], err = blank(setting, studio.Shape{Rows: 1, Cols: 1})
	return err
}

func blank(setting studio.Setting, shape studio.Shape) (*studio.Document, error) {
	puzzle, err := shape.Blank()
	if err != nil {
		return nil, err
	}
	return setting.New("", puzzle, nil)
}

// replace gives a handle another document, with the same list.
func (b *binding) replace(ctx context.Context, c bridge.Call, q request) (err error) {
	setting := studio.Setting{Shelf: b.drafts[q.Handle].Shelf, Preferences: &studio.Preferences{}}
	var document *studio.Document
	var shape studio.Shape
	if q.Operation == "open" {
		document, err = setting.Open("", c.File)
	} else if err = text.DecodeJSON(q.Request, &shape); err == nil {
		document, err = blank(setting, shape)
	}
	if err != nil {
		return err
	}
	b.drafts[q.Handle] = document
	view, err := document.View(ctx, "")
	if err != nil {
		return err
	}
	return bridge.Send(c, view)
}

// wordsFor keeps each list with the least score that it was last asked for, since a caller mostly has just one.
func (b *binding) wordsFor(q request) (*studio.Words, error) {
	least := 0
	if q.Handle == 0 {
		least = crossword.MinScore
		if b.lists[0] == nil {
			b.lists[0] = studio.AsGiven(crossword.List()) // the least score comes below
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
