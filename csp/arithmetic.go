package csp

import (
	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
)

// A Relation compares a sum with a constant.
type Relation uint8

// The relations.
const (
	Equal Relation = iota
	AtMost
	AtLeast
	Unequal
)

// Linear says that the sum of coefficients[i] × vars[i] stands in relation to
// constant. It narrows bounds. Its terms together must stay within 2⁶¹.
func Linear(coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	return builtIn(propagators.Linear(coefficients, innerVars(vars), core.Relation(relation), constant))
}

// LinearIf says that [Linear] holds if the Boolean condition is 1. If that is 0, it says nothing.
func LinearIf(condition Var, coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	return builtIn(propagators.LinearIf(
		condition.inner, coefficients, innerVars(vars), core.Relation(relation), constant))
}

// LinearIff says that the Boolean truth is 1 if [Linear] holds, and 0 if it does not.
func LinearIff(truth Var, coefficients []int, vars []Var, relation Relation, constant int) Constraint {
	return builtIn(propagators.LinearIff(
		truth.inner, coefficients, innerVars(vars), core.Relation(relation), constant))
}

// Maximum says that result is the greatest of vars, of which there must be some.
func Maximum(result Var, vars ...Var) Constraint {
	return builtIn(propagators.Maximum(result.inner, innerVars(vars)...))
}

// Minimum says that result is the least of vars, of which there must be some.
func Minimum(result Var, vars ...Var) Constraint {
	return builtIn(propagators.Minimum(result.inner, innerVars(vars)...))
}

// Abs says that result is the absolute value of x.
func Abs(result, x Var) Constraint {
	return builtIn(propagators.Abs(result.inner, x.inner))
}

// Product says that result = x × y. That must stay within 2⁶².
func Product(result, x, y Var) Constraint {
	return builtIn(propagators.Product(result.inner, x.inner, y.inner))
}

// Quotient says that result = x / y, rounded towards 0 as in Go, and that y is not 0.
func Quotient(result, x, y Var) Constraint {
	return builtIn(propagators.Quotient(result.inner, x.inner, y.inner))
}

// Remainder says that result = x % y, which has the sign of x as in Go, and that y is not 0.
func Remainder(result, x, y Var) Constraint {
	return builtIn(propagators.Remainder(result.inner, x.inner, y.inner))
}
