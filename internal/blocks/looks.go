package blocks

// This file counts what an editor sees in an empty grid.

// Count returns the number of blocks, and of the cheaters among them: those that part no entry.
func (p *Pattern) Count() (blocks, cheaters int) {
	for cell, block := range p.Blocks {
		if !block {
			continue
		}
		blocks++
		around := &p.Frame.neighbours[cell]
		partsRow := p.isOpen(around[Left]) && p.isOpen(around[Right])
		partsColumn := p.isOpen(around[Up]) && p.isOpen(around[Down])
		if !partsRow && !partsColumn {
			cheaters++
		}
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
	const longestWall = 3
	open := make([]bool, len(p.Blocks))
	for cell, block := range p.Blocks {
		open[cell] = !block
	}
	for _, wall := range p.Frame.Runs(open) {
		excess += max(0, wall.Length-longestWall)
	}
	return excess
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

// WeakJoints counts the cells that alone join a corner to the rest, and reports whether
// the pattern is in one piece. It is the search for articulation points of Hopcroft and Tarjan (1973).
func (p *Pattern) WeakJoints() (joints int, connected bool) {
	corner := Shortest // the fewest cells that make one
	if p.Frame.Lattice {
		corner = 9 // there, the end of every entry hangs on one cell
	}
	blocks, _ := p.Count()
	open := len(p.Blocks) - blocks
	order, visited := make([]int32, len(p.Blocks)), 0
	// visit returns the earliest cell that can be reached from those that it comes upon.
	var visit func(cell int) int32
	visit = func(cell int) int32 {
		visited++
		order[cell] = int32(visited)
		earliest := order[cell]
		for _, next := range p.Frame.neighbours[cell] {
			if !p.isOpen(next) {
				continue
			}
			if order[next] > 0 {
				earliest = min(earliest, order[next])
				continue
			}
			before := visited
			reached := visit(next)
			earliest = min(earliest, reached)
			smallerSide := min(visited-before, open-1-(visited-before))
			if reached >= order[cell] && smallerSide >= corner {
				joints++
			}
		}
		return earliest
	}
	visit(p.Runs[0].First)
	return joints, visited == open
}

// Distance says how badly a pattern flows: it is the mean number of crossings that a solver
// passes on the way from the first or the last across entry of the top row to another entry.
func (p *Pattern) Distance() float64 {
	through := make([][2]int32, len(p.Blocks)) // 1 + the across and the down entry of each cell
	lastOfRow := 0
	for i, r := range p.Runs {
		way := 1
		if r.IsAcross() {
			way = 0
		}
		if r.IsAcross() && r.First/p.Frame.Cols == p.Runs[0].First/p.Frame.Cols {
			lastOfRow = i
		}
		for k := range r.Length {
			through[r.Cell(k)][way] = int32(i + 1)
		}
	}
	return float64(p.stepsFrom(0, through)+p.stepsFrom(lastOfRow, through)) / float64(2*len(p.Runs))
}

// stepsFrom adds up the distances of all entries from one.
func (p *Pattern) stepsFrom(start int, through [][2]int32) (sum int) {
	steps := make([]int, len(p.Runs)) // 1 more than the distance
	steps[start] = 1
	queue := append(make([]int, 0, len(p.Runs)), start)
	for i := 0; i < len(queue); i++ {
		r, distance := p.Runs[queue[i]], steps[queue[i]]
		sum += distance - 1
		for k := range r.Length {
			for _, entry := range through[r.Cell(k)] {
				if entry > 0 && steps[entry-1] == 0 {
					steps[entry-1] = distance + 1
					queue = append(queue, int(entry-1))
				}
			}
		}
	}
	return sum
}
