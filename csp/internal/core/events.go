package core

import (
	"math/bits"
	"slices"
)

// An event is one change to a variable. Numbers of values stand in it as the facts of their side have them.
type event struct {
	was, now [2]int // the bounds
	// asked is the bound that the cause asked for, or was if it only removed values. The rest of the way to now is
	// over values that it removed, or that had gone. For a hole or a fixing, it is the value.
	asked    int
	previous [2]int32 // the variable's latest events on each side before this one
	id       int32
	cause    int32
	height   int32 // of the trail before it
	level    int32
	kind     uint8 // that of a fact: a bound moved, the variable was fixed, or it got a hole
	isFixing bool  // it moved a bound of an interval that was fixed
}

func (e *event) fixes() bool { return e.now[lower] == -e.now[upper] }

// A cause is a propagator's number, one of these, or what causeOf makes of a clause.
const (
	decision = -1 - iota
	everyDecision
	firstClause
)

// causeOf also turns the cause back into the clause.
func causeOf(clause int32) int32 { return firstClause - clause }

// An eventTrail has the events since the root. Those of the root stay only until the clauses have seen them.
type eventTrail struct {
	events  []event
	watched int        // events that the clauses have seen
	latest  [][2]int32 // by variable and side
	// holes has the event that removed each value, by its word and bit in the memory. It keeps stale ones.
	holes    []*[64]int32
	cause    int32 // of what is narrowing now
	failure  failure
	summedUp int      // events that the last summing up has left
	before   []uint64 // scratch
}

// A failure is the first narrowing of a propagator's run that would have left no value.
type failure struct {
	kind   uint8
	v      Var
	lo, hi int64
	height int
}

const (
	noFailure = iota
	failedRange
	failedFix
	failedRemoval
)

func (l *Learner) fail(kind uint8, v Var, lo, hi int64) bool {
	if l.failure.kind == noFailure {
		l.failure = failure{kind, v, lo, hi, len(l.state.Trail)}
	}
	return false
}

func (l *Learner) bounds(id int32) [2]int {
	least := l.state.Memory[l.leastAt+2*int(id):]
	return [2]int{int(least[lower]), int(least[upper])}
}

// push records an event that leaves a variable with some bounds.
func (l *Learner) push(id int32, kind uint8, asked int, now [2]int, height int) {
	s, number := l.state, int32(len(l.events))
	l.events = append(l.events, event{})
	e := &l.events[number]
	e.was, e.now, e.asked, e.previous = l.bounds(id), now, asked, l.latest[id]
	e.id, e.cause, e.height, e.level, e.kind = id, l.cause, int32(height), int32(s.Level), kind
	for side := range now {
		if now[side] != e.was[side] {
			if s.Write(l.leastAt+2*int(id)+side, uint64(now[side])); s.Level > 0 {
				l.latest[id][side] = number
			}
		}
	}
	if kind == isNot && s.Level > 0 {
		page := &l.holes[int(l.bitsAt[id])+asked>>6]
		if *page == nil {
			*page = new([64]int32)
		}
		(*page)[asked&63] = number
	}
}

// pushBounds records the bounds that have moved, of which the cause asked for some.
func (l *Learner) pushBounds(id int32, asked [2]int, height int) {
	x, now := &l.state.Variables[id], l.bounds(id)
	for side, reached := range [2]int{l.state.First(x), -l.state.last(x)} {
		if was := now[side]; reached != was {
			now[side] = reached
			l.push(id, uint8(side), max(asked[side], was), now, height)
		}
	}
}

func (l *Learner) keepBetween(id int32, from, to int) bool {
	was, height := l.bounds(id), len(l.state.Trail)
	if from <= was[lower] && -to <= was[upper] {
		return true
	}
	if !l.state.keepBetween(id, from, to) {
		return false
	}
	l.pushBounds(id, [2]int{from, -to}, height)
	return true
}

func (l *Learner) fix(id int32, i int) bool {
	now, height, first := [2]int{i, -i}, len(l.state.Trail), len(l.events)
	switch {
	case l.bounds(id) == now:
	case !l.state.keepBetween(id, i, i):
		return false
	case l.state.Variables[id].IsInterval:
		l.pushBounds(id, now, height)
		for k := first; k < len(l.events); k++ {
			l.events[k].isFixing = true
		}
	default:
		l.push(id, is, i, now, height)
	}
	return true
}

func (l *Learner) remove(id int32, i int) bool {
	was, height := l.bounds(id), len(l.state.Trail)
	switch {
	case !l.state.remove(id, i):
		return l.fail(failedRemoval, l.state.VarOf(id), 0, 0)
	case i == was[lower] || -i == was[upper]:
		l.pushBounds(id, was, height)
	case len(l.state.Trail) > height:
		l.push(id, isNot, i, was, height)
	}
	return true
}

func (l *Learner) keepBits(v Var, keep []uint64) bool {
	s, was, height := l.state, l.bounds(v.ID), len(l.state.Trail)
	x, firstWord := &s.Variables[v.ID], was[lower]>>6
	l.before = append(l.before[:0], s.Memory[x.At+firstWord:x.At+(-was[upper])>>6+1]...)
	if !s.keepBits(v.ID, keep) {
		return l.fail(failedRemoval, v, 0, 0)
	}
	if len(s.Trail) == height {
		return true
	}
	first, last := s.First(x), s.last(x)
	for w := first >> 6; w <= last>>6; w++ {
		for lost := l.before[w-firstWord] &^ s.Memory[x.At+w]; lost != 0; lost &= lost - 1 {
			if i := w<<6 + bits.TrailingZeros64(lost); i > first && i < last {
				l.push(v.ID, isNot, i, was, height)
			}
		}
	}
	l.pushBounds(v.ID, was, height)
	return true
}

func (l *Learner) dropRootEvents() {
	if l.state.Level == 0 && len(l.events) > 0 {
		l.events, l.watched, l.rootIsStale = l.events[:0], 0, true
	}
}

// eventOf returns the event that made a fact hold, or None if it is given.
func (l *Learner) eventOf(f Fact) int32 {
	if l.isGiven(f) {
		return None
	}
	id := f.id()
	switch f.kind() {
	case is:
		return max(l.eventOf(factOf(id, lower, f.at)), l.eventOf(factOf(id, upper, -f.at)))
	case isNot:
		if page := l.holes[int(l.bitsAt[id])+f.at>>6]; page != nil && int(page[f.at&63]) < len(l.events) {
			if e := &l.events[page[f.at&63]]; e.kind == isNot && e.id == id && e.asked == f.at {
				return page[f.at&63]
			}
		}
		if at := l.latest[id][lower]; at != None && l.events[at].now[lower] > f.at {
			f = factOf(id, lower, f.at+1)
		} else {
			f = factOf(id, upper, 1-f.at)
		}
	}
	side := f.code & 1
	at := l.latest[id][side]
	for l.events[at].was[side] >= f.at {
		at = l.events[at].previous[side]
	}
	return at
}

// sumUpIfLong bounds the memory of a propagation that creeps, as x < y < x does. It keeps only the level's last event
// for each bound, and blames that on all decisions.
func (l *Learner) sumUpIfLong() {
	const leastLong = 1 << 16
	start := l.levels[len(l.levels)-1]
	first := start.events + 1
	if len(l.events)-first < max(leastLong, 2*l.summedUp)+8*len(l.latest) {
		return
	}
	long := slices.Clone(l.events[first:])
	for _, e := range slices.Backward(long) {
		l.latest[e.id] = e.previous
		l.state.Write(l.leastAt+2*int(e.id)+lower, uint64(e.was[lower]))
		l.state.Write(l.leastAt+2*int(e.id)+upper, uint64(e.was[upper]))
	}
	l.events, l.watched, l.cause = l.events[:first], min(l.watched, first), everyDecision
	for _, e := range long {
		if e.kind == isNot {
			l.push(e.id, isNot, e.asked, l.bounds(e.id), start.height)
		}
	}
	for _, e := range long {
		l.pushBounds(e.id, l.bounds(e.id), start.height)
	}
	l.summedUp = len(l.events) - first
	l.state.compact(start.height)
}
