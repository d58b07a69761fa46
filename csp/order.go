package csp

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// A VariableOrder returns an open variable to branch on. If it reports false,
// the search takes the first open variable, if any. It must not narrow the state.
type VariableOrder func(s *State) (Var, bool)

// A ValueOrder rearranges v's values, given ascending, into the order to try
// them. It must not narrow the state.
type ValueOrder func(s *State, v Var, values []int)

// Open reports whether the search has yet to decide v. Under [MaintainArcs] that
// is while v has several values; otherwise, until the search has assigned it.
func (s *State) Open(v Var) bool {
	if s.mode == MaintainArcs {
		return s.Size(v) > 1
	}
	return s.Word(s.labels, int(v.id)) == 0
}

// OpenVars yields the open variables in the order they were made.
func (s *State) OpenVars() iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for id := range s.vars {
			if v := s.variable(int32(id)); s.Open(v) && !yield(v) {
				return
			}
		}
	}
}

// InOrder chooses the first open variable.
func InOrder(s *State) (Var, bool) {
	for v := range s.OpenVars() {
		return v, true
	}
	return Var{}, false
}

// FewestValues chooses the first variable with the minimum of remaining values.
func FewestValues(s *State) (best Var, found bool) {
	least := math.MaxInt
	for v := range s.OpenVars() {
		if size := s.Size(v); size < least {
			best, least, found = v, size, true
			if size <= 2 && s.mode == MaintainArcs {
				break
			}
		}
	}
	return best, found
}

// MostConstraints chooses the variable of highest degree: in the most
// constraints with other open variables.
func MostConstraints(s *State) (Var, bool) {
	return least(s, func(v Var) float64 { return -s.degree(v, 0) })
}

// DomWDeg chooses the variable with the fewest values for each past failure of
// its constraints. With restarts, it is the best choice for most hard problems.
func DomWDeg(s *State) (Var, bool) {
	return least(s, func(v Var) float64 { return float64(s.Size(v)) / s.degree(v, 1) })
}

// LastConflict chooses the variable whose decision failed last, while it is
// open, and otherwise asks fallback.
func LastConflict(fallback VariableOrder) VariableOrder {
	return func(s *State) (Var, bool) {
		if s.lastConflict != none && s.Open(s.variable(s.lastConflict)) {
			return s.variable(s.lastConflict), true
		}
		s.lastConflict = none
		return fallback(s)
	}
}

func least(s *State, cost func(Var) float64) (best Var, found bool) {
	var lowest float64
	for v := range s.OpenVars() {
		if c := cost(v); !found || c < lowest {
			best, lowest, found = v, c, true
		}
	}
	return best, found
}

// degree counts v's constraints with another open variable, and perFailure for each of their failures.
func (s *State) degree(v Var, perFailure int64) float64 {
	sum := int64(0)
	for _, w := range s.vars[v.id].watches {
		p := &s.props[w.prop]
		if slices.ContainsFunc(p.scope, func(other Var) bool { return other != v && s.Open(other) }) {
			sum += 1 + perFailure*p.failures
		}
	}
	return float64(sum)
}

// Degree returns the number of constraints on v.
func (s *State) Degree(v Var) int { return len(s.vars[v.id].watches) }

// Failures returns how often the constraints on v have failed, and 1 more for each of them.
func (s *State) Failures(v Var) (sum int64) {
	for _, w := range s.vars[v.id].watches {
		sum += 1 + s.props[w.prop].failures
	}
	return sum
}

// Shuffled tries values in an order drawn from the seed.
func Shuffled(s *State, _ Var, values []int) {
	s.rand.Shuffle(len(values), func(i, j int) { values[i], values[j] = values[j], values[i] })
}

// LeastConstraining tries first the values that leave the other variables the
// most values. It costs a propagation for each value.
func LeastConstraining(s *State, v Var, values []int) {
	room := make(map[int]int, len(values))
	for _, value := range values {
		room[value] = s.roomAfter(v, value)
	}
	slices.SortStableFunc(values, func(a, b int) int { return cmp.Compare(room[b], room[a]) })
}

// roomAfter returns the sum of all domain sizes if v took value, or 0 if that fails.
func (s *State) roomAfter(v Var, value int) (room int) {
	defer s.undo(len(s.trail))
	if outcome.Poll(s.ctx) == nil && s.assign(v.id, value) && s.propagate(context.Background()) {
		for id := range s.vars {
			room += min(s.Size(s.variable(int32(id))), MaxDomain)
		}
	}
	return room
}
