package csp_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp"
)

func ExampleModel_Clash() {
	m := csp.NewModel()
	lunch, talk := m.Range(9, 17), m.Range(9, 17)
	_ = m.PostGroup("lunch at noon", csp.Linear([]int{1}, []csp.Var{lunch}, csp.Equal, 12))
	_ = m.PostGroup("not at once", csp.NotEqual(lunch, talk))
	_ = m.PostGroup("talk after lunch", csp.Linear([]int{1, -1}, []csp.Var{lunch, talk}, csp.AtMost, -1))
	_ = m.PostGroup("talk by eleven", csp.Linear([]int{1}, []csp.Var{talk}, csp.AtMost, 11))
	names, err := m.Clash(context.Background(), csp.Options{})
	fmt.Printf("%q %v\n", names, err)
	// Output: ["lunch at noon" "talk after lunch" "talk by eleven"] <nil>
}

func allocated(run func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	run()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestClashesAgainstBruteForce(t *testing.T) {
	several := 0
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 7))
		p, groups := &problem{model: csp.NewModel()}, map[string][]rule{}
		for range 4 {
			p.add(r, -1, 2)
		}
		for range 10 {
			a, b, _ := three(r, p.vars)
			name, ru := []string{"", "a", "b", "c", "d", "e", "f", "g"}[r.IntN(8)], kinds["Linear"](r, []csp.Var{a, b})
			groups[name], _ = append(groups[name], ru), p.model.PostGroup(name, ru.constraint)
		}
		isSolvable := func(names ...string) bool {
			kept := &problem{rules: slices.Clone(groups[""])}
			for _, name := range names {
				kept.rules = append(kept.rules, groups[name]...)
			}
			return kept.brute(p.domains, nil) != nil
		}
		clash, err := p.model.Clash(t.Context(), csp.Options{})
		if isSolvable("a", "b", "c", "d", "e", "f", "g") != errors.Is(err, csp.ErrSolvable) || err == nil && isSolvable(clash...) {
			t.Fatalf("seed %d: %v is no clash: %v", seed, clash, err)
		}
		for i := range clash {
			if !isSolvable(slices.Delete(slices.Clone(clash), i, i+1)...) {
				t.Fatalf("seed %d: %v clashes without %s", seed, clash, clash[i])
			}
		}
		several += min(len(clash)/2, 1)
	}
	if several < 30 {
		t.Fatalf("only %d clashes have several groups", several)
	}
}

// rota has two on each of three shifts a day, no day shift after a night, and at most five days of work in any week.
func rota(nurses, days int) (*csp.Model, [][]csp.Var) {
	const off, day, evening, night = 0, 1, 2, 3
	m, shifts := csp.NewModel(), make([][]csp.Var, nurses)
	for n := range shifts {
		shifts[n] = m.Ranges(days, off, night)
		for d := range days - 1 {
			_ = m.Post(csp.Predicate(shifts[n][d:d+2], func(x []int) bool { return x[0] != night || x[1] == off || x[1] == night }))
		}
		for d := range days - 6 {
			_ = m.Post(csp.CountAny(m.Range(0, 5), shifts[n][d:d+7], day, evening, night))
		}
	}
	for d := range days {
		var column []csp.Var
		for n := range shifts {
			column = append(column, shifts[n][d])
		}
		for shift, needed := range []int{2, 2, 1} {
			_ = m.Post(csp.Count(m.Constant(needed), column, m.Constant(day+shift)))
		}
	}
	return m, shifts
}

func TestWhatAModellerMeetsFirst(t *testing.T) {
	ctx := t.Context()
	Convey("Solve chooses its own methods, and so staffs a rota that a plain search does not", t, func() {
		m, _ := rota(8, 14)
		_, err := m.Solve(ctx, csp.Options{MaxFailures: 20_000})
		So(err, ShouldBeNil)
		_, err = m.Solve(ctx, csp.Options{MaxFailures: 20_000, Variable: csp.FewestValues})
		So(err, ShouldWrap, csp.ErrGaveUp)
	})
	Convey("A search starts from an earlier solution, also of a model that was built again", t, func() {
		m, shifts := rota(8, 7)
		earlier, _ := m.Solve(ctx, csp.Options{Value: csp.Shuffled, Restarts: csp.Luby(10)})
		again, same := rota(8, 7)
		for _, opts := range []csp.Options{{Start: earlier}, {Start: earlier, Variable: csp.InOrder}} {
			solution, err := again.Solve(ctx, opts)
			So(err, ShouldBeNil)
			So(solution.Values(slices.Concat(same...)), ShouldResemble, earlier.Values(slices.Concat(shifts...)))
		}
	})
	Convey("One call gives the best solution, its proof and a bound, or says that there is none", t, func() {
		m, length, next := roundTrip(30)
		best, err := m.Lowest(ctx, length, csp.Options{MaxFailures: 3000, Focus: next})
		So(err, ShouldBeNil)
		So(best.Proved, ShouldBeFalse)
		So(best.Bound, ShouldBeBetweenOrEqual, 30, 58)
		So(best.Objective, ShouldEqual, best.Value(length))
		_ = m.Post(csp.Linear([]int{1}, []csp.Var{length}, csp.AtMost, 3))
		_, err = m.Highest(ctx, length, csp.Options{})
		So(err, ShouldEqual, csp.ErrImpossible)
	})
	Convey("A wide objective climbs by growing steps", t, func() {
		m := csp.NewModel()
		x, y := m.Interval(0, 1e9), m.Interval(0, 1e9)
		_ = m.Post(csp.Linear([]int{1, -1}, []csp.Var{x, y}, csp.AtMost, 0))
		best, err := m.Highest(ctx, x, csp.Options{MaxNodes: 20_000})
		So(err, ShouldBeNil)
		So(best, ShouldResemble, csp.Optimum{Solution: best.Solution, Objective: 1e9, Bound: 1e9, Proved: true})
	})
	Convey("A sum is a variable with the bounds of its terms, and a bad one is an error", t, func() {
		m := csp.NewModel()
		vars := m.Ranges(2, -1, 3)
		low, _ := m.Lowest(ctx, m.Sum([]int{2, -5}, vars), csp.Options{})
		high, _ := m.Highest(ctx, m.Sum(nil, vars), csp.Options{})
		So([]int{low.Objective, high.Objective}, ShouldResemble, []int{-17, 6})
		m.Sum([]int{1}, vars)
		So(m.Err().Error(), ShouldContainSubstring, "1 coefficients for 2 variables")
	})
	Convey("An option is followed, or it is an error", t, func() {
		_, err := queens(6).Solve(ctx, csp.Options{Backjump: true, Branch: csp.Halves(csp.InOrder)})
		So(err.Error(), ShouldContainSubstring, "Branch")
		for _, twoWay := range []bool{false, true} {
			var stats csp.Stats
			count, err := queens(10).Count(ctx, csp.Options{Threads: 3, Restarts: csp.Luby(20), TwoWay: twoWay, Stats: &stats})
			So(err, ShouldBeNil)
			So(count, ShouldEqual, 724)
			So(stats.Restarts, ShouldBeGreaterThan, 10)
		}
	})
	Convey("A number divided by itself is 1, however large", t, func() {
		m := csp.NewModel()
		x, one := m.Constant(math.MaxInt/2+2), m.Constant(1)
		_ = m.Post(csp.Quotient(one, x, x))
		_, err := m.Solve(ctx, csp.Options{})
		So(err, ShouldBeNil)
	})
}

func TestLargeModels(t *testing.T) {
	Convey("A long chain takes little work and memory, in any order", t, func() {
		for _, isShuffled := range []bool{false, true} {
			n, m, stats := map[bool]int{false: 20_000, true: 2000}[isShuffled], csp.NewModel(), csp.Stats{}
			var chain []csp.Var
			for range n {
				chain = append(chain, m.Interval(0, 1e6))
			}
			order := rand.New(rand.NewPCG(1, 1)).Perm(n - 1)
			if !isShuffled {
				slices.Sort(order)
			}
			for _, i := range order {
				_ = m.Post(csp.Linear([]int{1, -1}, chain[i:i+2], csp.AtMost, -1))
			}
			var err error
			So(allocated(func() { _, err = m.Solve(t.Context(), csp.Options{Stats: &stats}) }), ShouldBeLessThan, 1<<30)
			So(err, ShouldBeNil)
			So(stats.Revisions, ShouldBeLessThan, 10_000_000)
		}
	})
	Convey("A propagation that creeps needs no memory for each of its steps", t, func() {
		for _, opts := range []csp.Options{onlyLearning(t), {Variable: csp.InOrder}} {
			m := csp.NewModel()
			x, y := m.Interval(0, 1e6), m.Interval(0, 1e6)
			_ = m.Post(csp.Linear([]int{1, -1}, []csp.Var{x, y}, csp.AtMost, -1), csp.Linear([]int{1, -1}, []csp.Var{y, x}, csp.AtMost, -1))
			var err error
			So(allocated(func() { _, err = m.Solve(t.Context(), opts) }), ShouldBeLessThan, 2<<20)
			So(err, ShouldEqual, csp.ErrImpossible)
		}
	})
	Convey("Too many values in all are refused", t, func() {
		m := csp.NewModel()
		So(m.Post(csp.AllDifferent(m.Ranges(30_000, 1, 1e6)...)).Error(), ShouldContainSubstring, "values in all")
	})
	Convey("Among many variables, the first with the fewest values is chosen, after any backtrack or restart", t, func() {
		m, r := csp.NewModel(), rand.New(rand.NewPCG(1, 1))
		var all []csp.Var
		for range 600 {
			all = append(all, m.Range(1, []int{3, 4, 70}[r.IntN(3)]))
		}
		for range 6000 {
			a, b, _ := three(r, all)
			_ = m.Post(csp.NotEqual(a, b))
		}
		wrong, stats := 0, csp.Stats{}
		_, _ = m.Count(t.Context(), csp.Options{MaxNodes: 3000, Restarts: csp.Luby(3), Stats: &stats, Variable: func(s *csp.State) (csp.Var, bool) {
			v, found := csp.FewestValues(s)
			open := slices.DeleteFunc(slices.Clone(all), s.Fixed)
			first, _ := csp.InOrder(s)
			if found != (len(open) > 0) || found && (first != open[0] || v != slices.MinFunc(open, func(a, b csp.Var) int { return s.Size(a) - s.Size(b) })) {
				wrong++
			}
			return v, found
		}})
		So(wrong, ShouldEqual, 0)
		So(stats.Restarts, ShouldBeGreaterThan, 3)
	})
}

func BenchmarkFreeVariables(b *testing.B) {
	for name, opts := range map[string]csp.Options{"chosen": {}, "fewest": {Variable: csp.FewestValues}, "in order": {Variable: csp.InOrder}} {
		m := csp.NewModel()
		m.Ranges(20_000, 0, 9)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, _ = m.Solve(b.Context(), opts)
			}
		})
	}
}

func BenchmarkRestarts(b *testing.B) {
	for b.Loop() {
		_, _ = queens(11).Count(b.Context(), csp.Options{Restarts: csp.Luby(1)})
	}
}
