package belief

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// quick is the care of the updates after a decision, which are most of all the work.
var quick = care{sample: 160, rows: 4096, keep: 0.2}

// decidedNews is the news of a decided cell, which no slot may ignore.
const decidedNews = 10

// patienceOf returns the news that is worth an update of so many words.
func patienceOf(words int32) float32 {
	const leastNews, bigSlot = 0.01, 30
	return min(leastNews*float32(1+math.Sqrt(float64(words)/bigSlot)), decidedNews)
}

// An agenda holds the slots whose incoming messages have moved.
type agenda struct {
	news []float32 // of each slot: the sum of the squares of the moves
	due  []task
}

// A task is a slot with enough news for an update.
type task struct {
	slot    int32
	perWord float32
}

func (a *agenda) add(s *State, slot int32, news float32) {
	const overhead = 30 // words
	st, earlier := s.slots[slot], a.news[slot]
	a.news[slot] += news
	if earlier < st.patience && a.news[slot] >= st.patience {
		a.due = append(a.due, task{slot, 1 / float32(st.words.n+overhead)})
	}
}

func (a *agenda) clear() {
	clear(a.news)
	a.due = a.due[:0]
}

// next takes the slot with the most news for each of its words, and returns its news too.
func (a *agenda) next() (slot int32, news float32) {
	best, most := 0, float32(0)
	for i, t := range a.due {
		if urgency := a.news[t.slot] * t.perWord; urgency > most {
			best, most = i, urgency
		}
	}
	slot, last := a.due[best].slot, len(a.due)-1
	a.due[best], a.due = a.due[last], a.due[:last]
	news, a.news[slot] = a.news[slot], 0
	return slot, news
}

// Shares returns each tile's share of a cell's fills.
func (n *Network) Shares(s *State, cell int32) (shares [alphabet.MaxTiles]float32) {
	if !s.Undecided(cell) {
		shares[s.Tiles[cell].First()] = 1
		return shares
	}
	var costs kernel.Costs
	n.combine(&costs, s, cell, -1)
	total := float32(0)
	for t := range s.Tiles[cell].All() {
		total += kernel.Factor(costs[t])
	}
	for t := range s.Tiles[cell].All() {
		shares[t] = kernel.Factor(costs[t]) / total
	}
	return shares
}

// Decide returns the state that has a tile in an undecided cell. The tile's share must be given.
// It returns nil if that leads to a dead end, or if the estimate falls below a floor on the way.
func (n *Network) Decide(parent *State, cell int32, tile alphabet.Tile, share float32, floor float64) *State {
	s := n.child(parent)
	s.Log += Log2(float64(share))
	n.restrict(s, cell, alphabet.SetOf(tile))
	if !n.settle(s, floor) {
		return nil
	}
	return s
}

// Narrow returns the state whose cells have only those of their tiles that are in tiles, or nil at a dead end.
func (n *Network) Narrow(parent *State, tiles []alphabet.Set) *State {
	s := n.child(parent)
	for _, cell := range n.Graph.Order {
		left := s.Tiles[cell] & tiles[cell]
		if left == 0 {
			n.failed = n.Graph.Links[cell][0].Slot
			n.agenda.clear()
			return nil
		}
		if left != s.Tiles[cell] {
			n.restrict(s, cell, left)
		}
	}
	if !n.settle(s, math.Inf(-1)) {
		return nil
	}
	s.Log = n.estimate(s)
	return s
}

func (n *Network) child(parent *State) *State {
	n.serial++
	n.work += int64(len(parent.Tiles))
	return &State{Tiles: slices.Clone(parent.Tiles), slots: slices.Clone(parent.slots), Log: parent.Log}
}

func (n *Network) restrict(s *State, cell int32, tiles alphabet.Set) {
	s.Tiles[cell] = tiles
	for _, l := range n.Graph.Links[cell] {
		n.agenda.add(s, l.Slot, decidedNews)
	}
}

// settle updates the slots on the agenda, and reports false at a dead end.
func (n *Network) settle(s *State, floor float64) bool {
	const mostUpdates = 200 // after which only decided cells count as news, since messages may swing for ever
	defer n.agenda.clear()
	for updates := 0; len(n.agenda.due) > 0; updates++ {
		slot, news := n.agenda.next()
		if updates >= mostUpdates && news < decidedNews {
			continue
		}
		if !n.update(s, slot, quick) || s.Log < floor {
			n.failed = slot
			return false
		}
	}
	return true
}
