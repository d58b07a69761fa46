package fill

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/internal/layout"
)

// A userRule is a [Rule] or a [Constraint] in terms of a problem.
type userRule struct {
	holds Constraint
	slots []int32 // that it watches; nil for all, which explains nothing
	cells []bool  // those of the slots
}

func newUserRule(rule Rule, l *layout.Layout) userRule {
	r := userRule{holds: rule.Holds}
	if rule.Watch == nil {
		return r
	}
	r.slots, r.cells = []int32{}, make([]bool, len(l.Cells))
	for i, s := range l.Slots {
		if rule.Watch(s.Slot) {
			r.watch(int32(i), s.Cells)
		}
	}
	return r
}

func (r *userRule) watch(slot int32, cells []int) {
	r.slots = append(r.slots, slot)
	for _, c := range cells {
		if c != layout.Wild {
			r.cells[c] = true
		}
	}
}

// newHooks returns the user's constraints and heuristics, for the searches of a problem.
func newHooks(p *Problem, opts *Options, rules []Rule) *branch.Hooks {
	var own []userRule
	for _, rule := range rules {
		own = append(own, newUserRule(rule, p.inner.Layout))
	}
	return &branch.Hooks{
		Orders:  opts.NextCell != nil || opts.byWords(),
		ByWords: opts.byWords(),
		NeedIDs: slices.ContainsFunc(p.inner.Layout.Slots, func(s layout.Slot) bool { return s.Partial }),
		Install: func(search *branch.Search, m *csp.Model, engineOpts *csp.Options) {
			s := &State{problem: p, opts: opts, rules: own, search: search, board: search.Board}
			s.cells, s.slots = p.Cells(), p.Slots()
			s.entries = make([]Word, len(s.slots))
			s.install(m, engineOpts)
		},
	}
}

// install puts the user's heuristics before the search's own, and runs the user's rules whenever the board has settled.
func (s *State) install(m *csp.Model, opts *csp.Options) {
	if s.opts.byWords() {
		s.readsWords = true
		s.branchByWords(m, opts)
	}
	s.search.Propagator.AddCheck(s.enforce)
	if s.opts.NextCell == nil && !s.opts.byWords() {
		return
	}
	usual := opts.Variable
	opts.Variable = func(engine *csp.State) (csp.Var, bool) {
		s.engine = engine
		s.search.Propagator.CatchUp(engine)
		v, chosen := s.chooseSlot()
		if !chosen {
			v, chosen = s.chooseCell()
		}
		s.chooseExactness()
		if chosen {
			return v, true
		}
		return usual(engine)
	}
}

// chooseExactness lets the board put off revisions, as it does without hooks, until a hook reads a slot's words.
func (s *State) chooseExactness() { s.board.SetExact(s.readsWords) }

// enforce runs the user's rules on a settled board, until one fails or narrows it.
func (s *State) enforce() bool {
	if s.search.Stopped() { // from here on every node fails
		return false
	}
	s.inRule = true
	defer func() { s.inRule = false }()
	for _, rule := range s.rules {
		if rule.cells != nil && !s.board.HasNarrowed(rule.cells) {
			continue
		}
		s.blamed = s.blamed[:0]
		mark := s.board.Mark()
		holds := rule.holds(s)
		s.board.Attribute(mark, rule.slots)
		s.chooseExactness()
		if !holds {
			return s.fail(rule)
		}
		if s.board.Mark() != mark {
			break // the propagator settles the board, and calls again
		}
	}
	return !s.search.Stopped()
}

func (s *State) fail(rule userRule) bool {
	blamed := s.blamed
	if len(blamed) == 0 {
		blamed = rule.slots
	}
	for _, slot := range blamed {
		s.board.Fail(slot)
	}
	return false
}

func (s *State) chooseCell() (csp.Var, bool) {
	next := s.opts.NextCell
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
