package core

import (
	"context"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

type propagator struct {
	run        Propagator
	Scope      []Var
	explain    Explainer // nil until it is needed
	cost       int64     // of a run, as work
	idempotent bool
	costly     bool
	pending    []int // positions changed since the last run
	spare      []int // the list that the running call reads
	isPending  []bool
	failures   int64
}

// A watch wakes a propagator when the variable at a position of its scope changes.
type watch struct {
	Prop, position                        int32
	wake                                  Change
	sides                                 Sides
	isCostly, isIdempotent, needsPosition bool // copied from the propagator, which is seldom in the cache
}

// runWork is what any run costs, beside one for each variable that it reads.
const runWork = 8

// Attach makes the propagators, and lets them watch their variables. If the state has a context and that
// ends, it leaves the rest out.
func (s *State) Attach(constraints []Constraint) {
	s.Props = make([]propagator, len(constraints))
	s.queue.ids, s.later.ids = make([]int32, len(constraints)), make([]int32, len(constraints))
	s.isQueued = make([]bool, len(constraints))
	s.entailed = s.NewWords(len(constraints))
	for id, c := range constraints {
		if id%checkEvery == 0 && s.Ctx != nil && outcome.Poll(s.Ctx) != nil {
			return
		}
		n := len(c.Scope)
		p := &s.Props[id]
		*p = propagator{Scope: c.Scope, idempotent: c.Idempotent, costly: c.Costly, cost: int64(runWork + n)}
		if c.IsIncremental {
			p.cost = runWork
		}
		if s.Learner != nil && c.Clauses != nil && c.Clauses(s) {
			continue
		}
		if !c.IgnoresChanges {
			lists := make([]int, 2*n)
			p.pending, p.spare, p.isPending = lists[:0:n], lists[n:n], make([]bool, n)
		}
		for position, v := range c.Scope {
			x, sides := &s.Variables[v.ID], BothSides
			if c.Sides != nil {
				sides = c.Sides[position]
			}
			if len(x.Watches) > 0 && x.Watches[len(x.Watches)-1].Prop == int32(id) {
				p.idempotent = false // a change at one position is news at the other
			}
			x.Watches = append(x.Watches, watch{
				Prop: int32(id), position: int32(position), wake: c.Wake, sides: sides,
				isCostly: c.Costly, needsPosition: !c.IgnoresChanges,
			})
		}
		for _, v := range c.Scope {
			watches := s.Variables[v.ID].Watches
			watches[len(watches)-1].isIdempotent = p.idempotent
		}
		p.run = c.New(s)
	}
}

func (s *State) notify(id int32, change Change, moved Sides) {
	if s.Blame != nil {
		s.Blame.narrowed(s, id)
	}
	if s.Mode != MaintainArcs {
		return
	}
	watches, entailed := s.Variables[id].Watches, s.Memory[s.entailed.At:]
	for i := range watches {
		w := &watches[i]
		if w.wake > change || w.sides&moved == 0 || entailed[w.Prop] != 0 || w.Prop == s.running && w.isIdempotent {
			continue
		}
		if w.needsPosition {
			if p := &s.Props[w.Prop]; !p.isPending[w.position] {
				p.isPending[w.position], p.pending = true, append(p.pending, int(w.position))
			}
		}
		if !s.isQueued[w.Prop] {
			s.enqueue(w.Prop, w.isCostly)
		}
	}
}

// A ring is a queue with room for every propagator.
type ring struct {
	ids         []int32
	head, count int
}

func (r *ring) push(id int32) {
	at := r.head + r.count
	if at >= len(r.ids) {
		at -= len(r.ids)
	}
	r.ids[at] = id
	r.count++
}

func (r *ring) pop() int32 {
	id := r.ids[r.head]
	r.head++
	if r.head == len(r.ids) {
		r.head = 0
	}
	r.count--
	return id
}

func (r *ring) reverse() {
	ids := make([]int32, r.count)
	for i := range ids {
		ids[i] = r.pop()
	}
	for _, id := range slices.Backward(ids) {
		r.push(id)
	}
}

func (s *State) enqueue(id int32, isCostly bool) {
	to := &s.queue
	if isCostly {
		to = &s.later
	}
	to.push(id)
	s.isQueued[id] = true
}

func (s *State) hasQueued() bool { return s.queue.count+s.later.count > 0 }

// dequeue returns the next propagator and the positions that woke it.
func (s *State) dequeue() (int32, []int) {
	from := &s.queue
	if from.count == 0 {
		from = &s.later
	}
	id := from.pop()
	p := &s.Props[id]
	changed := p.pending
	if s.isQueued[id] = false; len(changed) == 0 {
		return id, nil
	}
	p.pending, p.spare = p.spare[:0], changed
	for _, position := range changed {
		p.isPending[position] = false
	}
	return id, changed
}

// Wake queues a propagator as if its whole scope had changed.
func (s *State) Wake(id int32) {
	p := &s.Props[id]
	if p.run == nil { // clauses stand for it
		return
	}
	p.pending = p.pending[:0]
	for position := range p.isPending {
		p.pending, p.isPending[position] = append(p.pending, position), true
	}
	if !s.isQueued[id] {
		s.enqueue(id, p.costly)
	}
}

// Assign is the search's own way to fix a variable. The weak modes run
// propagators only from here, so nothing cascades.
func (s *State) Assign(id int32, value int) bool {
	if !s.Fix(s.VarOf(id), value) {
		return false
	}
	if s.Mode == MaintainArcs {
		return true
	}
	s.SetWord(s.labels, int(id), 1)
	for _, w := range s.Variables[id].Watches {
		if s.Mode == ForwardCheck || !slices.ContainsFunc(s.Props[w.Prop].Scope, s.Open) {
			s.Wake(w.Prop)
		}
	}
	return true
}

// checkEvery is the number of steps of a propagation between two looks at the time and the memory.
const checkEvery = 64

// Propagate is AC-3 with a set queue. It leaves the queue empty, unless there is an [State.Interruption]
// first: then it reports true, and a later call goes on.
func (s *State) Propagate(ctx context.Context) bool {
	if s.Learner != nil {
		return s.Learner.propagate(ctx)
	}
	for start := len(s.Trail); s.hasQueued(); {
		if !s.runNext() {
			s.ClearQueue()
			return false
		}
		if s.Counters.Revisions%checkEvery == 0 {
			if s.compactIfLong(start); s.Interruption(ctx) != nil {
				break
			}
		}
	}
	return true
}

func (s *State) runNext() bool {
	if s.Counters.Revisions == int64(len(s.Props)) && s.queue.count > checkEvery {
		s.queue.reverse() // the first sweep has carried bounds one way along any chain, and this one carries them back
	}
	id, changed := s.dequeue()
	p := &s.Props[id]
	s.running, s.quiet = id, len(s.Props) == 1 && p.idempotent && s.Blame == nil
	s.Counters.Revisions++
	if s.Work += p.cost; s.Learner != nil {
		s.Learner.cause = id
	}
	ok := p.run(s, changed)
	if !ok {
		if p.failures++; s.Blame != nil {
			s.Blame.Failed(s)
		}
	}
	s.running, s.quiet = None, false
	return ok
}

// ClearQueue forgets which propagators were woken.
func (s *State) ClearQueue() {
	for s.hasQueued() {
		s.dequeue()
	}
}
