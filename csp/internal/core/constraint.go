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

	// Sides, if set, has for each position the bounds whose moves wake a propagator that waits for BoundsChange.
	Sides []Sides
	// IsIncremental says that a run takes time only for what has changed, and IgnoresChanges that it need not be told.
	IsIncremental, IgnoresChanges bool
	// Equation is what it says, if that is a linear one.
	Equation *Equation
	Validate func(*Model) error
	// Explain, if set, makes the explainer for one search that learns.
	Explain func() Explainer
	// Clauses, if set, gives such a search some with [Learner.AddClause]. It reports whether they say all, so that the
	// propagator is not needed.
	Clauses func(s *State) bool
}

// A Change is what happened to a variable. Each kind includes the later ones.
type Change uint8

// The kinds of change.
const (
	AnyChange    Change = iota // it lost a value
	BoundsChange               // it lost its least or greatest value
	FixChange                  // it has one value left
)

// An Equation says that the sum of some terms is a constant.
type Equation struct {
	Terms    []Term
	Constant int64
}

// A Term is a variable times a factor.
type Term struct {
	Factor int64
	Var    Var
}

// Sides are some of a variable's two bounds.
type Sides uint8

// The sets of bounds.
const (
	LowerSide Sides = 1 << iota
	UpperSide
	BothSides = LowerSide | UpperSide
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
