package propagators

import (
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// explain names as few moments as it can at which the resource is full (Schutt and others, 2011).
func (t *timetable) explain(why *core.Reason, step core.Step) bool {
	t.drawProfile(why.State)
	if step.Var == t.capacity && step.Relation == core.AtLeast {
		at := slices.IndexFunc(t.profile, func(l load) bool { return l.amount >= int64(step.Value) })
		if at >= 0 {
			t.noteLoad(why, t.profile[at].from, t.profile[at].from, int64(step.Value), core.None)
		}
		return at >= 0 || step.Value <= 0
	}
	why.Most(t.capacity)
	_, capacity := why.Bounds(t.capacity)
	for i, task := range t.tasks {
		switch p := t.spans[i]; {
		case step == core.Step{Var: task.Duration} && p.demand > capacity:
			why.Least(task.Demand)
			return true
		case step.Var != task.Start || p.duration == 0 || p.demand > capacity:
		case step.Relation == core.AtLeast && t.earliest(p, capacity) >= int64(step.Value):
			t.noteEarliest(why, i, int64(step.Value), capacity)
			return true
		case step.Relation == core.AtMost && t.latest(p, capacity) <= int64(step.Value):
			t.noteLatest(why, i, int64(step.Value), capacity)
			return true
		}
	}
	return false
}

// noteLoad notes tasks, other than one, that run from one moment through another and need at least so much.
func (t *timetable) noteLoad(why *core.Reason, first, last, amount int64, except int) {
	for i, p := range t.spans {
		if amount > 0 && i != except && p.demand > 0 && p.covers(first) && p.covers(last) {
			why.NoMore(t.tasks[i].Start, first)
			why.NoLess(t.tasks[i].Start, last+1-p.duration)
			t.noteSize(why, i)
			amount -= p.demand
		}
	}
}

func (t *timetable) noteSize(why *core.Reason, task int) {
	why.Least(t.tasks[task].Duration)
	why.Least(t.tasks[task].Demand)
}

// noteEarliest moves a task past one full stretch after another, as earliest does, until it starts at a bound.
func (t *timetable) noteEarliest(why *core.Reason, task int, bound, capacity int64) {
	p := t.spans[task]
	t.noteSize(why, task)
	for start := p.earliest; start < bound; {
		full := len(t.profile) - 2
		for !t.clashes(p, start, full, capacity) {
			full--
		}
		last := max(t.profile[full].from, min(t.profile[full+1].from, bound)-1)
		first := min(last, start+p.duration-1)
		t.noteLoad(why, first, last, capacity+1-p.demand, task)
		if start == p.earliest {
			why.NoLess(t.tasks[task].Start, first+1-p.duration)
		}
		start = last + 1
	}
}

// noteLatest is the mirror image of noteEarliest.
func (t *timetable) noteLatest(why *core.Reason, task int, bound, capacity int64) {
	p := t.spans[task]
	t.noteSize(why, task)
	for start := p.latest; start > bound; {
		full := 0
		for !t.clashes(p, start, full, capacity) {
			full++
		}
		first := min(t.profile[full+1].from-1, max(t.profile[full].from, bound+p.duration))
		last := max(first, start)
		t.noteLoad(why, first, last, capacity+1-p.demand, task)
		if start == p.latest {
			why.NoMore(t.tasks[task].Start, last)
		}
		start = first - p.duration
	}
}
