package core

import (
	"math"
	"slices"
)

// An analysis is the scratch memory for learning from one failure.
type analysis struct {
	conflicts int // so far
	why       Reason
	needs     []Fact  // by event: what the nogood needs of it, or unneeded
	marked    []int32 // the events that it has needed
	onLevel   []int32 // how many it needs on each level
	seen      []seen  // by variable
	nogood    []int32 // the events that are left, the latest first
	clause    []Fact
}

// seen has the last conflicts in which a variable was bumped and was kept, and the bounds that the nogood gives it.
type seen struct {
	bumped, kept int
	bounds       [2]int
}

// unneeded is no fact that an event could make hold.
var unneeded = Fact{}

// LearnFromFailure goes back to where the nogood of the last failure forces something, and enforces that. It returns
// the number of levels in the nogood, or 0 if the root itself has failed.
func (l *Learner) LearnFromFailure() (glue int) {
	s := l.state
	if s.Level == 0 {
		return 0
	}
	l.beginAnalysis()
	l.resolve()
	l.shorten()
	l.clause = l.clause[:0]
	for i, at := range l.nogood {
		l.clause = append(l.clause, l.needs[at].Not())
		if i == 0 || l.events[at].level != l.events[l.nogood[i-1]].level {
			glue++
		}
	}
	for _, at := range l.marked {
		l.needs[at] = unneeded
	}
	if audit := s.Model.Audit; audit != nil {
		audit(&l.why, None, Step{}, s.stepsOf(l.clause, Fact.Not))
	}
	s.Work += int64(4 * len(l.marked))
	depth := 0
	if len(l.nogood) > 1 {
		depth = int(l.events[l.nogood[1]].level)
	}
	s.Counters.Jumps += int64(s.Level - 1 - depth)
	switch l.Backjump(depth); len(l.clause) {
	case 0:
	case 1:
		l.enforce(l.clause[0], decision)
	default:
		clause := l.store(l.clause, uint32(glue), l.conflicts)
		l.learned = append(l.learned, clause)
		l.enforce(l.clause[0], causeOf(clause))
	}
	return glue
}

func (l *Learner) beginAnalysis() {
	l.conflicts++
	l.needs = append(l.needs, make([]Fact, max(0, len(l.events)-len(l.needs)))...)
	l.onLevel = append(l.onLevel[:0], make([]int32, l.state.Level+1)...)
	l.marked, l.nogood = l.marked[:0], l.nogood[:0]
}

// DecisionsBehind returns the variables of the decisions that have made a step hold, and goes back to the root.
func (l *Learner) DecisionsBehind(step Step) (decided []Var) {
	if l.state.Level == 0 {
		return nil
	}
	l.beginAnalysis()
	l.why.Note(step)
	l.takeReason()
	for at := len(l.events) - 1; at >= 0; at-- {
		e, need := &l.events[at], l.needs[at]
		switch l.needs[at] = unneeded; {
		case need == unneeded:
		case e.cause == decision:
			decided = append(decided, l.state.VarOf(e.id))
		default:
			l.explain(e, need)
			l.takeReason()
		}
	}
	l.Backjump(0)
	return decided
}

// resolve replaces the latest event that is needed by its reason, until that event is the only one of its level.
func (l *Learner) resolve() {
	l.explainFailure()
	l.takeReason()
	for at := len(l.events) - 1; at >= 0; at-- {
		e, need := &l.events[at], l.needs[at]
		if need == unneeded {
			continue
		}
		if l.onLevel[e.level] == 1 {
			break
		}
		l.needs[at] = unneeded
		l.onLevel[e.level]--
		l.explain(e, need)
		l.takeReason()
	}
	for _, at := range l.marked {
		if l.needs[at] != unneeded {
			l.nogood = append(l.nogood, at)
		}
	}
	slices.Sort(l.nogood)
	slices.Reverse(l.nogood)
}

func (l *Learner) takeReason() {
	l.state.Work += int64(2 * len(l.why.facts))
	for _, f := range l.why.facts {
		at := l.eventOf(f)
		if known := l.needs[at]; known != unneeded {
			l.needs[at] = l.both(&l.events[at], known, f)
			continue
		}
		l.needs[at], l.marked = f, append(l.marked, at)
		l.onLevel[l.events[at].level]++
		if id := f.id(); l.seen[id].bumped != l.conflicts {
			l.seen[id].bumped, l.splits[id] = l.conflicts, f
			l.Order.Bump(uint32(id))
		}
	}
	l.why.facts = l.why.facts[:0]
}

// both returns one fact that an event made hold, and from which two others of that event follow.
func (l *Learner) both(e *event, a, b Fact) Fact {
	if a == b {
		return a
	}
	asBound := func(f Fact) Fact {
		switch {
		case f.kind() != isNot:
			return f
		case f.at < e.now[lower]:
			return factOf(e.id, lower, f.at+1)
		}
		return factOf(e.id, upper, 1-f.at)
	}
	if a, b = asBound(a), asBound(b); a.code != b.code {
		return factOf(e.id, is, e.now[lower])
	}
	return Fact{max(a.at, b.at), a.code}
}

// shorten drops the facts that follow from a later one about the same variable, and then those that a clause forces
// from earlier ones. Only clauses can be asked for that, since the memory cannot go forward again.
func (l *Learner) shorten() {
	l.nogood = slices.DeleteFunc(l.nogood, func(at int32) bool {
		f, known := l.needs[at], &l.seen[l.events[at].id]
		if known.kept != l.conflicts {
			known.kept, known.bounds = l.conflicts, [2]int{math.MinInt, math.MinInt}
		}
		follows := false
		switch f.kind() {
		case is:
			known.bounds = [2]int{f.at, -f.at}
		case isNot:
			follows = known.bounds[lower] > f.at || known.bounds[upper] > -f.at
		default:
			follows = known.bounds[f.kind()] >= f.at
			known.bounds[f.kind()] = max(known.bounds[f.kind()], f.at)
		}
		if follows {
			l.needs[at] = unneeded
		}
		return follows
	})
	if len(l.nogood) > 1 {
		const deepest = 3
		rest := slices.DeleteFunc(l.nogood[1:], func(at int32) bool { return l.isForced(at, l.needs[at], deepest) })
		l.nogood = l.nogood[:1+len(rest)]
	}
}

// isForced reports whether clauses make an event's fact follow from earlier facts of the nogood.
func (l *Learner) isForced(at int32, need Fact, depth int) bool {
	e := &l.events[at]
	if e.cause > firstClause || depth == 0 || l.onLevel[e.level] == 0 {
		return false
	}
	for _, f := range l.factsOf(causeOf(e.cause)) {
		l.state.Work++
		if f = f.Not(); !l.holds(f) { // it is the one that the clause forced
			if !implies(f.Not(), need) {
				return false
			}
		} else if from := l.eventOf(f); from != None && !implies(l.needs[from], f) && !l.isForced(from, f, depth-1) {
			return false
		}
	}
	return true
}

// implies reports whether b follows from a, if both are about one variable or a is unneeded.
func implies(a, b Fact) bool {
	switch {
	case a == unneeded:
		return false
	case a == b || a.kind() == is:
		return true
	case b.kind() == isNot && a.isBound():
		return a.at > signs[a.kind()]*b.at
	}
	return a.isBound() && a.code == b.code && a.at >= b.at
}
