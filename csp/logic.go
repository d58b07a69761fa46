package csp

import "github.com/sator-go/sator/csp/internal/propagators"

// Clause says that one of the Booleans anyTrue is 1, or one of anyFalse is 0.
// So "if a then b" is Clause([]Var{b}, []Var{a}).
func Clause(anyTrue, anyFalse []Var) Constraint {
	return builtIn(propagators.Clause(innerVars(anyTrue), innerVars(anyFalse)))
}

// Indicators says that each of the Booleans flags is 1 just if x has the value at the same place
// in values. It is much cheaper than a [LinearIff] for each.
func Indicators(x Var, values []int, flags []Var) Constraint {
	return builtIn(propagators.Indicators(x.inner, values, innerVars(flags)))
}

// Count says that count is how many of vars equal value. For a number, use [Model.Constant].
func Count(count Var, vars []Var, value Var) Constraint {
	return builtIn(propagators.Count(count.inner, innerVars(vars), value.inner))
}

// CountAny says that count is how many of vars have one of some values, such as the days on which someone works any
// shift.
func CountAny(count Var, vars []Var, values ...int) Constraint {
	return builtIn(propagators.CountAny(count.inner, innerVars(vars), values))
}

// Element says that result equals array[index], counting from 0. For an array
// of numbers, use [Model.Constant].
func Element(array []Var, index, result Var) Constraint {
	return builtIn(propagators.Element(innerVars(array), index.inner, result.inner))
}

// Table says that vars take the values of one of rows. It removes every value
// without a row, by the compact table method (Demeulenaere and others, 2016).
// rows is read when the constraint is posted, and not kept.
func Table(vars []Var, rows [][]int) Constraint {
	return builtIn(propagators.Table(innerVars(vars), rows))
}

// Predicate says that holds is true of the values of vars. It prunes when one
// variable is left open. holds must not keep or change the slice.
func Predicate(vars []Var, holds func(values []int) bool) Constraint {
	return builtIn(propagators.Predicate(innerVars(vars), holds))
}

// A Symbol is what an automaton reads: any integer type.
type Symbol interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32
}

// An Automaton is a state S of a deterministic automaton over symbols T. Equal
// values must be the same state. A dawg.Cursor is one.
type Automaton[S comparable, T Symbol] interface {
	comparable
	// Step returns the state after a symbol, or false if there is none.
	Step(T) (S, bool)
	// Final reports whether the state accepts.
	Final() bool
}

// Regular says that the values of vars, in order, lead from start to a final
// state. It removes every value on no such path (Pesant, 2004). The automaton is
// unrolled when the constraint is posted, and a run reads all of that.
func Regular[S Automaton[S, T], T Symbol](vars []Var, start S) Constraint {
	step := func(from S, value int) (S, bool) {
		symbol := T(value)
		if int(symbol) != value || (symbol < 0) != (value < 0) {
			return from, false
		}
		return from.Step(symbol)
	}
	return builtIn(
		propagators.Regular(innerVars(vars), propagators.Automaton[S]{Start: start, Step: step, Final: S.Final}),
	)
}
