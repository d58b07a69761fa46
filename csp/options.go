package csp

import (
	"github.com/sator-go/sator/csp/internal/core"
	"github.com/sator-go/sator/csp/internal/search"
)

// Options switch the methods of a search.
//
// A search for one solution or the best chooses its own methods, unless you name one with Variable, Value, Propagation,
// TwoWay, Backjump, Restarts, MaxValues or Branch. It then learns from its failures, and for an objective it also
// searches the neighbourhoods of good solutions. Any other search is depth first. Where the options are silent, that
// maintains arc consistency and tries the variable with the fewest values, lowest value first.
type Options struct {
	// Variable chooses where to branch. Nil means [FewestValues].
	Variable VariableOrder
	// Value orders the values to try. Nil means ascending.
	Value ValueOrder
	// Propagation says how much each decision infers.
	Propagation Propagation
	// Preprocess makes the model arc consistent before a search that does not maintain it.
	Preprocess bool
	// TwoWay answers a failed value by propagating its removal and choosing a
	// variable anew, instead of trying the next value. It is an error
	// with Backjump or MaxValues, or without MaintainArcs.
	TwoWay bool
	// Backjump returns from a dead end to the latest decision that caused it.
	Backjump bool
	// Restarts, if set, starts the search over on a schedule.
	Restarts Schedule
	// Seed seeds [State.Rand].
	Seed uint64
	// Project, if not nil, lists the variables that tell solutions apart. They
	// are decided first, and the others get only one set of values to match.
	Project []Var
	// MaxNodes and MaxFailures, if positive, end the search with [ErrGaveUp].
	MaxNodes, MaxFailures int64
	// MaxValues, if positive, tries only so many values at each decision. If that
	// leaves any out, the search ends with [ErrGaveUp].
	MaxValues int
	// Observe, if set, sees each event of the search.
	Observe func(Event)
	// Stats, if set, receives the counters whenever the search returns or yields.
	Stats *Stats

	// Branch, if set, is asked for each decision before Variable and Value are. Like TwoWay,
	// it is an error with Backjump or MaxValues, or without MaintainArcs.
	Branch Brancher
	// Focus and Advice help a search that is left to choose its own methods. Focus lists the variables that settle the
	// others, and Advice is a brancher to use beside its own.
	Focus  []Var
	Advice Brancher
	// Threads is the number of goroutines to search on; 0 means 1. Solutions then come in any order, heuristics and
	// Observe must be safe to call concurrently. NewSearch and MaxValues use only one.
	Threads int
	// Start is an earlier solution, whose values the search tries first. It need not meet the constraints, and may
	// be of another model that made its variables in the same order.
	Start Solution
}

func (o *Options) inner() search.Options {
	return search.Options{
		Variable: o.Variable.inner(), Value: o.Value.inner(), Branch: o.Branch.inner(), Advice: o.Advice.inner(),
		Propagation: core.Propagation(o.Propagation), Preprocess: o.Preprocess, TwoWay: o.TwoWay, Backjump: o.Backjump,
		Restarts: search.Schedule(o.Restarts), Seed: o.Seed, Project: innerVars(o.Project), Focus: innerVars(o.Focus),
		MaxNodes: o.MaxNodes, MaxFailures: o.MaxFailures, MaxValues: o.MaxValues,
		Observe: innerObserver(o.Observe), Stats: (*core.Stats)(o.Stats), Threads: o.Threads,
		Start: o.Start.inner.OrNil(),
	}
}

// A Propagation is an amount of inference after each decision.
type Propagation uint8

// The amounts of inference, strongest first.
const (
	MaintainArcs Propagation = iota // run propagators until nothing changes
	ForwardCheck                    // run the assigned variable's propagators once
	CheckOnly                       // test a constraint when all its variables are assigned
)

// Stats count the work of a search.
type Stats struct {
	Nodes     int64 // values tried
	Failures  int64 // dead ends, each causing a backtrack
	Jumps     int64 // levels skipped by backjumping
	Revisions int64 // propagator runs
	Restarts  int64
	Solutions int64
}

// Add adds the counters of another search.
func (s *Stats) Add(other Stats) { (*core.Stats)(s).Add(core.Stats(other)) }

// A Step is a decision Var = Value or, once that is Refuted, Var ≠ Value. A [Brancher]
// may also decide that Var is AtMost or AtLeast Value, as the search itself does for an interval.
// [Constraint.Explain] also has Unequal.
type Step struct {
	Var      Var
	Value    int
	Refuted  bool
	Relation Relation
}

func (s Step) inner() core.Step {
	return core.Step{Var: s.Var.inner, Value: s.Value, Refuted: s.Refuted, Relation: core.Relation(s.Relation)}
}

func publicStep(s core.Step) Step { return Step{Var{s.Var}, s.Value, s.Refuted, Relation(s.Relation)} }

// An Event is what an observer sees.
type Event struct {
	Kind  EventKind
	Step  Step // of Decided
	Depth int  // decisions in force
	Stats Stats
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

func innerObserver(observe func(Event)) func(search.Event) {
	if observe == nil {
		return nil
	}
	return func(e search.Event) { observe(Event{EventKind(e.Kind), publicStep(e.Step), e.Depth, Stats(e.Stats)}) }
}
