package core

import "math"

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

	Validate func(*Model) error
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
	if s.running != None && s.Mode == MaintainArcs {
		s.SetWord(s.entailed, int(s.running), 1)
	}
	return true
}

// Magnitude returns the greatest absolute value in d.
func (d *Domain) Magnitude() float64 {
	if d.Size == 0 {
		return 0
	}
	return max(math.Abs(float64(d.Value(0))), math.Abs(float64(d.Value(d.Size-1))))
}
