package core

import (
	"context"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

type propagator struct {
	run        Propagator
	Scope      []Var
	idempotent bool
	costly     bool
	queued     bool
	pending    []int // positions changed since the last run
	spare      []int // the list that the running call reads
	isPending  []bool
	failures   int64
}

// A watch wakes a propagator when the variable at a position of its scope changes.
type watch struct {
	Prop, position int32
	wake           Change
}

// Attach makes the propagators, and lets them watch their variables.
func (s *State) Attach(constraints []Constraint) {
	s.Props = make([]propagator, len(constraints))
	s.queue.ids, s.later.ids = make([]int32, len(constraints)), make([]int32, len(constraints))
	s.entailed = s.NewWords(len(constraints))
	for id, c := range constraints {
		n := len(c.Scope)
		lists := make([]int, 2*n)
		p := &s.Props[id]
		*p = propagator{Scope: c.Scope, idempotent: c.Idempotent, costly: c.Costly}
		p.pending, p.spare, p.isPending = lists[:0:n], lists[n:n], make([]bool, n)
		for position, v := range c.Scope {
			x := &s.Variables[v.ID]
			if len(x.Watches) > 0 && x.Watches[len(x.Watches)-1].Prop == int32(id) {
				p.idempotent = false // a change at one position is news at the other
			}
			x.Watches = append(x.Watches, watch{int32(id), int32(position), c.Wake})
		}
		p.run = c.New(s)
	}
}

func (s *State) notify(id int32, change Change) {
	if s.Blame != nil {
		s.Blame.narrowed(s, id)
	}
	if s.Mode != MaintainArcs {
		return
	}
	for _, w := range s.Variables[id].Watches {
		if w.wake > change || s.Memory[s.entailed.At+int(w.Prop)] != 0 {
			continue
		}
		p := &s.Props[w.Prop]
		if p.isPending[w.position] || w.Prop == s.running && p.idempotent {
			continue
		}
		p.isPending[w.position] = true
		p.pending = append(p.pending, int(w.position))
		s.enqueue(w.Prop)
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

func (s *State) enqueue(id int32) {
	p := &s.Props[id]
	switch {
	case p.queued:
	case p.costly:
		s.later.push(id)
	default:
		s.queue.push(id)
	}
	p.queued = true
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
	p.queued, p.pending, p.spare = false, p.spare[:0], changed
	for _, position := range changed {
		p.isPending[position] = false
	}
	return id, changed
}

// Wake queues a propagator as if its whole scope had changed.
func (s *State) Wake(id int32) {
	p := &s.Props[id]
	p.pending = p.pending[:0]
	for position := range p.Scope {
		p.pending, p.isPending[position] = append(p.pending, position), true
	}
	s.enqueue(id)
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

// Propagate is AC-3 with a set queue. It leaves the queue empty, unless ctx
// ends first: then it reports true, and a later call goes on.
func (s *State) Propagate(ctx context.Context) bool {
	const checkEvery = 64
	for s.hasQueued() {
		id, changed := s.dequeue()
		s.running, s.quiet = id, len(s.Props) == 1 && s.Props[0].idempotent && s.Blame == nil
		s.Counters.Revisions++
		ok := s.Props[id].run(s, changed)
		if !ok && s.Blame != nil {
			s.Blame.Failed(s)
		}
		s.running, s.quiet = None, false
		if !ok {
			s.noteFailure(&s.Props[id])
			s.ClearQueue()
			return false
		}
		if s.Counters.Revisions%checkEvery == 0 && outcome.Poll(ctx) != nil {
			break
		}
	}
	return true
}

func (s *State) noteFailure(p *propagator) {
	p.failures++
	for i := 0; s.Weights != nil && i < len(p.Scope); i++ {
		s.Weights[p.Scope[i].ID]++
	}
}

// ClearQueue forgets which propagators were woken.
func (s *State) ClearQueue() {
	for s.hasQueued() {
		s.dequeue()
	}
}
