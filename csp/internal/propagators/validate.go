package propagators

import (
	"errors"
	"fmt"

	"github.com/sator-go/sator/csp/internal/core"
)

func onBounds(propagate core.Propagator, validate func(*core.Model) error, scope ...core.Var) core.Constraint {
	return core.Constraint{Scope: scope, Wake: core.BoundsChange, New: stateless(propagate), Validate: validate}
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
