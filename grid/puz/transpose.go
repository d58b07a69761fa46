package puz

import (
	"bytes"
	"slices"

	"github.com/sator-go/sator/grid"
)

// Transpose returns the file with all that it holds for each cell transposed. [grid.Puzzle.Transpose] calls it.
func (f *file) Transpose() grid.Extra {
	rows, cols := int(f.header[atHeight]), int(f.header[atWidth])
	t := *f
	t.transposed = !f.transposed
	t.header[atHeight], t.header[atWidth] = byte(cols), byte(rows)
	t.solution, t.state = transpose(f.solution, cols), transpose(f.state, cols)
	t.puzzle = &grid.Puzzle{Grid: f.puzzle.Grid.Transpose()}
	t.sections = slices.Clone(f.sections)
	for i, s := range t.sections {
		texts := bytes.SplitAfter(s.data, []byte{0})
		switch {
		case s.name == "RUSR" && len(texts) > rows*cols: // a text for each cell
			t.sections[i].data = bytes.Join(transpose(texts[:rows*cols], cols), nil)
		case s.name == "GEXT" || s.name == "GRBS":
			t.sections[i].data = transpose(s.data, cols)
		}
	}
	return &t
}

// transpose returns the cells of a grid, given row by row, column by column.
func transpose[T byte | []byte](cells []T, cols int) []T {
	turned := make([]T, 0, len(cells))
	for col := range cols {
		for at := col; at < len(cells); at += cols {
			turned = append(turned, cells[at])
		}
	}
	return turned
}
