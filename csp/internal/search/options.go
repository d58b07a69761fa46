package search

import "github.com/sator-go/sator/csp/internal/core"

// Options switch the methods of a search. The zero value maintains arc
// consistency and tries the variable with the fewest values, lowest value first.
type Options struct {
	// Variable chooses where to branch. Nil means [FewestValues].
	Variable VariableOrder
	// Value orders the values to try. Nil means ascending.
	Value ValueOrder
	// Propagation says how much each decision infers.
	Propagation core.Propagation
	// Preprocess makes the model arc consistent before a search that does not maintain it.
	Preprocess bool
	// TwoWay answers a failed value by propagating its removal and choosing a
	// variable anew, instead of trying the next value. It has no effect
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
	Project []core.Var
	// MaxNodes and MaxFailures, if positive, end the search with [ErrGaveUp].
	MaxNodes, MaxFailures int64
	// MaxValues, if positive, tries only so many values at each decision. If that
	// leaves any out, the search ends with [ErrGaveUp].
	MaxValues int
	// Observe, if set, sees each event of the search.
	Observe func(Event)
	// Stats, if set, receives the counters whenever the search returns or yields.
	Stats *core.Stats

	// Branch, if set, is asked for each decision before Variable and Value are. Like TwoWay,
	// it has no effect with Backjump or MaxValues, or without MaintainArcs.
	Branch Brancher
	// Focus and Advice help a search that is left to choose its own methods: see [Model.Minimize]. Focus lists the
	// variables that settle the others, and Advice is a brancher to use beside its own. With either, Solve chooses too.
	Focus  []core.Var
	Advice Brancher
	// Threads is the number of goroutines to search on; 0 means 1. Solutions then come in any order, heuristics and
	// Observe must be safe to call concurrently, and Restarts is ignored. NewSearch and MaxValues use only one.
	Threads int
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
