package blocks

import (
	"math/bits"
	"slices"
)

// A Pattern is the blocks of a frame. It has the frame's symmetry, keeps its open and blocked
// cells, and has no run that is too short. It may be in several pieces. Only [Pattern.Become] changes it.
type Pattern struct {
	Frame  *Frame
	Blocks []bool
	Runs   []Run // the entries: the across ones, then the down ones

	// A search makes a million patterns, so most work is on the open cells as bits, a word for each line.
	// rows[1+r] has those of row r, between two rows without any, and cols likewise.
	rows, cols []uint64
}

// New takes over blocks. It blocks the cells that are in no entry of full length,
// and returns nil if the frame forbids that.
func New(f *Frame, blocks []bool) *Pattern {
	p := &Pattern{Frame: f, Blocks: blocks, rows: make([]uint64, f.Rows+2), cols: make([]uint64, f.Cols+2)}
	for cell, block := range blocks {
		if p.put(cell, block); block && f.Open[cell] {
			return nil
		}
	}
	if !p.settle() {
		return nil
	}
	for cell, block := range blocks {
		if !block && f.Blocked[cell] {
			return nil
		}
	}
	return p
}

func (p *Pattern) put(cell int, block bool) {
	at := p.Frame.places[cell]
	p.Blocks[cell] = block
	p.rows[1+at.row] |= 1 << at.col
	p.cols[1+at.col] |= 1 << at.row
	if block {
		p.rows[1+at.row] ^= 1 << at.col
		p.cols[1+at.col] ^= 1 << at.row
	}
}

// set changes a cell and its partners, and reports whether the frame allows that.
func (p *Pattern) set(cell int, block bool) (isAllowed bool) {
	f := p.Frame
	for partner := f.image[cell]; ; partner = f.image[partner] {
		if p.put(partner, block); block && f.Open[partner] || !block && f.Blocked[partner] {
			return false
		}
		if partner == cell {
			return true
		}
	}
}

// inShortRuns returns the bits of a line that are in runs of one or two.
func inShortRuns(line uint64) uint64 {
	starts := line & (line >> 1) & (line >> 2)
	return line &^ (starts | starts<<1 | starts<<2)
}

func alone(line uint64) uint64 { return line &^ (line<<1 | line>>1) }

// settle blocks the cells that are in no entry of full length, and lists the runs. It reports false if it may not.
func (p *Pattern) settle() bool {
	f := p.Frame
	for isSettled := false; !isSettled; {
		rowsStayed, rowsAllowed := p.blockShortRuns(p.rows, f.Cols, 1)
		if !rowsAllowed {
			return false
		}
		colsStayed, colsAllowed := p.blockShortRuns(p.cols, 1, f.Cols)
		if !colsAllowed {
			return false
		}
		isSettled = rowsStayed && colsStayed
	}
	p.Runs = p.Runs[:0]
	for row, line := range p.rows[1 : 1+f.Rows] {
		p.Runs = appendPieces(p.Runs, row*f.Cols, 1, line&^alone(line))
	}
	for col, line := range p.cols[1 : 1+f.Cols] {
		p.Runs = appendPieces(p.Runs, col, f.Cols, line&^alone(line))
	}
	return len(p.Runs) > 0
}

// blockShortRuns takes the rows or the columns, with the steps from line to line and along one.
func (p *Pattern) blockShortRuns(lines []uint64, lineStep, cellStep int) (haveStayed, isAllowed bool) {
	haveStayed = true
	for i := 1; i < len(lines)-1; i++ {
		short := inShortRuns(lines[i])
		if p.Frame.Lattice { // one cell may stay if an entry runs through it the other way, and two are no pattern
			if short != alone(lines[i]) {
				return false, false
			}
			short &^= lines[i-1] | lines[i+1]
		}
		for ; short != 0; short &= short - 1 {
			if haveStayed = false; !p.set((i-1)*lineStep+bits.TrailingZeros64(short)*cellStep, true) {
				return false, false
			}
		}
	}
	return haveStayed, true
}

// Clone returns a copy.
func (p *Pattern) Clone() *Pattern {
	return &Pattern{p.Frame, slices.Clone(p.Blocks), slices.Clone(p.Runs), slices.Clone(p.rows), slices.Clone(p.cols)}
}

// Bare returns the pattern with only the blocks that a frame needs, or nil.
func Bare(f *Frame) *Pattern { return New(f, slices.Clone(f.Blocked)) }

// Key returns the blocks in a form that a map can hold.
func (p *Pattern) Key() string {
	key := make([]byte, len(p.Blocks)/8+1)
	for cell, block := range p.Blocks {
		if block {
			key[cell/8] |= 1 << (cell % 8)
		}
	}
	return string(key)
}

func (p *Pattern) isOpen(cell int) bool { return cell != Outside && !p.Blocks[cell] }
