package drafting

import (
	"fmt"
	"maps"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A page is the letters of a draft. Once it is a draft's, nothing changes it.
type page struct {
	ink    *grid.Grid
	pencil map[grid.Pos]alphabet.Tile // only in cells that are open and have no ink
}

func (p page) clone() page {
	pencil := make(map[grid.Pos]alphabet.Tile, len(p.pencil))
	maps.Copy(pencil, p.pencil)
	return page{p.ink.Clone(), pencil}
}

// on returns p's pencil on other ink, as far as that has room for it. It uses p up.
func (p page) on(ink *grid.Grid) page {
	maps.DeleteFunc(p.pencil, func(pos grid.Pos, _ alphabet.Tile) bool { return !isEmpty(ink.At(pos)) })
	return page{ink, p.pencil}
}

func isEmpty(c grid.Cell) bool { return c.Kind == grid.Open && c.Text == "" }

// write puts ink in an open cell, or clears the cell.
func (p page) write(pos grid.Pos, text string) error {
	if p.ink.At(pos).Kind != grid.Open {
		return fmt.Errorf("%v is no open cell", pos)
	}
	setText(p.ink, pos, text)
	delete(p.pencil, pos)
	return nil
}

func setText(g *grid.Grid, pos grid.Pos, text string) {
	cell := g.At(pos)
	cell.Text, cell.Choices = text, ""
	g.Set(pos, cell)
}

// pencilled returns a new grid with both the ink and the pencil.
func (p page) pencilled(abc *alphabet.Alphabet) *grid.Grid {
	g := p.ink.Clone()
	for pos, tile := range p.pencil {
		setText(g, pos, abc.Letter(tile))
	}
	return g
}

// trace replaces the pencil with the letters that a fill has where there is no ink.
func (p page) trace(filled *grid.Grid, abc *alphabet.Alphabet) error {
	clear(p.pencil)
	if filled == nil {
		return nil
	}
	if filled.Rows() != p.ink.Rows() || filled.Cols() != p.ink.Cols() {
		return fmt.Errorf("the pencil is for a %dx%d grid, but the draft is %dx%d",
			filled.Rows(), filled.Cols(), p.ink.Rows(), p.ink.Cols())
	}
	for pos, cell := range filled.Cells() {
		if cell.Text == "" || !isEmpty(p.ink.At(pos)) {
			continue
		}
		tiles, err := abc.Encode(cell.Text)
		if err != nil {
			return fmt.Errorf("%v: %w", pos, err)
		}
		if len(tiles) != 1 {
			return fmt.Errorf("%v: a cell takes one letter in pencil, and %q is not one", pos, cell.Text)
		}
		p.pencil[pos] = tiles[0]
	}
	return nil
}

func (p page) checkRegion(region []grid.Pos) error {
	outside := slices.IndexFunc(region, func(pos grid.Pos) bool { return !p.ink.Contains(pos) })
	if outside >= 0 {
		return fmt.Errorf("%v is outside the grid", region[outside])
	}
	return nil
}

// writeEntry puts a word in ink along a slot. A rebus cell takes as many letters as it has.
func (p page) writeEntry(slot grid.Slot, word string, abc *alphabet.Alphabet) error {
	if !slices.ContainsFunc(p.ink.Slots(), func(s grid.Slot) bool { return slices.Equal(s.Cells, slot.Cells) }) {
		return errNoSlot(slot)
	}
	rest, err := abc.Encode(word)
	for i := 0; err == nil && i < len(slot.Cells); i++ {
		pos := slot.Cells[i]
		n, isLast := max(1, len(tilesOf(abc, p.ink.At(pos)))), i == len(slot.Cells)-1
		switch {
		case word == "":
			n = 0
		case n > len(rest), isLast && n < len(rest):
			return fmt.Errorf("%q does not have the length of %v", word, slot)
		}
		if p.ink.At(pos).Kind == grid.Open {
			err = p.write(pos, abc.Decode(rest[:n]))
		}
		rest = rest[n:]
	}
	return err
}

func errNoSlot(slot grid.Slot) error {
	return fmt.Errorf("the grid has no slot %v with those cells", slot)
}

// tilesOf returns the letters in a cell of a draft.
func tilesOf(abc *alphabet.Alphabet, cell grid.Cell) []alphabet.Tile {
	return layout.Spell(abc, cell.Text)
}

// entryIn returns the word that a grid has in a slot, or nil if some cell has no letter.
func entryIn(g *grid.Grid, slot grid.Slot, abc *alphabet.Alphabet) (word []alphabet.Tile) {
	for _, pos := range slot.Cells {
		tiles := tilesOf(abc, g.At(pos))
		if g.At(pos).Kind != grid.Open || len(tiles) == 0 {
			return nil
		}
		word = append(word, tiles...)
	}
	return word
}
