package core

import (
	"context"
	"iter"

	"github.com/sator-go/sator/internal/conflicts"
)

// Lazy clause generation (Ohrimenko, Stuckey and Codish, 2009) turns each failure into a nogood: a few facts that
// cannot hold together. The search then never fails in that way again, wherever it is.
//
// While a state learns, every narrowing leaves events that say what changed and who caused it (events.go). At a
// failure, the learner asks the culprit for its reason: the facts that made it fail (reason.go). It replaces the latest
// of those by its own reason, and so on, until only one fact is left from the last decision's level (analyze.go). It
// stores the opposites of those facts as a clause, one of which must hold (clauses.go), and goes back to the earliest
// level at which that clause forces something.
//
// The root is whatever holds before the first decision. No reason mentions it, so what has been learned lasts only as
// long as the root does.

// A Learner is that machinery for one state.
type Learner struct {
	state *State
	// leastAt is where the memory keeps each variable's two bounds, as facts have them.
	leastAt int
	bitsAt  []int32
	root    []uint64 // the memory up to the end of those, as it is before the first decision
	// rootIsStale says that the root has been narrowed or undone since that copy was made.
	rootIsStale bool

	levels []level
	eventTrail
	clauseStore
	analysis

	// Order holds at least the open variables. Phases has the number of the value that each had last, or None, and
	// Splits the fact about it that was last in a conflict.
	Order  conflicts.Order
	Phases []int
	splits []Fact
}

// A level is where the two trails stood before a decision.
type level struct{ events, height int }

// Learn makes a new state learn. Call it before [State.Attach].
func (s *State) Learn() *Learner {
	n := len(s.Variables)
	l := &Learner{state: s, leastAt: s.NewWords(2 * n).At, rootIsStale: true}
	l.latest, l.lists, l.shifts = make([][2]int32, n), make([][][]watcher, n), make([]uint8, n)
	l.bitsAt, l.Phases, l.splits, l.seen = make([]int32, n), make([]int, n), make([]Fact, n), make([]seen, n)
	l.holes, l.why = make([]*[64]int32, l.leastAt), Reason{State: s}
	for id := range s.Variables {
		x := &s.Variables[id]
		s.Memory[l.leastAt+2*id+upper] = uint64(1 - x.Size)
		l.bitsAt[id], l.latest[id], l.Phases[id] = int32(x.At), [2]int32{None, None}, None
		l.splits[id] = factOf(int32(id), lower, 0)
	}
	s.Learner = l
	return l
}

// propagate is [State.Propagate] for a state that learns. The clauses come first, since they are cheap.
func (l *Learner) propagate(ctx context.Context) bool {
	s, start := l.state, len(l.state.Trail)
	for steps := 1; ; steps++ {
		var ok bool
		switch {
		case l.isRefuted:
		case l.watched < len(l.events):
			l.watched++
			ok = l.wakeClauses(l.watched - 1)
		case s.hasQueued():
			l.dropRootEvents()
			l.failure.kind = noFailure
			ok = s.runNext()
		default:
			l.dropRootEvents()
			return true
		}
		if !ok {
			s.ClearQueue()
			l.dropRootEvents()
			return false
		}
		if steps%checkEvery != 0 {
			continue
		}
		if s.Level > 0 {
			l.sumUpIfLong()
		} else {
			s.compactIfLong(start)
		}
		if s.Interruption(ctx) != nil {
			return true
		}
	}
}

// Decide opens a level with a step that some values meet, and others do not. For an interval, it is a
// bound. The state must have been propagated.
func (l *Learner) Decide(step Step) {
	s := l.state
	if l.rootIsStale {
		l.root, l.rootIsStale = append(l.root[:0], s.Memory[:l.leastAt+2*len(s.Variables)]...), false
	}
	l.levels, l.cause = append(l.levels, level{len(l.events), len(s.Trail)}), decision
	s.Level = len(l.levels)
	s.Apply(step)
}

// Backjump takes back all but so many decisions.
func (l *Learner) Backjump(depth int) {
	if depth >= len(l.levels) {
		return
	}
	to := l.levels[depth]
	for i := len(l.events) - 1; i >= to.events; i-- {
		e := &l.events[i]
		if l.latest[e.id] = e.previous; e.fixes() {
			l.Phases[e.id] = e.now[lower]
			l.Order.Push(uint32(e.id))
		}
	}
	l.events, l.watched, l.levels = l.events[:to.events], to.events, l.levels[:depth]
	l.state.ClearQueue()
	l.state.Undo(to.height)
	l.state.Level = depth
}

// Rewind forgets what has been learned, and goes back to an earlier root, at which the trail had some height.
// The caller must put the variables that this opens back in the order.
func (l *Learner) Rewind(height int) {
	l.Backjump(0)
	l.detachLearned()
	l.arena, l.learned = l.arena[:l.modelEnd], l.learned[:0]
	l.events, l.watched, l.rootIsStale, l.isRefuted = l.events[:0], 0, true, false
	l.state.ClearQueue()
	l.state.Undo(height)
}

// Inherit takes over the root and the learned clauses of a state of the same model, or of the first part of this one.
// Both must be at the root. It reports false if that leaves no solution.
func (l *Learner) Inherit(old *Learner) bool {
	s := l.state
	for id := range old.state.Variables {
		v := s.VarOf(int32(id))
		if !s.KeepRange(v, old.state.Min(v), old.state.Max(v)) || !s.KeepBits(v, old.state.Bits(v)) {
			return false
		}
	}
	l.conflicts = old.conflicts
	for _, clause := range old.learned {
		l.keep(old.factsOf(clause), old.arena[clause+1])
	}
	return true
}

// RootBounds returns those that v has before any decision. A reason need not note them.
func (l *Learner) RootBounds(v Var) (lo, hi int64) {
	if l.state.Level == 0 {
		return l.state.Bounds(v)
	}
	x, least := &l.state.Variables[v.ID], l.root[l.leastAt+2*int(v.ID):]
	return int64(x.Value(int(least[lower]))), int64(x.Value(-int(least[upper])))
}

// Split returns the last fact about v that was in a conflict, if its values still differ on that.
func (l *Learner) Split(v Var) (Step, bool) {
	if f := l.splits[v.ID]; !l.holds(f) && !l.holds(f.Not()) {
		return l.state.StepOf(f), true
	}
	return Step{}, false
}

// Settled yields the variables that the levels before the last have fixed, with the numbers of their values.
func (l *Learner) Settled() iter.Seq2[int32, int] {
	return func(yield func(int32, int) bool) {
		for i := 0; len(l.levels) > 0 && i < l.levels[len(l.levels)-1].events; i++ {
			if e := &l.events[i]; e.fixes() && !yield(e.id, e.now[lower]) {
				return
			}
		}
	}
}
