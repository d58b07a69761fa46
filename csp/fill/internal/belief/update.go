package belief

import (
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Write a·b for the sum over the tiles of two messages multiplied. Bethe's estimate is
//
//	product over slots of (summed weight of its words / product over its cells of in·out)
//	× product over cells of (the sum over the tiles of all its messages multiplied)
//
// An update changes one slot's factor and those of its cells, so it keeps the estimate up to date by itself.

// A care says how closely an update looks.
type care struct {
	sample int     // words to sum by tile
	rows   int32   // words to weigh; the first of a table are a fair sample of it
	keep   float32 // how much of the old beliefs stays in any case
}

const (
	sparse   = 3 // a table is packed once only one word in so many is alive
	oldWords = 8 // that the old beliefs count as, beside a sample, so that no tile is lost by bad luck
)

// The work of an update, beyond one unit for each word that it weighs.
const (
	workPerColumn    = 120
	workPerSampled   = 12
	siftedPerWeighed = 4
)

// update weighs a slot's words anew, and sends its messages. It reports false if no word is left.
// It leaves in the weighing what it has sent, for the positions that are present afterwards.
func (n *Network) update(s *State, slot int32, c care) bool {
	old, w := *s.slots[slot], &n.weighing
	words, before := old.words, n.factorOfDecided(s, slot)
	var sets []alphabet.Set
	for sift := before != nothingDecided; ; sift = true {
		if sift {
			fitting := n.sieve.keep(words, n.Graph.Slots[slot].Cells, s.Tiles)
			words, sets = fitting.table, fitting.sets
		}
		if words.n == 0 || before == 0 {
			return false
		}
		n.listen(s, slot, &words, sets)
		n.weigh(&words, c.rows)
		if sift || w.Alive*sparse > w.N || w.N <= kernel.Block && w.Alive > 0 {
			break
		}
	}
	if before == nothingDecided {
		before = 1
	}
	if !n.reweighIfFaint(&words) {
		return false
	}
	all, spread := w.Sample(c.sample, w.N == int(words.n))
	w.Keep = c.keep
	if !all || w.N < int(words.n) {
		w.Keep += oldWords / float32(w.Sampled())
	}
	w.Tally()
	st := n.own(s, slot, bits.OnesCount64(words.present))
	st.words, st.spread = words, float32(board.Log2(spread*float32(words.n)/float32(w.N)))
	st.patience = patienceOf(words.n)
	kernel.Send(w)
	n.work += int64(w.N + w.Sampled()*workPerSampled + (w.NumColumns+2)*workPerColumn)

	after := 1.0
	for _, sent := range w.Sent[1:w.NumColumns] {
		before *= float64(sent.Before)
		after *= float64(sent.After)
	}
	if before == 0 || after == 0 {
		return false
	}
	total := float64(w.Total) * float64(words.n) / float64(w.N)
	st.scale = Log2(total / after)
	s.Log += Log2(total/before) - old.scale
	return n.tell(s, slot)
}

const nothingDecided = -1

// factorOfDecided returns what a slot's messages said of the tiles that its cells have got since.
func (n *Network) factorOfDecided(s *State, slot int32) float64 {
	st, cells := s.slots[slot], n.Graph.Slots[slot].Cells
	factor, found := 1.0, false
	for at, rest := 0, st.words.present; rest != 0; at, rest = at+n.width, rest&(rest-1) {
		if tiles := s.Tiles[cells[bits.TrailingZeros64(rest)]]; tiles&(tiles-1) == 0 {
			factor *= float64(kernel.Factor(st.messages[at+int(tiles.First())]))
			found = true
		}
	}
	if !found {
		return nothingDecided
	}
	return factor
}

// message returns what a slot sends to one of its undecided cells.
func (n *Network) message(s *State, l board.Link) []byte {
	st := s.slots[l.Slot]
	at := st.words.index(int(l.Position)) * n.width
	return st.messages[at : at+n.width]
}

// listen gives the weighing the messages to a slot and from it. sets may be nil.
func (n *Network) listen(s *State, slot int32, words *table, sets []alphabet.Set) {
	w, crossings := &n.weighing, n.Graph.Slots[slot].Crossings
	n.loadPrior(slot)
	for rest := words.present; rest != 0; rest &= rest - 1 {
		position, column := bits.TrailingZeros64(rest), w.NumColumns
		x := &crossings[position]
		w.NumColumns++
		n.load(&w.Old[column], n.message(s, board.Link{Slot: slot, Position: uint32(position)}))
		if len(n.Graph.Links[x.Cell]) == 2 {
			n.load(&w.In[column], n.message(s, x.Other))
		} else {
			n.combine(&w.In[column], s, x.Cell, slot)
		}
		w.Allowed[column] = uint64(s.Tiles[x.Cell])
		if sets != nil {
			w.Allowed[column] &= uint64(sets[column-1])
		}
	}
}

// loadPrior leaves the weighing only its first column.
func (n *Network) loadPrior(slot int32) {
	w := &n.weighing
	w.In[0], w.NumColumns = Prior{}, 1
	if prior := n.priors[slot]; prior != nil {
		w.In[0] = *prior
	}
}

// load is copy, without a call for the usual width.
func (n *Network) load(to *kernel.Costs, message []byte) {
	if len(message) == 32 {
		costs := [32]byte(message)
		*(*[32]byte)(to[:]) = costs
	} else {
		copy(to[:], message)
	}
}

// combine multiplies the messages to an undecided cell, except that of one slot.
func (n *Network) combine(to *kernel.Costs, s *State, cell, except int32) {
	var sums [alphabet.MaxTiles]int
	for _, l := range n.Graph.Links[cell] {
		if l.Slot == except {
			continue
		}
		for t, cost := range n.message(s, l) {
			sums[t] += int(cost)
		}
	}
	least := sums[s.Tiles[cell].First()]
	for t := range s.Tiles[cell].All() {
		least = min(least, sums[t])
	}
	*to = nothing
	for t := range s.Tiles[cell].All() {
		to[t] = byte(min(sums[t]-least, kernel.MaxCost))
	}
}

// nothing is the message that allows no tile.
var nothing = kernel.Costs(slices.Repeat([]byte{kernel.Never}, len(kernel.Costs{})))

func (n *Network) weigh(words *table, rows int32) {
	w := &n.weighing
	w.Src, w.Stride, w.N = words.columns, int(words.stride), int(words.n)
	if words.n > rows+rows/2 {
		w.N = int(rows)
	}
	kernel.Weigh(w)
}

// reweighIfFaint flattens the incoming messages while even the best word's costs come near
// what a byte can hold, as in a very long slot. It reports whether any word has a weight.
func (n *Network) reweighIfFaint(words *table) bool {
	const faint, mostHalvings = 64, 7
	w := &n.weighing
	for halvings := 0; w.Top < faint && halvings < mostHalvings; halvings++ {
		for column := 1; column < w.NumColumns; column++ {
			for t, cost := range w.In[column] {
				if cost != kernel.Never {
					w.In[column][t] = cost / 2
				}
			}
		}
		n.weigh(words, words.n)
	}
	return w.Alive > 0
}

// own returns a slot's part of a state, for the weighing to send so many messages into.
func (n *Network) own(s *State, slot int32, messages int) *slotState {
	st := s.slots[slot]
	if st.maker != n.serial {
		st = &slotState{maker: n.serial, open: st.open, messages: make([]byte, messages*n.width)}
		s.slots[slot] = st
	}
	if messages > 0 {
		n.weighing.Out = &st.messages[0]
	}
	return st
}

// tell narrows a slot's cells to what it has sent, and puts their other slots on the agenda.
// It reports false if that completes a word which is in use.
func (n *Network) tell(s *State, slot int32) bool {
	st, crossings := s.slots[slot], n.Graph.Slots[slot].Crossings
	st.open = 0
	for column, rest := 1, st.words.present; rest != 0; column, rest = column+1, rest&(rest-1) {
		cell, sent := crossings[bits.TrailingZeros64(rest)].Cell, &n.weighing.Sent[column]
		s.Tiles[cell] = alphabet.Set(sent.Tiles)
		news := float32(decidedNews)
		if s.Undecided(cell) {
			news = sent.Moved * sent.Moved / 4
			st.open++
		}
		for _, l := range n.Graph.Links[cell] {
			if l.Slot != slot {
				n.agenda.add(s, l.Slot, news)
			}
		}
	}
	st.hash = hashOfDecided(n.Graph.Slots[slot].Cells, s.Tiles)
	return st.open > 0 || !n.repeats(s, slot)
}

func hashOfDecided(cells []int, tiles []alphabet.Set) (hash uint64) {
	for _, cell := range cells {
		if cell >= 0 && tiles[cell]&(tiles[cell]-1) == 0 {
			hash += 1 + uint64(tiles[cell].First())
		}
		hash = bits.RotateLeft64((hash+1)*0x9e3779b97f4a7c15, 29)
	}
	return hash
}

// repeats reports whether the word of a finished slot stands elsewhere too.
func (n *Network) repeats(s *State, slot int32) bool {
	own := &n.Graph.Slots[slot]
	if own.Rivals == nil {
		return false
	}
	for _, rival := range own.Rivals {
		if st := s.slots[rival]; rival != slot && st.hash == s.slots[slot].hash && st.open == 0 {
			return true
		}
	}
	word := make([]byte, 0, 64)
	for _, cell := range own.Cells {
		word = append(word, byte(s.Tiles[cell].First()))
	}
	return n.Graph.Taken[string(word)]
}
