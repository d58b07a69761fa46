package search

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Options switch the methods of a search. Package csp describes them.
type Options struct {
	Variable                     VariableOrder
	Value                        ValueOrder
	Branch, Advice               Brancher
	Propagation                  core.Propagation
	Preprocess, TwoWay, Backjump bool
	Restarts                     Schedule
	Seed                         uint64
	Project, Focus               []core.Var
	Start                        *Solution
	MaxNodes, MaxFailures        int64
	MaxValues, Threads           int
	Observe                      func(Event)
	Stats                        *core.Stats
}

// check refuses options that cannot all be followed.
func (o *Options) check(m *core.Model) error {
	switch {
	case m.Fault != nil:
		return m.Fault
	case o.Propagation > core.CheckOnly:
		return fmt.Errorf("unknown propagation %d", o.Propagation)
	case o.Backjump && len(m.Domains) > core.MaxBackjumpVars:
		return fmt.Errorf("backjumping is limited to %d variables", core.MaxBackjumpVars)
	case !o.canSplit() && (o.TwoWay || o.Branch != nil):
		return errors.New("the options Branch and TwoWay need MaintainArcs, and go with neither Backjump nor MaxValues")
	case slices.ContainsFunc(o.Project, func(v core.Var) bool { return !m.Owns(v) }):
		return errors.New("a projected variable belongs to another model")
	case slices.ContainsFunc(o.Focus, func(v core.Var) bool { return !m.Owns(v) }):
		return errors.New("a variable in focus belongs to another model")
	}
	return nil
}

// canSplit reports whether the search can take two-way decisions.
func (o *Options) canSplit() bool {
	return !o.Backjump && o.MaxValues <= 0 && o.Propagation == core.MaintainArcs
}

// namesNoMethod reports whether the user leaves the search to choose.
func (o *Options) namesNoMethod() bool {
	return o.Variable == nil && o.Value == nil && o.Branch == nil && o.Restarts == nil && !o.TwoWay && o.canSplit()
}

// An Event is what an observer sees.
type Event struct {
	Kind  EventKind
	Step  core.Step // of Decided
	Depth int       // decisions in force
	Stats core.Stats
}

// An EventKind says what happened.
type EventKind uint8

// The kinds of event.
const (
	Decided EventKind = iota
	Failed
	Solved
	Restarted
)
