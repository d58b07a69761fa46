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
	s.queue = make([]int32, len(constraints))
	for id, c := range constraints {
		n := len(c.Scope)
		lists := make([]int, 2*n)
		p := &s.props[id]
		*p = propagator{scope: c.Scope, idempotent: c.Idempotent, pending: lists[:0:n], spare: lists[n:n], isPending: make([]bool, n)}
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
		p := &s.props[w.prop]
		if w.wake > change || p.isPending[w.position] || w.prop == s.running && p.idempotent {
			continue
		}
		p.isPending[w.position] = true
		p.pending = append(p.pending, int(w.position))
		s.enqueue(w.prop)
	}
}

func (s *State) enqueue(id int32) {
	if p := &s.props[id]; !p.queued {
		p.queued = true
		at := s.head + s.queued
		if at >= len(s.queue) {
			at -= len(s.queue)
		}
		s.queue[at] = id
		s.queued++
	}
}

// dequeue returns the next propagator and the positions that woke it.
func (s *State) dequeue() (int32, []int) {
	id := s.queue[s.head]
	s.head++
	if s.head == len(s.queue) {
		s.head = 0
	}
	s.queued--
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
	for s.queued > 0 {
		id, changed := s.dequeue()
		s.running, s.quiet = id, len(s.props) == 1 && s.props[0].idempotent && s.blame == nil
		s.stats.Revisions++
		ok := s.props[id].run(s, changed)
		if !ok && s.blame != nil {
			s.blame.failed(s)
		}
		s.running, s.quiet = none, false
		if !ok {
			s.props[id].failures++
			s.clearQueue()
			return false
		}
		if s.stats.Revisions%checkEvery == 0 && outcome.Poll(ctx) != nil {
			break
		}
	}
	return true
}

func (s *State) clearQueue() {
	for s.queued > 0 {
		s.dequeue()
	}
}
