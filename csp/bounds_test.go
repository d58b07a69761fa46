package csp_test

import (
	"context"
	"fmt"
	"log"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp"
)

func ExampleModel_Highest() {
	m := csp.NewModel()
	weights, worths := []int{12, 7, 11, 8, 9}, []int{24, 13, 23, 15, 16}
	packed := m.Bools(5)
	total := m.Sum(worths, packed)
	_ = m.Post(csp.Linear(weights, packed, csp.AtMost, 26))
	best, err := m.Highest(context.Background(), total, csp.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(best.Values(packed), best.Objective, best.Proved)
	// Output: [0 1 1 1 0] 51 true
}

// special posts a rule that needs variables of its own kind.
var special = map[string]func(r *rand.Rand, p *problem){
	"Clause": func(r *rand.Rand, p *problem) {
		vars := []csp.Var{p.add(r, 0, 1), p.add(r, 0, 1), p.add(r, 0, r.IntN(2))}
		vars = append(vars, vars[r.IntN(3)])[:r.IntN(5)]
		positive := r.IntN(len(vars) + 1)
		p.post(rule{constraint: csp.Clause(vars[:positive], vars[positive:]), holds: func(x []int) bool {
			return slices.Contains(x[:positive], 1) || slices.Contains(x[positive:], 0)
		}})
	},
	"Reified": func(r *rand.Rand, p *problem) {
		truth, bothWays := p.add(r, 0, 1), r.IntN(2) == 0
		vars := make([]csp.Var, []int{1, 2, 3, 12}[r.IntN(4)])
		for i := range vars {
			vars[i] = p.vars[r.IntN(len(p.vars))]
		}
		factors, relation, constant := randomInts(r, len(vars), -3, 3), r.IntN(4), r.IntN(9)-4
		c := csp.LinearIf(truth, factors, vars, csp.Relation(relation), constant)
		if bothWays {
			c = csp.LinearIff(truth, factors, vars, csp.Relation(relation), constant)
		}
		p.post(rule{constraint: c, holds: func(x []int) bool {
			sum := 0
			for i, factor := range factors {
				sum += factor * x[i]
			}
			holds, claimed := []bool{sum == constant, sum <= constant, sum >= constant, sum != constant}[relation], x[len(vars)] == 1
			return holds == claimed || !bothWays && !claimed
		}})
	},
	"Long sum": func(r *rand.Rand, p *problem) {
		for len(p.vars) < 8 {
			p.add(r, 0, 1)
		}
		p.post(kinds["Linear"](r, slices.Clone(p.vars)))
	},
	"Indicators": func(r *rand.Rand, p *problem) {
		x, values := p.vars[0], randomInts(r, 3, -2, 3)
		flags := []csp.Var{p.add(r, 0, 1), p.add(r, 0, 1)}
		p.post(rule{constraint: csp.Indicators(x, values, append(flags, flags[r.IntN(2)])), holds: func(v []int) bool {
			return (v[0] == 1) == (v[3] == values[0]) && (v[1] == 1) == (v[3] == values[1]) && (v[2] == 1) == (v[3] == values[2])
		}})
	},
	"Cumulative": func(r *rand.Rand, p *problem) {
		sizes := []csp.Var{p.add(r, 1, 1), p.add(r, 2, 2), p.add(r, 0, 3)}
		var tasks []csp.Task
		for _, start := range p.vars[:3] {
			tasks = append(tasks, csp.Task{Start: start, Duration: sizes[r.IntN(3)], Demand: sizes[r.IntN(3)]})
		}
		p.post(rule{constraint: csp.Cumulative(tasks, p.add(r, r.IntN(4)-1, 3)), holds: func(x []int) bool {
			used := map[int]int{math.MinInt: 0}
			for task := range slices.Chunk(x[1:], 3) {
				for time := task[0]; time < task[0]+task[1]; time++ {
					used[time] += task[2]
				}
			}
			return slices.Max(slices.Collect(maps.Values(used))) <= x[0]
		}})
	},
}

// mixedProblem has intervals, and a rule of some kind, which may be either map's.
func mixedProblem(r *rand.Rand, name string) *problem {
	p := &problem{model: csp.NewModel()}
	for range 3 + r.IntN(2) {
		lo := r.IntN(7) - 5
		p.add(r, lo, lo+r.IntN(7))
	}
	if special[name] != nil {
		special[name](r, p)
		return p
	}
	scope := slices.Clone(p.vars)
	scope[r.IntN(len(scope))] = scope[r.IntN(len(scope))]
	p.post(kinds[name](r, scope))
	return p
}

func mixedKinds() []string {
	names := slices.Concat(slices.Sorted(maps.Keys(kinds)), slices.Sorted(maps.Keys(special)))
	return slices.DeleteFunc(names, func(name string) bool { return name == "Table" || name == "Regular" })
}

func anyDecision(s *csp.State) (csp.Step, bool) {
	open := slices.Collect(s.OpenVars())
	if len(open) == 0 || s.Rand().IntN(8) == 0 {
		return csp.Step{}, false
	}
	v := open[s.Rand().IntN(len(open))]
	values, relation := slices.Collect(s.Values(v)), csp.Relation(s.Rand().IntN(3))
	if relation == csp.AtLeast {
		values = slices.Concat(values[1:], values[:1])
	}
	return csp.Step{Var: v, Value: values[s.Rand().IntN(len(values)-1)], Relation: relation}, true
}

func TestEveryPropagatorOnIntervalsAgainstBruteForce(t *testing.T) {
	switches := everySwitch()
	for _, name := range mixedKinds() {
		solvable := 0
		for seed := range uint64(150) {
			r := rand.New(rand.NewPCG(seed, 3))
			p := mixedProblem(r, name)
			want := p.brute(p.domains, nil)
			solvable += min(len(want), 1)
			other := switches[r.IntN(len(switches))]
			if other.Threads = r.IntN(3); !other.Backjump && other.Propagation == csp.MaintainArcs {
				other.Branch = csp.Halves(csp.DomWDeg)
			}
			if len(want) > 500 {
				other.Restarts = nil
			}
			for _, opts := range []csp.Options{{Seed: seed, Branch: anyDecision, Restarts: csp.Geometric(3, 2)}, other} {
				if err := p.agrees(t, opts, want); err != nil {
					t.Fatalf("%s, seed %d: %v", name, seed, err)
				}
			}
		}
		if solvable < 2 {
			t.Errorf("%s has only %d cases with a solution", name, solvable)
		}
	}
}

func TestOptimisingAgainstBruteForce(t *testing.T) {
	names := mixedKinds()
	for seed := range uint64(600) {
		r := rand.New(rand.NewPCG(seed, 4))
		p := mixedProblem(r, names[r.IntN(len(names))])
		p.post(kinds["Linear"](r, slices.Clone(p.vars)))
		solutions, objective := p.brute(p.domains, nil), r.IntN(3)
		opts := []csp.Options{{}, {Focus: p.vars[1:3]}, {Advice: anyDecision}, {Variable: csp.InOrder}}[r.IntN(4)]
		opts.Seed, opts.Threads = seed, r.IntN(4)
		sign, optimize := 1, p.model.Minimize
		if seed%2 == 0 {
			sign, optimize = -1, p.model.Maximize
		}
		best, want := math.MaxInt, math.MaxInt
		for solution, err := range optimize(t.Context(), p.vars[objective], opts) {
			isSolution := func(values []int) bool { return slices.Equal(values, solution.Values(p.vars)) }
			if err != nil || !slices.ContainsFunc(solutions, isSolution) || sign*solution.Value(p.vars[objective]) >= best {
				t.Fatalf("seed %d: a wrong or no better solution, or %v", seed, err)
			}
			best = sign * solution.Value(p.vars[objective])
		}
		for _, solution := range solutions {
			want = min(want, sign*solution[objective])
		}
		if _, err := p.model.Solve(t.Context(), opts); best != want || (err == nil) != (len(solutions) > 0) {
			t.Fatalf("seed %d: the best is %d, want %d; Solve gives %v", seed, best, want, err)
		}
	}
}

// roundTrip is a travelling salesman's problem on a ring of towns in a shuffled order, so the best trip is 2(n-1) long.
func roundTrip(n int) (*csp.Model, csp.Var, []csp.Var) {
	m, places := csp.NewModel(), rand.New(rand.NewPCG(1, 1)).Perm(n)
	next, legs, length := m.Ranges(n, 0, n-1), m.Ranges(n, 1, n), m.Interval(0, 1<<30)
	for from := range n {
		var distances []csp.Var
		for to := range n {
			distances = append(distances, m.OneOf(max(places[from]-places[to], places[to]-places[from])))
		}
		_ = m.Post(csp.Element(distances, next[from], legs[from]))
	}
	_ = m.Post(csp.Circuit(next, 0), csp.Linear(append(slices.Repeat([]int{1}, n), -1), append(legs, length), csp.Equal, 0))
	return m, length, next
}

func TestWideAndLongSearches(t *testing.T) {
	ctx := t.Context()
	bestOf := func(m *csp.Model, objective csp.Var, opts csp.Options) (best int, err error) {
		for solution, err := range m.Minimize(ctx, objective, opts) {
			if err != nil {
				return best, err
			}
			best = solution.Value(objective)
		}
		return best, nil
	}
	Convey("Neighbourhoods find what branch and bound does not, and a seed repeats", t, func() {
		m, length, next := roundTrip(30)
		var first, second csp.Stats
		chosen, err := bestOf(m, length, csp.Options{MaxFailures: 15_000, Focus: next, Stats: &first})
		So(err, ShouldWrap, csp.ErrGaveUp)
		So(chosen, ShouldBeBetweenOrEqual, 58, 70)
		plain, _ := bestOf(m, length, csp.Options{MaxFailures: 15_000, Variable: csp.InOrder})
		So(plain, ShouldBeGreaterThan, 100)
		_, _ = bestOf(m, length, csp.Options{MaxFailures: 15_000, Focus: next, Stats: &second})
		So(second, ShouldResemble, first)
	})
	Convey("Threads share out an enumeration", t, func() {
		for _, opts := range []csp.Options{{Threads: 3}, {Threads: 4, TwoWay: true}, {Threads: 2, Backjump: true}} {
			count, err := queens(9).Count(ctx, opts)
			So(err, ShouldBeNil)
			So(count, ShouldEqual, 352)
		}
	})
	Convey("An interval of a billion is searched by halves", t, func() {
		m := csp.NewModel()
		x, negated, square := m.Interval(0, 1e9), m.Interval(-1e9, 0), m.Interval(0, 1e9)
		So(m.Post(csp.Product(square, x, x), csp.Abs(x, negated)), ShouldBeNil)
		best, err := bestOf(m, negated, csp.Options{MaxNodes: 100_000})
		So(err, ShouldBeNil)
		So(best, ShouldEqual, -31622)
	})
	Convey("What could overflow or needs bits is an error", t, func() {
		for _, misuse := range []func(m *csp.Model, wide csp.Var) csp.Constraint{
			func(_ *csp.Model, wide csp.Var) csp.Constraint { return csp.Table([]csp.Var{wide}, nil) },
			func(_ *csp.Model, wide csp.Var) csp.Constraint { return csp.Clause([]csp.Var{wide}, nil) },
			func(m *csp.Model, wide csp.Var) csp.Constraint {
				return csp.Abs(wide, m.Interval(math.MinInt, math.MaxInt))
			},
		} {
			m := csp.NewModel()
			So(m.Post(misuse(m, m.Interval(0, 1e9))), ShouldNotBeNil)
		}
	})
}
