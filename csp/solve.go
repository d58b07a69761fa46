package csp

import (
	"context"
	"errors"
	"iter"
)

// A Solution gives every variable of a model a value.
type Solution struct {
	values []int
	model  uint32
}

// Value returns the value of v. It panics if v is no variable of the model that was solved.
func (s Solution) Value(v Var) int {
	if v.model != s.model || s.values == nil {
		panic("csp: the variable is not in this solution: it belongs to another model, or the search failed")
	}
	return s.values[v.id]
}

// Values returns the values of vars.
func (s Solution) Values(vars []Var) []int {
	values := make([]int, len(vars))
	for i, v := range vars {
		values[i] = s.Value(v)
	}
	return values
}

func (s *State) solution() Solution {
	values := make([]int, len(s.vars))
	for id := range values {
		values[id] = s.Min(s.variable(int32(id)))
	}
	return Solution{values, s.model.serial}
}

// Solve returns the first solution, or [ErrImpossible].
func (m *Model) Solve(ctx context.Context, opts Options) (Solution, error) {
	solutions := m.All(ctx, opts)
	if opts.namesNoMethod() && (opts.Focus != nil || opts.Advice != nil) {
		solutions = m.stream(ctx, opts, &goal{}, (*run).chooseMethods)
	}
	for solution, err := range solutions {
		return solution, err
	}
	return Solution{}, ErrImpossible
}

// All yields every solution once; of an impossible model, none. If the search
// gives up, the last pair holds the error.
func (m *Model) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return m.stream(ctx, opts, &goal{}, (*run).followOptions)
}

// Count returns the number of solutions; with an error, the number so far.
func (m *Model) Count(ctx context.Context, opts Options) (int64, error) {
	r := newRun(m, opts, &goal{}, nil)
	err := r.followOptions(ctx)
	return r.total.Solutions, err
}

// Minimize yields solutions with ever lower values of objective. If it ends
// without an error, the last one is proved optimal, or the model impossible.
//
// If the options name no order or other method, it chooses its own: a complete search with restarts takes
// turns with searches of large neighbourhoods, which find good solutions early. Otherwise it is plain branch and bound.
func (m *Model) Minimize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return m.optimize(ctx, objective, true, opts)
}

// Maximize is like [Model.Minimize] for ever higher values.
func (m *Model) Maximize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return m.optimize(ctx, objective, false, opts)
}

func (m *Model) optimize(ctx context.Context, objective Var, minimize bool, opts Options) iter.Seq2[Solution, error] {
	if !m.owns(objective) {
		return func(yield func(Solution, error) bool) {
			yield(Solution{}, errors.New("the objective belongs to another model"))
		}
	}
	opts.Project = nil // a better solution may differ anywhere
	method := (*run).followOptions
	if opts.namesNoMethod() {
		method = (*run).chooseMethods
	}
	return m.stream(ctx, opts, &goal{objective: objective, optimizes: true, minimize: minimize}, method)
}

func (m *Model) stream(
	ctx context.Context, opts Options, g *goal, method func(*run, context.Context) error,
) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		r := newRun(m, opts, g, func(s Solution) bool { return yield(s, nil) })
		if err := method(r, ctx); err != nil && !errors.Is(err, errStopped) {
			yield(Solution{}, err)
		}
	}
}
