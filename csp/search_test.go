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
	"github.com/sator-go/sator/dawg"
)

func Example() {
	m := csp.NewModel()
	x, y := m.Range(1, 9), m.Range(1, 9)
	_ = m.Post(csp.NotEqual(x, y), csp.Linear([]int{3, 2}, []csp.Var{x, y}, csp.Equal, 20))
	for solution, err := range m.All(context.Background(), csp.Options{}) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(solution.Value(x), solution.Value(y))
	}
	// Output:
	// 2 7
	// 6 1
}

func ExampleEnum() {
	m, colours := csp.NewModel(), csp.NewEnum("red", "green")
	door, wall := colours.Var(m), colours.Var(m, "red")
	_ = m.Post(csp.AllDifferent(csp.Vars(door, wall)...))
	solution, _ := m.Solve(context.Background(), csp.Options{})
	fmt.Println(door.In(solution))
	// Output: green
}

func ExampleRegular() {
	words, _ := dawg.New("cat", "cot", "dog", "at")
	m := csp.NewModel()
	_ = m.Post(csp.Regular(m.Ranges(3, 0, 25), words.Root()))
	fmt.Println(m.Count(context.Background(), csp.Options{}))
	// Output: 3 <nil>
}

func randomProblem(seed uint64) *problem {
	r := rand.New(rand.NewPCG(seed, 2))
	p, names := newProblem(r, 5+r.IntN(2)), slices.Sorted(maps.Keys(kinds))
	for range 2 + r.IntN(3) {
		var scope []csp.Var
		for _, i := range r.Perm(len(p.vars))[:2+r.IntN(2)] {
			scope = append(scope, p.vars[i])
		}
		p.post(kinds[names[r.IntN(len(names))]](r, scope))
	}
	return p
}

func everySwitch() (all []csp.Options) {
	for _, variable := range []csp.VariableOrder{csp.InOrder, nil, csp.MostConstraints, csp.DomWDeg, csp.LastConflict(csp.DomWDeg)} {
		for _, value := range []csp.ValueOrder{nil, csp.Shuffled, csp.LeastConstraining} {
			for _, restarts := range []csp.Schedule{nil, csp.Geometric(1, 1.2), csp.Luby(1)} {
				for bits := range 24 {
					all = append(all, csp.Options{
						Variable: variable, Value: value, Restarts: restarts, Propagation: csp.Propagation(bits >> 3),
						Preprocess: bits&1 != 0, TwoWay: bits&^1 == 2, Backjump: bits&4 != 0,
					})
				}
			}
		}
	}
	return all
}

func TestEverySwitchAgainstBruteForce(t *testing.T) {
	switches := everySwitch()
	for seed := range uint64(400) {
		p := randomProblem(seed)
		want := p.brute(p.domains, nil)
		for i := int(seed) % 37; i < len(switches) && len(want) < 500; i += 37 {
			opts := switches[i]
			opts.Seed = seed
			if err := p.agrees(t, opts, want); err != nil {
				t.Fatalf("seed %d, switches %d: %v", seed, i, err)
			}
			best, wantBest, projections := math.MaxInt, math.MaxInt, map[[2]int]bool{}
			for solution, err := range p.model.Minimize(t.Context(), p.vars[1], opts) {
				if err != nil {
					t.Fatal(err)
				}
				best = solution.Value(p.vars[1])
			}
			for _, solution := range want {
				wantBest, projections[[2]int(solution[2:4])] = min(wantBest, solution[1]), true
			}
			opts.Project = p.vars[2:4]
			if count, _ := p.model.Count(t.Context(), opts); best != wantBest || int(count) != len(projections) {
				t.Fatalf("seed %d, switches %d: best %d, want %d; %d projections, want %d", seed, i, best, wantBest, count, len(projections))
			}
		}
	}
}

func queens(n int) *csp.Model {
	m := csp.NewModel()
	rows, up, down := m.Ranges(n, 1, n), make([]int, n), make([]int, n)
	for i := range n {
		up[i], down[i] = i, -i
	}
	_ = m.Post(csp.AllDifferent(rows...), csp.AllDifferentShifted(rows, up), csp.AllDifferentShifted(rows, down))
	return m
}

func TestSearch(t *testing.T) {
	ctx := t.Context()
	Convey("Queens have the known counts", t, func() {
		for i, want := range []int64{1, 0, 0, 2, 10, 4, 40, 92, 352, 724, 2680, 14200} {
			count, err := queens(i+1).Count(ctx, csp.Options{})
			So(err, ShouldBeNil)
			So(count, ShouldEqual, want)
		}
	})
	Convey("Limits give up, and the observer sees what is counted", t, func() {
		var stats csp.Stats
		events := map[csp.EventKind]int64{}
		_, err := queens(9).Count(ctx, csp.Options{MaxNodes: 100, Stats: &stats, Observe: func(e csp.Event) { events[e.Kind]++ }})
		So(err, ShouldWrap, csp.ErrGaveUp)
		So(events, ShouldResemble, map[csp.EventKind]int64{csp.Decided: 100, csp.Failed: stats.Failures, csp.Solved: stats.Solutions})
	})
	Convey("Backjumping skips levels that are not to blame", t, func() {
		m := csp.NewModel()
		v := m.Ranges(30, 0, 1)
		So(m.Post(csp.NotEqual(v[0], v[28]), csp.NotEqual(v[0], v[29]), csp.NotEqual(v[28], v[29])), ShouldBeNil)
		_, err := m.Solve(ctx, csp.Options{Variable: csp.InOrder, Propagation: csp.CheckOnly, Backjump: true, MaxNodes: 200})
		So(err, ShouldEqual, csp.ErrImpossible)
	})
	Convey("A propagator can say how far back the cause of its failure lies", t, func() {
		m := csp.NewModel()
		v := m.Ranges(10, 0, 1)
		lateCheck := func(s *csp.State, _ []int) bool {
			if s.Fixed(v[9]) && s.Min(v[1]) == 0 {
				So(s.Depth(), ShouldEqual, 10)
				s.Backjump(2)
				return false
			}
			return true
		}
		So(m.Post(csp.Constraint{Scope: v, New: func(*csp.State) csp.Propagator { return lateCheck }}), ShouldBeNil)
		var stats csp.Stats
		count, err := m.Count(ctx, csp.Options{Variable: csp.InOrder, Stats: &stats})
		So(err, ShouldBeNil)
		So([]int64{count, stats.Failures, stats.Jumps}, ShouldResemble, []int64{512, 2, 16})
	})
	Convey("Wide domains keep their bounds", t, func() {
		m := csp.NewModel()
		x, y := m.Range(-1000, 1000), m.OneOf(-1e9, 7, 1e9)
		So(m.Post(csp.Linear([]int{3, 1}, []csp.Var{x, y}, csp.Equal, 1000)), ShouldBeNil)
		for solution, err := range m.Maximize(ctx, x, csp.Options{}) {
			if err != nil {
				t.Fatal(err)
			}
			So(solution.Value(x), ShouldEqual, 331)
		}
	})
	Convey("Luby's schedule is his", t, func() {
		for n, want := range []int64{1, 1, 2, 1, 1, 2, 4, 1} {
			So(csp.Luby(1)(n), ShouldEqual, want)
		}
	})
}

func TestBadModels(t *testing.T) {
	Convey("An empty domain is impossible", t, func() {
		m := csp.NewModel()
		So(m.Post(csp.AllDifferent(m.Range(1, 0), m.OneOf())), ShouldBeNil)
		_, err := m.Solve(t.Context(), csp.Options{})
		So(err, ShouldEqual, csp.ErrImpossible)
	})
	Convey("A bad constraint is an error when it is posted", t, func() {
		for why, bad := range map[string]func(m *csp.Model) csp.Constraint{
			"another model": func(m *csp.Model) csp.Constraint { return csp.NotEqual(m.Range(0, 1), csp.NewModel().Range(0, 1)) },
			"row 1":         func(m *csp.Model) csp.Constraint { return csp.Table(m.Ranges(1, 0, 1), [][]int{{0}, {0, 1}}) },
			"limit":         func(m *csp.Model) csp.Constraint { return csp.AllDifferent(m.Range(math.MinInt, math.MaxInt)) },
			"overflow": func(m *csp.Model) csp.Constraint {
				return csp.Linear([]int{math.MaxInt}, []csp.Var{m.OneOf(math.MaxInt)}, csp.Equal, 0)
			},
		} {
			m := csp.NewModel()
			So(m.Post(bad(m)).Error(), ShouldContainSubstring, why)
		}
	})
	Convey("A bad heuristic is an error", t, func() {
		m := csp.NewModel()
		decided := m.Ranges(2, 0, 3)[0]
		_, err := m.Solve(t.Context(), csp.Options{Variable: func(*csp.State) (csp.Var, bool) { return decided, true }})
		So(err.Error(), ShouldContainSubstring, "decided")
		_, err = m.Solve(t.Context(), csp.Options{Value: func(_ *csp.State, _ csp.Var, values []int) { values[0] = 9 }})
		So(err.Error(), ShouldContainSubstring, "outside its domain")
	})
}
