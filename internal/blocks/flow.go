package blocks

import (
	"math/bits"
	"slices"
)

// This file measures how well the parts of a pattern are joined.

// A flood is room for some cells, laid out like the rows of a pattern.
type flood [MaxSide + 2]uint64

// spreadAcross adds the open cells that are in a run across with a reached one.
func spreadAcross(reached, open []uint64) {
	for i, line := range open[:len(reached)] {
		cells := reached[i] | line&^(line+reached[i]) // the carry runs to the far end
		for next := cells | cells>>1&line; next != cells; next = cells | cells>>1&line {
			// Each turn goes 7 cells back, and most runs need only one.
			two := line & (line >> 1)
			cells = next | next>>2&two
			cells |= cells >> 4 & two & (two >> 2)
		}
		reached[i] = cells
	}
}

func spreadDown(reached, open []uint64) {
	for i := 1; i < len(reached); i++ {
		reached[i] |= reached[i-1] & open[i]
	}
	for i := len(reached) - 1; i > 0; i-- {
		reached[i-1] |= reached[i] & open[i-1]
	}
}

// WeakJoints counts the cells that alone join a corner to the rest, and reports whether
// the pattern is in one piece. If it is not, the count means nothing.
func (p *Pattern) WeakJoints() (joints int, connected bool) {
	if p.Frame.Lattice {
		return p.searchJoints()
	}
	// Most patterns stay in one piece even without all the cells that could be joints.
	var room flood
	rest := room[:len(p.rows)]
	for i := 1; i < len(rest)-1; i++ {
		rest[i] = p.rows[i] &^ pinches(p.rows[i-1], p.rows[i], p.rows[i+1])
	}
	if isOnePiece(rest) && allTouch(p.rows, rest) {
		return 0, true
	}
	if !isOnePiece(p.rows) {
		return 0, false
	}
	return p.searchJoints()
}

// pinches returns the cells of a line whose open neighbours cannot all reach each other around it.
func pinches(above, line, below uint64) (pinched uint64) {
	ring := [...]uint64{above, above >> 1, line >> 1, below >> 1, below, below << 1, line << 1, above << 1}
	var ended uint64
	for i := 0; i < len(ring); i += 2 {
		ends := ring[i] &^ (ring[i+1] & ring[(i+2)%len(ring)]) // the way round stops after this neighbour
		pinched, ended = pinched|ended&ends, ended|ends
	}
	return pinched & line
}

// allTouch reports whether each open cell is in a part, or next to it.
func allTouch(open, part []uint64) bool {
	for i := 1; i < len(open)-1; i++ {
		if open[i]&^(part[i]|part[i]<<1|part[i]>>1|part[i-1]|part[i+1]) != 0 {
			return false
		}
	}
	return true
}

func isOnePiece(open []uint64) bool {
	var room flood
	reached := room[:len(open)]
	first := slices.IndexFunc(open, func(line uint64) bool { return line != 0 })
	if first < 0 {
		return false
	}
	for reached[first] = open[first] & -open[first]; !slices.Equal(reached, open); {
		before := room
		spreadAcross(reached, open)
		if spreadDown(reached, open); room == before {
			return false
		}
	}
	return true
}

// searchJoints is the search for articulation points of Hopcroft and Tarjan (1973).
func (p *Pattern) searchJoints() (joints int, connected bool) {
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
	first, last := p.Runs[0], p.Runs[0]
	for _, r := range p.Runs {
		if !r.IsAcross() || r.First/p.Frame.Cols != first.First/p.Frame.Cols {
			break
		}
		last = r
	}
	return float64(p.stepsFrom(first)+p.stepsFrom(last)) / float64(2*len(p.Runs))
}

// stepsFrom adds up the distances of all entries from one. Each step reaches entries of the other direction.
func (p *Pattern) stepsFrom(start Run) (sum int) {
	var room flood
	reached, open, at := room[:len(p.rows)], p.rows, p.Frame.places[start.First]
	reached[1+at.row] = 1 << at.col
	var counts [2]int // of the entries reached, across and down
	way := 1
	if start.IsAcross() {
		way = 0
	}
	for distance := 0; counts[0]+counts[1] < len(p.Runs); distance, way = distance+1, 1-way {
		count := 0
		if way == 0 {
			spreadAcross(reached, open)
			for _, line := range reached {
				count += bits.OnesCount64(line & (line >> 1) &^ (line << 1))
			}
		} else {
			spreadDown(reached, open)
			for i := 1; i < len(reached)-1; i++ {
				count += bits.OnesCount64(reached[i] & reached[i+1] &^ reached[i-1])
			}
		}
		if count == counts[way] { // the pattern is in pieces
			break
		}
		sum, counts[way] = sum+distance*(count-counts[way]), count
	}
	return sum
}
