package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// An improver fixes most variables as a good solution has them, and searches the rest for a better
// one (large neighbourhood search: Shaw, 1998). When that keeps failing, it also takes solutions that are
// only as good or a little worse.
type improver struct {
	run      *run
	search   *Search
	brancher *weighted
	root     int        // the height of the trail
	inOrder  []core.Var // that it may fix
	vars     []core.Var // the same, with the free ones first
	ranks    []rank     // scratch

	best, current *Solution // the run's best as last seen, and the one that it works on
	kinds         []neighbourhood
	margin        int64 // that the next solution must gain; it doubles while that succeeds
	stale         int   // neighbourhoods since the best has improved
	lastGain      float64
	workAtGain    float64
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

func (r *run) newImprover(seed uint64) (*improver, error) {
	const firstShare = 0.2
	i := &improver{run: r, root: core.None, margin: 1}
	branch := func(s *core.State) (core.Step, bool) { return i.brancher.branch(s) }
	s, err := NewSearch(r.model, Options{Seed: seed, Observe: r.opts.Observe, Branch: branch})
	if err != nil {
		return nil, err
	}
	i.search, i.brancher = s, newWeighted(s.state, r.goal, r.opts.Focus)
	i.brancher.guide = func() *Solution { return i.current }
	orders := []func(*improver){(*improver).atRandom, (*improver).inStretches, (*improver).byValue, (*improver).byLinks}
	for _, order := range orders {
		i.kinds = append(i.kinds, neighbourhood{order, firstShare})
	}
	return i, nil
}

func (i *improver) state() *core.State { return i.search.state }

// share falls as the work since the last gain outgrows the work before it.
func (i *improver) share() float64 {
	const most, least = 8, 1.5
	if i.run.best.Load() == nil || i.root != core.None && len(i.vars) == 0 {
		return 0
	}
	const headStart = 1e6
	return max(least, most*(headStart+i.workAtGain)/(headStart+workOf(i.state())))
}

func (i *improver) turn(ctx context.Context) (proved bool, err error) {
	if i.root == core.None {
		i.begin(ctx)
		return false, ctx.Err()
	}
	if best := i.run.best.Load(); best != i.best {
		if i.best != nil {
			i.lastGain = i.run.gain(best, i.best)
		}
		i.best, i.current, i.stale, i.workAtGain = best, best, 0, workOf(i.state())
	}
	i.stale++
	return false, i.explore(ctx, &i.kinds[i.state().Random.IntN(len(i.kinds))])
}

// begin chooses the variables to fix: those in focus, or else all.
func (i *improver) begin(ctx context.Context) {
	s := i.state()
	var viable bool
	if i.root, viable = i.search.settleRoot(ctx); !viable {
		return
	}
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
	i.inOrder = slices.Clone(i.vars)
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

func (i *improver) explore(ctx context.Context, kind *neighbourhood) error {
	s, margin := i.state(), i.chooseMargin()
	i.search.rewind(i.root)
	i.brancher.shuffles, i.brancher.advice = margin <= 0 || s.Random.IntN(4) == 0, nil
	if margin > 0 && s.Random.IntN(3) == 0 {
		i.brancher.advice = i.run.opts.Advice
	}
	from := i.current
	i.search.bound = func(s *core.State) bool { return i.run.demand(s, from, margin) }
	kind.order(i)
	free := min(len(i.vars), 2+int(kind.free*float64(len(i.vars))))
	ended := !i.search.bound(s) || !s.Propagate(ctx)
	if !ended {
		i.fix(ctx, i.vars[free:])
	}
	firstMargin, limit, gained := margin, s.Counters.Failures+neighbourhoodFailures, false
	for !ended && s.Counters.Failures < limit {
		found, isOver, err := i.run.advance(ctx, i.search, neighbourhoodFailures/2)
		if found {
			solution := solution(s)
			from, margin, i.current, gained = &solution, 1, &solution, true
			limit = s.Counters.Failures + neighbourhoodFailures
			if i.run.gain(from, i.run.best.Load()) > 0 {
				err = i.run.report(ctx, s)
			}
		}
		if ended = isOver; err != nil {
			return err
		}
	}
	i.adapt(kind, firstMargin, ended, gained)
	return outcome.Poll(ctx)
}

func (i *improver) adapt(kind *neighbourhood, margin int64, ended, gained bool) {
	const step, leastShare = 1.08, 0.002
	switch {
	case margin <= 0:
		return
	case gained:
		i.margin = min(2*i.margin, 1<<50)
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
		s.Undo(height)
		if refusals++; len(vars) > 1 && refusals < mostRefusals {
			try(vars[len(vars)/2:])
			try(vars[:len(vars)/2])
		}
	}
	for end, size := len(vars), len(vars)/batches+1; end > 0 && ctx.Err() == nil; end -= size {
		try(vars[max(0, end-size):end])
	}
}

func (i *improver) atRandom() {
	i.state().Random.Shuffle(len(i.vars), func(a, b int) { i.vars[a], i.vars[b] = i.vars[b], i.vars[a] })
}

// nearest orders the variables by their distance from the nearest of a few random ones.
func (i *improver) nearest(place func(k int, v core.Var) float64) {
	const mostCentres = 3
	random := i.state().Random
	var centres []float64
	for range 1 + random.IntN(mostCentres) {
		k := random.IntN(len(i.inOrder))
		centres = append(centres, place(k, i.inOrder[k]))
	}
	i.ranks = i.ranks[:0]
	for k, v := range i.inOrder {
		distance := math.Inf(1)
		for _, centre := range centres {
			distance = min(distance, math.Abs(place(k, v)-centre))
		}
		i.ranks = append(i.ranks, rank{v, distance + random.Float64()})
	}
	slices.SortFunc(i.ranks, func(a, b rank) int { return cmp.Compare(a.distance, b.distance) })
	for k, r := range i.ranks {
		i.vars[k] = r.v
	}
}

type rank struct {
	v        core.Var
	distance float64
}

// inStretches frees neighbours in the order of the model, such as the rows of a matrix.
func (i *improver) inStretches() { i.nearest(func(k int, _ core.Var) float64 { return float64(k) }) }

// byValue frees variables with like values, such as the tasks of one hour or the items in one bin.
func (i *improver) byValue() {
	i.nearest(func(_ int, v core.Var) float64 { return float64(i.current.values[v.ID]) })
}

// byLinks frees variables that are near each other in the graph of the constraints. It passes
// only through the small ones, since a large one links everything.
func (i *improver) byLinks() {
	const largestScope, followed = 12, 0.7
	s := i.state()
	i.atRandom()
	place := make([]int32, len(s.Variables)) // 1 + where a variable is in i.vars, or -1 once it is reached
	for k, v := range i.vars {
		place[v.ID] = int32(k) + 1
	}
	queue, reached := []core.Var{i.vars[0]}, []core.Var{i.vars[0]}
	place[queue[0].ID], place[i.run.objective.ID] = core.None, core.None
	for next := 0; next < len(queue) && 2*len(reached) < len(i.vars); next++ {
		for _, w := range s.Variables[queue[next].ID].Watches {
			scope := s.Props[w.Prop].Scope
			if len(scope) > largestScope || s.Random.Float64() > followed {
				continue
			}
			for _, v := range scope {
				if place[v.ID] > 0 {
					reached = append(reached, v)
				}
				if place[v.ID] != core.None && !s.Fixed(v) {
					queue = append(queue, v)
				}
				place[v.ID] = core.None
			}
		}
	}
	i.vars = append(reached, slices.DeleteFunc(i.vars, func(v core.Var) bool { return place[v.ID] == core.None })...)
}
