package fill_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func worth(r fill.Result, objective func(fill.Entry) int) (sum int) {
	for _, e := range r.Entries {
		if !e.Given {
			sum += objective(e)
		}
	}
	return sum
}

func TestAProvedOptimumIsTheOptimum(t *testing.T) {
	for seed := range testenv.Seeds(1200) {
		c := filltest.Random(seed)
		f, opts := scoredFiller(c.Words), fill.Options{AllowRepeats: c.Repeats, Seed: uint64(seed)}
		objective := func(e fill.Entry) int { return scoreOf(e.Word) }
		if seed%3 == 0 {
			objective = func(e fill.Entry) int { return e.Slot.Number * (40 - e.Score) }
			opts.Objective = objective
		}
		want, got := math.MinInt, math.MinInt
		for result, err := range f.All(t.Context(), c.Grid, opts) { // which is tested against brute force
			if err != nil {
				t.Fatal(err)
			}
			want = max(want, worth(result, objective))
		}
		var last fill.Result
		for result, err := range f.Best(t.Context(), c.Grid, opts) {
			if err := errors.Join(err, c.Check(result.Grid)); err != nil || !result.Optimal && worth(result, objective) <= got {
				t.Fatalf("seed %d: no better fill: %v", seed, err)
			}
			last, got = result, worth(result, objective)
		}
		if got != want || last.Grid != nil && !last.Optimal {
			t.Fatalf("seed %d: best %d, want %d; case %v", seed, got, want, c)
		}
	}
}

func TestQuality(t *testing.T) {
	g := must(grid.Parse(daily))
	Convey("Required and preferred words get in, listed or not", t, func() {
		result := must(builtIn().Fill(t.Context(), g, fill.Options{Required: []string{"Sator", "quiz"}, Preferred: []string{"jazz"}, SharedRun: 4}))
		So(filltest.Case{Grid: g, Words: append([]string{"SATOR"}, builtInWords()...)}.Check(result.Grid), ShouldBeNil)
		for _, word := range []string{"SATOR", "QUIZ", "JAZZ"} {
			So(strings.Fields(filltest.Key(result.Grid)), ShouldContain, word)
		}
	})
	Convey("Running out of time with a fill in hand is no error", t, func() {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var scores []float64
		for result, err := range builtIn().Best(ctx, g, fill.Options{}) {
			if scores = append(scores, must(result, err).MeanScore()); len(scores) == 10 {
				cancel()
			}
		}
		So(scores[len(scores)-1], ShouldBeGreaterThan, scores[0])
	})
}
