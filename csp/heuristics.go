package csp

import (
	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/search"
)

// A VariableOrder returns an open variable to branch on. If it reports false,
// the search takes the first open variable, if any. It must not narrow the state.
type VariableOrder func(s *State) (Var, bool)

func (order VariableOrder) inner() search.VariableOrder {
	if order == nil {
		return nil
	}
	return func(s *core.State) (core.Var, bool) {
		v, found := order(publicState(s))
		return v.inner, found
	}
}

func chosen(v core.Var, found bool) (Var, bool) { return Var{v}, found }

// InOrder chooses the first open variable.
func InOrder(s *State) (Var, bool) { return chosen(search.InOrder(&s.inner)) }

// FewestValues chooses the first variable with the minimum of remaining values.
func FewestValues(s *State) (best Var, found bool) { return chosen(search.FewestValues(&s.inner)) }

// MostConstraints chooses the variable of highest degree: in the most
// constraints with other open variables.
func MostConstraints(s *State) (Var, bool) { return chosen(search.MostConstraints(&s.inner)) }

// DomWDeg chooses the variable with the fewest values for each past failure of
// its constraints. With restarts, it is the best choice for most hard problems.
func DomWDeg(s *State) (Var, bool) { return chosen(search.DomWDeg(&s.inner)) }

// LastConflict chooses the variable whose decision failed last, while it is
// open, and otherwise asks fallback.
func LastConflict(fallback VariableOrder) VariableOrder {
	return func(s *State) (Var, bool) {
		if v, found := search.LastConflict(&s.inner); found {
			return Var{v}, true
		}
		return fallback(s)
	}
}

// A ValueOrder rearranges v's values, given ascending, into the order to try
// them. It must not narrow the state.
type ValueOrder func(s *State, v Var, values []int)

func (order ValueOrder) inner() search.ValueOrder {
	if order == nil {
		return nil
	}
	return func(s *core.State, v core.Var, values []int) { order(publicState(s), Var{v}, values) }
}

// Shuffled tries values in an order drawn from the seed.
func Shuffled(s *State, _ Var, values []int) {
	s.Rand().Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
}

// LeastConstraining tries first the values that leave the other variables the
// most values. It costs a propagation for each value.
func LeastConstraining(s *State, v Var, values []int) {
	search.LeastConstraining(&s.inner, v.inner, values)
}

// A Brancher returns a decision that some values of an open variable meet and others do not. The search tries it,
// and then its opposite. If it reports false, the orders of the options choose. It must not narrow the state.
type Brancher func(s *State) (Step, bool)

func (branch Brancher) inner() search.Brancher {
	if branch == nil {
		return nil
	}
	return func(s *core.State) (core.Step, bool) {
		step, found := branch(publicState(s))
		return step.inner(), found
	}
}

// Halves branches on the lower half of the values of the variable that an order chooses.
func Halves(order VariableOrder) Brancher {
	return func(s *State) (Step, bool) {
		v, found := order(s)
		if !found {
			return Step{}, false
		}
		return publicStep(s.inner.LowerHalf(v.inner)), true
	}
}

// A Schedule returns the failures allowed in run number n, from 0, before the
// search starts over. Restarts keep what they refuted, so a search stays
// complete and finds no solution twice.
type Schedule func(n int) int64

// Geometric allows first failures, and factor times as many in each further run.
func Geometric(first int64, factor float64) Schedule {
	return Schedule(search.Geometric(first, factor))
}

// Luby allows unit failures times 1, 1, 2, 1, 1, 2, 4, 1, ...
func Luby(unit int64) Schedule { return Schedule(search.Luby(unit)) }
