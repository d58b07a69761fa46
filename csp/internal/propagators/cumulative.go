package propagators

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// A Task runs from Start for Duration, and meanwhile needs so much of a resource. The last two must not be negative.
type Task struct{ Start, Duration, Demand core.Var }

// Cumulative says that the tasks which run at any one time need no more than capacity. It adds up the stretches
// in which a task runs wherever it starts, and moves the others out of the way (time-tabling: Le Pape, 1988).
func Cumulative(tasks []Task, capacity core.Var) core.Constraint {
	scope := []core.Var{capacity}
	for _, t := range tasks {
		scope = append(scope, t.Start, t.Duration, t.Demand)
	}
	validate := func(m *core.Model) error {
		for i, t := range tasks {
			if m.Domains[t.Duration.ID].Base < 0 || m.Domains[t.Demand.ID].Base < 0 {
				return fmt.Errorf("task %d could have a negative duration or demand", i)
			}
		}
		return checkMagnitudes(m, scope...)
	}
	return core.Constraint{
		Scope:    scope,
		Wake:     core.BoundsChange,
		Costly:   true,
		Validate: validate, IgnoresChanges: true,
		New:     func(*core.State) core.Propagator { return newTimetable(tasks, capacity).propagate },
		Explain: func() core.Explainer { return newTimetable(tasks, capacity).explain },
	}
}

func newTimetable(tasks []Task, capacity core.Var) *timetable {
	return &timetable{tasks: tasks, capacity: capacity, spans: make([]span, len(tasks))}
}

type timetable struct {
	tasks    []Task
	capacity core.Var
	spans    []span
	// profile is what is surely in use, from each time until the next. After the last, that is nothing.
	profile []load
}

// A span is the least that a task does.
type span struct{ earliest, latest, duration, demand int64 }

// covers reports whether the task surely runs at some time.
func (p span) covers(time int64) bool { return p.latest <= time && time < p.earliest+p.duration }

type load struct{ from, amount int64 }

func (t *timetable) propagate(s *core.State, _ []int) bool {
	peak := t.drawProfile(s)
	if !s.KeepBounds(t.capacity, peak, math.MaxInt64) {
		return false
	}
	_, capacity := s.Bounds(t.capacity)
	for i, p := range t.spans {
		switch task := t.tasks[i]; {
		case p.demand > capacity:
			if !s.Fix(task.Duration, 0) {
				return false
			}
		case p.duration > 0 && p.earliest < p.latest && p.demand+peak > capacity:
			if !s.KeepBounds(task.Start, t.earliest(p, capacity), t.latest(p, capacity)) {
				return false
			}
		}
	}
	return true
}

func (t *timetable) drawProfile(s *core.State) (peak int64) {
	changes := t.profile[:0]
	for i, task := range t.tasks {
		p := span{duration: int64(s.Min(task.Duration)), demand: int64(s.Min(task.Demand))}
		p.earliest, p.latest = s.Bounds(task.Start)
		t.spans[i] = p
		if p.demand > 0 && p.covers(p.latest) {
			changes = append(changes, load{p.latest, p.demand}, load{p.earliest + p.duration, -p.demand})
		}
	}
	slices.SortFunc(changes, func(a, b load) int { return cmp.Compare(a.from, b.from) })
	t.profile = changes[:0]
	amount := int64(0)
	for i, change := range changes {
		amount += change.amount
		if i+1 == len(changes) || changes[i+1].from > change.from {
			t.profile = append(t.profile, load{change.from, amount})
			peak = max(peak, amount)
		}
	}
	return peak
}

// clashes reports whether a task, if it began at start, would run in stretch i of the profile and not fit there.
func (t *timetable) clashes(p span, start int64, i int, capacity int64) bool {
	stretch, end := t.profile[i], t.profile[i+1].from
	overlaps := start < end && stretch.from < start+p.duration
	return overlaps && stretch.amount+p.demand > capacity && !p.covers(stretch.from)
}

func (t *timetable) earliest(p span, capacity int64) int64 {
	start := p.earliest
	for i := 0; i+1 < len(t.profile) && t.profile[i].from < start+p.duration; i++ {
		if t.clashes(p, start, i, capacity) {
			start = t.profile[i+1].from
		}
	}
	return start
}

func (t *timetable) latest(p span, capacity int64) int64 {
	start := p.latest
	for i := len(t.profile) - 2; i >= 0 && t.profile[i+1].from > start; i-- {
		if t.clashes(p, start, i, capacity) {
			start = t.profile[i].from - p.duration
		}
	}
	return start
}
