package fill

import (
	"fmt"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/branch"
)

// installHooks adds the user's constraints and heuristics to a search. They come before its own.
func (p *Problem) installHooks(search *branch.Search, m *csp.Model, opts *csp.Options) {
	s := &State{problem: p, search: search, cells: p.Cells(), slots: p.Slots()}
	if p.opts.byWords() {
		s.branchByWords(m, opts)
	}
	_ = m.Post(csp.Constraint{Scope: search.Propagator.Vars, New: func(engine *csp.State) csp.Propagator {
		s.engine = engine
		return s.enforce
	}}) // NewSearch returns any error
	usual := opts.Variable
	opts.Variable = func(engine *csp.State) (csp.Var, bool) {
		search.Propagator.CatchUp(engine)
		if v, chosen := s.chooseSlot(); chosen {
			return v, true
		}
		if v, chosen := s.chooseCell(); chosen {
			return v, true
		}
		return usual(engine)
	}
}

// enforce runs the user's constraints, on a board that is up to date.
func (s *State) enforce(engine *csp.State, _ []int) bool {
	propagator := s.search.Propagator
	propagator.CatchUp(engine)
	for c := range s.cells {
		behind := s.Tiles(c) != s.search.Board.Tiles(c)
		if behind && !propagator.Propagate(engine, []int{c}) {
			return false
		}
	}
	if s.search.Stopped() { // from here on every node fails
		return false
	}
	s.mayKeep = true
	defer func() { s.mayKeep = false }()
	for _, holds := range s.problem.opts.Constraints {
		if !holds(s) {
			return false
		}
	}
	return true
}

func (s *State) chooseCell() (csp.Var, bool) {
	next := s.problem.opts.NextCell
	if next == nil || s.search.Stopped() {
		return csp.Var{}, false
	}
	cell, chosen := next(s)
	if !chosen {
		return csp.Var{}, false
	}
	if cell < 0 || cell >= len(s.cells) || s.Tiles(cell).Len() < 2 {
		s.search.Stop(fmt.Errorf("NextCell chose cell %d, which is decided or does not exist", cell))
		return csp.Var{}, false
	}
	return s.search.Propagator.Vars[cell], true
}
