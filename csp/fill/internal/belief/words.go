package belief

import (
	"math/bits"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
)

// Merits returns the merit of each word in the graph's table of a slot, until the network is next used.
// The word's share of the fills is in proportion to its [kernel.Weight].
func (n *Network) Merits(s *State, slot int32) []byte {
	words := tableOf(n.Graph.Slots[slot].Words)
	n.weighAsItStands(s, slot, &words, words.n)
	return n.weighing.Merits()
}

// weighAsItStands weighs the first rows of a table that may have columns for decided cells.
func (n *Network) weighAsItStands(s *State, slot int32, words *table, rows int32) {
	w, cells := &n.weighing, n.Graph.Slots[slot].Cells
	n.loadPrior(slot)
	for rest := words.present; rest != 0; rest &= rest - 1 {
		cell, in := int32(cells[bits.TrailingZeros64(rest)]), &w.In[w.NumColumns]
		w.NumColumns++
		if s.Undecided(cell) {
			n.combine(in, s, cell, slot)
		} else {
			*in = nothing
			in[s.Tiles[cell].First()] = 0
		}
	}
	n.weigh(words, rows)
	n.reweighIfFaint(words)
	n.work += int64(w.N)
}

// A histogram counts the words of each merit.
type histogram [kernel.Never + 1]int32

func histogramOf(merits []byte) (h histogram) {
	var others [3]histogram // an addition to one count would wait for the one before
	for ; len(merits) >= 4; merits = merits[4:] {
		h[merits[0]]++
		others[0][merits[1]]++
		others[1][merits[2]]++
		others[2][merits[3]]++
	}
	for _, merit := range merits {
		h[merit]++
	}
	for merit := range h {
		h[merit] += others[0][merit] + others[1][merit] + others[2][merit]
	}
	return h
}

func (h *histogram) weight(merit int) float64 {
	return float64(float64(h[merit]) * float64(kernel.Weight(byte(merit))))
}

func (h *histogram) total() (sum float64) {
	for merit := range h {
		sum += h.weight(merit)
	}
	return sum
}

// cutOff returns the highest merit from which on the words hold a share of the weight.
func (h *histogram) cutOff(share float64) (merit int) {
	wanted := float64(share * h.total())
	for merit = kernel.Never; merit > 1; merit-- {
		if wanted -= h.weight(merit); wanted <= 0 {
			break
		}
	}
	return merit
}

// Likeliest returns the table of a slot's heaviest words, which hold a share of its weight.
// A word of the next higher class weighs twice as much.
func (n *Network) Likeliest(s *State, slot int32, share float64) *lexicon.Table {
	merits := n.Merits(s, slot)
	h, top := histogramOf(merits), n.weighing.Top
	least := byte(h.cutOff(share))
	var rows []int32
	var classes []byte
	for row, merit := range merits {
		if merit >= least {
			halvings := (top - int(merit)) / kernel.StepsPerBit
			rows = append(rows, int32(row))
			classes = append(classes, byte(max(lexicon.Classes-1-halvings, 0)))
		}
	}
	n.work += int64(len(merits) + len(rows)*workPerSampled)
	return n.Graph.Slots[slot].Words.Subset(rows, classes)
}
