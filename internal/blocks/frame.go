// Package blocks is what grid.Generate and package compose share: patterns of blocks, the moves
// between them, and the customs of newspapers. It knows nothing of words.
//
// A [Frame] is all that stays while blocks come and go, and a [Pattern] is one choice of blocks in it.
// Cells are numbered in reading order.
package blocks

import (
	"math/bits"
	"slices"
)

const (
	// Shortest is the fewest cells in an entry.
	Shortest = 3
	// MaxSide keeps a search to seconds, since each move costs a pass over the grid.
	MaxSide = 51
	// Outside stands for a cell beyond the edge.
	Outside = -1
)

// A Direction leads to one of a cell's neighbours.
type Direction int

// The directions.
const (
	Left Direction = iota
	Right
	Up
	Down
)

// A Run is open cells in a row or a column.
type Run struct{ First, Step, Length int }

// Cell returns the cell at a position.
func (r Run) Cell(i int) int { return r.First + i*r.Step }

// Cells returns them all.
func (r Run) Cells() []int {
	cells := make([]int, r.Length)
	for i := range cells {
		cells[i] = r.Cell(i)
	}
	return cells
}

// IsAcross reports whether the run lies in a row.
func (r Run) IsAcross() bool { return r.Step == 1 }

// A Frame is a size and a symmetry, with the cells that must stay open or blocked.
// It is not changed once a pattern uses it.
type Frame struct {
	Rows, Cols    int
	Lattice       bool // cells may be in one entry only, as in British grids
	Open, Blocked []bool

	image      []int // where one step of the symmetry takes each cell
	neighbours [][4]int
	places     []place
}

type place struct{ row, col uint8 }

// NewFrame returns a frame in which every cell is free. image is one step of its symmetry.
// No side may be longer than MaxSide.
func NewFrame(rows, cols int, image func(cell int) int) *Frame {
	f := &Frame{Rows: rows, Cols: cols, Open: make([]bool, rows*cols), Blocked: make([]bool, rows*cols)}
	for cell := range rows * cols {
		row, col := cell/cols, cell%cols
		around := [4]int{f.At(row, col-1), f.At(row, col+1), f.At(row-1, col), f.At(row+1, col)}
		f.image, f.neighbours = append(f.image, image(cell)), append(f.neighbours, around)
		f.places = append(f.places, place{uint8(row), uint8(col)})
	}
	return f
}

// Clone returns a frame that can be changed.
func (f *Frame) Clone() *Frame {
	clone := *f
	clone.Open, clone.Blocked = slices.Clone(f.Open), slices.Clone(f.Blocked)
	return &clone
}

// At returns the number of a cell, or Outside.
func (f *Frame) At(row, col int) int {
	if row < 0 || row >= f.Rows || col < 0 || col >= f.Cols {
		return Outside
	}
	return row*f.Cols + col
}

// Mark sets a flag for a cell and its partners under the symmetry.
func (f *Frame) Mark(flags []bool, cell int) {
	flags[cell] = true
	for partner := f.image[cell]; partner != cell; partner = f.image[partner] {
		flags[partner] = true
	}
}

// Opposite returns the across run in another row that the symmetry takes an across run to, if there is one.
func (f *Frame) Opposite(r Run) (Run, bool) {
	first, last := r.First, r.Cell(r.Length-1)
	for range 2 { // a quarter turn takes two steps
		first, last = f.image[first], f.image[last]
		if row := first / f.Cols; row == last/f.Cols && row != r.First/f.Cols {
			return Run{min(first, last), 1, r.Length}, true
		}
	}
	return Run{}, false
}

// Reserve keeps a run open, and blocks its ends.
func (f *Frame) Reserve(r Run) {
	for i := range r.Length {
		f.Mark(f.Open, r.Cell(i))
	}
	before, after := Left, Right
	if !r.IsAcross() {
		before, after = Up, Down
	}
	for _, end := range []int{f.neighbours[r.First][before], f.neighbours[r.Cell(r.Length-1)][after]} {
		if end != Outside {
			f.Mark(f.Blocked, end)
		}
	}
}

// IsReserved reports whether all of a run must stay open.
func (f *Frame) IsReserved(r Run) bool {
	for i := range r.Length {
		if !f.Open[r.Cell(i)] {
			return false
		}
	}
	return true
}

// BlockLattice blocks every second cell of every second row.
func (f *Frame) BlockLattice() {
	for row := 1; row < f.Rows; row += 2 {
		for col := 1; col < f.Cols; col += 2 {
			f.Blocked[f.At(row, col)] = true
		}
	}
}

// Clash returns a cell that must be both open and blocked, if there is one.
func (f *Frame) Clash() (cell int, found bool) {
	for cell, open := range f.Open {
		if open && f.Blocked[cell] {
			return cell, true
		}
	}
	return 0, false
}

// Runs returns the across runs and then the down runs of the cells that are no gaps.
func (f *Frame) Runs(gaps []bool) []Run {
	var rows, cols [MaxSide]uint64
	for row := range f.Rows {
		line := uint64(1)<<f.Cols - 1
		for col, gap := range gaps[row*f.Cols:][:f.Cols] {
			if gap {
				line &^= 1 << col
				cols[col] |= 1 << row
			}
		}
		rows[row] = line
	}
	runs := make([]Run, 0, len(gaps)/5*2)
	for row, line := range rows[:f.Rows] {
		runs = appendPieces(runs, row*f.Cols, 1, line)
	}
	for col, gapsInLine := range cols[:f.Cols] {
		runs = appendPieces(runs, col, f.Cols, (1<<f.Rows-1)&^gapsInLine)
	}
	return runs
}

func appendPieces(runs []Run, first, step int, line uint64) []Run {
	for line != 0 {
		start := bits.TrailingZeros64(line)
		length := bits.TrailingZeros64(^(line >> start))
		runs = append(runs, Run{first + start*step, step, length})
		line &^= (1<<length - 1) << start
	}
	return runs
}

// Near returns the cells within some steps of the given ones, diagonal steps included.
func (f *Frame) Near(cells []int, steps int) (found []int) {
	isNear := make([]bool, len(f.Open))
	for _, cell := range cells {
		for row := cell/f.Cols - steps; row <= cell/f.Cols+steps; row++ {
			for col := cell%f.Cols - steps; col <= cell%f.Cols+steps; col++ {
				if other := f.At(row, col); other != Outside {
					isNear[other] = true
				}
			}
		}
	}
	for cell, near := range isNear {
		if near {
			found = append(found, cell)
		}
	}
	return found
}
