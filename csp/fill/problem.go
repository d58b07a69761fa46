package fill

import (
	"context"

	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A Problem is a grid made ready for filling: its cells and slots, numbered
// from 0, and each slot's words. It is immutable. Use it to run the units of a
// long search, or to write an engine of your own.
type Problem struct {
	inner *problem.Problem
}

// Prepare reads g, which may change afterwards. It fails with a [*SlotError] if
// no word fits some slot, and names the place of a letter outside the alphabet.
func (f *Filler) Prepare(ctx context.Context, g *grid.Grid, opts Options) (*Problem, error) {
	p, err := problem.Prepare(ctx, f.words(), g, opts.lowered())
	if err != nil {
		return nil, exported(err)
	}
	return &Problem{p}, nil
}

// Alphabet returns the alphabet of the tiles.
func (p *Problem) Alphabet() *alphabet.Alphabet {
	if p.inner == nil {
		return nil
	}
	return p.inner.Layout.Alphabet
}

// A Cell is a place for one tile. A rebus square is several cells with the same Pos.
type Cell struct {
	Pos   grid.Pos
	Tiles alphabet.Set // what the grid allows
	// Counted is false for a cell that lies only in slots with wild cells, or in
	// none. Fills that differ only in such cells are the same fill.
	Counted bool
}

// Cells returns the cells in reading order.
func (p *Problem) Cells() []Cell {
	if p.inner == nil {
		return nil
	}
	cells := make([]Cell, len(p.inner.Layout.Cells))
	for c, cell := range p.inner.Layout.Cells {
		cells[c] = Cell{cell.Pos, cell.Tiles, cell.Counted}
	}
	return cells
}

// A Slot is a grid slot in terms of a Problem's cells.
type Slot struct {
	Slot grid.Slot
	// Cells holds the cell of each tile of the word, or -1 for a wild cell.
	Cells []int
	// Distinct says that its word must differ from those of the other such slots.
	Distinct bool
}

// Slots returns the slots in the grid's order, without those of wild cells only.
// The caller must not change their cells.
func (p *Problem) Slots() []Slot {
	if p.inner == nil {
		return []Slot{}
	}
	slots := make([]Slot, len(p.inner.Graph.Slots))
	for i, s := range p.inner.Graph.Slots {
		slots[i] = Slot{Slot: p.inner.Layout.Slots[i].Slot, Cells: s.Cells, Distinct: s.Rivals != nil}
	}
	return slots
}

// A Word is a candidate for a slot.
type Word struct {
	Text  string
	Tiles []alphabet.Tile // shared: the caller must not change them
	Score int
	id    int
}

func wordOf(w problem.Word) Word { return Word{Text: w.Text, Tiles: w.Tiles, Score: w.Score, id: w.ID} }

// Words returns the words that fit a slot's given letters, except entries given
// elsewhere. Of words that differ only in wild cells, it returns one.
func (p *Problem) Words(slot int) []Word {
	if p.inner == nil || slot < 0 || slot >= len(p.inner.Graph.Slots) {
		return nil
	}
	var words []Word
	for _, w := range p.inner.Words(slot) {
		words = append(words, wordOf(w))
	}
	return words
}

// Rules returns a test of Required, SharedRun, Constraints and Rules for an engine of your
// own, or nil if none is set. Given the tiles that each cell can still take, the test
// reports false only if no fill from them keeps the rules. With one tile in every
// cell, it is exact.
func (p *Problem) Rules() func(tiles []alphabet.Set) bool {
	if p.inner == nil || !p.inner.HasRules() {
		return nil
	}
	return p.inner.MayKeepRules
}

func (p *Problem) word(slot, id int) Word { return wordOf(p.inner.Word(slot, id)) }

func (p *Problem) fixedWord(slot int, tiles rules.Tiles) Word {
	return wordOf(p.inner.FixedWord(slot, tiles))
}
