package search

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// A cost is a part of an objective that is to be low: weight × sign × a variable. Of sign × the variable, so much as
// base has been counted in the bound already.
type cost struct {
	v                  core.Var
	sign, weight, base int64
}

// bounds returns those of sign × the variable.
func (c cost) bounds(s *core.State) (lo, hi int64) {
	if lo, hi = s.Bounds(c.v); c.sign < 0 {
		return -hi, -lo
	}
	return lo, hi
}

// atBase is the step by which it costs nothing more.
func (c cost) atBase() core.Step {
	if c.sign < 0 {
		return core.Step{Var: c.v, Value: int(-c.base), Relation: core.AtLeast}
	}
	return core.Step{Var: c.v, Value: int(c.base), Relation: core.AtMost}
}

// costsOf takes sign × an objective apart, by the equations that define it and its parts as sums. It returns nil if
// there is none, or the numbers grow too large to be safe.
func costsOf(m *core.Model, objective core.Var, sign int64) (costs []cost, constant int64) {
	const mostDepth, mostSafe = 3, 1 << 28
	definitions, weights := definitionsIn(m, objective), map[core.Var]int64{}
	var order []core.Var
	isSafe := true
	var expand func(v core.Var, weight int64, depth int)
	expand = func(v core.Var, weight int64, depth int) {
		e := definitions[v]
		isSafe = isSafe && max(weight, -weight) < mostSafe && m.Domains[v.ID].Magnitude() < mostSafe
		if e == nil || depth == mostDepth || !isSafe {
			if _, isKnown := weights[v]; !isKnown {
				order = append(order, v)
			}
			weights[v] += weight
			return
		}
		delete(definitions, v) // once is enough to be right, and ends any cycle
		own := e.Terms[slices.IndexFunc(e.Terms, func(t core.Term) bool { return t.Var == v })].Factor
		isSafe = max(e.Constant, -e.Constant) < mostSafe
		constant += weight * own * e.Constant
		for _, t := range e.Terms {
			if isSafe = isSafe && max(t.Factor, -t.Factor) < mostSafe; t.Var != v {
				expand(t.Var, -weight*own*t.Factor, depth+1)
			}
		}
	}
	expand(objective, sign, 0)
	size := 0.0
	for _, v := range order {
		if weight := weights[v]; weight != 0 {
			costs = append(costs, cost{v: v, sign: weight / max(weight, -weight), weight: max(weight, -weight)})
			size += float64(max(weight, -weight)) * max(m.Domains[v.ID].Magnitude(), 1)
		}
	}
	if !isSafe || len(costs) < 2 || size > min(math.MaxInt>>8, 1<<50) {
		return nil, 0
	}
	return costs, constant
}

// definitionsIn returns, for each variable, the longest equation in which it has the factor 1 or -1 and alone has its
// sign. For the objective, any sign will do.
func definitionsIn(m *core.Model, objective core.Var) map[core.Var]*core.Equation {
	definitions := map[core.Var]*core.Equation{}
	for _, c := range m.Constraints {
		if c.Equation == nil {
			continue
		}
		positive := 0
		for _, t := range c.Equation.Terms {
			positive += int(min(max(t.Factor, 0), 1))
		}
		for _, t := range c.Equation.Terms {
			n, known := len(c.Equation.Terms), definitions[t.Var]
			isAlone := n > 2 && (t.Factor == 1 && positive == 1 || t.Factor == -1 && positive == n-1)
			isFit := isAlone || t.Var == objective && max(t.Factor, -t.Factor) == 1
			if isFit && (known == nil || len(known.Terms) < n) {
				definitions[t.Var] = c.Equation
			}
		}
	}
	return definitions
}
