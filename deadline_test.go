package sator_test

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/classic"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/sat"
	"github.com/sator-go/sator/sat/nd"
	"github.com/sator-go/sator/square"
)

// CI also runs this under Node, where no timer fires unless a search gives way.
// None of these searches would end by itself, so a fault shows as the test's timeout.
func TestEverySearchStopsAtItsDeadline(t *testing.T) {
	list := english.List()
	filler, open := fill.New(list), must(grid.New(5, 5))
	problem := must(filler.Prepare(t.Context(), must(grid.New(9, 9)), fill.Options{}))
	var formula sat.Formula
	r := rand.New(rand.NewPCG(1, 1))
	for range 6000 {
		literal := func() sat.Lit { return sat.Lit((1 + r.IntN(1000)) * (2*r.IntN(2) - 1)) }
		formula.Add(literal(), literal(), literal())
	}
	model := csp.NewModel()
	model.Ranges(50, 0, 9)
	searches := map[string]func(context.Context) error{
		"fill.Count":   func(ctx context.Context) error { return errorOf(filler.Count(ctx, open, fill.Options{})) },
		"fill threads": func(ctx context.Context) error { return errorOf(filler.Count(ctx, open, fill.Options{Threads: 2})) },
		"fill.Fill": func(ctx context.Context) error {
			return errorOf(filler.Fill(ctx, must(grid.New(9, 9)), fill.Options{}))
		},
		"csp": func(ctx context.Context) error { return errorOf(model.Count(ctx, csp.Options{})) },
	}
	pigeons := csp.NewModel()
	holes, highest := pigeons.Ranges(30, 1, 40), pigeons.Interval(0, 1e9)
	_ = pigeons.Post(csp.AllDifferent(holes...), csp.Linear(append(slices.Repeat([]int{1}, 30), -1), append(holes, highest), csp.Equal, 0))
	searches["csp.Minimize"] = func(ctx context.Context) error { return drain(ctx, pigeons.Minimize(ctx, highest, csp.Options{})) }
	maps.Copy(searches, editorsSearches(filler))
	searches["nd"] = func(ctx context.Context) error {
		return errorOf(nd.Solve(ctx, &formula, nd.Sample(&formula, 0.2, 500, 1), nd.Options{}))
	}
	searches["grid.Generate"] = func(ctx context.Context) error {
		return errorOf(grid.Generate(ctx, grid.Spec{Rows: 51, Words: 1300}))
	}
	for _, strategy := range []classic.Strategy{classic.DynamicBacktracking{}, classic.SlotCSP{}} {
		searches[strategy.String()] = func(ctx context.Context) error {
			return errorOf(classic.Fill(ctx, strategy, problem, classic.Options{}))
		}
	}
	for name, method := range map[string]sat.Method{"CDCL": sat.CDCL, "DPLL": sat.DPLL, "WalkSAT": sat.WalkSAT} {
		searches[name] = func(ctx context.Context) error { return errorOf(method(&formula).Solve(ctx, sat.Options{})) }
	}
	for _, method := range []square.Method{square.Propagate, square.TopDown, square.Meet} {
		squares := must(square.New(list, square.Spec{Rows: 5, Method: method}))
		searches[method.String()] = func(ctx context.Context) error { return errorOf(squares.Count(ctx, square.Options{})) }
	}
	for name, search := range searches {
		ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
		if err := search(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Errorf("%s ended with %v", name, err)
		}
		cancel()
	}
}

func errorOf[T any](_ T, err error) error { return err }

func editorsSearches(filler *fill.Filler) map[string]func(context.Context) error {
	hard, large := must(grid.New(9, 9)), must(grid.Parse(strings.Repeat(strings.Repeat("....#", 5)+"\n", 4)))
	draft, slot := must(filler.NewDraft(hard, fill.Options{})), hard.Slots()[0]
	words := slices.Sorted(maps.Keys(maps.Collect(filler.List().AtLeast(90).All())))[:compose.MaxCrissCrossWords]
	effort := compose.Options{Effort: 1000}
	return map[string]func(context.Context) error{
		"fill.Best":          func(ctx context.Context) error { return drain(ctx, filler.Best(ctx, large, fill.Options{})) },
		"Draft.Fill":         func(ctx context.Context) error { return errorOf(draft.Fill(ctx, 0)) },
		"Draft.Suggest":      func(ctx context.Context) error { return errorOf(draft.Suggest(ctx, slot.Cells, 0)) },
		"Draft.Verified":     func(ctx context.Context) error { return drain(ctx, draft.Verified(ctx, slot)) },
		"Draft.Alternatives": func(ctx context.Context) error { return drain(ctx, draft.Alternatives(ctx, slot)) },
		"compose.Construct": func(ctx context.Context) error {
			return drain(ctx, compose.Construct(ctx, filler, compose.Spec{}, effort))
		},
		"compose.Repairs":    func(ctx context.Context) error { return drain(ctx, compose.Repairs(ctx, filler, hard, effort)) },
		"compose.CrissCross": func(ctx context.Context) error { return drain(ctx, compose.CrissCross(ctx, words, 0, 0, effort)) },
	}
}

// drain returns the error of a stream or, since a stream of ever better results just ends, of its context.
func drain[T any](ctx context.Context, results iter.Seq2[T, error]) (err error) {
	for _, last := range results {
		err = last
	}
	return cmp.Or(err, ctx.Err())
}
