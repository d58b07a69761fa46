// Package grid models crossword grids: cells, blocks, bars, slots and their
// numbering, symmetry, rules of construction, and a plain text form.
//
// In the text form a row is a line, and a cell is one of
//
//	.        empty (also _ or ?)
//	#        a block
//	A        a given letter or digit
//	[AEI]    one of these letters; [^AEI] any but these
//	(HEART)  a rebus: several letters in one cell
//	*        wild: outside the part to be filled
//	:        missing: outside a shaped grid
//
// After a cell, | puts a bar on its right and ~ puts one below it.
package grid

import (
	"fmt"
	"iter"
	"slices"
)

// MaxSide is the most rows or columns in a grid, as in the .puz format.
const MaxSide = 255

// A Pos is the place of a cell, counted from 0.
type Pos struct{ Row, Col int }

// String counts from 1, as people do.
func (p Pos) String() string { return fmt.Sprintf("row %d, column %d", p.Row+1, p.Col+1) }

// A Kind says what a cell is for.
type Kind uint8

// The kinds of cell.
const (
	Open    Kind = iota // holds a letter, now or after filling
	Block               // a black square
	Missing             // not part of a shaped grid
	Wild                // would hold a letter, but is left unfilled
)

// A Cell is one square. The zero value is open and empty.
type Cell struct {
	Kind Kind
	// Text is the content of an open cell; several letters make a rebus. Its
	// case is kept as typed, since only an alphabet knows the capital of i.
	Text string
	// Choices are the letters that an empty cell may take, or after a leading
	// ^ those that it may not. Empty means any.
	Choices            string
	BarRight, BarBelow bool
	Circled, Shaded    bool
}

// Lettered reports whether entries run through c: it is open or wild.
func (c Cell) Lettered() bool { return c.Kind == Open || c.Kind == Wild }

// A Grid is a rectangle of cells and the slots that run through them.
// It may be read by many goroutines while none changes it.
type Grid struct {
	rows, cols int
	cells      []Cell
	free       []Slot   // added by AddSlot
	freeOnly   bool     // rows and columns are no slots
	sources    []source // where each cell stood in the text form, if it was parsed
}

type source struct{ line, column int32 }

// New returns a grid of empty cells.
func New(rows, cols int) (*Grid, error) {
	if rows < 1 || cols < 1 || rows > MaxSide || cols > MaxSide {
		return nil, fmt.Errorf("a grid of %d rows and %d columns: each must be 1 to %d", rows, cols, MaxSide)
	}
	return &Grid{rows: rows, cols: cols, cells: make([]Cell, rows*cols)}, nil
}

// Rows returns the number of rows.
func (g *Grid) Rows() int { return g.rows }

// Cols returns the number of columns.
func (g *Grid) Cols() int { return g.cols }

// Contains reports whether p lies in the rectangle of g.
func (g *Grid) Contains(p Pos) bool {
	return p.Row >= 0 && p.Row < g.rows && p.Col >= 0 && p.Col < g.cols
}

// At returns the cell at p. Outside the grid, every cell is Missing.
func (g *Grid) At(p Pos) Cell {
	if !g.Contains(p) {
		return Cell{Kind: Missing}
	}
	return g.cells[g.offset(p)]
}

// Set replaces the cell at p. Outside the grid it does nothing.
func (g *Grid) Set(p Pos, c Cell) {
	if g.Contains(p) {
		g.cells[g.offset(p)] = c
	}
}

// Cells yields every cell in reading order.
func (g *Grid) Cells() iter.Seq2[Pos, Cell] {
	return func(yield func(Pos, Cell) bool) {
		for row := range g.rows {
			for col := range g.cols {
				if !yield(Pos{row, col}, g.cells[row*g.cols+col]) {
					return
				}
			}
		}
	}
}

// Clone returns a copy that changes independently of g.
func (g *Grid) Clone() *Grid {
	c := *g
	c.cells, c.free = slices.Clone(g.cells), slices.Clone(g.free)
	return &c
}

// Locate names p for an error message: by line and column of the text that g
// was parsed from, or else by row and column.
func (g *Grid) Locate(p Pos) string {
	if g.sources == nil || !g.Contains(p) {
		return p.String()
	}
	s := g.sources[g.offset(p)]
	return fmt.Sprintf("line %d, column %d", s.line, s.column)
}

func (g *Grid) offset(p Pos) int { return p.Row*g.cols + p.Col }
