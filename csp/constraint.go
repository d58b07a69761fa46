package csp

import (
	"errors"
	"fmt"
	"math"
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

	validate func(*Model) error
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

// Entailed lets a propagator say that its constraint now holds, whichever values are left. It
// is not run again until the search backtracks past this point. It returns true, for the propagator to return.
func (s *State) Entailed() bool {
	if s.running != none && s.mode == MaintainArcs {
		s.SetWord(s.entailed, int(s.running), 1)
	}
	return true
}

// stateless makes the constructor of a propagator that needs no scratch memory.
func stateless(p Propagator) func(*State) Propagator { return func(*State) Propagator { return p } }

var errOverflow = errors.New("its sum could overflow")

// magnitude returns the greatest absolute value in d.
func (d *domain) magnitude() float64 {
	if d.size == 0 {
		return 0
	}
	return max(math.Abs(float64(d.value(0))), math.Abs(float64(d.value(d.size-1))))
}

// checkMagnitudes refuses variables whose sum could overflow.
func (m *Model) checkMagnitudes(vars ...Var) error {
	sum := 0.0
	for _, v := range vars {
		sum += m.domains[v.id].magnitude()
	}
	if sum > 2*maxSum {
		return errOverflow
	}
	return nil
}

func (m *Model) checkBooleans(vars ...Var) error {
	for _, v := range vars {
		if d := &m.domains[v.id]; d.size > 0 && (d.value(0) < 0 || d.value(d.size-1) > 1) {
			return fmt.Errorf("variable %d must be 0 or 1, as from Bool", v.id)
		}
	}
	return nil
}

func (m *Model) checkNoIntervals(vars []Var) error {
	for _, v := range vars {
		if m.domains[v.id].isInterval {
			return fmt.Errorf("variable %d is an interval, which has only bounds: make it with Range", v.id)
		}
	}
	return nil
}
