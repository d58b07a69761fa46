package studio

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/grid"
)

// This file holds the edits of the grid that need no search.

// editing makes an operation of an edit, which runs within [Document.change].
func editing[Q any](edit func(*Document, Q) (outcome, error)) Operation[*Document] {
	return Quick(func(d *Document, ctx context.Context, q Q) (View, error) {
		return d.changed(ctx, func() (outcome, error) { return edit(d, q) })
	})
}

// changed is like change, and returns the view.
func (d *Document) changed(ctx context.Context, edit func() (outcome, error)) (View, error) {
	o, err := d.change(edit)
	if err != nil {
		return View{}, err
	}
	return d.reply(ctx, o)
}

type letterRequest struct {
	At      grid.Pos
	Letters string // several for a rebus, and none to clear the cell
}

func (d *Document) setLetter(q letterRequest) (outcome, error) {
	return outcome{}, d.draft.SetLetter(q.At, q.Letters)
}

type entryRequest struct {
	slotChoice
	Word string
}

func (d *Document) setEntry(q entryRequest) (outcome, error) {
	slot, err := q.in(d.puzzle.Grid)
	if err != nil {
		return outcome{}, err
	}
	return outcome{}, d.draft.SetEntry(slot, q.Word)
}

type blockRequest struct {
	At       grid.Pos
	Symmetry string
}

func (d *Document) toggleBlock(q blockRequest) (outcome, error) {
	symmetry, err := grid.ParseSymmetry(q.Symmetry)
	if err != nil {
		return outcome{}, err
	}
	return outcome{}, d.draft.SetBlock(q.At, d.puzzle.Grid.At(q.At).Kind != grid.Block, symmetry)
}

type barRequest struct {
	blockRequest
	Below bool // or else on the right
}

func (d *Document) toggleBar(q barRequest) (outcome, error) {
	symmetry, err := grid.ParseSymmetry(q.Symmetry)
	if err != nil {
		return outcome{}, err
	}
	return outcome{}, d.draft.Edit(func(g *grid.Grid) error {
		if q.Below {
			return g.SetBar(q.At, grid.Pos{Row: q.At.Row + 1, Col: q.At.Col}, !g.At(q.At).BarBelow, symmetry)
		}
		return g.SetBar(q.At, grid.Pos{Row: q.At.Row, Col: q.At.Col + 1}, !g.At(q.At).BarRight, symmetry)
	})
}

type circleRequest struct{ Cells []grid.Pos }

// circle circles the open ones of some cells, or takes the circles off if all have one.
func (d *Document) circle(q circleRequest) (outcome, error) {
	return outcome{}, d.draft.Edit(func(g *grid.Grid) error {
		cells := slices.DeleteFunc(slices.Clone(q.Cells), func(pos grid.Pos) bool { return !g.At(pos).Lettered() })
		if len(cells) == 0 && len(q.Cells) > 0 {
			return fmt.Errorf("%v is no open cell", q.Cells[0])
		}
		someLack := slices.ContainsFunc(cells, func(pos grid.Pos) bool { return !g.At(pos).Circled })
		for _, pos := range cells {
			cell := g.At(pos)
			cell.Circled = someLack
			g.Set(pos, cell)
		}
		return nil
	})
}

func (d *Document) accept(q regionChoice) (outcome, error) {
	return outcome{}, d.draft.Accept(q.orNil())
}

type eraseRequest struct {
	regionChoice
	InkToo bool `json:",omitempty"`
}

func (d *Document) erase(q eraseRequest) (outcome, error) {
	now, o := d.draft.Snapshot(), outcome{Message: "There is no pencil to erase. The key Delete takes out ink."}
	for pos, cell := range now.Grid.Cells() {
		if !q.has(pos) {
			continue
		}
		if q.InkToo || cell.Text != now.Pencilled.At(pos).Text {
			o.Message = ""
		}
		if q.InkToo {
			cell.Text = ""
			now.Grid.Set(pos, cell)
		}
		now.Pencilled.Set(pos, cell)
	}
	return o, d.draft.SetGridAndPencil(now.Grid, now.Pencilled)
}
