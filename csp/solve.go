package csp

import (
	"context"
	"errors"
	"iter"
	"math"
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
	for solution, err := range m.All(ctx, opts) {
		return solution, err
	}
	return Solution{}, ErrImpossible
}

// All yields every solution once; of an impossible model, none. If the search
// gives up, the last pair holds the error.
func (m *Model) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return m.stream(ctx, opts, func(*Search) {})
}

// Count returns the number of solutions; with an error, the number so far.
func (m *Model) Count(ctx context.Context, opts Options) (int64, error) {
	s, err := m.NewSearch(opts)
	if err != nil {
		return 0, err
	}
	for {
		if found, err := s.Next(ctx); !found {
			return s.state.stats.Solutions, err
		}
	}
}

// Minimize yields solutions with ever lower values of objective, by branch and
// bound. If it ends without an error, the last one is proved optimal, or the model impossible.
func (m *Model) Minimize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return m.optimize(ctx, objective, opts, func(s *State, best int) bool {
		return best > math.MinInt && s.KeepRange(objective, math.MinInt, best-1)
	})
}

// Maximize is like [Model.Minimize] for ever higher values.
func (m *Model) Maximize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return m.optimize(ctx, objective, opts, func(s *State, best int) bool {
		return best < math.MaxInt && s.KeepRange(objective, best+1, math.MaxInt)
	})
}

func (m *Model) optimize(ctx context.Context, objective Var, opts Options, beat func(*State, int) bool) iter.Seq2[Solution, error] {
	if !m.owns(objective) {
		return func(yield func(Solution, error) bool) {
			yield(Solution{}, errors.New("the objective belongs to another model"))
		}
	}
	opts.Project = nil // a better solution may differ anywhere
	return m.stream(ctx, opts, func(s *Search) {
		best := s.state.Min(objective)
		s.bound = func(st *State) bool { return beat(st, best) }
	})
}

func (m *Model) stream(ctx context.Context, opts Options, atSolution func(*Search)) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		s, err := m.NewSearch(opts)
		for found := err == nil; found; {
			found, err = s.Next(ctx)
			if found {
				atSolution(s)
				if !yield(s.state.solution(), nil) {
					return
				}
			}
		}
		if err != nil {
			yield(Solution{}, err)
		}
	}
}
