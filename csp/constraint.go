package csp

import (
	"unsafe"

	"github.com/sator-go/sator/csp/internal/core"
)

// A Constraint says which variables a propagator reads and how to make one.
type Constraint struct {
	// Scope holds every variable that the propagator reads or changes.
	Scope []Var
	// New returns the propagator for one search, with scratch memory of its own.
	New func(s *State) Propagator
	// Wake is the least change to a variable that runs the propagator.
	Wake Change
	// Idempotent promises that a second run in a row would change nothing, so
	// the propagator's own changes need not wake it.
	Idempotent bool
	// Costly lets the other propagators run first, so that this one runs less often.
	Costly bool

	validate func(*core.Model) error
}

// A Change is what happened to a variable. Each kind includes the later ones.
type Change uint8

// The kinds of change.
const (
	AnyChange    Change = iota // it lost a value
	BoundsChange               // it lost its least or greatest value
	FixChange                  // it has one value left
)

// A Propagator removes values that cannot be part of a solution, and reports
// false if there is none. It may remove as few as it likes, but once its whole
// scope is fixed it must report whether the constraint holds.
//
// changed lists the positions in the scope that may have changed since its last
// run; the first time, all of them.
type Propagator func(s *State, changed []int) bool

// recast turns a function of one package's State into one of the other's. Both have the same
// layout, and a wrapper would cost each run of a propagator two more calls.
func recast[To, From Propagator | core.Propagator](p From) To { return *(*To)(unsafe.Pointer(&p)) }

func (c Constraint) inner() core.Constraint {
	inner := core.Constraint{
		Scope: innerVars(c.Scope), Wake: core.Change(c.Wake),
		Idempotent: c.Idempotent, Costly: c.Costly, Validate: c.validate,
	}
	if build := c.New; build != nil {
		inner.New = func(s *core.State) core.Propagator { return recast[core.Propagator](build(publicState(s))) }
	}
	return inner
}

func builtIn(inner core.Constraint) Constraint {
	c := Constraint{
		Scope: publicVars(inner.Scope), Wake: Change(inner.Wake),
		Idempotent: inner.Idempotent, Costly: inner.Costly, validate: inner.Validate,
	}
	if build := inner.New; build != nil {
		c.New = func(s *State) Propagator { return recast[Propagator](build(&s.inner)) }
	}
	return c
}
