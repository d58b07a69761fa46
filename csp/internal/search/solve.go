package search

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// A Solution gives every variable of a model a value.
type Solution struct {
	values []int
	model  uint32
}

// Value returns the value of v. It panics if v is no variable of the model that was solved.
func (s Solution) Value(v core.Var) int {
	if v.Model != s.model || s.values == nil {
		panic("csp: the variable is not in this solution: it belongs to another model, or the search failed")
	}
	return s.values[v.ID]
}

func solution(s *core.State) Solution {
	values := make([]int, len(s.Variables))
	for id := range values {
		values[id] = s.Min(s.VarOf(int32(id)))
	}
	return Solution{values, s.Model.Serial}
}

// Solve returns the first solution, or [ErrImpossible].
func Solve(ctx context.Context, m *core.Model, opts Options) (Solution, error) {
	solutions := All(ctx, m, opts)
	if opts.namesNoMethod() && (opts.Focus != nil || opts.Advice != nil) {
		solutions = stream(ctx, m, opts, &goal{}, (*run).chooseMethods)
	}
	for solution, err := range solutions {
		return solution, err
	}
	return Solution{}, outcome.ErrImpossible
}

// All yields every solution once; of an impossible model, none. If the search
// gives up, the last pair holds the error.
func All(ctx context.Context, m *core.Model, opts Options) iter.Seq2[Solution, error] {
	return stream(ctx, m, opts, &goal{}, (*run).followOptions)
}

// Count returns the number of solutions; with an error, the number so far.
func Count(ctx context.Context, m *core.Model, opts Options) (int64, error) {
	r := newRun(m, opts, &goal{}, nil)
	err := r.followOptions(ctx)
	return r.total.Solutions, err
}

// Optimize yields ever better solutions.
func Optimize(
	ctx context.Context,
	m *core.Model,
	objective core.Var,
	minimize bool,
	opts Options,
) iter.Seq2[Solution, error] {
	if !m.Owns(objective) {
		return func(yield func(Solution, error) bool) {
			yield(Solution{}, errors.New("the objective belongs to another model"))
		}
	}
	opts.Project = nil // a better solution may differ anywhere
	method := (*run).followOptions
	if opts.namesNoMethod() {
		method = (*run).chooseMethods
	}
	return stream(ctx, m, opts, &goal{objective: objective, optimizes: true, minimize: minimize}, method)
}

func stream(
	ctx context.Context, m *core.Model, opts Options, g *goal, method func(*run, context.Context) error,
) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		r := newRun(m, opts, g, func(s Solution) bool { return yield(s, nil) })
		if err := method(r, ctx); err != nil && !errors.Is(err, errStopped) {
			yield(Solution{}, err)
		}
	}
}
