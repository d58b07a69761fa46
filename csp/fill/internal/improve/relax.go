package improve

import (
	"context"
	"math"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// A relaxation bounds the worth of every fill from above, by soft arc consistency
// (Cooper and others, 2010). Each slot's best word alone would give a loose bound,
// since crossing slots cannot both have theirs. So each crossing has a price for each
// tile, which its across word pays and its down word receives. That leaves the worth of
// any fill as it is, while the prices are moved until the slots' best words agree as far
// as they can. A sweep costs a pass over every slot's words for each of its letters.
type relaxation struct {
	space  *space
	board  *board.Board
	priced [][]int64 // of each slot's live words: the value in fractions, with the prices
}

// fractions is how finely prices divide a unit of worth.
const fractions = 64

// newRelaxation returns nil if the values are too large to divide. The caller must close its board.
func newRelaxation(sp *space) *relaxation {
	const largest = 1 << 32
	b := board.New(&sp.graph, sp.graph.Tiles, board.WithID, true)
	b.Begin() // it cannot fail, since there is a fill
	x := &relaxation{space: sp, board: b, priced: make([][]int64, len(sp.valuations))}
	for slot, v := range sp.valuations {
		for row := 0; v != nil && row < b.Words(int32(slot)); row++ {
			value := v.values[b.ID(int32(slot), row)]
			if value > largest || value < -largest {
				b.Close()
				return nil
			}
			x.priced[slot] = append(x.priced[slot], value*fractions)
		}
	}
	return x
}

// sweep evens out each crossing once, and returns the bound.
func (x *relaxation) sweep(ctx context.Context) int64 {
	for _, cell := range x.space.graph.Order {
		links := x.space.graph.Links[cell]
		if len(links) == 2 && x.board.Undecided(cell) &&
			x.priced[links[0].Slot] != nil && x.priced[links[1].Slot] != nil {
			x.even(cell, links[0], links[1])
		}
		if outcome.Poll(ctx) != nil { // the prices give a true bound at any time
			break
		}
	}
	total := int64(0)
	for _, values := range x.priced {
		if values != nil {
			total += highestOf(values)
		}
	}
	return total >> 6 // the floor of total / fractions
}

func highestOf(values []int64) int64 {
	highest := int64(math.MinInt64)
	for _, value := range values {
		highest = max(highest, value)
	}
	return highest
}

// even moves a cell's prices so that its two slots' best words with each tile are worth the same.
func (x *relaxation) even(cell int32, across, down board.Link) {
	bestAcross, bestDown := x.bestByTile(across), x.bestByTile(down)
	var change [alphabet.MaxTiles]int64
	for t := range x.board.Tiles(int(cell)).All() {
		change[t] = (bestAcross[t] - bestDown[t]) / 2
	}
	for row, t := range x.board.Column(across) {
		x.priced[across.Slot][row] -= change[t&63]
	}
	for row, t := range x.board.Column(down) {
		x.priced[down.Slot][row] += change[t&63]
	}
}

func (x *relaxation) bestByTile(l board.Link) (best [alphabet.MaxTiles]int64) {
	for t := range best {
		best[t] = math.MinInt64
	}
	values := x.priced[l.Slot]
	for row, t := range x.board.Column(l) {
		best[t&63] = max(best[t&63], values[row])
	}
	return best
}

// work returns what a sweep costs, in nodes.
func (x *relaxation) work() (work int64) {
	const lettersPerNode = 4000
	for slot, values := range x.priced {
		work += int64(len(values) * len(x.space.graph.Slots[slot].Cells))
	}
	return 1 + work/lettersPerNode
}
