// Package beam finds fills by beam search on beliefs (Lowerre, 1976). It never goes back. It keeps
// some states, decides the same cell in all of them, and goes on with the children that have the highest
// estimates. So it finds fills that are too rare for a depth-first search and, with tilted beliefs,
// good ones. It proves nothing: a beam whose states all fail has only died.
//
//	Begin(ctx, plan, …)   start a beam
//	Step(ctx)             decide one more cell (children.go), which order.go chooses
//	Fills(ctx)            what it has found in the end
//	Retreat(…)            or else what is worth keeping of it (retreat.go)
//
// It costs about 1.5 × width × cells calls of [belief.Network.Decide].
package beam

import (
	"context"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// workPerCheck is what it costs to set up a board, as Begin and each check of the rules do.
const workPerCheck = 100

// A Search runs one beam after another, and remembers where they died. It belongs to one goroutine.
type Search struct {
	Stats csp.Stats // a node is a child that was worked out

	plan     branch.Plan
	network  belief.Network
	order    order
	width    int
	states   []*belief.State // the best first
	furthest *belief.State   // the best of the latest step that left any
	children []child
	next     generation
	checks   int64
	wary     bool // see [warily]
}

// New returns a search whose beams differ from one another by r.
func New(r *rand.Rand) *Search { return &Search{order: order{rand: r}, wary: true} }

// MaxWidth returns the most states that a beam on a graph may keep, for the sake of memory.
func MaxWidth(g *board.Graph) int {
	const mostCells = 150_000 // of all states
	return mostCells / max(len(g.Tiles), 100)
}

// Work stands in for the time spent so far, in nodes of a depth-first search.
func (b *Search) Work() int64 { return b.network.Work() + b.checks*workPerCheck }

// Begin starts a beam on a plan's graph and tiles. priors has one for each slot, or is nil.
func (b *Search) Begin(ctx context.Context, plan branch.Plan, priors []*belief.Prior, width int) {
	b.plan, b.states, b.width = plan, nil, min(width, MaxWidth(plan.Graph))
	b.wary, b.furthest = !b.wary, nil
	b.checks++
	b.order.begin(plan.Graph)
	if root := b.network.Start(ctx, plan.Graph, plan.Tiles, priors, belief.Steering); root != nil {
		b.states = []*belief.State{root}
	}
}

// Step decides one more cell, and reports false instead if the beam has ended. The end of ctx kills it.
func (b *Search) Step(ctx context.Context) bool {
	cell, found := b.order.choose(b.states)
	if !found {
		return false
	}
	b.guessChildren(cell)
	b.states = b.permitted(ctx, b.workOutChildren(ctx, cell))
	switch {
	case len(b.states) == 0:
		b.order.died()
		return false
	case len(b.states) == b.width:
		b.order.thrived()
	}
	b.furthest = b.states[0]
	return true
}

// Fills yields the fills of a beam that has ended, the best first. Each keeps all the plan's rules.
func (b *Search) Fills(ctx context.Context) iter.Seq[[]alphabet.Tile] {
	return func(yield func([]alphabet.Tile) bool) {
		for _, s := range b.states {
			if !b.permits(ctx, s) {
				continue
			}
			fill := make([]alphabet.Tile, len(s.Tiles))
			for cell, set := range s.Tiles {
				fill[cell] = set.First()
			}
			if !yield(fill) {
				return
			}
		}
	}
}

// permitted drops the states that break a rule. A check costs as much as many
// children, so it checks the others only if the best one fails.
func (b *Search) permitted(ctx context.Context, states []*belief.State) []*belief.State {
	hasRules := b.plan.Rules != nil || b.plan.Hooks != nil
	if !hasRules || len(states) == 0 || b.permits(ctx, states[0]) {
		return states
	}
	b.Stats.Failures++
	return slices.DeleteFunc(states[1:], func(s *belief.State) bool { return !b.permits(ctx, s) })
}

func (b *Search) permits(ctx context.Context, s *belief.State) bool {
	b.checks++
	return outcome.Poll(ctx) == nil && branch.Permits(ctx, b.plan, s.Tiles)
}
