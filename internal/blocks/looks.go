package blocks

import "math/bits"

// This file counts what an editor sees in an empty grid.

// Count returns the number of blocks, and of the cheaters among them: those that part no entry.
func (p *Pattern) Count() (blocks, cheaters int) {
	whole := uint64(1)<<p.Frame.Cols - 1
	for i := 1; i < len(p.rows)-1; i++ {
		line := p.rows[i]
		blocks += bits.OnesCount64(whole &^ line)
		cheaters += bits.OnesCount64(whole &^ line &^ (line << 1 & (line >> 1)) &^ (p.rows[i-1] & p.rows[i+1]))
	}
	return blocks, cheaters
}

// Bulk is the sum of the cubes of the entries' lengths. Without any words to ask, less is easier to fill.
func (p *Pattern) Bulk() (bulk int) {
	for _, r := range p.Runs {
		bulk += r.Length * r.Length * r.Length
	}
	return bulk
}

// Walls counts the blocks by which straight lines of them are longer than editors like.
func (p *Pattern) Walls() (excess int) {
	return inLongWalls(p.rows, p.Frame.Cols) + inLongWalls(p.cols, p.Frame.Rows)
}

// inLongWalls counts the blocks that have three more behind them in their line.
func inLongWalls(lines []uint64, length int) (count int) {
	for _, line := range lines[1 : len(lines)-1] {
		wall := (1<<length - 1) &^ line
		count += bits.OnesCount64(wall & (wall >> 1) & (wall >> 2) & (wall >> 3))
	}
	return count
}

// LatticeFaults counts the breaches of the British rule for an entry: at least half
// of its cells are checked, and no two in a row are not.
func (p *Pattern) LatticeFaults(r Run) (faults int) {
	side, otherSide := Up, Down
	if !r.IsAcross() {
		side, otherSide = Left, Right
	}
	checked, wasChecked := 0, true
	for i := range r.Length {
		around := &p.Frame.neighbours[r.Cell(i)]
		isChecked := p.isOpen(around[side]) || p.isOpen(around[otherSide])
		if isChecked {
			checked++
		} else if !wasChecked {
			faults++
		}
		wasChecked = isChecked
	}
	if 2*checked < r.Length {
		faults++
	}
	return faults
}
