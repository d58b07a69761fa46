package studio

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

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
	case "enumeration":
		puzzle.SetEnumeration(slot, strings.Trim(q.Text, "() "))
	case "title":
		puzzle.Title = q.Text
	case "author":
		puzzle.Author = q.Text
	case "new":
		return s.start(q.At.Row, q.At.Col, q.British)
	case "least":
		return s.useWords(s.current.words.AtLeast(q.Score))
	case "forget":
		return s.forget(q.Text)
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
		return erase(draft, q.Region, false)
	case "clear":
		return erase(draft, q.Region, true)
	case "redo":
		draft.Redo()
		return nil
	case "circle":
		return draft.Edit(func(g *grid.Grid) error { return circle(g, q) })
	case "block", "bar-right", "bar-below":
		return draft.Edit(func(g *grid.Grid) error { return toggle(g, q) })
	}
	return fmt.Errorf("unknown action %q", q.Action)
}

// erase takes the pencil out of a region, and perhaps the ink too. An empty region is the whole grid.
func erase(draft *fill.Draft, region []grid.Pos, inkToo bool) error {
	now := draft.Snapshot()
	for pos, cell := range now.Grid.Cells() {
		if len(region) > 0 && !slices.Contains(region, pos) {
			continue
		}
		if inkToo {
			cell.Text = ""
			now.Grid.Set(pos, cell)
		}
		now.Pencilled.Set(pos, cell)
	}
	return draft.SetGridAndPencil(now.Grid, now.Pencilled)
}

// circle circles the open cells of the request's region or else its one cell, or takes the circles off if all have one.
func circle(g *grid.Grid, q Request) error {
	cells := slices.Clone(q.Region)
	if len(cells) == 0 {
		cells = []grid.Pos{q.At}
	}
	cells = slices.DeleteFunc(cells, func(pos grid.Pos) bool { return !g.At(pos).Lettered() })
	if len(cells) == 0 {
		return fmt.Errorf("%v is no open cell", q.At)
	}
	someLack := slices.ContainsFunc(cells, func(pos grid.Pos) bool { return !g.At(pos).Circled })
	for _, pos := range cells {
		cell := g.At(pos)
		cell.Circled = someLack
		g.Set(pos, cell)
	}
	return nil
}

// toggle turns a block or a bar on or off. The request's text names the symmetry.
func toggle(g *grid.Grid, q Request) error {
	cell := g.At(q.At)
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

func (s *Session) start(rows, cols int, british bool) error {
	g, err := grid.New(rows, cols)
	if err != nil {
		return err
	}
	if british && (rows%2 == 0 || cols%2 == 0) {
		return errors.New("a British lattice needs an odd number of rows and of columns")
	}
	for pos := range g.Cells() {
		if british && pos.Row%2 == 1 && pos.Col%2 == 1 {
			g.Set(pos, grid.Cell{Kind: grid.Block})
		}
	}
	draft, err := s.current.words.filler.NewDraft(g, s.options())
	if err != nil {
		return err
	}
	return s.replace(document{puzzle: &grid.Puzzle{Grid: g}, draft: draft, words: s.current.words})
}

func (s *Session) takeOffer(key string) error {
	suggestion, offered := s.offers[key]
	if !offered {
		return errors.New("that is no longer on offer: ask again")
	}
	s.offers = nil
	return s.current.draft.Take(suggestion)
}
