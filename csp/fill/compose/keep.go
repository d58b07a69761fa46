package compose

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// This file keeps a repair's fill near [Options.Keep].

// fillNearKept returns a fill of g with as many of the kept letters as it can find a way to.
func (j *judge) fillNearKept(ctx context.Context, g *grid.Grid, search fill.Options) (fill.Result, error) {
	if j.opts.Keep == nil {
		return j.filler.Fill(ctx, g, search)
	}
	polish := search.Polish
	search.Polish = 0
	anyFill, err := j.filler.Fill(ctx, g, search) // if there is none, this says best where the trouble is
	if err != nil {
		return anyFill, err
	}
	near, err := j.nearAndDecent(ctx, g, search)
	if hasNoFill(err) {
		return anyFill, nil
	}
	if err != nil {
		return anyFill, err
	}
	if polish > 0 {
		search.Polish = polish
		near = j.polishRewritten(ctx, g, near, search)
	}
	if result, valid := j.check(ctx, g, near); valid {
		return result, nil
	}
	return anyFill, ctx.Err()
}

// nearAndDecent does without the rarest words, unless they save a third of the changes.
func (j *judge) nearAndDecent(ctx context.Context, g *grid.Grid, search fill.Options) (*grid.Grid, error) {
	near, err := j.nearest(ctx, g, search)
	if err != nil {
		return nil, err
	}
	floor := min(j.poorestKept(), int(j.scale.Low+j.scale.Median)/2)
	decent, err := j.nearest(ctx, g, j.atLeast(floor, search))
	if err == nil && 2*len(j.rewritten(g, decent)) <= 3*len(j.rewritten(g, near)) {
		return decent, nil
	}
	return near, nil
}

// nearest lets a draft mend the kept letters as its pencil.
func (j *judge) nearest(ctx context.Context, g *grid.Grid, search fill.Options) (*grid.Grid, error) {
	pencil, unwritten := g.Clone(), []grid.Pos{} // not nil, which would ask for a new fill of the whole grid
	for pos, c := range g.Cells() {
		if c.Kind != grid.Open || c.Text != "" {
			continue
		}
		if letter := j.keptLetter(pos); letter != "" {
			setText(pencil, pos, letter)
		} else {
			unwritten = append(unwritten, pos)
		}
	}
	draft, err := j.filler.Restore(fill.Snapshot{Grid: g, Pencilled: pencil}, search)
	if err != nil {
		return nil, err
	}
	suggestion, err := draft.Suggest(ctx, unwritten, search.Seed)
	if err == nil && suggestion.Reach != fill.WholeGrid {
		err = fill.ErrGaveUp
	}
	return suggestion.Grid, err
}

// polishRewritten returns a fill in which only the letters that were not kept may be others.
func (j *judge) polishRewritten(ctx context.Context, g, filled *grid.Grid, search fill.Options) *grid.Grid {
	partial := filled.Clone()
	for pos, c := range filled.Cells() {
		if g.At(pos).Text == "" && j.letterOf(c) != j.keptLetter(pos) {
			partial.Set(pos, g.At(pos))
		}
	}
	if polished, err := j.filler.Fill(ctx, partial, search); err == nil {
		return polished.Grid
	}
	return filled
}

// letterOf returns a cell's one letter as the list spells it, or "".
func (j *judge) letterOf(c grid.Cell) string {
	abc := j.filler.List().Alphabet()
	if tiles, err := abc.Encode(c.Text); err == nil && len(tiles) == 1 {
		return abc.Decode(tiles)
	}
	return ""
}

func (j *judge) keptLetter(pos grid.Pos) string {
	if j.opts.Keep == nil {
		return ""
	}
	return j.letterOf(j.opts.Keep.At(pos))
}

// rewritten returns the empty cells of g in which a fill has another letter than the kept one.
func (j *judge) rewritten(g, filled *grid.Grid) (cells []grid.Pos) {
	for pos, c := range filled.Cells() {
		kept := j.keptLetter(pos)
		if kept != "" && c.Text != "" && g.At(pos).Text == "" && j.letterOf(c) != kept {
			cells = append(cells, pos)
		}
	}
	return cells
}

// poorestKept returns the lowest score of a listed entry in the kept fill.
func (j *judge) poorestKept() int {
	poorest, keep, list := math.MaxInt, j.opts.Keep, j.filler.List()
	if keep == nil {
		return poorest
	}
	for _, slot := range keep.Slots() {
		isEmpty := func(pos grid.Pos) bool { return keep.At(pos).Text == "" }
		if i, listed := list.Index(keep.Pattern(slot)); listed && !slices.ContainsFunc(slot.Cells, isEmpty) {
			poorest = min(poorest, list.Score(i))
		}
	}
	return poorest
}
