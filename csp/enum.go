package csp

import (
	"fmt"
	"slices"
)

// An Enum numbers values of any comparable type, so that variables can range
// over them. Variables of one Enum can share constraints such as [AllDifferent].
type Enum[T comparable] struct {
	values []T
	codes  map[T]int
}

// NewEnum returns an Enum of values, numbered from 0 in that order.
func NewEnum[T comparable](values ...T) *Enum[T] {
	e := &Enum[T]{codes: make(map[T]int, len(values))}
	for _, value := range values {
		if _, seen := e.codes[value]; !seen {
			e.codes[value], e.values = len(e.values), append(e.values, value)
		}
	}
	return e
}

// A Typed is a variable over the values of an [Enum].
type Typed[T comparable] struct {
	Var  Var // its value is the Enum's number
	enum *Enum[T]
}

// Var adds to m a variable over the given values or, with none, over all.
func (e *Enum[T]) Var(m *Model, values ...T) Typed[T] {
	if len(values) == 0 {
		return Typed[T]{m.Range(0, len(e.values)-1), e}
	}
	codes := make([]int, len(values))
	for i, value := range values {
		var known bool
		codes[i], known = e.codes[value]
		if !known {
			m.inner.Fail(fmt.Errorf("variable %d: %v is not a value of its enum", len(m.inner.Domains), value))
		}
	}
	return Typed[T]{m.OneOf(codes...), e}
}

// In returns the value of t in a solution.
func (t Typed[T]) In(s Solution) T { return t.enum.values[s.Value(t.Var)] }

// Vars returns the integer variables of typed ones.
func Vars[T comparable](typed ...Typed[T]) []Var {
	vars := make([]Var, len(typed))
	for i, t := range typed {
		vars[i] = t.Var
	}
	return vars
}

// TypedPredicate is [Predicate] for typed variables.
func TypedPredicate[T comparable](typed []Typed[T], holds func(values []T) bool) Constraint {
	typed = slices.Clone(typed)
	return Predicate(Vars(typed...), func(codes []int) bool {
		values := make([]T, len(codes))
		for i, code := range codes {
			values[i] = typed[i].enum.values[code]
		}
		return holds(values)
	})
}
