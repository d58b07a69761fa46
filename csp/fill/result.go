package fill

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Result is one fill.
type Result struct {
	Grid    *grid.Grid
	Entries []Entry // one for each slot without wild cells, in the grid's order
	Optimal bool    // [Filler.Best] has proved that no fill is better
	// Worth and Bound come only from [Filler.Best]. Worth is the sum that it maximises, over
	// the entries that were not given. No fill of the grid is worth more than Bound.
	Worth, Bound int64

	_ struct{} // so that fields can be added
}

// An Entry is the word in a slot.
type Entry struct {
	Slot  grid.Slot
	Word  string
	Score int  // 0 for a given entry that is unlisted
	Given bool // the grid held it whole
}

// String returns the filled grid in text form.
func (r Result) String() string {
	if r.Grid == nil {
		return ""
	}
	return r.Grid.String()
}

// MeanScore returns the mean score of the entries that were not given, or 0.
func (r Result) MeanScore() float64 {
	sum, n := 0.0, 0
	for _, e := range r.Entries {
		if !e.Given {
			sum += float64(e.Score)
			n++
		}
	}
	return sum / float64(max(n, 1))
}

// Result makes a fill of a tile for each cell. It checks them against the grid,
// the list, the no-repeat rule and the rules on whole fills, Constraints included.
func (p *Problem) Result(tiles []alphabet.Tile) (Result, error) {
	if p.inner == nil {
		return Result{}, errUnprepared
	}
	result, err := p.result(tiles)
	if err != nil {
		return Result{}, err
	}
	for _, e := range result.Entries {
		tooLow := !e.Given && p.inner.Options.MinScore != nil && e.Score < p.inner.Options.MinScore(e.Slot)
		if tooLow || !e.Given && p.inner.Options.Allow != nil && !p.inner.Options.Allow(e.Slot, e.Word, e.Score) {
			return Result{}, fmt.Errorf("not a fill: %s is not allowed at %v", e.Word, e.Slot)
		}
	}
	if !p.inner.MeetsConstraints(board.SetsOf(tiles)) {
		return Result{}, errors.New("not a fill: it breaks one of the constraints")
	}
	return result, nil
}

// result checks a search's fill.
func (p *Problem) result(tiles []alphabet.Tile) (Result, error) {
	entries := make([]Entry, 0, len(p.inner.Layout.Slots))
	if err := p.inner.Check(tiles, func(e problem.Entry) { entries = append(entries, Entry(e)) }); err != nil {
		return Result{}, err
	}
	return Result{Grid: p.inner.Layout.Render(tiles), Entries: entries}, nil
}

// Check is like Result for a grid that was filled by other means.
func (p *Problem) Check(filled *grid.Grid) (Result, error) {
	if p.inner == nil {
		return Result{}, errUnprepared
	}
	l, err := layout.Read(filled, p.inner.Layout.Alphabet, p.inner.Layout.AnyText)
	if err != nil {
		return Result{}, err
	}
	fills := func(filled, own layout.Cell) bool { return filled.Pos == own.Pos && filled.Given }
	if !slices.EqualFunc(l.Cells, p.inner.Layout.Cells, fills) {
		return Result{}, errors.New("not a fill: it has another pattern, or an empty cell")
	}
	tiles := make([]alphabet.Tile, len(l.Cells))
	for c, cell := range l.Cells {
		tiles[c] = cell.Tiles.First()
	}
	return p.Result(tiles)
}
