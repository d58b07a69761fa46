package search

import (
	"cmp"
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

// valueOf is for a solution to start from, which may be nil or of a model with other variables.
func (s *Solution) valueOf(v core.Var) (value int, known bool) {
	if s == nil || int(v.ID) >= len(s.values) {
		return 0, false
	}
	return s.values[v.ID], true
}

// OrNil returns nil for the zero value.
func (s Solution) OrNil() *Solution {
	if s.values == nil {
		return nil
	}
	return &s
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
	for solution, err := range stream(ctx, m, opts, &goal{}, (*run).findOne) {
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
func Optimize(ctx context.Context, m *core.Model, objective core.Var, minimize bool, opts Options,
) iter.Seq2[Solution, error] {
	return stream(ctx, m, opts, &goal{objective: objective, optimizes: true, minimize: minimize}, (*run).optimize)
}

func (r *run) optimize(ctx context.Context) error {
	if !r.model.Owns(r.objective) {
		return errors.New("the objective belongs to another model")
	}
	r.opts.Project = nil // a better solution may differ anywhere
	return r.findOne(ctx)
}

// findOne is for a run that need not find every solution, and so may choose its methods.
func (r *run) findOne(ctx context.Context) error {
	if r.opts.namesNoMethod() {
		return r.chooseMethods(ctx)
	}
	return r.followOptions(ctx)
}

// Best returns the best solution that it finds, and a value of the objective that no solution beats.
// Having to stop is an error only before the first solution.
func Best(ctx context.Context, m *core.Model, objective core.Var, minimize bool, opts Options,
) (best Solution, bound int, err error) {
	r := newRun(
		m,
		opts,
		&goal{objective: objective, optimizes: true, minimize: minimize},
		func(Solution) bool { return true },
	)
	err = r.optimize(ctx)
	found := r.best.Load()
	switch {
	case found == nil:
		return Solution{}, 0, cmp.Or(err, outcome.ErrImpossible)
	case err == nil:
		return *found, found.Value(objective), nil
	case !errors.Is(err, outcome.ErrGaveUp) && !errors.Is(err, ctx.Err()):
		return Solution{}, 0, err
	}
	d := &m.Domains[objective.ID]
	if minimize {
		return *found, min(found.Value(objective), max(int(r.lo), d.Base)), nil
	}
	return *found, max(found.Value(objective), min(int(r.hi), d.Value(d.Size-1))), nil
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
