package csp

import (
	"context"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

type propagator struct {
	run        Propagator
	scope      []Var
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
	prop, position int32
	wake           Change
}

func (s *State) attach(constraints []Constraint) {
	s.props = make([]propagator, len(constraints))
	s.queue.ids, s.later.ids = make([]int32, len(constraints)), make([]int32, len(constraints))
	s.entailed = s.NewWords(len(constraints))
	for id, c := range constraints {
		n := len(c.Scope)
		lists := make([]int, 2*n)
		p := &s.props[id]
		*p = propagator{scope: c.Scope, idempotent: c.Idempotent, costly: c.Costly}
		p.pending, p.spare, p.isPending = lists[:0:n], lists[n:n], make([]bool, n)
		for position, v := range c.Scope {
			x := &s.vars[v.id]
			if len(x.watches) > 0 && x.watches[len(x.watches)-1].prop == int32(id) {
				p.idempotent = false // a change at one position is news at the other
			}
			x.watches = append(x.watches, watch{int32(id), int32(position), c.Wake})
		}
		p.run = c.New(s)
	}
}

func (s *State) notify(id int32, change Change) {
	if s.blame != nil {
		s.blame.narrowed(s, id)
	}
	if s.mode != MaintainArcs {
		return
	}
	for _, w := range s.vars[id].watches {
		if w.wake > change || s.words[s.entailed.at+int(w.prop)] != 0 {
			continue
		}
		p := &s.props[w.prop]
		if p.isPending[w.position] || w.prop == s.running && p.idempotent {
			continue
		}
		p.isPending[w.position] = true
		p.pending = append(p.pending, int(w.position))
		s.enqueue(w.prop)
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
	p := &s.props[id]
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
	p := &s.props[id]
	changed := p.pending
	p.queued, p.pending, p.spare = false, p.spare[:0], changed
	for _, position := range changed {
		p.isPending[position] = false
	}
	return id, changed
}

// wake queues a propagator as if its whole scope had changed.
func (s *State) wake(id int32) {
	p := &s.props[id]
	p.pending = p.pending[:0]
	for position := range p.scope {
		p.pending, p.isPending[position] = append(p.pending, position), true
	}
	s.enqueue(id)
}

// assign is the search's own way to fix a variable. The weak modes run
// propagators only from here, so nothing cascades.
func (s *State) assign(id int32, value int) bool {
	if !s.Fix(s.variable(id), value) {
		return false
	}
	if s.mode == MaintainArcs {
		return true
	}
	s.SetWord(s.labels, int(id), 1)
	for _, w := range s.vars[id].watches {
		if s.mode == ForwardCheck || !slices.ContainsFunc(s.props[w.prop].scope, s.Open) {
			s.wake(w.prop)
		}
	}
	return true
}

// propagate is AC-3 with a set queue. It leaves the queue empty, unless ctx
// ends first: then it reports true, and a later call goes on.
func (s *State) propagate(ctx context.Context) bool {
	const checkEvery = 64
	for s.hasQueued() {
		id, changed := s.dequeue()
		s.running, s.quiet = id, len(s.props) == 1 && s.props[0].idempotent && s.blame == nil
		s.stats.Revisions++
		ok := s.props[id].run(s, changed)
		if !ok && s.blame != nil {
			s.blame.failed(s)
		}
		s.running, s.quiet = none, false
		if !ok {
			s.noteFailure(&s.props[id])
			s.clearQueue()
			return false
		}
		if s.stats.Revisions%checkEvery == 0 && outcome.Poll(ctx) != nil {
			break
		}
	}
	return true
}

func (s *State) noteFailure(p *propagator) {
	p.failures++
	for i := 0; s.weights != nil && i < len(p.scope); i++ {
		s.weights[p.scope[i].id]++
	}
}

func (s *State) clearQueue() {
	for s.hasQueued() {
		s.dequeue()
	}
}
