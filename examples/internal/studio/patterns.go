package studio

import (
	"context"
	"strconv"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/grid"
)

// This file holds the operations that choose blocks as well as letters.

// construct starts a puzzle with the themes in ink and the rest in pencil. At is its size, and Text its symmetry.
func (s *Session) construct(ctx context.Context, q Request, to Sender) (err error) {
	spec := compose.Spec{Rows: q.At.Row, Cols: q.At.Col}
	if q.Text != "" {
		if spec.Symmetry, err = grid.ParseSymmetry(q.Text); err != nil {
			return err
		}
	}
	for _, text := range q.Themes {
		spec.Themes = append(spec.Themes, compose.Theme{Text: text})
	}
	limited, found, release := q.afterFirst(ctx)
	defer release()
	doc := s.now()
	var best compose.Puzzle
	for best, err = range compose.Construct(limited, doc.draft.Filler(), spec, compose.Options{Seed: q.seed()}) {
		found()
	}
	if err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	start := fill.Snapshot{Grid: inkOf(best.Fill), Pencilled: best.Fill.Grid, Words: doc.draft.Snapshot().Words}
	draft, err := doc.words.filler.Restore(start, s.options())
	if err != nil {
		return err
	}
	_ = s.change(func() error { // this edit cannot fail
		s.replace(document{puzzle: &grid.Puzzle{Grid: start.Grid}, draft: draft, words: doc.words})
		return nil
	})
	return s.reply(ctx, to, outcome{Message: "Constructed.", Warnings: best.Notes})
}

// inkOf returns a fill's grid with only its given entries.
func inkOf(result fill.Result) *grid.Grid {
	ink := result.Grid.Clone()
	for pos, cell := range ink.Cells() {
		cell.Text = ""
		ink.Set(pos, cell)
	}
	for _, entry := range result.Entries {
		for i := 0; entry.Given && i < len(entry.Slot.Cells); i++ {
			ink.Set(entry.Slot.Cells[i], result.Grid.At(entry.Slot.Cells[i]))
		}
	}
	return ink
}

type repairView struct {
	ID          string // a better repair of the same kind replaces it
	Description string
	Cells       []grid.Pos
}

// repairs sends changes that give the ink a fill. The edit "repair" takes one, by its ID.
func (s *Session) repairs(ctx context.Context, q Request, to Sender) error {
	limited, found, release := q.afterFirst(ctx)
	defer release()
	draft := s.now().draft
	before := draft.Grid()
	for repair, err := range compose.Repairs(limited, draft.Filler(), before, compose.Options{Seed: q.seed()}) {
		if err != nil {
			return err
		}
		found()
		id := strconv.Itoa(int(repair.Kind))
		s.offer(id, draft, func(d *fill.Draft) error {
			if err := unchanged(d, before); err != nil {
				return err
			}
			return d.SetGridAndPencil(repair.Grid, repair.Fill.Grid)
		})
		if err := send(to, repairView{id, repair.Description, repair.Cells}); err != nil {
			return err
		}
	}
	return nil
}
