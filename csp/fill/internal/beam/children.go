package beam

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// Working out a child costs a hundred times as much as guessing at it, so most are never worked out.
// The figures were chosen by measurement. Differences between estimates are in bits.
const (
	livingPerWidth = 1.5 // children to choose the best from
	triesPerWidth  = 4   // after which half a beam will do
	hope           = 2   // how far a child may turn out above its guess
	slump          = 4   // how far it may sink while its messages settle, and still come back
	usualReach     = 4   // below the best child, plus the logarithm of the width
	scarceReach    = 6   // more, while under a quarter of the beam is alive
)

// A child is a tile for the chosen cell of a state.
type child struct {
	guess  float64 // at its estimate
	share  float32
	parent int32
	tile   alphabet.Tile
}

// guessChildren ranks the children by their parent's estimate times their tile's share.
func (b *Search) guessChildren(cell int32) {
	b.children = b.children[:0]
	for i, s := range b.states {
		shares := b.network.Shares(s, cell)
		for t := range s.Tiles[cell].All() {
			b.children = append(b.children, child{s.Log + board.Log2(shares[t]), shares[t], int32(i), t})
		}
	}
	slices.SortFunc(b.children, func(x, y child) int {
		if x.guess != y.guess {
			return cmp.Compare(y.guess, x.guess)
		}
		return cmp.Or(cmp.Compare(x.parent, y.parent), cmp.Compare(x.tile, y.tile))
	})
}

// workOutChildren passes the messages for the most promising children, and returns the best.
func (b *Search) workOutChildren(ctx context.Context, cell int32) []*belief.State {
	next := &b.next
	next.reset(b.width)
	for tried, c := range b.children {
		if next.hasEnough(tried) || c.guess+hope < next.floor || c.guess < next.farthest() {
			break
		}
		if outcome.Poll(ctx) != nil {
			return nil
		}
		if s := b.workOut(c, cell, max(next.floor, next.farthest())-slump); s != nil {
			next.add(s)
		}
	}
	return next.best()
}

// workOut returns nil if the child is a dead end, or its estimate falls below a floor.
func (b *Search) workOut(c child, cell int32, floor float64) *belief.State {
	parent := b.states[c.parent]
	if !parent.Undecided(cell) {
		return parent
	}
	b.Stats.Nodes++
	s := b.network.Decide(parent, cell, c.tile, c.share, floor)
	if s == nil {
		b.Stats.Failures++
		b.order.failed(b.network.Failed())
		return nil
	}
	if b.wary {
		s.Log = warily(s.Log, parent.Log)
	}
	return s
}

// warily keeps a child's estimate below its parent's. Long slots that cross can lock on to each other, and
// promise many fills that are not there. Such a state would crowd out the rest. But a real windfall looks
// the same, so only every other beam is wary.
func warily(child, parent float64) float64 {
	const leastLoss = 0.3
	return min(child, parent-leastLoss)
}

// A generation collects the children of one step.
type generation struct {
	width  int
	states []*belief.State
	places map[uint64]int // in states, by their boundaries
	top    float64        // the highest estimate
	floor  float64        // below which a state cannot be among the best
}

func (g *generation) reset(width int) {
	if g.places == nil {
		g.places = map[uint64]int{}
	}
	clear(g.places)
	g.width, g.states = width, nil
	g.top, g.floor = math.Inf(-1), math.Inf(-1)
}

func (g *generation) hasEnough(tried int) bool {
	if tried > triesPerWidth*g.width {
		return 2*len(g.states) >= g.width
	}
	return float64(len(g.states)) >= livingPerWidth*float64(g.width)
}

// farthest returns the lowest estimate that is near enough to the best to be worth a place.
func (g *generation) farthest() float64 {
	reach := usualReach + board.Log2(float32(g.width))
	if 4*len(g.states) < g.width {
		reach += scarceReach
	}
	return g.top - reach
}

// add keeps only the better of two states that differ in finished slots alone. They would live and die together.
func (g *generation) add(s *belief.State) {
	g.top = max(g.top, s.Log)
	boundary := s.Boundary()
	if twin, found := g.places[boundary]; found && boundary != 0 {
		if s.Log > g.states[twin].Log {
			g.states[twin] = s
		}
		return
	}
	g.places[boundary] = len(g.states)
	g.states = append(g.states, s)
	if len(g.states) == g.width {
		g.floor = slices.MaxFunc(g.states, bestFirst).Log
	}
}

func (g *generation) best() []*belief.State {
	slices.SortStableFunc(g.states, bestFirst)
	return slices.Delete(g.states, min(len(g.states), g.width), len(g.states))
}

func bestFirst(x, y *belief.State) int { return cmp.Compare(y.Log, x.Log) }
