package search

import (
	"context"
	"math"

	"github.com/sator-go/sator/csp/internal/fair"
)

// No one search is best for every model, so several take turns, and share the best solution:
//
//   - two are complete, one that learns and a plain one, and the first that ends has the answer (prover.go);
//   - an improver searches the neighbourhoods of a good solution (improver.go);
//   - a bounder proves an objective that is a sum from below (bounder.go).
//
// Turns are measured in work, so that a seed repeats on one thread.

// An agent is one of those searches.
type agent interface {
	// turn does a little work, and reports whether that has proved that nothing is left to find.
	turn(ctx context.Context) (proved bool, err error)
	// share is its claim to the work, beside the others'. 0 passes.
	share() float64
	// work stands in for the time that it has taken.
	work() int64
}

// chooseMethods runs the agents on each thread.
func (r *run) chooseMethods(ctx context.Context) error {
	if err := r.opts.check(r.model); err != nil || r.model.HasEmptyDomain() {
		return err
	}
	return r.onThreads(ctx, func(ctx context.Context, thread int) error {
		agents, err := r.newAgents(thread)
		if err != nil {
			return err
		}
		return takeTurns(ctx, agents)
	})
}

// newAgents gives the plain search and the bounder to one thread each, since another could add nothing to them.
func (r *run) newAgents(thread int) (agents []agent, err error) {
	if thread == 0 && r.opts.Start == nil {
		p, err := r.newPlain()
		if err != nil {
			return nil, err
		}
		agents = append(agents, p)
	}
	seed := r.opts.Seed + uint64(thread)<<32
	if agents = append(agents, &prover{run: r, seed: seed}); r.optimizes {
		agents = append(agents, r.newImprover(seed+1))
	}
	if r.optimizes && thread == r.opts.Threads-1 {
		agents = append(agents, r.newBounder())
	}
	return agents, nil
}

// takeTurns runs the agent that is furthest behind its share.
func takeTurns(ctx context.Context, agents []agent) error {
	// Shares change, so each turn's work is divided by the share of its time, and the claims have equal ones.
	claims := make([]fair.Claim, len(agents))
	for {
		for i, a := range agents {
			claims[i].Share = math.Ceil(min(a.share(), 1))
		}
		due := fair.Due(claims...)
		for i := range claims {
			if claims[i].Share == 0 { // it has nothing to catch up on later
				claims[i].Work = claims[due].Work
			}
		}
		a := agents[due]
		before, share := a.work(), a.share()
		if proved, err := a.turn(ctx); proved || err != nil {
			return err
		}
		claims[due].Work += float64(1+a.work()-before) / share
	}
}
