package search

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// An improver fixes most variables as a good solution has them, and searches the rest for a better
// one (large neighbourhood search: Shaw, 1998). When that keeps failing, it also takes solutions that are
// only as good or a little worse.
type improver struct {
	run     *run
	seed    uint64
	search  *learning  // nil before its first turn
	links   [][]int32  // by variable, the small constraints on it
	root    int        // the height of the trail
	inOrder []core.Var // that it may fix
	vars    []core.Var // the same, with the free ones first
	ranks   []rank     // scratch

	best, current *Solution // the run's best as last seen, and the one that it works on
	kinds         []neighbourhood
	margin        int64 // that the next solution must gain; it doubles while that succeeds
	stale         int   // neighbourhoods since the best has improved
	lastGain      float64
	workAtGain    int64
}

// A neighbourhood is a way to choose the variables that stay free.
type neighbourhood struct {
	// order puts those first.
	order func(i *improver)
	free  float64 // their share, which settles where about half of the searches finish
}

const (
	neighbourhoodFailures = 60
	driftAfter, kickEvery = 20, 300 // stale neighbourhoods
)

func (r *run) newImprover(seed uint64) *improver {
	const firstShare = 0.2
	i := &improver{run: r, seed: seed, margin: 1}
	orders := []func(*improver){(*improver).atRandom, (*improver).inStretches, (*improver).byValue, (*improver).byLinks}
	for _, order := range orders {
		i.kinds = append(i.kinds, neighbourhood{order, firstShare})
	}
	return i
}

func (i *improver) state() *core.State { return i.search.state }

func (i *improver) work() int64 {
	if i.search == nil {
		return 0
	}
	return i.state().Work
}

// share falls as the work since the last gain outgrows the work before it.
func (i *improver) share() float64 {
	const most, least, headStart = 8, 0.8, 1e7
	if i.run.best.Load() == nil || i.search != nil && len(i.vars) == 0 {
		return 0
	}
	return max(least, most*(headStart+float64(i.workAtGain))/(headStart+float64(i.work())))
}

func (i *improver) turn(ctx context.Context) (proved bool, err error) {
	if i.search == nil {
		i.begin(ctx)
		return false, i.state().Interruption(ctx)
	}
	if best := i.run.best.Load(); best != i.best {
		if i.best != nil {
			i.lastGain = i.run.gain(best, i.best)
		}
		i.best, i.current, i.stale, i.workAtGain = best, best, 0, i.work()
	}
	i.stale++
	return false, i.explore(ctx, &i.kinds[i.state().Random.IntN(len(i.kinds))])
}

// begin chooses the variables to fix: those in focus, or else all.
func (i *improver) begin(ctx context.Context) {
	i.search = i.run.newLearning(ctx, i.run.model, i.seed)
	s := i.state()
	if !s.Propagate(ctx) {
		return
	}
	i.root = len(s.Trail)
	vars := i.run.opts.Focus
	if !slices.ContainsFunc(vars, s.Open) {
		vars = slices.Collect(s.OpenVars())
	}
	seen := make([]bool, len(s.Variables))
	seen[i.run.objective.ID] = true
	for _, v := range vars {
		if s.Open(v) && !seen[v.ID] {
			seen[v.ID], i.vars = true, append(i.vars, v)
		}
	}
	i.inOrder, i.links = slices.Clone(i.vars), linksOf(i.run.model)
}

// chooseMargin returns what the next solution must gain over the current one.
func (i *improver) chooseMargin() int64 {
	random := i.state().Random
	switch {
	case i.stale%kickEvery == 0: // start from the best again, and take a loss
		i.current = i.best
		return -int64(min(1+max(i.lastGain, 1)*float64(random.IntN(i.stale/kickEvery*4)), 1<<50))
	case i.stale > driftAfter && random.IntN(3) == 0:
		return 0
	}
	return i.margin
}

// explore makes a neighbourhood the root of the search, so what it learns there lasts only for that one.
func (i *improver) explore(ctx context.Context, kind *neighbourhood) error {
	search, s, margin := i.search, i.state(), i.chooseMargin()
	s.Learner.Rewind(i.root)
	search.shuffles, search.advice, search.ambition = margin <= 0 || s.Random.IntN(4) == 0, nil, 0
	if margin > 0 && s.Random.IntN(3) == 0 {
		search.advice = i.run.opts.Advice
	}
	kind.order(i)
	s.Work += int64(10*len(i.vars) + len(s.Variables))
	free := min(len(i.vars), 2+int(kind.free*float64(len(i.vars))))
	if search.isOver = !i.run.demand(s, i.current, margin) || !s.Propagate(ctx); !search.isOver {
		i.fix(ctx, i.vars[free:])
		search.reopen()
	}
	search.beat(i.current, margin)
	limit, gained := s.Counters.Failures+neighbourhoodFailures, false
	for !search.isOver && s.Counters.Failures < limit {
		found, _, err := i.run.advance(ctx, search, neighbourhoodFailures/2)
		if found {
			i.current, gained, limit = new(solution(s)), true, s.Counters.Failures+neighbourhoodFailures
			search.beat(i.current, 1)
			if i.run.gain(i.current, i.run.best.Load()) > 0 {
				err = i.run.report(ctx, s)
			}
		}
		if err != nil {
			return err
		}
	}
	i.adapt(kind, margin, search.isOver, gained)
	return s.Interruption(ctx)
}

func (i *improver) adapt(kind *neighbourhood, margin int64, ended, gained bool) {
	const step, leastShare = 1.08, 0.002
	switch {
	case margin <= 0:
		return
	case gained:
		i.margin = min(2*i.margin, mostMargin)
	default:
		i.margin = max(i.margin/4, 1)
	}
	if ended {
		kind.free = min(kind.free*step, 1)
	} else {
		kind.free = max(kind.free/step, leastShare)
	}
}

// fix gives variables their current values, from the last on. It leaves free those that stand in
// the way of a better solution, which it finds by halving.
func (i *improver) fix(ctx context.Context, vars []core.Var) {
	const batches, mostRefusals = 4, 24
	s, refusals := i.state(), 0
	var try func(vars []core.Var)
	try = func(vars []core.Var) {
		height := len(s.Trail)
		for _, v := range vars {
			s.Fix(v, i.current.values[v.ID]) // which changes nothing if that value has gone
		}
		if s.Propagate(ctx) {
			return
		}
		s.Learner.Rewind(height)
		if refusals++; len(vars) > 1 && refusals < mostRefusals {
			try(vars[len(vars)/2:])
			try(vars[:len(vars)/2])
		}
	}
	for end, size := len(vars), len(vars)/batches+1; end > 0 && ctx.Err() == nil; end -= size {
		try(vars[max(0, end-size):end])
	}
}
