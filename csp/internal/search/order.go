package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/internal/outcome"
)

// A VariableOrder returns an open variable to branch on. If it reports false,
// the search takes the first open variable, if any. It must not narrow the state.
type VariableOrder func(s *core.State) (core.Var, bool)

// A ValueOrder rearranges v's values, given ascending, into the order to try
// them. It must not narrow the state.
type ValueOrder func(s *core.State, v core.Var, values []int)

// InOrder chooses the first open variable.
func InOrder(s *core.State) (core.Var, bool) {
	for v := range s.OpenVars() {
		return v, true
	}
	return core.Var{}, false
}

// FewestValues chooses the first variable with the minimum of remaining values.
func FewestValues(s *core.State) (best core.Var, found bool) {
	const many = 512 // variables, from which a tree beats a look at each
	if len(s.Variables) >= many && s.Mode == core.MaintainArcs {
		return s.Fewest()
	}
	least := math.MaxInt
	for v := range s.OpenVars() {
		if size := s.Size(v); size < least {
			best, least, found = v, size, true
			if size <= 2 && s.Mode == core.MaintainArcs {
				break
			}
		}
	}
	return best, found
}

// MostConstraints chooses the variable of highest degree: in the most
// constraints with other open variables.
func MostConstraints(s *core.State) (core.Var, bool) {
	return least(s, func(v core.Var) float64 { return -s.WeightedDegree(v, 0) })
}

// DomWDeg chooses the variable with the fewest values for each past failure of
// its constraints. With restarts, it is the best choice for most hard problems.
func DomWDeg(s *core.State) (core.Var, bool) {
	return least(s, func(v core.Var) float64 { return float64(s.Size(v)) / s.WeightedDegree(v, 1) })
}

// LastConflict returns the variable whose decision failed last, while it is open.
func LastConflict(s *core.State) (core.Var, bool) {
	if s.LastConflict != core.None && s.Open(s.VarOf(s.LastConflict)) {
		return s.VarOf(s.LastConflict), true
	}
	s.LastConflict = core.None
	return core.Var{}, false
}

func least(s *core.State, cost func(core.Var) float64) (best core.Var, found bool) {
	var lowest float64
	for v := range s.OpenVars() {
		if c := cost(v); !found || c < lowest {
			best, lowest, found = v, c, true
		}
	}
	return best, found
}

// startingWith tries a solution's value first, and then the others in some order.
func startingWith(start *Solution, order ValueOrder) ValueOrder {
	return func(s *core.State, v core.Var, values []int) {
		if order != nil {
			order(s, v, values)
		}
		if value, known := start.valueOf(v); known {
			if i := slices.Index(values, value); i > 0 {
				copy(values[1:], values[:i])
				values[0] = value
			}
		}
	}
}

// LeastConstraining tries first the values that leave the other variables the
// most values. It costs a propagation for each value.
func LeastConstraining(s *core.State, v core.Var, values []int) {
	room := make(map[int]int, len(values))
	for _, value := range values {
		room[value] = roomAfter(s, v, value)
	}
	slices.SortStableFunc(values, func(a, b int) int { return cmp.Compare(room[b], room[a]) })
}

// roomAfter returns the sum of all domain sizes if v took value, or 0 if that fails.
func roomAfter(s *core.State, v core.Var, value int) (room int) {
	defer s.Undo(len(s.Trail))
	if outcome.Poll(s.Ctx) == nil && s.Assign(v.ID, value) && s.Propagate(context.Background()) {
		for id := range s.Variables {
			room += min(s.Size(s.VarOf(int32(id))), core.MaxDomain)
		}
	}
	return room
}
