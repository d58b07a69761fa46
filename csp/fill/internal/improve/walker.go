package improve

import (
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/anneal"
)

// A walker moves from fill to fill. It belongs to one goroutine.
type walker struct {
	space   *space
	current *solution
	rand    *rand.Rand
	stats   csp.Stats
	// work counts nodes, and the setting up of each move. It stands in for time, so that a seed repeats.
	work int64
	size float64 // cells to refill; it settles where most refills finish
}

const workPerMove = 30

func newWalker(sp *space, start *solution, stream uint64) *walker {
	const firstSize = 24
	return &walker{space: sp, current: start, rand: rand.New(rand.NewPCG(sp.plan.Seed, stream)), size: firstSize}
}

func (w *walker) tolerance(temperature float64) int64 {
	const most = 1 << 58 // so that sums of values cannot overflow
	return int64(min(anneal.Tolerance(temperature, w.rand), most))
}

// region returns about size undecided cells around a slot, nearest first. If those run out, it goes on elsewhere.
func (w *walker) region(size, centre int) (cells []int) {
	g := &w.space.graph
	seen := make([]bool, len(g.Tiles))
	var frontier []int
	reach := func(cells ...int) {
		for _, c := range cells {
			if c >= 0 && !seen[c] {
				seen[c] = true
				frontier = append(frontier, c)
			}
		}
	}
	reach(g.Slots[centre].Cells...)
	for jumps := 0; len(cells) < size && jumps < size; {
		if len(frontier) == 0 {
			reach(g.Slots[w.rand.IntN(len(g.Slots))].Cells...)
			jumps++
			continue
		}
		i := w.rand.IntN((len(frontier) + 1) / 2) // the older half, so that it stays round
		c := frontier[i]
		frontier = slices.Delete(frontier, i, i+1)
		if g.Tiles[c].Len() == 1 {
			continue
		}
		cells = append(cells, c)
		for _, l := range g.Links[c] {
			along := g.Slots[l.Slot].Cells
			reach(along[max(int(l.Position)-1, 0)], along[min(int(l.Position)+1, len(along)-1)])
		}
	}
	return cells
}

func (sp *space) allCells() []int {
	cells := make([]int, len(sp.graph.Tiles))
	for c := range cells {
		cells[c] = c
	}
	return cells
}
