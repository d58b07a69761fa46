package csp

import (
	"context"

	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/propagators"
	"github.com/sator-go/sator/csp/internal/search"
	"github.com/sator-go/sator/internal/outcome"
)

var (
	// ErrImpossible means that the search proved there is no solution.
	ErrImpossible = outcome.ErrImpossible
	// ErrGaveUp means that the search reached a limit before an answer.
	ErrGaveUp = outcome.ErrGaveUp
	// ErrSolvable means that a model has a solution, and so no [Model.Clash].
	ErrSolvable = search.ErrSolvable
)

// MaxDomain is the most values of one variable, each of which costs a bit. All variables of a model together have
// at most 2³¹ such values.
const MaxDomain = 1 << 25

// A Var is an integer variable of one Model.
type Var struct{ inner core.Var }

// Index returns the number of variables that its model had before v.
func (v Var) Index() int { return int(v.inner.ID) }

func innerVars(vars []Var) []core.Var {
	if vars == nil {
		return nil
	}
	inner := make([]core.Var, len(vars))
	for i, v := range vars {
		inner[i] = v.inner
	}
	return inner
}

func publicVars(inner []core.Var) []Var {
	vars := make([]Var, len(inner))
	for i, v := range inner {
		vars[i] = Var{v}
	}
	return vars
}

// A Model is a set of variables and constraints. Once built, any number of
// searches may use it at the same time.
//
// The first error in building a model is kept, and every search returns it.
type Model struct{ inner core.Model }

// NewModel returns an empty model.
func NewModel() *Model { return &Model{core.NewModel()} }

// Err returns the first error in building m.
func (m *Model) Err() error { return m.inner.Fault }

// Range adds a variable over lo to hi, inclusive. If that is empty, the model is impossible.
func (m *Model) Range(lo, hi int) Var { return Var{m.inner.Range(lo, hi)} }

// Interval adds a variable over lo to hi that costs the same however wide it is, since a search keeps only its
// bounds. So removing a value between them has no effect, [State.Bits] is empty, and [State.KeepBits] keeps all. A
// search branches on it by halves. It cannot be in a [Table] or in [Regular]. Its values must stay within 2⁶¹.
func (m *Model) Interval(lo, hi int) Var { return Var{m.inner.Interval(lo, hi)} }

// Bool adds a variable that is 0 for false and 1 for true. It is an integer like any other, so a sum can count it.
func (m *Model) Bool() Var { return m.Range(0, 1) }

// Bools adds n of them.
func (m *Model) Bools(n int) []Var { return m.Ranges(n, 0, 1) }

// Ranges adds n variables over lo to hi.
func (m *Model) Ranges(n, lo, hi int) []Var {
	vars := make([]Var, max(n, 0))
	for i := range vars {
		vars[i] = m.Range(lo, hi)
	}
	return vars
}

// OneOf adds a variable over the given values, in any order.
func (m *Model) OneOf(values ...int) Var { return Var{m.inner.OneOf(values...)} }

// Constant adds a variable with one value, for a constraint that wants a variable where you have a number.
func (m *Model) Constant(value int) Var { return m.Range(value, value) }

// Sum adds a variable that equals the sum of coefficients[i] × vars[i], or with nil coefficients of vars.
// It is an [Model.Interval]. The constraint that defines it is in no group.
func (m *Model) Sum(coefficients []int, vars []Var) Var {
	return Var{propagators.PostSum(&m.inner, coefficients, innerVars(vars))}
}

// Post adds constraints. It returns the model's first error, such as a variable
// of another model or a sum that could overflow.
func (m *Model) Post(constraints ...Constraint) error { return m.PostGroup("", constraints...) }

// PostGroup is like Post, and adds the constraints to the group of that name, for [Model.Clash]. The empty name is
// no group.
func (m *Model) PostGroup(name string, constraints ...Constraint) error {
	for _, c := range constraints {
		m.inner.Post(name, c.inner())
	}
	return m.Err()
}

// Poll returns ctx.Err(). An engine of your own should call it wherever it may stop. Under WebAssembly
// nothing interrupts a search, so no deadline fires unless the search gives way, as Poll does now and then.
func Poll(ctx context.Context) error { return outcome.Poll(ctx) }
