package portfolio

import (
	"context"
	"errors"
	"math/rand/v2"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// A fifth of a slot's words hold most of its weight, and fills are far denser among those. So this method
// runs the depth-first search on them alone, and orders the tiles by the same weights. Each round keeps
// more words, for longer.
const (
	firstDropped = 0.3 // the share of each slot's weight that is left out
	dropFade     = 0.8
	leastDropped = 0.08 // unless those words have no fill; with more, it would be the whole search
	firstRound   = 5000 // nodes
	roundGrowth  = 2
	prunedGreed  = 1.4
	workPerRound = 100 // of setting up a board
)

type pruned struct {
	plan    branch.Plan
	rand    *rand.Rand
	network belief.Network

	search   *branch.Search // nil between rounds
	dropped  float64        // in this round
	maxNodes float64        // of this round
	earlier  csp.Stats
	rounds   int64
}

func newPruned(plan branch.Plan, r *rand.Rand) *pruned {
	return &pruned{plan: plan, rand: r, dropped: firstDropped, maxNodes: firstRound}
}

func (p *pruned) turn(ctx context.Context) ([]alphabet.Tile, error) {
	if p.search == nil {
		return nil, p.beginRound(ctx)
	}
	fill, err := advance(ctx, p.search)
	exhausted := errors.Is(err, csp.ErrImpossible)
	switch {
	case fill != nil:
		p.dropped = firstDropped
	case exhausted:
		p.dropped, err = p.dropped*dropFade, nil
	case float64(p.search.Stats().Nodes) >= p.maxNodes:
		p.dropped = max(p.dropped*dropFade, min(p.dropped, leastDropped))
		p.maxNodes *= roundGrowth
	default:
		return nil, err
	}
	p.close()
	return fill, err
}

func (p *pruned) beginRound(ctx context.Context) (err error) {
	plan := p.plan
	plan.Tiles, plan.Seed, plan.Greed = placeRequired(&plan, p.rand), p.rand.Uint64(), prunedGreed
	p.rounds++
	root := p.network.Start(ctx, plan.Graph, plan.Tiles, nil, belief.Steering)
	if root == nil {
		return ctx.Err()
	}
	plan.Graph = plan.Graph.WithWords(func(slot int32) *lexicon.Table {
		if outcome.Poll(ctx) != nil {
			return nil
		}
		return p.network.Likeliest(root, slot, 1-p.dropped)
	})
	p.search, err = branch.Start(plan)
	return err
}

func (p *pruned) work() int64 { return p.stats().Nodes + p.network.Work() + p.rounds*workPerRound }

func (p *pruned) stats() csp.Stats {
	total := p.earlier
	if p.search != nil {
		total.Add(p.search.Stats())
	}
	return total
}

func (p *pruned) close() {
	if p.search != nil {
		p.earlier = p.stats()
		p.search.Close()
		p.search = nil
	}
}
