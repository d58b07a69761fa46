package search

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
)

func TestTheBounderAloneAgainstBruteForce(t *testing.T) {
	const n = 7
	merged := 0
	for seed := range uint64(300) {
		random, m := rand.New(rand.NewPCG(seed, 8)), core.NewModel()
		var vars []core.Var
		var weights []int
		var pairs [][3]int // two variables, and a sum that they must not have
		for range n {
			vars, weights = append(vars, m.Range(-1, 1)), append(weights, random.IntN(19)-9)
		}
		for range 22 {
			a, b, sum := random.IntN(n), random.IntN(n), random.IntN(5)-2
			pairs = append(pairs, [3]int{a, b, sum})
			m.Post("", propagators.Linear([]int{1, 1}, []core.Var{vars[a], vars[b]}, core.Unequal, sum))
		}
		halves := []core.Var{propagators.PostSum(&m, weights[:3:3], vars[:3:3]), propagators.PostSum(&m, weights[3:], vars[3:])}
		g := &goal{objective: propagators.PostSum(&m, nil, halves), optimizes: true, minimize: seed%2 == 0}
		first, err := Solve(t.Context(), &m, Options{})
		if err != nil {
			continue
		}
		r := newRun(&m, Options{}, g, func(Solution) bool { return true })
		r.best.Store(&first)
		b := r.newBounder()
		want := math.MaxInt
		for code := range int(math.Pow(3, n)) {
			values, total, holds := make([]int, n), 0, true
			for i := range values {
				values[i], code = code%3-1, code/3
				total += int(b.sign) * weights[i] * values[i]
			}
			for _, p := range pairs {
				holds = holds && values[p[0]]+values[p[1]] != p[2]
			}
			if holds {
				want = min(want, total)
			}
		}
		for proved := false; !proved && err == nil; {
			proved, err = b.turn(t.Context())
			if best := b.valueOf(r.best.Load()); min(b.bound, best) > int64(want) || proved && best != int64(want) || err != nil {
				t.Fatalf("seed %d: the bound is %d and the best %d, of %d: %v", seed, b.bound, best, want, err)
			}
		}
		merged += min(len(b.model.Domains)-len(m.Domains), 1)
	}
	if merged < 30 {
		t.Fatalf("only %d models had a core of several parts", merged)
	}
}
