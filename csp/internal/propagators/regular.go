package propagators

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// An Automaton is a deterministic one with states S, which reads the values of variables.
type Automaton[S comparable] struct {
	Start S
	Step  func(from S, value int) (S, bool)
	Final func(S) bool
}

// maxArcs keeps the unrolled automaton of one constraint under 400 MB.
const maxArcs = 1 << 25

// Regular says that the values of vars, in order, lead from start to a final
// state. It removes every value on no such path (Pesant, 2004). The automaton is
// unrolled when the constraint is posted, and a run reads all of that.
func Regular[S comparable](vars []core.Var, automaton Automaton[S]) core.Constraint {
	r := &regular{vars: vars}
	c := core.Constraint{Scope: vars, Idempotent: true, Costly: true, New: r.newPropagator, Explain: r.newExplainer}
	c.Validate = func(m *core.Model) error {
		if r.states > 0 {
			return nil // posted before
		}
		if err := checkNoIntervals(m, r.vars); err != nil {
			return err
		}
		return unroll(r, m, automaton)
	}
	return c
}

// A regular is an automaton unrolled into a layer of arcs for each variable. State 0 is the start.
type regular struct {
	vars   []core.Var
	layers [][]arc
	finals []int32
	states int32
	arcs   int
}

type arc struct{ from, to, value int32 } // value is a number in the variable's domain

func unroll[S comparable](r *regular, m *core.Model, automaton Automaton[S]) error {
	layer, first, arcs := []S{automaton.Start}, int32(0), 0
	r.states = 1
	for _, v := range r.vars {
		var next []S
		var out []arc
		numbers, d := map[S]int32{}, &m.Domains[v.ID]
		for k, state := range layer {
			for i := range d.Size {
				to, ok := automaton.Step(state, d.Value(i))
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
	r.arcs = arcs
	for k, state := range layer {
		if automaton.Final(state) {
			r.finals = append(r.finals, first+int32(k))
		}
	}
	return nil
}

func (r *regular) newPropagator(*core.State) core.Propagator {
	reached, useful := make([]bool, r.states), make([]bool, r.states)
	var keep []uint64
	return func(s *core.State, _ []int) bool {
		s.Work += int64(r.arcs / 2)
		clear(reached)
		clear(useful)
		reached[0] = true
		for k, layer := range r.layers {
			x := &s.Variables[r.vars[k].ID]
			for _, a := range layer {
				reached[a.to] = reached[a.to] || reached[a.from] && s.Holds(x, int(a.value))
			}
		}
		for _, state := range r.finals {
			useful[state] = true
		}
		for k, layer := range slices.Backward(r.layers) {
			x := &s.Variables[r.vars[k].ID]
			keep = append(keep[:0], make([]uint64, x.Width)...)
			for _, a := range layer {
				if useful[a.to] && reached[a.from] && s.Holds(x, int(a.value)) {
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

// newExplainer goes forward from the start, and notes a lost value only where it keeps a path from a state that could
// still reach the end (Gange, Stuckey and Szymanek, 2011). For a step, the paths must take the value that it removes.
func (r *regular) newExplainer() core.Explainer {
	reached, useful := make([]bool, r.states), make([]bool, r.states)
	var isClosed []bool
	return func(why *core.Reason, step core.Step) bool {
		own, taken := slices.Index(r.vars, step.Var), 0
		if own >= 0 {
			taken, _ = why.Variables[step.Var.ID].Find(step.Value)
		}
		why.Work += int64(r.arcs)
		clear(reached)
		clear(useful)
		for _, state := range r.finals {
			useful[state] = true
		}
		for k, layer := range slices.Backward(r.layers) {
			x := &why.Variables[r.vars[k].ID]
			for _, a := range layer {
				if useful[a.to] && (k == own && int(a.value) == taken || k != own && why.Holds(x, int(a.value))) {
					useful[a.from] = true
				}
			}
		}
		reached[0] = true
		for k, layer := range r.layers {
			v := r.vars[k]
			isClosed = isClosed[:0]
			for i := range why.Variables[v.ID].Size {
				isClosed = append(isClosed, k == own && i != taken || k != own && why.WasLacking(v, i))
			}
			for _, a := range layer {
				if k != own && reached[a.from] && useful[a.to] && !isClosed[a.value] && !useful[0] {
					isClosed[a.value] = true
					why.Lacks(v, why.Variables[v.ID].Value(int(a.value)))
				}
			}
			for _, a := range layer {
				reached[a.to] = reached[a.to] || reached[a.from] && !isClosed[a.value]
			}
		}
		return !useful[0]
	}
}
