package belief

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// A Purpose says how long the messages are passed round.
type Purpose struct {
	sweeps    int
	care      care
	smoothing float64
}

// Three sweeps suffice to steer a search or to compare grids, and an estimate gains from a dozen.
var (
	Steering   = Purpose{sweeps: 3, care: care{sample: 400, rows: 8192, keep: 0.2}, smoothing: 0.1}
	Rating     = Purpose{sweeps: 3, care: care{sample: 250, rows: 3072, keep: 0.15}, smoothing: 0.05}
	Estimating = Purpose{sweeps: 12, care: care{sample: 1000, rows: 8192, keep: 0.25}}
)

// Start returns the state of a graph whose cells have some tiles, which must not be empty. priors has
// one for each slot, or is nil. It returns nil if the messages come to a dead end, or if ctx ends.
// Earlier states of n are then of no use.
func (n *Network) Start(
	ctx context.Context, g *board.Graph, tiles []alphabet.Set, priors []*Prior, purpose Purpose,
) *State {
	n.attach(g, priors)
	n.smooth(purpose.smoothing)
	defer n.agenda.clear()
	s := &State{Tiles: slices.Clone(tiles), slots: make([]*slotState, len(g.Slots))}
	for _, slot := range n.slots {
		s.slots[slot] = n.firstState(slot, s.Tiles)
		n.work += int64(s.slots[slot].words.n / siftedPerWeighed)
	}
	for sweep := range purpose.sweeps {
		for _, slot := range n.slots {
			if sweep > 0 && s.slots[slot].words.present == 0 {
				continue
			}
			if outcome.Poll(ctx) != nil || !n.update(s, slot, purpose.care) {
				n.failed = slot
				return nil
			}
		}
	}
	n.agenda.clear()
	for _, slot := range n.slots {
		if n.factorOfDecided(s, slot) != nothingDecided {
			n.agenda.add(s, slot, decidedNews)
		}
	}
	if !n.settle(s, math.Inf(-1)) {
		return nil
	}
	s.Log = n.estimate(s)
	return s
}

func (n *Network) attach(g *board.Graph, priors []*Prior) {
	n.Graph, n.priors, n.slots = g, priors, n.slots[:0]
	if priors == nil {
		n.priors = make([]*Prior, len(g.Slots))
	}
	for slot, s := range g.Slots {
		if s.Words != nil {
			n.slots = append(n.slots, int32(slot))
		}
	}
	n.weighing.Wide = g.Layout.Alphabet.Len() > 32
	n.sieve.job.Wide = n.weighing.Wide
	n.width = n.weighing.Width()
	n.agenda.news = make([]float32, len(g.Slots))
	n.serial++
}

// firstState has a slot send how common each tile is in the list, which is nearer the truth than that all are alike.
func (n *Network) firstState(slot int32, tiles []alphabet.Set) *slotState {
	const firstShare = 0.75 // of a tile's rarity; the crossing slot's words will count it once more
	s := &n.Graph.Slots[slot]
	st := &slotState{words: tableOf(s.Words), maker: n.serial, open: int32(bits.OnesCount64(s.Words.Present))}
	st.messages = make([]byte, 0, int(st.open)*n.width)
	for rest := s.Words.Present; rest != 0; rest &= rest - 1 {
		set, costs := tiles[s.Cells[bits.TrailingZeros64(rest)]], nothing
		all := board.Log2(n.Graph.Commonness.Of(set))
		for t := range set.All() {
			rarity := all - board.Log2(n.Graph.Commonness.Of(alphabet.SetOf(t)))
			costs[t] = byte(min(kernel.StepsPerBit*rarity*firstShare, kernel.MaxCost))
		}
		st.messages = append(st.messages, costs[:n.width]...)
	}
	return st
}

// estimate works out Bethe's estimate from all the messages.
func (n *Network) estimate(s *State) (log float64) {
	for _, slot := range n.slots {
		log += s.slots[slot].scale
	}
	for _, cell := range n.Graph.Order {
		if s.Undecided(cell) {
			log += Log2(n.agreement(s, cell))
		}
	}
	return log
}

// agreement returns the sum over an undecided cell's tiles of all its messages multiplied.
func (n *Network) agreement(s *State, cell int32) (sum float64) {
	for t := range s.Tiles[cell].All() {
		product := 1.0
		for _, l := range n.Graph.Links[cell] {
			product = float64(product * float64(kernel.Factor(n.message(s, l)[t])))
		}
		sum += product
	}
	return sum
}

// smooth keeps every possible tile in a message from falling below a share of its frequency in the list.
// Otherwise crossing slots with few words lock on to a pair that agrees, and hear only their own echo.
func (n *Network) smooth(share float64) {
	abc := n.Graph.Layout.Alphabet.All()
	for t := range abc.All() {
		frequency := float64(n.Graph.Commonness.Of(alphabet.SetOf(t)) / n.Graph.Commonness.Of(abc))
		n.weighing.Caps[t] = byte(min(-kernel.StepsPerBit*Log2(share*frequency), kernel.MaxCost))
	}
}
