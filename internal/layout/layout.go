// Package layout reads a grid in an alphabet: which tiles each cell may hold,
// and which cells each entry runs through. Every way of filling starts here.
package layout

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// Wild stands in Slot.Cells for a position that any tile fits.
const Wild = -1

// A Cell holds one tile. A rebus square is several cells with the same Pos.
type Cell struct {
	Pos   grid.Pos
	Tiles alphabet.Set
	Given bool
	// Counted is false for a cell that lies only in partial slots, or in none.
	// It gets a tile, but fills that differ only there are the same fill.
	Counted bool
}

// A Slot is a grid slot with at least one cell that is not wild.
type Slot struct {
	Slot    grid.Slot
	Cells   []int // for each tile of the word, an index into Layout.Cells or Wild
	Given   bool  // every cell is given, so the entry stands even if unlisted
	Partial bool  // some cells are wild, so the no-repeat rule does not apply
}

// A Layout is a grid in terms of tiles.
type Layout struct {
	Grid     *grid.Grid
	Alphabet *alphabet.Alphabet
	Cells    []Cell
	Slots    []Slot
	// AnyText says that a cell may hold what the alphabet cannot spell. Digits then read as their names. A cell with
	// any other such text is wild, and a slot through it that has nothing left to fill is left out.
	AnyText bool
}

// New reads g, which it copies. Its errors name the cell or slot.
func New(g *grid.Grid, abc *alphabet.Alphabet) (*Layout, error) { return Read(g, abc, false) }

// Read is like New, and sets [Layout.AnyText].
func Read(g *grid.Grid, abc *alphabet.Alphabet, anyText bool) (*Layout, error) {
	if g == nil {
		return nil, errors.New("no grid")
	}
	l := &Layout{Grid: g.Clone(), Alphabet: abc, AnyText: anyText}
	starts := make([]int, 0, g.Rows()*g.Cols()+1) // of each square's cells
	for pos, square := range g.Cells() {
		starts = append(starts, len(l.Cells))
		if err := l.addSquare(pos, square); err != nil {
			return nil, fmt.Errorf("%s: %w", g.Locate(pos), err)
		}
	}
	starts = append(starts, len(l.Cells))
	for _, s := range g.Slots() {
		slot := Slot{Slot: s, Given: true, Cells: make([]int, 0, len(s.Cells))}
		for _, pos := range s.Cells {
			square := pos.Row*g.Cols() + pos.Col
			if starts[square] == starts[square+1] {
				slot.Cells, slot.Partial = append(slot.Cells, Wild), true
				slot.Given = slot.Given && g.At(pos).Kind != grid.Wild
			}
			for c := starts[square]; c < starts[square+1]; c++ {
				slot.Cells, slot.Given = append(slot.Cells, c), slot.Given && l.Cells[c].Given
			}
		}
		if slices.Max(slot.Cells) == Wild || slot.Partial && slot.Given {
			continue
		}
		if !slot.Given && len(slot.Cells) > wordlist.MaxLength {
			return nil, fmt.Errorf("%s: %v has %d letters, and the limit is %d",
				g.Locate(s.Cells[0]), s, len(slot.Cells), wordlist.MaxLength)
		}
		for i := 0; !slot.Partial && i < len(slot.Cells); i++ {
			l.Cells[slot.Cells[i]].Counted = true
		}
		l.Slots = append(l.Slots, slot)
	}
	return l, nil
}

func (l *Layout) addSquare(pos grid.Pos, square grid.Cell) error {
	if square.Kind != grid.Open {
		return nil
	}
	if square.Text == "" {
		tiles, err := Choices(l.Alphabet, square.Choices)
		l.Cells = append(l.Cells, Cell{Pos: pos, Tiles: tiles})
		return err
	}
	tiles, err := l.Alphabet.Encode(square.Text)
	if l.AnyText {
		tiles, err = Spell(l.Alphabet, square.Text), nil
	} else if err == nil && len(tiles) == 0 {
		err = fmt.Errorf("%q holds no letter", square.Text)
	}
	for _, t := range tiles {
		l.Cells = append(l.Cells, Cell{Pos: pos, Tiles: alphabet.SetOf(t), Given: true})
	}
	return err
}

var digitNames = strings.Fields("ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE")

// Spelling returns the text that a cell gives its entries: its own, or else with the names of its digits.
func Spelling(abc *alphabet.Alphabet, cell string) string {
	if _, err := abc.Encode(cell); err == nil {
		return cell
	}
	for digit, name := range digitNames {
		cell = strings.ReplaceAll(cell, string(rune('0'+digit)), name)
	}
	return cell
}

// Spell returns the tiles of that, or none if the alphabet cannot spell it.
func Spell(abc *alphabet.Alphabet, cell string) []alphabet.Tile {
	tiles, err := abc.Encode(cell)
	if err != nil {
		tiles, err = abc.Encode(Spelling(abc, cell))
	}
	if err != nil {
		return nil
	}
	return tiles
}

// Choices returns the tiles that a grid cell's Choices allow.
func Choices(abc *alphabet.Alphabet, choices string) (alphabet.Set, error) {
	letters, negated := strings.CutPrefix(choices, "^")
	var set alphabet.Set
	for _, r := range letters {
		tiles, err := abc.Encode(string(r))
		if err != nil {
			return 0, err
		}
		if len(tiles) > 1 {
			return 0, fmt.Errorf("%q is spelled %s, which does not fit one cell", r, abc.Decode(tiles))
		}
		set |= alphabet.SetOf(tiles...)
	}
	if negated || choices == "" {
		set = abc.All() &^ set
	}
	return set, nil
}

// Word appends the tiles of a slot without wild cells.
func (s *Slot) Word(dst, tiles []alphabet.Tile) []alphabet.Tile {
	for _, c := range s.Cells {
		dst = append(dst, tiles[c])
	}
	return dst
}

// Render returns the grid with a tile in each cell. A tile outside the alphabet leaves its cell as it was.
func (l *Layout) Render(tiles []alphabet.Tile) *grid.Grid {
	g := l.Grid.Clone()
	for c, cell := range l.Cells {
		if int(tiles[c]) >= l.Alphabet.Len() || l.showsDigit(cell) {
			continue
		}
		square := g.At(cell.Pos)
		if c == 0 || l.Cells[c-1].Pos != cell.Pos {
			square.Text, square.Choices = "", ""
		}
		square.Text += l.Alphabet.Letter(tiles[c])
		g.Set(cell.Pos, square)
	}
	return g
}

func (l *Layout) showsDigit(c Cell) bool {
	if !l.AnyText || !c.Given {
		return false
	}
	text := l.Grid.At(c.Pos).Text
	return Spelling(l.Alphabet, text) != text
}
