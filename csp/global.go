package csp

import "github.com/sator-go/sator/csp/internal/propagators"

// NotEqual says that x ≠ y. For x ≠ y + c, use [Linear].
func NotEqual(x, y Var) Constraint { return AllDifferent(x, y) }

// AllDifferent says that no two of vars are equal. It only removes the value of
// a fixed variable from the others, which is cheap and often the fastest.
func AllDifferent(vars ...Var) Constraint {
	return builtIn(propagators.AllDifferent(innerVars(vars)...))
}

// AllDifferentShifted is like [AllDifferent] for the sums vars[i] + shifts[i].
func AllDifferentShifted(vars []Var, shifts []int) Constraint {
	return builtIn(propagators.AllDifferentShifted(innerVars(vars), shifts))
}

// AllDifferentMatching is like [AllDifferent], but removes every value that is
// in no assignment of different values to vars (Régin, 1994). A run takes time
// in proportion to all their values together.
func AllDifferentMatching(vars ...Var) Constraint {
	return builtIn(propagators.AllDifferentMatching(innerVars(vars)...))
}

// Circuit says that going from each i to next[i] is one round trip through all places, counting from first.
// A place that has its own number in next is left out of the trip, so give it none that must be visited.
//
// It keeps the places apart as [AllDifferent] does, and closes no path early (Caseau and Laburthe, 1997).
func Circuit(next []Var, first int) Constraint {
	return builtIn(propagators.Circuit(innerVars(next), first))
}

// A Task runs from Start for Duration, and meanwhile needs so much of a resource. The last two must not be negative.
type Task struct{ Start, Duration, Demand Var }

// Cumulative says that the tasks which run at any one time need no more than capacity. It adds up the stretches
// in which a task runs wherever it starts, and moves the others out of the way (time-tabling: Le Pape, 1988).
func Cumulative(tasks []Task, capacity Var) Constraint {
	inner := make([]propagators.Task, len(tasks))
	for i, t := range tasks {
		inner[i] = propagators.Task{Start: t.Start.inner, Duration: t.Duration.inner, Demand: t.Demand.inner}
	}
	return builtIn(propagators.Cumulative(inner, capacity.inner))
}
