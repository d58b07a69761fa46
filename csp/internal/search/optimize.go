package search

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/fair"
)

// No one search is best for every model, so several take turns, and share the best solution:
//
//   - provers are complete, and the first that ends has the answer (prover.go);
//   - an improver searches the neighbourhoods of a good solution (neighbourhood.go).
//
// Turns are measured in work, so that a seed repeats on one thread.

// An agent is one of those searches.
type agent interface {
	// turn does a little work, and reports whether that has proved that nothing is left to find.
	turn(ctx context.Context) (proved bool, err error)
	// share is its claim to the work, beside the others'. 0 passes.
	share() float64
	state() *core.State
}

// workOf stands in for the time that a search has taken.
func workOf(s *core.State) float64 {
	const revisionsPerNode = 10
	return float64(s.Counters.Revisions + revisionsPerNode*s.Counters.Nodes)
}

// chooseMethods runs the agents on each thread.
func (r *run) chooseMethods(ctx context.Context) error {
	if slices.ContainsFunc(r.opts.Focus, func(v core.Var) bool { return !r.model.Owns(v) }) {
		return errors.New("a variable in focus belongs to another model")
	}
	return r.onThreads(ctx, func(ctx context.Context, thread int) error {
		agents, err := r.newAgents(thread)
		if err != nil {
			return err
		}
		return takeTurns(ctx, agents)
	})
}

// newAgents gives the first thread the provers whose work no other thread can add to.
func (r *run) newAgents(thread int) (agents []agent, err error) {
	seed := r.opts.Seed + uint64(thread)<<32
	styles := []proverStyle{{restarts: true, focus: r.opts.Focus}}
	if r.opts.Advice != nil && thread == 0 {
		styles = slices.Insert(styles, 0, proverStyle{advice: r.opts.Advice, focus: r.opts.Focus})
	}
	if r.opts.Focus != nil && thread == r.opts.Threads-1 {
		styles = append(styles, proverStyle{restarts: true})
	}
	for i, style := range styles {
		p, err := r.newProver(style, seed+uint64(i))
		if err != nil {
			return nil, err
		}
		agents = append(agents, p)
	}
	if !r.optimizes {
		return agents, nil
	}
	improver, err := r.newImprover(seed + uint64(len(styles)))
	return append(agents, improver), err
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
		before, share := workOf(a.state()), a.share()
		if proved, err := a.turn(ctx); proved || err != nil {
			return err
		}
		claims[due].Work += (1 + workOf(a.state()) - before) / share
	}
}
