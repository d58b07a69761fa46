package csp

import (
	"fmt"
	"slices"
)

// A Symbol is what an automaton reads: any integer type.
type Symbol interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32
}

// An Automaton is a state S of a deterministic automaton over symbols T. Equal
// values must be the same state. A dawg.Cursor is one.
type Automaton[S comparable, T Symbol] interface {
	comparable
	// Step returns the state after a symbol, or false if there is none.
	Step(T) (S, bool)
	// Final reports whether the state accepts.
	Final() bool
}

// maxArcs keeps the unrolled automaton of one constraint under 400 MB.
const maxArcs = 1 << 25

// Regular says that the values of vars, in order, lead from start to a final
// state. It removes every value on no such path (Pesant, 2004). The automaton is
// unrolled when the constraint is posted, and a run reads all of that.
func Regular[S Automaton[S, T], T Symbol](vars []Var, start S) Constraint {
	r := &regular{vars: slices.Clone(vars)}
	return Constraint{Scope: vars, Idempotent: true, New: r.newPropagator, validate: func(m *Model) error {
		if r.states > 0 {
			return nil // posted before
		}
		if err := m.checkNoIntervals(r.vars); err != nil {
			return err
		}
		return unroll(r, m, start)
	}}
}

// A regular is an automaton unrolled into a layer of arcs for each variable. State 0 is the start.
type regular struct {
	vars   []Var
	layers [][]arc
	finals []int32
	states int32
}

type arc struct{ from, to, value int32 } // value is a number in the variable's domain

func unroll[S Automaton[S, T], T Symbol](r *regular, m *Model, start S) error {
	layer, first, arcs := []S{start}, int32(0), 0
	r.states = 1
	for _, v := range r.vars {
		var next []S
		var out []arc
		numbers, d := map[S]int32{}, &m.domains[v.id]
		for k, state := range layer {
			for i := range d.size {
				symbol := T(d.value(i))
				if int(symbol) != d.value(i) || (symbol < 0) != (d.value(i) < 0) {
					continue
				}
				to, ok := state.Step(symbol)
				if !ok {
					continue
				}
				if _, seen := numbers[to]; !seen {
					numbers[to], next = r.states+int32(len(next)), append(next, to)
				}
				out = append(out, arc{first + int32(k), numbers[to], int32(i)})
			}
			if arcs+len(out) > maxArcs {
				return fmt.Errorf("its automaton unrolls to more than the limit of %d arcs", maxArcs)
			}
		}
		r.layers, arcs = append(r.layers, out), arcs+len(out)
		layer, first, r.states = next, r.states, r.states+int32(len(next))
	}
	for k, state := range layer {
		if state.Final() {
			r.finals = append(r.finals, first+int32(k))
		}
	}
	return nil
}

func (r *regular) newPropagator(*State) Propagator {
	reached, useful := make([]bool, r.states), make([]bool, r.states)
	var keep []uint64
	return func(s *State, _ []int) bool {
		clear(reached)
		clear(useful)
		reached[0] = true
		for k, layer := range r.layers {
			x := &s.vars[r.vars[k].id]
			for _, a := range layer {
				reached[a.to] = reached[a.to] || reached[a.from] && s.holds(x, int(a.value))
			}
		}
		for _, state := range r.finals {
			useful[state] = true
		}
		for k, layer := range slices.Backward(r.layers) {
			x := &s.vars[r.vars[k].id]
			keep = append(keep[:0], make([]uint64, x.width)...)
			for _, a := range layer {
				if useful[a.to] && reached[a.from] && s.holds(x, int(a.value)) {
					useful[a.from] = true
					keep[a.value>>6] |= 1 << (a.value & 63)
				}
			}
			if !s.KeepBits(r.vars[k], keep) {
				return false
			}
		}
		return useful[0]
	}
}
