package csp

import (
	"context"
	"errors"
	"iter"

	"github.com/sator-go/sator/csp/internal/search"
)

// A Solution gives every variable of a model a value.
type Solution struct{ inner search.Solution }

// Value returns the value of v. It panics if v is no variable of the model that was solved.
func (s Solution) Value(v Var) int { return s.inner.Value(v.inner) }

// Values returns the values of vars.
func (s Solution) Values(vars []Var) []int {
	values := make([]int, len(vars))
	for i, v := range vars {
		values[i] = s.Value(v)
	}
	return values
}

// Solve returns the first solution, or [ErrImpossible].
func (m *Model) Solve(ctx context.Context, opts Options) (Solution, error) {
	solution, err := search.Solve(ctx, &m.inner, opts.inner())
	return Solution{solution}, err
}

// All yields every solution once; of an impossible model, none. If the search
// gives up, the last pair holds the error.
func (m *Model) All(ctx context.Context, opts Options) iter.Seq2[Solution, error] {
	return publicSolutions(search.All(ctx, &m.inner, opts.inner()))
}

// Count returns the number of solutions; with an error, the number so far.
func (m *Model) Count(ctx context.Context, opts Options) (int64, error) {
	return search.Count(ctx, &m.inner, opts.inner())
}

// Minimize yields solutions with ever lower values of objective. If it ends
// without an error, the last one is proved optimal, or the model impossible.
// For just the best one, use [Model.Lowest].
//
// If the options name no order or other method, a complete search that learns takes turns with searches of large
// neighbourhoods, which find good solutions early. Otherwise it is plain branch and bound.
func (m *Model) Minimize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return publicSolutions(search.Optimize(ctx, &m.inner, objective.inner, true, opts.inner()))
}

// Maximize is like [Model.Minimize] for ever higher values.
func (m *Model) Maximize(ctx context.Context, objective Var, opts Options) iter.Seq2[Solution, error] {
	return publicSolutions(search.Optimize(ctx, &m.inner, objective.inner, false, opts.inner()))
}

// An Optimum is the best solution that a search has found.
type Optimum struct {
	Solution
	// Objective is its value of the objective, and Bound a value that no solution beats.
	Objective, Bound int
	// Proved says that the two are equal, so that no solution is better.
	Proved bool
}

// Lowest returns the solution with the lowest value of objective, or [ErrImpossible]. If the context or a limit ends
// the search, it returns the best so far, and an error only if it has none.
func (m *Model) Lowest(ctx context.Context, objective Var, opts Options) (Optimum, error) {
	return m.optimum(ctx, objective, true, opts)
}

// Highest is like [Model.Lowest] for the highest value.
func (m *Model) Highest(ctx context.Context, objective Var, opts Options) (Optimum, error) {
	return m.optimum(ctx, objective, false, opts)
}

func (m *Model) optimum(ctx context.Context, objective Var, minimize bool, opts Options) (Optimum, error) {
	best, bound, err := search.Best(ctx, &m.inner, objective.inner, minimize, opts.inner())
	if err != nil {
		return Optimum{}, err
	}
	value := best.Value(objective.inner)
	return Optimum{Solution{best}, value, bound, value == bound}, nil
}

// Clash says why a model has no solution. It returns the names of groups from [Model.PostGroup] that cannot all
// hold, and that can once any one of them is dropped. They are in the order of posting. Constraints that are in no
// group always hold, so it returns no name if those alone have no solution. If the model has one, it returns
// [ErrSolvable].
//
// It takes several searches, and the limits of the options are for each.
func (m *Model) Clash(ctx context.Context, opts Options) ([]string, error) {
	return search.Clash(ctx, &m.inner, opts.inner())
}

func publicSolutions(inner iter.Seq2[search.Solution, error]) iter.Seq2[Solution, error] {
	return func(yield func(Solution, error) bool) {
		inner(func(s search.Solution, err error) bool { return yield(Solution{s}, err) })
	}
}

// A Search is a depth-first search that stops at each solution. It is the raw
// form of [Model.All]: it copies nothing, and can be paused, resumed and split.
type Search struct{ inner *search.Search }

// NewSearch prepares a search of m, or returns the model's error.
func (m *Model) NewSearch(opts Options) (*Search, error) {
	s, err := search.NewSearch(&m.inner, opts.inner())
	if err != nil {
		return nil, err
	}
	return &Search{s}, nil
}

// State returns the search's state. After Next reports true, every variable is fixed.
func (s *Search) State() *State {
	if s.inner == nil {
		return nil
	}
	return publicState(s.inner.State())
}

// Next goes on to the next solution, and reports false when there are no more.
// After a context's error it can be called again, and goes on where it stopped.
func (s *Search) Next(ctx context.Context) (found bool, err error) {
	if s.inner == nil {
		return false, errors.New("the search did not come from NewSearch")
	}
	return s.inner.Next(ctx)
}

// Path returns the steps from the root to where Next stopped with an error.
// In a search without restarts, what remains is everything below the whole
// path and, for each decision, everything below the steps before it and its refutation.
func (s *Search) Path() []Step {
	if s.inner == nil {
		return nil
	}
	var path []Step
	for _, step := range s.inner.Path() {
		path = append(path, publicStep(step))
	}
	return path
}

// Restart makes the search start over before its next decision, keeping what it
// has refuted and found. Solutions separated by restarts tend to differ more.
func (s *Search) Restart() {
	if s.inner != nil {
		s.inner.Restart()
	}
}
