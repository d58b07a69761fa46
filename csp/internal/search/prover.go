package search

import (
	"context"
)

// A prover is a complete search that learns, for a solution that beats the run's best.
type prover struct {
	run    *run
	seed   uint64
	search *learning // nil before its first turn
	best   *Solution // as last seen
	// advised is the work that it has done by the user's advice, as of the restart at some work.
	advised, restartedAt int64
}

func (p *prover) work() int64 {
	if p.search == nil {
		return 0
	}
	return p.search.state.Work
}

func (p *prover) share() float64 { return 4 }

func (p *prover) turn(ctx context.Context) (proved bool, err error) {
	if p.search == nil {
		p.search = p.run.newLearning(ctx, p.run.model, p.seed)
		p.search.proves = true
		p.search.onRestart = p.chooseBrancher
		if start := p.run.opts.Start; start == nil || len(start.values) == 0 { // else its first run is for that
			p.search.advice = p.run.opts.Advice
		}
	}
	if best := p.run.best.Load(); best != nil && (p.best == nil || p.run.gain(best, p.best) > 0) {
		p.best = best
		p.search.beat(best, 1)
	}
	found, ended, err := p.run.advance(ctx, p.search, sliceNodes)
	if found {
		err = p.run.report(ctx, p.search.state)
	}
	if p.run.optimizes && !ended {
		p.run.noteBound(p.search.state.Learner.RootBounds(p.run.objective))
		if found { // on another thread, it may not be the run's best yet
			p.best = new(solution(p.search.state))
			p.search.beat(p.best, 1)
		}
	}
	return ended, err
}

// chooseBrancher follows the advice for a quarter of the work. What it learns in either way serves the other.
func (p *prover) chooseBrancher() {
	if p.search.advice != nil {
		p.advised += p.work() - p.restartedAt
	}
	p.restartedAt, p.search.advice = p.work(), nil
	if p.advised < p.work()/4 {
		p.search.advice = p.run.opts.Advice
	}
}

// A plain is a complete search that does not learn. It settles an easy model before the others have been set up, and
// takes its steps several times as fast where there is nothing to learn.
type plain struct {
	run    *run
	search *Search
}

func (r *run) newPlain() (*plain, error) {
	s, err := r.newSearch(Options{Seed: r.opts.Seed, Observe: r.opts.Observe, Branch: r.opts.Advice, TwoWay: true})
	return &plain{r, s}, err
}

func (p *plain) work() int64 { return p.search.state.Work + decisionWork*p.search.state.Counters.Nodes }

func (p *plain) share() float64 { return 0.25 }

func (p *plain) turn(ctx context.Context) (proved bool, err error) {
	found, ended, err := p.run.advance(ctx, p.search, sliceNodes)
	if found {
		err = p.run.report(ctx, p.search.state)
	}
	return ended, err
}
