package belief

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
)

// The estimate is an expectation, so the roomy parts of a grid can hide one that has no fill. In terms of
// entropies, Bethe's sum can be taken over any set of slots: theirs, less that of each cell in which they cross.
// This file grows such sets from the tightest slots, and keeps the one with the lowest sum.

const (
	cornerSlots = 12 // a smaller part has few fills only because it is small
	mostSeeds   = 24
	mostSlots   = 200 // of a part, which keeps a giant grid quick
)

// A Part is some slots that hang together.
type Part struct {
	Slots []int32
	Log   float64 // to base 2, of about how many ways there are to fill them that suit the rest
}

// entropies are in bits.
type entropies struct {
	slots, cells []float64
	// slack is a slot's entropy less half of each of its crossings'. The slacks add up to the estimate.
	slack []float64
}

// Tightest returns the part with the fewest fills. It has no slots if every cell is decided.
func (n *Network) Tightest(s *State) Part {
	e := n.entropies(s)
	seeds := slices.DeleteFunc(slices.Clone(n.slots), func(slot int32) bool { return s.OpenCells(slot) == 0 })
	slices.SortStableFunc(seeds, func(a, b int32) int { return cmp.Compare(e.slack[a], e.slack[b]) })
	var tightest Part
	for i, seed := range seeds[:min(len(seeds), mostSeeds)] {
		if part := n.grow(s, &e, seed); i == 0 || part.Log < tightest.Log {
			tightest = part
		}
	}
	slices.Sort(tightest.Slots)
	return tightest
}

// grow adds to a seed the slot that is most closely bound to those so far, again and again. It returns the best stage.
func (n *Network) grow(s *State, e *entropies, seed int32) Part {
	reached, covered := make([]bool, len(e.slots)), make([]bool, len(e.cells))
	shared := make([]float64, len(e.slots)) // the entropy of a slot's covered cells
	grown := make([]int32, 0, min(len(e.slots), mostSlots))
	log, best := 0.0, Part{Log: math.Inf(1)}
	reached[seed] = true
	for frontier := append(make([]int32, 0, len(e.slots)), seed); len(frontier) > 0 && len(grown) < mostSlots; {
		at := e.mostBound(frontier, shared)
		slot := frontier[at]
		frontier = append(frontier[:at], frontier[at+1:]...)
		grown = append(grown, slot)
		log += e.slots[slot] - shared[slot]
		for _, cell := range n.Graph.Slots[slot].Cells {
			if cell < 0 || covered[cell] || !s.Undecided(int32(cell)) {
				continue
			}
			covered[cell] = true
			for _, l := range n.Graph.Links[cell] {
				shared[l.Slot] += e.cells[cell]
				if !reached[l.Slot] {
					reached[l.Slot] = true
					frontier = append(frontier, l.Slot)
				}
			}
		}
		counts := len(grown) >= cornerSlots || len(frontier) == 0 || log < -1
		if counts && log < best.Log {
			best = Part{grown, log}
		}
	}
	return best
}

// mostBound returns the place of the slot with the least slack, once its shared cells are allowed for.
func (e *entropies) mostBound(slots []int32, shared []float64) (at int) {
	least := math.Inf(1)
	for i, slot := range slots {
		if slack := e.slack[slot] - shared[slot]/2; slack < least {
			at, least = i, slack
		}
	}
	return at
}

func (n *Network) entropies(s *State) entropies {
	g := n.Graph
	e := entropies{make([]float64, len(g.Slots)), make([]float64, len(g.Tiles)), make([]float64, len(g.Slots))}
	for _, slot := range n.slots {
		if s.OpenCells(slot) > 0 {
			e.slots[slot] = n.slotEntropy(s, slot)
		}
	}
	copy(e.slack, e.slots)
	for _, cell := range g.Order {
		for _, share := range n.Shares(s, cell) {
			if share > 0 {
				e.cells[cell] -= float64(float64(share) * Log2(float64(share)))
			}
		}
		links := float64(len(g.Links[cell]))
		for _, l := range g.Links[cell] {
			e.slack[l.Slot] -= e.cells[cell] * (links - 1) / links
		}
	}
	return e
}

func (n *Network) slotEntropy(s *State, slot int32) float64 {
	words := s.slots[slot].words
	n.weighAsItStands(s, slot, &words, Estimating.care.rows)
	if n.weighing.Alive == 0 {
		return 0
	}
	h := histogramOf(n.weighing.Merits())
	total := h.total()
	entropy := Log2(total * float64(words.n) / float64(n.weighing.N))
	for merit := range n.weighing.Top + 1 {
		entropy += h.weight(merit) * float64(kernel.Never-merit) / (kernel.StepsPerBit * total)
	}
	return entropy
}
