package csp_test

import (
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp"
)

func meets(step csp.Step, values []int) bool {
	value := values[step.Var.Index()]
	return []bool{value == step.Value, value <= step.Value, value >= step.Value, value != step.Value}[step.Relation]
}

// learnableProblem has a rule of some kind, and a few sums that make its variables fail in many ways.
func learnableProblem(r *rand.Rand, name string) *problem {
	var p *problem
	if special[name] != nil || name != "Table" && name != "Regular" && r.IntN(2) == 0 {
		p = mixedProblem(r, name)
	} else {
		p = &problem{model: csp.NewModel()}
		for range 3 + r.IntN(3) {
			values := slices.Compact(slices.Sorted(slices.Values(randomInts(r, 3+r.IntN(9), -1, 4))))
			p.vars, p.domains = append(p.vars, p.model.OneOf(values...)), append(p.domains, values)
		}
		p.post(kinds[name](r, slices.Clone(p.vars)))
	}
	for range r.IntN(3) {
		a, b, c := three(r, p.vars)
		p.post(kinds[[]string{"Linear", "NotEqual", "Predicate"}[r.IntN(3)]](r, []csp.Var{a, b, c}[:2]))
	}
	return p
}

// learnsRightly makes a search that learns fail at every solution, so that it must come to them all. Each reason must
// follow from its constraint alone, and no nogood may rule out a solution that has not been seen.
func (p *problem) learnsRightly(t *testing.T, seed uint64) (reasons int, err error) {
	unseen, ofRule := map[string][]int{}, make([][][]int, len(p.rules))
	for i := range p.rules {
		ofRule[i] = (&problem{rules: p.rules[i : i+1]}).brute(p.domains, nil)
	}
	for _, solution := range p.brute(p.domains, nil) {
		unseen[fmt.Sprint(solution)] = solution
	}
	if len(unseen) > 300 || len(ofRule[0]) > 20_000 {
		return 0, nil
	}
	refuse := func(s *csp.State, _ []int) bool {
		var values []int
		for _, v := range p.vars {
			if values = append(values, s.Min(v)); !s.Fixed(v) {
				return true
			}
		}
		delete(unseen, fmt.Sprint(values))
		return false
	}
	_ = p.model.Post(csp.Constraint{Scope: p.vars, Costly: true, New: func(*csp.State) csp.Propagator { return refuse }})
	csp.Audit(p.model, func(constraint int, step *csp.Step, because []csp.Step, isGiven func(csp.Var, int) bool) {
		candidates := slices.Collect(maps.Values(unseen))
		if constraint >= 0 {
			candidates = ofRule[constraint]
		}
		if constraint == 0 {
			reasons++
		}
		for _, values := range candidates {
			applies := !slices.ContainsFunc(because, func(fact csp.Step) bool { return !meets(fact, values) }) &&
				!slices.ContainsFunc(p.vars, func(v csp.Var) bool { return !isGiven(v, values[v.Index()]) })
			if applies && (step == nil || !meets(*step, values)) {
				err = fmt.Errorf("constraint %d: %v does not follow from %v: see %v", constraint, step, because, values)
			}
		}
	})
	opts := onlyLearning(t)
	if opts.Seed = seed; seed%3 > 0 {
		opts.Advice = anyDecision
	}
	if _, outcome := p.model.Solve(t.Context(), opts); err == nil && (!errors.Is(outcome, csp.ErrImpossible) || len(unseen) > 0) {
		err = fmt.Errorf("%d solutions are unseen: %w", len(unseen), outcome)
	}
	return reasons, err
}

func TestEveryReasonAndNogoodAgainstBruteForce(t *testing.T) {
	areClausesOrSilent := []string{"Clause", "Indicators", "Predicate", "Quotient", "Remainder"}
	for _, name := range append(mixedKinds(), "Table", "Regular") {
		total := 0
		for seed := range uint64(120) {
			reasons, err := learnableProblem(rand.New(rand.NewPCG(seed, 5)), name).learnsRightly(t, seed)
			if total += reasons; err != nil {
				t.Fatalf("%s, seed %d: %v", name, seed, err)
			}
		}
		if total < 10 && !slices.Contains(areClausesOrSilent, name) {
			t.Errorf("%s has given only %d reasons", name, total)
		}
	}
}

// eagerAtMost is a user's propagator for x + y ≤ 5.
func eagerAtMost(x, y csp.Var) csp.Constraint {
	propagate := func(s *csp.State, _ []int) bool {
		return s.KeepRange(x, 0, 5-s.Min(y)) && s.KeepRange(y, 0, 5-s.Min(x))
	}
	return csp.Constraint{Scope: []csp.Var{x, y}, New: func(*csp.State) csp.Propagator { return propagate }}
}

func TestAUsersPropagatorInASearchThatLearns(t *testing.T) {
	solve := func(seed uint64, change func(c *csp.Constraint)) (int, error) {
		r := rand.New(rand.NewPCG(seed, 6))
		p := &problem{model: csp.NewModel()}
		c := eagerAtMost(p.add(r, 0, 5), p.add(r, 0, 5))
		change(&c)
		p.post(rule{constraint: c, holds: func(x []int) bool { return x[0]+x[1] <= 5 }})
		return p.learnsRightly(t, seed)
	}
	explaining := func(more int) func(c *csp.Constraint) {
		return func(c *csp.Constraint) {
			scope := c.Scope
			c.Explain = func(_ *csp.State, step *csp.Step) ([]csp.Step, bool) {
				other := scope[1-slices.Index(scope, step.Var)]
				return []csp.Step{{Var: other, Value: 5 - step.Value + more, Relation: csp.AtLeast}}, true
			}
		}
	}
	Convey("It works with and without an explanation, and one that does not hold is an error", t, func() {
		asked, refused := 0, 0
		for seed := range uint64(20) {
			_, err := solve(seed, func(*csp.Constraint) {})
			So(err, ShouldBeNil)
			reasons, err := solve(seed, explaining(0))
			So(err, ShouldBeNil)
			if _, err = solve(seed, explaining(9)); reasons > 0 {
				So(err.Error(), ShouldContainSubstring, "does not hold")
				refused++
			}
			asked += reasons
		}
		So(min(asked, refused), ShouldBeGreaterThan, 3)
	})
	Convey("A built-in constraint whose propagator was replaced does not keep its reasons", t, func() {
		for seed := range uint64(20) {
			reasons, err := solve(seed, func(c *csp.Constraint) {
				own := c.New
				*c = csp.Linear([]int{1, 1}, c.Scope, csp.AtMost, 9)
				c.New, c.Idempotent = own, false
			})
			So(err, ShouldBeNil)
			So(reasons, ShouldEqual, 0)
		}
	})
}

// pigeons has more of them than holes, and says so only pair by pair.
func pigeons(n int) *csp.Model {
	m := csp.NewModel()
	holes := m.Ranges(n, 1, n-1)
	for i, x := range holes {
		for _, y := range holes[:i] {
			_ = m.Post(csp.NotEqual(x, y))
		}
	}
	return m
}

func onlyLearning(t *testing.T) csp.Options {
	start, _ := csp.NewModel().Solve(t.Context(), csp.Options{}) // the plain search does not run beside a start
	return csp.Options{Start: start}
}

func TestLearning(t *testing.T) {
	Convey("A proof survives the dropping of nogoods", t, func() {
		opts, stats := onlyLearning(t), csp.Stats{}
		opts.Stats = &stats
		_, err := pigeons(9).Solve(t.Context(), opts)
		So(err, ShouldEqual, csp.ErrImpossible)
		So(stats.Failures, ShouldBeGreaterThan, 6000)
	})
	Convey("It does not refute the same corner of a model again and again", t, func() {
		m := csp.NewModel()
		m.Bools(60)
		corner := m.Ranges(5, 1, 4)
		for i, x := range corner {
			for _, y := range corner[:i] {
				_ = m.Post(csp.NotEqual(x, y))
			}
		}
		_, err := m.Solve(t.Context(), csp.Options{MaxFailures: 20_000})
		So(err, ShouldEqual, csp.ErrImpossible)
	})
	Convey("A propagation that creeps below a decision is summed up, and still refutes just that decision", t, func() {
		m := csp.NewModel()
		isCycle, x, y := m.Bool(), m.Interval(0, 300_000), m.Interval(0, 300_000)
		_ = m.Post(csp.Linear([]int{1, -1}, []csp.Var{x, y}, csp.AtMost, -1), csp.LinearIf(isCycle, []int{-1, 1}, []csp.Var{x, y}, csp.AtMost, -1))
		opts := onlyLearning(t)
		opts.Advice = func(s *csp.State) (csp.Step, bool) { return csp.Step{Var: isCycle, Value: 1}, s.Open(isCycle) }
		var solution csp.Solution
		var err error
		So(allocated(func() { solution, err = m.Solve(t.Context(), opts) }), ShouldBeLessThan, 100<<20)
		So(err, ShouldBeNil)
		So(solution.Value(isCycle), ShouldEqual, 0)
	})
}
