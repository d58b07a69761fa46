package core

import (
	"cmp"
	"math/bits"
	"slices"
)

// A clauseStore holds clauses: facts of which one must hold. Each watches its first two, and is looked at only when
// one of those turns false (Moskewicz and others, 2001).
type clauseStore struct {
	// arena has the model's clauses, and from modelEnd the learned ones. A clause is named by where it starts, and has
	// two facts' room for a header: its length and where its last search ended, and its glue and when it was last used.
	arena     []Fact
	modelEnd  int
	learned   []int32
	isRefuted bool // the model has a clause that nothing meets
	// lists has, for each variable that is watched, a list for each kind of fact and each bucket of values.
	lists  [][][]watcher
	shifts []uint8 // which turn a key into a bucket
}

const headerFacts = 2

// A watcher is a clause's watch on a fact with some key. While the blocker holds, the clause needs no look.
type watcher struct {
	key, blockerAt int
	blockerCode    uint32
	clause         int32 // inverted if the blocker is its only other fact
}

// key numbers the gap between two values for a bound, and else the value.
func (f Fact) key() int {
	switch f.kind() {
	case lower:
		return f.at - 1
	case upper:
		return -f.at
	}
	return f.at
}

func (c *clauseStore) factsOf(clause int32) []Fact {
	return c.arena[clause+headerFacts:][:c.arena[clause].code]
}

func (l *Learner) listOf(f Fact) *[]watcher {
	const bucketBits = 7
	id := f.id()
	if l.lists[id] == nil {
		lastKey := l.state.Variables[id].Size - 2
		l.shifts[id] = uint8(max(0, bits.Len(uint(lastKey))-bucketBits))
		l.lists[id] = make([][]watcher, 4*(lastKey>>l.shifts[id]+1))
	}
	return &l.lists[id][4*(f.key()>>l.shifts[id])+int(f.kind())]
}

func (l *Learner) watch(f, blocker Fact, clause int32) {
	list := l.listOf(f)
	*list = append(*list, watcher{f.key(), blocker.at, blocker.code, clause})
}

// store adds a clause of two facts or more.
func (l *Learner) store(facts []Fact, glue uint32, used int) int32 {
	clause := int32(len(l.arena))
	l.arena = append(append(l.arena, Fact{2, uint32(len(facts))}, Fact{used, glue}), facts...)
	facts, named := l.factsOf(clause), clause
	if len(facts) == 2 {
		named = ^clause
	}
	l.watch(facts[0], facts[1], named)
	l.watch(facts[1], facts[0], named)
	return clause
}

// AddClause says that one of some facts holds in every solution. It is for [Constraint.Clauses], and may reorder them.
func (l *Learner) AddClause(facts ...Fact) {
	slices.SortFunc(facts, func(a, b Fact) int { return cmp.Or(cmp.Compare(a.code, b.code), cmp.Compare(a.at, b.at)) })
	l.addAtRoot(slices.Compact(facts), 0, 0)
	l.modelEnd = len(l.arena)
}

// addAtRoot leaves out what the root has settled, and returns None if that leaves no clause to store.
func (l *Learner) addAtRoot(facts []Fact, glue uint32, used int) int32 {
	if slices.ContainsFunc(facts, l.holds) {
		return None
	}
	switch facts = slices.DeleteFunc(facts, func(f Fact) bool { return l.holds(f.Not()) }); len(facts) {
	case 0:
		l.isRefuted = true
	case 1:
		l.enforce(facts[0], decision)
	default:
		return l.store(facts, glue, used)
	}
	return None
}

// enforce makes a fact hold, and reports false if it cannot.
func (l *Learner) enforce(f Fact, cause int32) bool {
	l.cause = cause
	if l.holds(f.Not()) {
		return false
	}
	id := f.id()
	if x := &l.state.Variables[id]; x.Size == 2 &&
		x.Width == 1 { // most are Booleans, which need none of the general way
		s, value := l.state, int(f.kind()^upper)
		l.push(id, uint8(f.kind()), f.at, [2]int{value, -value}, len(s.Trail))
		s.Write(x.At, 1<<value)
		if len(x.Watches) > 0 {
			s.notify(id, FixChange, LowerSide<<f.kind())
		}
		return true
	}
	switch f.kind() {
	case lower:
		return l.keepBetween(id, f.at, -l.bounds(id)[upper])
	case upper:
		return l.keepBetween(id, l.bounds(id)[lower], -f.at)
	case is:
		return l.fix(id, f.at)
	default:
		return l.remove(id, f.at)
	}
}

// wakeClauses visits the watchers of all facts that an event has made false.
func (l *Learner) wakeClauses(at int) bool {
	e := &l.events[at]
	id, was, now := e.id, e.was, e.now
	switch {
	case l.lists[id] == nil:
		return true
	case e.kind == isNot:
		return l.visit(id, is, e.asked, e.asked)
	case len(l.lists[id]) == 4: // it has two values
		falsified := uint32(now[lower])
		return l.visitList(&l.lists[id][falsified], uint32(id)<<2|falsified, 0, 0)
	}
	lo, hi := now[lower], -now[upper]
	if lo > was[lower] && !l.visit(id, upper, was[lower], lo-1) ||
		hi < -was[upper] && !l.visit(id, lower, hi, -was[upper]-1) {
		return false
	}
	lastInner := l.state.Variables[id].Size - 2
	return l.visit(id, is, was[lower], lo-1) && l.visit(id, is, hi+1, min(-was[upper], lastInner)) &&
		(lo < hi || lo > lastInner || l.visit(id, isNot, lo, lo))
}

// visit takes the facts of one kind whose keys are in a range.
func (l *Learner) visit(id int32, kind uint32, from, to int) bool {
	lists, shift := l.lists[id], l.shifts[id]
	for bucket := from >> shift; from <= to && bucket <= to>>shift; bucket++ {
		if list := &lists[4*bucket+int(kind)]; len(*list) > 0 && !l.visitList(list, uint32(id)<<2|kind, from, to) {
			return false
		}
	}
	return true
}

func (l *Learner) visitList(list *[]watcher, code uint32, from, to int) bool {
	memory, kept := l.state.Memory, 0
	l.state.Work += int64(len(*list))
	for i := 0; i < len(*list); i++ { // it may grow meanwhile
		w := (*list)[i]
		other, ok := Fact{w.blockerAt, w.blockerCode}, true
		switch {
		case w.key < from || w.key > to || l.holdsIn(memory, other):
		case w.clause < 0:
			ok = l.enforce(other, causeOf(^w.clause))
		default:
			facts := l.factsOf(w.clause)
			if facts[0].code == code && facts[0].key() == w.key {
				facts[0], facts[1] = facts[1], facts[0]
			}
			if w.blockerAt, w.blockerCode = facts[0].at, facts[0].code; l.holdsIn(memory, facts[0]) {
				break
			}
			if l.moveWatch(w.clause, facts) {
				continue
			}
			ok = l.enforce(facts[0], causeOf(w.clause))
		}
		(*list)[kept] = w
		if kept++; !ok {
			*list = append((*list)[:kept], (*list)[i+1:]...)
			return false
		}
	}
	*list = (*list)[:kept]
	return true
}

// moveWatch replaces a clause's second fact, which is false, by one that is not. It goes on where it last stopped.
func (l *Learner) moveWatch(clause int32, facts []Fact) bool {
	memory, at := l.state.Memory, l.arena[clause].at
	for tried := 2; tried < len(facts); tried++ {
		if f := facts[at]; !l.holdsIn(memory, f.Not()) {
			facts[1], facts[at], l.arena[clause].at = f, facts[1], at
			l.watch(f, facts[0], clause)
			l.state.Work += int64(4 + tried/2)
			return true
		}
		if at++; at == len(facts) {
			at = 2
		}
	}
	l.state.Work += int64(4 + len(facts)/2)
	return false
}

// These bound the memory of the learned clauses, and the time that it takes to sort them out.
const (
	fewestKept, mostKept = 4000, 40_000
	mostLearnedFacts     = 1 << 21
)

// IsCrowded reports whether it is time for [Learner.Reduce].
func (l *Learner) IsCrowded() bool {
	return len(l.learned) > min(fewestKept+l.conflicts/16, mostKept) || len(l.arena)-l.modelEnd > mostLearnedFacts
}

// Reduce drops the less useful half of the learned clauses. The state must be at the root, and have been propagated.
func (l *Learner) Reduce() {
	const goodGlue = 3
	l.detachLearned()
	merit := func(clause int32) int {
		header := l.arena[clause+1]
		return header.at + fewestKept*goodGlue*goodGlue/int(max(header.code*header.code, 1))
	}
	slices.SortFunc(l.learned, func(a, b int32) int { return cmp.Or(merit(b)-merit(a), int(b-a)) })
	kept, room := l.learned[:len(l.learned)/2], mostLearnedFacts/2
	for i, clause := range kept {
		if room -= len(l.factsOf(clause)); room < 0 {
			kept = kept[:i]
			break
		}
	}
	slices.Sort(kept)
	old := l.clauseStore
	l.arena, l.learned = l.arena[:l.modelEnd], l.learned[:0]
	for _, clause := range kept { // each moves down, within the same arrays
		l.keep(old.factsOf(clause), old.arena[clause+1])
	}
}

// keep stores a learned clause anew, with the second half of its header.
func (l *Learner) keep(facts []Fact, header Fact) {
	if stored := l.addAtRoot(facts, header.code, header.at); stored != None {
		l.learned = append(l.learned, stored)
	}
}

func (l *Learner) detachLearned() {
	const spareWatchers = 64
	isLearned := func(w watcher) bool { return int(max(w.clause, ^w.clause)) >= l.modelEnd }
	done := map[*[]watcher]bool{}
	for _, clause := range l.learned {
		for _, f := range l.factsOf(clause)[:2] {
			if list := l.listOf(f); !done[list] {
				*list, done[list] = slices.DeleteFunc(*list, isLearned), true
				if cap(*list) > 2*len(*list)+spareWatchers { // or in time every list would keep room for all
					*list = append([]watcher(nil), *list...)
				}
			}
		}
	}
}
