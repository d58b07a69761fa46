package search

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
)

// A bounder proves an objective that is a sum from below (core-guided search: Gange and others, 2020). It assumes that
// each part costs its least. Where that fails, the failure names a core: some parts of which one must cost more. The
// bound rises by that, and the sum of those parts becomes a new part, which may cost one more than they did. Nogoods
// about such sums say far more than those about single parts.
//
// It sets the parts of each core aside until the rest has a solution or turns hard, and then builds its search anew
// with all the new sums. It assumes the heavy parts first.
type bounder struct {
	run    *run
	sign   int64 // which makes the objective one to minimise
	model  core.Model
	search *learning // nil before its first turn
	best   *Solution // as last seen

	costs   []cost
	pending []cost // whose variables the search does not have yet
	bound   int64  // no solution that beats the best is lower
	stratum int64  // the least weight that it assumes

	assumedAt        int64 // failures
	isStuck          bool
	firstBound       int64
	done, workAtCore int64 // done is the work of its earlier searches
}

func (r *run) newBounder() *bounder {
	b := &bounder{run: r, sign: 1, model: *r.model}
	if !r.minimize {
		b.sign = -1
	}
	b.model.Domains, b.model.Constraints = slices.Clip(b.model.Domains), slices.Clip(b.model.Constraints)
	b.model.Groups, b.model.Audit = nil, nil
	return b
}

func (b *bounder) work() int64 {
	if b.search == nil {
		return 0
	}
	return b.done + b.search.state.Work
}

// share grows as the bound closes in on the best solution, and falls while it finds no core.
func (b *bounder) share() float64 {
	const least, most, stale, headStart = 0.3, 4, 0.1, 2e7
	best := b.run.best.Load()
	if best == nil || b.isStuck {
		return 0
	}
	closed := 0.0
	if gap := b.valueOf(best) - b.firstBound; b.search != nil && gap > 0 {
		closed = min(float64(b.bound-b.firstBound)/float64(gap), 1)
	}
	freshness := (headStart + float64(b.workAtCore)) / (headStart + float64(b.work()))
	return (least + float64(most*closed*closed)) * max(freshness, stale)
}

func (b *bounder) valueOf(s *Solution) int64 { return b.sign * int64(s.Value(b.run.objective)) }

func (b *bounder) turn(ctx context.Context) (proved bool, err error) {
	const patience = 200 // failures without a core
	if b.search == nil {
		b.begin(ctx)
		return false, nil
	}
	if best := b.run.best.Load(); b.best == nil || b.run.gain(best, b.best) > 0 {
		b.best = best
		b.search.beat(best, 1)
	}
	if b.bound >= b.valueOf(b.best) {
		return true, nil
	}
	found, ended, err := b.run.advance(ctx, b.search, sliceNodes)
	switch st := b.search.state; {
	case found:
		b.best = new(solution(st))
		err = b.run.report(ctx, st)
		b.search.beat(b.best, 1)
		b.widen(ctx)
	case b.search.core != nil:
		err = b.relax(ctx)
	case st.Counters.Failures > b.assumedAt+patience && (len(b.pending) > 0 || b.stratum > 1):
		b.widen(ctx)
	}
	return ended, err
}

func (b *bounder) begin(ctx context.Context) {
	if b.costs, b.bound = costsOf(&b.model, b.run.objective, b.sign); b.costs == nil {
		b.isStuck = true
		return
	}
	b.search = b.run.newLearning(ctx, &b.model, b.run.opts.Seed)
	for i := range b.costs {
		c := &b.costs[i]
		c.base, _ = c.bounds(b.search.state)
		b.bound, b.stratum = b.bound+c.weight*c.base, max(b.stratum, c.weight)
	}
	b.firstBound = b.bound
	b.assume()
}

// assume counts what the root has added to the parts, and goes on with those that are heavy enough.
func (b *bounder) assume() {
	st := b.search.state
	st.Learner.Backjump(0)
	var steps []core.Step
	for i := range b.costs {
		c := &b.costs[i]
		lo, _ := c.bounds(st)
		if b.bound, c.base = b.bound+c.weight*max(lo-c.base, 0), max(lo, c.base); c.weight >= b.stratum {
			steps = append(steps, c.atBase())
		}
	}
	b.search.assume(steps)
	if b.assumedAt = st.Counters.Failures; b.sign > 0 {
		b.run.noteBound(b.bound, math.MaxInt)
	} else {
		b.run.noteBound(math.MinInt, -b.bound)
	}
}

// relax turns the search's core into a new part.
func (b *bounder) relax(ctx context.Context) error {
	found, err := b.shrink(ctx, b.search.core)
	if err != nil {
		return err
	}
	b.workAtCore = b.work()
	var parts []*cost
	for i := range b.costs {
		if slices.ContainsFunc(found, func(step core.Step) bool { return step.Var == b.costs[i].v }) {
			parts = append(parts, &b.costs[i])
		}
	}
	if len(parts) == 1 {
		b.search.isOver = b.search.isOver || !b.search.state.Apply(opposite(parts[0].atBase()))
	} else {
		b.merge(parts)
	}
	b.costs = slices.DeleteFunc(b.costs, func(c cost) bool { return c.weight == 0 })
	b.assume()
	return nil
}

// shrink drops the assumptions of a core without which a short search still fails.
func (b *bounder) shrink(ctx context.Context, steps []core.Step) ([]core.Step, error) {
	const longest, shortSearch = 40, 100
	for i := 0; i < len(steps) && len(steps) > 1 && len(steps) <= longest && !b.search.isOver; i++ {
		b.search.assume(slices.Delete(slices.Clone(steps), i, i+1))
		if _, _, err := b.run.advance(ctx, b.search, int64(len(steps))+shortSearch); err != nil {
			return nil, err
		}
		if less := b.search.core; less != nil {
			steps = slices.DeleteFunc(steps, func(step core.Step) bool { return !slices.Contains(less, step) })
			i--
		}
	}
	b.search.state.Learner.Backjump(0)
	return steps, nil
}

func (b *bounder) merge(parts []*cost) {
	sum := cost{sign: 1, weight: math.MaxInt64, base: 1}
	var coefficients []int
	var vars []core.Var
	most := int64(0)
	for _, c := range parts {
		_, hi := c.bounds(b.search.state)
		sum.weight, sum.base, most = min(sum.weight, c.weight), sum.base+c.base, most+hi
		coefficients, vars = append(coefficients, int(c.sign)), append(vars, c.v)
	}
	for _, c := range parts {
		c.weight -= sum.weight
	}
	sum.v = b.model.Interval(int(sum.base), int(max(most, sum.base)))
	b.model.Post("", propagators.Linear(append(coefficients, -1), append(vars, sum.v), core.Equal, 0))
	b.pending, b.bound = append(b.pending, sum), b.bound+sum.weight
}

// widen goes on with the new sums, or else with lighter parts.
func (b *bounder) widen(ctx context.Context) {
	if len(b.pending) > 0 {
		b.rebuild(ctx)
	} else {
		lighter := int64(1)
		for _, c := range b.costs {
			if c.weight < b.stratum {
				lighter = max(lighter, c.weight)
			}
		}
		b.stratum = max(min(lighter, b.stratum/2), 1)
	}
	b.assume()
}

// rebuild also ties the parts to the objective, so that the best solution bounds them.
func (b *bounder) rebuild(ctx context.Context) {
	b.costs, b.pending = append(b.costs, b.pending...), nil
	coefficients, vars, constant := []int{int(-b.sign)}, []core.Var{b.run.objective}, -b.bound
	for _, c := range b.costs {
		coefficients, vars = append(coefficients, int(c.weight*c.sign)), append(vars, c.v)
		constant += c.weight * c.base
	}
	tied := b.model
	tied.Constraints = slices.Clip(tied.Constraints)
	tied.Post("", propagators.Linear(coefficients, vars, core.AtMost, int(constant)))
	if b.isStuck = tied.Fault != nil; b.isStuck {
		b.costs = nil
		return
	}
	old := b.search
	old.state.Learner.Backjump(0)
	b.done, b.search = b.work(), b.run.newLearning(ctx, &tied, b.run.opts.Seed)
	b.search.isOver = old.isOver || !b.search.state.Learner.Inherit(old.state.Learner)
	b.search.beat(b.best, 1)
}
