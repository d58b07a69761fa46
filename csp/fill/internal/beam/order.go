package beam

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
)

// A beam goes first where the slots have few likely words for their open cells, as the depth-first search
// does. Where a beam has died, the next ones go sooner, while they still have the choice.
const (
	power = 4   // of the open cells, in a slot's slack
	urge  = 6   // bits off the slack of a slot that has killed a beam all alone
	fade  = 0.7 // the share of its urgency that a slot keeps from one beam to the next
	noise = 1   // the most bits that chance adds to it
)

const voters = 8 // the best states, which choose the cell for all

// An order chooses the cells.
type order struct {
	graph    *board.Graph
	rand     *rand.Rand
	urgency  []float64 // of each slot, over many beams
	failures []float64 // of each slot, since the beam was last full
	slacks   []float64 // of each slot, at this step
}

func (o *order) begin(g *board.Graph) {
	o.graph = g
	if slots := len(g.Slots); len(o.urgency) != slots {
		o.urgency, o.failures, o.slacks = make([]float64, slots), make([]float64, slots), make([]float64, slots)
	}
	clear(o.failures)
	for slot, urgency := range o.urgency {
		o.urgency[slot] = float64(fade*urgency) + float64(noise*o.rand.Float64())
	}
}

func (o *order) failed(slot int32) { o.failures[slot]++ }

func (o *order) thrived() { clear(o.failures) }

func (o *order) died() {
	all := 1.0
	for _, failures := range o.failures {
		all += failures
	}
	for slot, failures := range o.failures {
		o.urgency[slot] += float64(urge / fade * math.Sqrt(failures/all))
	}
}

// deadliest returns the slot that has failed most since the beam was last full.
func (o *order) deadliest() int { return slices.Index(o.failures, slices.Max(o.failures)) }

// choose returns a cell that is undecided in one of the states.
func (o *order) choose(states []*belief.State) (cell int32, found bool) {
	if cell, found = o.tightestCell(states[:min(len(states), voters)]); found {
		return cell, true
	}
	return o.tightestCell(states)
}

func (o *order) tightestCell(states []*belief.State) (best int32, found bool) {
	const unchecked = 1000 // such a cell decides nothing, so it comes last
	for slot := range int32(len(o.slacks)) {
		if o.graph.Slots[slot].Words != nil {
			o.slacks[slot] = meanSlack(states, slot) - o.urgency[slot]
		}
	}
	least := math.Inf(1)
	for _, cell := range o.graph.Order {
		links := o.graph.Links[cell]
		cost := o.slacks[links[0].Slot] + o.slacks[links[len(links)-1].Slot]
		if len(links) == 1 {
			cost += unchecked
		}
		isOpen := func(s *belief.State) bool { return s.Undecided(cell) }
		if cost < least && slices.ContainsFunc(states, isOpen) {
			best, least, found = cell, cost, true
		}
	}
	return best, found
}

// meanSlack is the logarithm of a slot's likely words / open cells⁴, over the states in which it is unfinished.
func meanSlack(states []*belief.State, slot int32) float64 {
	sum, count := 0.0, 0
	for _, s := range states {
		if open := s.OpenCells(slot); open > 0 {
			sum += float64(s.Spread(slot)) - float64(power*board.Log2(0.5+float32(open)))
			count++
		}
	}
	return sum / float64(max(count, 1))
}
