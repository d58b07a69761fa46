package propagators

import (
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/internal/core"
)

func onBounds(propagate core.Propagator, validate func(*core.Model) error, scope ...core.Var) core.Constraint {
	return core.Constraint{
		Scope: scope, Wake: core.BoundsChange, New: stateless(propagate), Validate: validate, IgnoresChanges: true,
	}
}

func bit(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// stateless makes the constructor of a propagator that needs no scratch memory.
func stateless(p core.Propagator) func(*core.State) core.Propagator {
	return func(*core.State) core.Propagator { return p }
}

// always makes the constructor of an explainer that needs no scratch memory.
func always(explain core.Explainer) func() core.Explainer {
	return func() core.Explainer { return explain }
}

// on returns the same step for another variable.
func on(v core.Var, step core.Step) core.Step {
	step.Var = v
	return step
}

func lacking(v core.Var, value int) core.Step {
	return core.Step{Var: v, Value: value, Relation: core.Unequal}
}

// staysWithin reports whether a step only keeps a variable between two values.
func staysWithin(step core.Step, lo, hi int) bool {
	return step.Relation == core.AtLeast && step.Value <= lo || step.Relation == core.AtMost && step.Value >= hi
}

var errOverflow = errors.New("its sum could overflow")

// checkMagnitudes refuses variables whose sum could overflow.
func checkMagnitudes(m *core.Model, vars ...core.Var) error {
	sum := 0.0
	for _, v := range vars {
		sum += m.Domains[v.ID].Magnitude()
	}
	if sum > 2*core.MaxSum {
		return errOverflow
	}
	return nil
}

func checkBooleans(m *core.Model, vars ...core.Var) error {
	for _, v := range vars {
		if d := &m.Domains[v.ID]; d.Size > 0 && (d.Value(0) < 0 || d.Value(d.Size-1) > 1) {
			return fmt.Errorf("variable %d must be 0 or 1, as from Bool", v.ID)
		}
	}
	return nil
}

func checkNoIntervals(m *core.Model, vars []core.Var) error {
	for _, v := range vars {
		if m.Domains[v.ID].IsInterval {
			return fmt.Errorf("variable %d is an interval, which has only bounds: make it with Range", v.ID)
		}
	}
	return nil
}
