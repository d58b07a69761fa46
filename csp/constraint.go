package csp

import (
	"fmt"
	"slices"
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
	// Explain, if set, helps a search that learns from its failures. It returns why the propagator took a step or, for
	// nil, why it failed: steps that the state meets, from which that follows by this constraint alone. The state is as
	// it was just before, and must not be narrowed. The step is Equal after Fix, AtLeast or AtMost after KeepRange, and
	// Unequal for each value that Remove or KeepBits took; a bound may be weaker than the one that was set.
	// Without Explain, or if it reports false, the search blames the domains of the whole scope, and so learns less.
	Explain func(s *State, step *Step) (because []Step, ok bool)

	// builtIn is what a constructor of this package made, with its New as it was handed out.
	builtIn *builtInConstraint
}

type builtInConstraint struct {
	inner core.Constraint
	New   func(*State) Propagator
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
	var inner core.Constraint
	scope := innerVars(c.Scope)
	if made := c.builtIn; made != nil && isSameFunc(c.New, made.New) && slices.Equal(scope, made.inner.Scope) {
		inner = made.inner
	} else { // what a built-in propagator would explain may not be what this one does
		if inner.Scope = scope; made != nil {
			inner.Validate = made.inner.Validate
		}
		if build := c.New; build != nil {
			inner.New = func(s *core.State) core.Propagator { return recast[core.Propagator](build(publicState(s))) }
		}
	}
	inner.Wake, inner.Idempotent, inner.Costly = core.Change(c.Wake), c.Idempotent, c.Costly
	if c.Explain != nil {
		inner.Explain = func() core.Explainer { return c.explain }
	}
	return inner
}

func isSameFunc(a, b func(*State) Propagator) bool {
	return *(*unsafe.Pointer)(unsafe.Pointer(&a)) == *(*unsafe.Pointer)(unsafe.Pointer(&b))
}

func (c Constraint) explain(why *core.Reason, step core.Step) bool {
	var asked *Step
	if !step.IsFailure() {
		asked = new(publicStep(step))
	}
	because, ok := c.Explain(publicState(why.State), asked)
	for i := 0; ok && i < len(because); i++ {
		if ok = why.Model.Owns(because[i].Var.inner) && !because[i].Refuted && why.Note(because[i].inner()); !ok {
			why.Fault = fmt.Errorf(
				"an explanation has a step on variable %d and the value %d that does not hold, or is refuted",
				because[i].Var.Index(),
				because[i].Value,
			)
		}
	}
	return ok
}

func builtIn(inner core.Constraint) Constraint {
	c := Constraint{
		Scope: publicVars(inner.Scope), Wake: Change(inner.Wake), Idempotent: inner.Idempotent, Costly: inner.Costly,
	}
	if build := inner.New; build != nil {
		c.New = func(s *State) Propagator { return recast[Propagator](build(&s.inner)) }
	}
	c.builtIn = &builtInConstraint{inner, c.New}
	return c
}
