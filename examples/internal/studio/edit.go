package studio

import (
	"context"
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// edit makes one change that needs no search.
func (s *Session) edit(ctx context.Context, q Request, to Sender) error {
	if err := s.change(func() error { return s.apply(q) }); err != nil {
		return err
	}
	return s.reply(ctx, to, outcome{})
}

func (s *Session) apply(q Request) error {
	puzzle, draft := s.current.puzzle, s.current.draft
	slot, err := q.slotIn(draft.Grid())
	if err != nil {
		return err
	}
	switch q.Action {
	case "clue":
		puzzle.SetClue(slot, q.Text)
	case "title":
		puzzle.Title = q.Text
	case "author":
		puzzle.Author = q.Text
	case "new":
		return s.start(q.At.Row, q.At.Col)
	case "undo":
		if !draft.Undo() && s.earlier.draft != nil {
			s.current, s.earlier, s.offers = s.earlier, document{}, nil
		}
	case "alternative":
		return s.takeOffer(alternativeKey(slot, q.Text))
	case "repair":
		return s.takeOffer(q.Text)
	default:
		return editDraft(draft, slot, q)
	}
	return nil
}

func editDraft(draft *fill.Draft, slot grid.Slot, q Request) error {
	switch q.Action {
	case "letter":
		return draft.SetLetter(q.At, q.Text)
	case "entry":
		return draft.SetEntry(slot, q.Text)
	case "ban":
		return draft.Ban(q.Text)
	case "word":
		return draft.SetWord(q.Text, q.Score)
	case "accept":
		return draft.Accept(q.Region)
	case "erase":
		return draft.SetPencil(nil)
	case "redo":
		draft.Redo()
		return nil
	case "block", "bar-right", "bar-below", "circle":
		return draft.Edit(func(g *grid.Grid) error { return toggle(g, q) })
	}
	return fmt.Errorf("unknown action %q", q.Action)
}

// toggle turns a mark on or off. The request's text names the symmetry.
func toggle(g *grid.Grid, q Request) error {
	cell := g.At(q.At)
	if q.Action == "circle" {
		if !cell.Lettered() {
			return fmt.Errorf("%v is no open cell", q.At)
		}
		cell.Circled = !cell.Circled
		g.Set(q.At, cell)
		return nil
	}
	symmetry, err := grid.ParseSymmetry(q.Text)
	switch {
	case err != nil:
		return err
	case q.Action == "bar-right":
		return g.SetBar(q.At, grid.Pos{Row: q.At.Row, Col: q.At.Col + 1}, !cell.BarRight, symmetry)
	case q.Action == "bar-below":
		return g.SetBar(q.At, grid.Pos{Row: q.At.Row + 1, Col: q.At.Col}, !cell.BarBelow, symmetry)
	}
	return g.SetBlock(q.At, cell.Kind != grid.Block, symmetry)
}

func (s *Session) start(rows, cols int) error {
	g, err := grid.New(rows, cols)
	if err != nil {
		return err
	}
	draft, err := s.current.words.filler.NewDraft(g, s.options())
	if err == nil {
		s.replace(document{puzzle: &grid.Puzzle{Grid: g}, draft: draft, words: s.current.words})
	}
	return err
}

func (s *Session) takeOffer(key string) error {
	take := s.offers[key]
	if take == nil {
		return errors.New("that is no longer on offer: ask again")
	}
	s.offers = nil
	return take(s.current.draft)
}
