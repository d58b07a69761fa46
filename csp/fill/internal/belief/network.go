// Package belief says how likely each word and tile is, and about how many fills there are,
// by belief propagation (Pearl, 1988; for crosswords Shazeer, Littman and Keim, 1999).
//
// Each slot sends each of its cells a message: a factor for each tile. A word weighs its prior
// times the factors that the crossing slots send for its tiles. The slot's own message for a tile
// is the weight of its words with that tile, divided by the factor that came in. Messages are exact
// where the slots form a tree, and a good guess elsewhere. Nothing here is ever a proof.
//
// A [Network] passes the messages, and a [State] holds them:
//
//	Start(…)           the state of a graph's own letters (start.go)
//	Decide(state, …)   a new state with one more cell decided; Narrow does several (decide.go)
//	state.Log          Bethe's estimate of the summed weight of its fills (update.go)
//	Tightest(state)    the part with the fewest fills (part.go)
//	Merits(state, …)   the weight of each word of a slot (words.go)
//
// Every figure is the same on every processor.
package belief

import (
	"math"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Prior is the cost of each class of word in a slot, in the steps of package kernel. The zero value weighs all alike.
type Prior = kernel.Costs

// A Network passes messages between the slots of a graph. It belongs to one goroutine.
// The zero value is ready for [Network.Start].
type Network struct {
	Graph *board.Graph

	priors []*Prior // of each slot; nil for the zero value
	slots  []int32  // those with words
	width  int      // bytes of a message

	weighing kernel.Weighing
	sieve    sieve
	agenda   agenda
	failed   int32 // the slot that ended the latest Start or Decide
	serial   int64 // of the state that is being made
	work     int64 // in words weighed
}

// A State is the messages of all slots, with some cells decided. Once made, it never changes,
// so a state shares with its parent each slot that the decision did not reach.
type State struct {
	Tiles []alphabet.Set // that each cell can still take, as far as the messages know
	// Log is the logarithm to base 2 of the estimate.
	Log float64

	slots []*slotState // nil for a slot without words
}

// A slotState is one slot's words and messages.
type slotState struct {
	words    table
	messages []byte // one for each letter column of words
	// scale is the logarithm of the words' summed weight, less those of in·out at each open cell. That is
	// the slot's share in the estimate, and it stays right when the incoming messages have moved on.
	scale    float64
	maker    int64   // the serial of the state that it belongs to
	spread   float32 // the logarithm of how many words of equal weight would be as hard to guess among
	hash     uint64  // of its decided cells
	patience float32 // the news that is worth an update
	open     int32   // undecided cells
}

// Work stands in for the time spent so far. Its unit takes about as long as a node of a depth-first search.
func (n *Network) Work() int64 {
	const wordsPerNode = 6000
	return n.work / wordsPerNode
}

// Spread returns the logarithm of about how many words a slot has, counting the light ones as fractions.
func (s *State) Spread(slot int32) float32 { return s.slots[slot].spread }

// OpenCells counts the undecided cells of a slot with words.
func (s *State) OpenCells(slot int32) int { return int(s.slots[slot].open) }

// Undecided reports whether a cell has several tiles.
func (s *State) Undecided(cell int32) bool { return s.Tiles[cell]&(s.Tiles[cell]-1) != 0 }

// Boundary returns a hash of the letters in the unfinished slots. States that agree
// in it have the same ways to go on, except for repeats.
func (s *State) Boundary() (hash uint64) {
	for slot, st := range s.slots {
		if st != nil && st.open > 0 {
			hash += st.hash * uint64(2*slot+1)
		}
	}
	return hash
}

// Failed returns the slot that had no word left in the latest Start or Decide that failed.
func (n *Network) Failed() int32 { return n.failed }

// Log2 is within 2e-5 of [math.Log2], and the same on every processor.
func Log2(x float64) float64 {
	const exponentBits, one = 0x7ff << 52, 1023 << 52
	raw := math.Float64bits(x)
	fraction := math.Float64frombits(raw&^exponentBits | one)
	z := (fraction - math.Sqrt2) / (fraction + math.Sqrt2)
	square := float64(z * z)
	series := 1 + float64(square*(1.0/3+float64(square/5)))
	return float64(int(raw>>52)-1023) + 0.5 + float64(2/math.Ln2*z*series)
}
