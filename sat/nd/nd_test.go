package nd_test

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/nd"
)

func Example() {
	var whole, small sat.Formula
	whole.Add(1, 2)
	whole.Add(-1, 3)
	whole.Add(-3)
	small.Add(1, 2)
	part := nd.Part{Formula: &small, Choices: [][]sat.Lit{{1, -1}, {2, -2}}}
	model, err := nd.Solve(context.Background(), &whole, part, nd.Options{Method: sat.DPLL})
	fmt.Println(model.Value(1), model.Value(2), err)
	// Output: false true <nil>
}

func sorted(models iter.Seq2[sat.Solution, error]) (all []string) {
	for model, err := range models {
		all = append(all, fmt.Sprint(model, err))
	}
	slices.Sort(all)
	return all
}

func TestTheLimitHoldsOverAllRuns(t *testing.T) {
	var f sat.Formula // eight pigeons in seven holes
	holes := make([][]sat.Lit, 7)
	part := nd.Part{Formula: &sat.Formula{}}
	for pigeon := range 8 {
		lits := f.NewVars(len(holes))
		if f.ExactlyOne(lits...); pigeon == 0 {
			part.Formula, part.Choices = f.Clone(), [][]sat.Lit{lits}
		}
		for i, l := range lits {
			holes[i] = append(holes[i], l)
		}
	}
	for _, hole := range holes {
		f.AtMostOne(hole...)
	}
	var stats sat.Stats
	if _, err := nd.Solve(t.Context(), &f, part, nd.Options{MaxFailures: 40, Stats: &stats}); !errors.Is(err, sat.ErrGaveUp) || stats.Failures > 80 {
		t.Fatalf("%v after %d failures", err, stats.Failures)
	}
}

func TestSampledPartsLoseNoModel(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 0))
		var f sat.Formula
		vars := f.NewVars(9)
		for range 25 {
			f.Add(vars[r.IntN(9)], -vars[r.IntN(9)], vars[r.IntN(9)]*sat.Lit(1-2*r.IntN(2)))
		}
		opts := nd.Options{Method: []sat.Method{nil, sat.DPLL}[seed%2], Single: seed%3 == 0, Control: float64(r.IntN(101))}
		got := sorted(nd.All(t.Context(), &f, nd.Sample(&f, 0.6, 4, seed), opts))
		if want := sorted(sat.CDCL(&f).All(t.Context(), sat.Options{})); !slices.Equal(got, want) {
			t.Fatalf("seed %d: %d models, want %d", seed, len(got), len(want))
		}
	}
}
