package search

import (
	"context"

	"github.com/sator-go/sator/csp/internal/core"
)

// A prover is a complete search for a solution that beats the run's best.
type prover struct {
	run     *run
	search  *Search
	outlook float64 // the most of its tree that it has closed between two restarts
}

type proverStyle struct {
	advice   Brancher
	focus    []core.Var
	restarts bool
}

func (r *run) newProver(style proverStyle, seed uint64) (*prover, error) {
	const firstFailures, growth = 100, 1.4
	var w *weighted
	opts := Options{
		Seed:    seed,
		Observe: r.opts.Observe,
		Branch:  func(s *core.State) (core.Step, bool) { return w.branch(s) },
	}
	if style.restarts {
		opts.Restarts = Geometric(firstFailures, growth)
	}
	s, err := r.newSearch(opts)
	if err != nil {
		return nil, err
	}
	w = newWeighted(s.state, r.goal, style.focus)
	w.guide, w.advice = r.best.Load, style.advice
	return &prover{run: r, search: s}, nil
}

func (p *prover) state() *core.State { return p.search.state }

func (p *prover) turn(ctx context.Context) (proved bool, err error) {
	found, ended, err := p.run.advance(ctx, p.search, sliceNodes)
	if found {
		err = p.run.report(ctx, p.state())
	}
	p.outlook = max(p.outlook, p.search.closed())
	return ended, err
}

// share grows as the end of the tree comes into sight.
func (p *prover) share() float64 {
	const inSight, bonus = 0.02, 6
	return 1 + bonus*min(p.outlook/inSight, 1)
}

// closed estimates the part of its tree that a search has been through, as if each decision parted it in halves.
func (s *Search) closed() (part float64) {
	half := 0.5
	for _, step := range s.path[:min(len(s.path), 64)] {
		if step.Refuted {
			part += half
		}
		half /= 2
	}
	return part
}
