// Package branch decides what a search tries next, and puts searches together.
//
// A [Search] is package csp's engine on the cells, with a board as its propagator, the
// rules as further constraints, and one of two sets of heuristics:
//
//   - for one fill (first.go), with restarts and backjumping (backjump.go);
//   - for every fill (every.go), with counting in bulk (tally.go).
//
// A heuristic is a [csp.VariableOrder] or a [csp.ValueOrder] that reads the board. To add
// one, write it in a file of its own and choose it in [Start]. It must call
// [board.Propagator.CatchUp] first.
package branch

import (
	"context"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Goal chooses the heuristics of a search.
type Goal uint8

// The goals.
const (
	OneFill Goal = iota
	EveryFill
)

// A Plan describes a search.
type Plan struct {
	Graph  *board.Graph
	Tiles  []alphabet.Set // of each cell at the start
	Rules  []rules.Rule
	Wanted []rules.WantedWord // to steer towards
	Hooks  *Hooks             // nil without any
	Hint   []alphabet.Tile    // if set, a tile for each cell that a search for one fill tries first

	Goal        Goal
	Seed        uint64
	MaxFailures int64
	MaxNodes    int64
	Stats       *csp.Stats
	// Greed, if positive, is how much more a word weighs than one a class below it, in every run.
	Greed float64
	// Refill makes it one run, for a better fill of a small region.
	Refill bool
	// Resumable makes [Search.Rest] work. It forbids cutting a propagation short.
	Resumable bool
}

// Hooks are the user's own code.
type Hooks struct {
	// Install adds them to the model and the options. The board starts exact.
	Install func(*Search, *csp.Model, *csp.Options)
	Orders  bool // they say what to try next
	ByWords bool // they branch on variables of their own
	NeedIDs bool
}

// A Search finds the fills of a plan, one at a time. It belongs to one goroutine.
type Search struct {
	Board      *board.Board
	Propagator *board.Propagator

	plan     Plan
	engine   *csp.Search
	first    *firstFillBrancher // nil when enumerating
	branched []alphabet.Set     // of each cell on the path, its tiles when it was chosen
	fill     []alphabet.Tile
	fault    error
	turn     turn
}

// Start returns a search, which the caller must close.
func Start(plan Plan) (*Search, error) {
	b := board.New(plan.Graph, plan.Tiles, plan.extras(), plan.Hooks != nil && plan.Hooks.ByWords)
	m := csp.NewModel()
	s := &Search{Board: b, Propagator: board.Post(m, b), plan: plan, fill: make([]alphabet.Tile, len(plan.Tiles))}
	opts := csp.Options{Variable: s.cellWithFewestPairs, Seed: plan.Seed, Stats: plan.Stats}
	opts.MaxFailures, opts.MaxNodes = plan.MaxFailures, plan.MaxNodes
	if plan.Goal == OneFill {
		s.first = newFirstFillBrancher(s.Propagator, &plan)
		s.first.steer(&opts)
	}
	opts.Project = s.countedVars()
	for _, rule := range plan.Rules {
		_ = m.Post(rule.Constraint(s.Propagator)) // NewSearch returns any error
	}
	if plan.Hooks != nil {
		plan.Hooks.Install(s, m, &opts)
	}
	if plan.Resumable {
		opts.Variable = s.recordBranches(opts.Variable)
	}
	if plan.Goal == OneFill && !plan.Refill {
		opts.Variable = s.turn.watch(opts.Variable)
	}
	if plan.Refill {
		opts.Restarts, opts.Project = nil, nil
	}
	var err error
	if s.engine, err = m.NewSearch(opts); err != nil {
		b.Close()
		return nil, err
	}
	return s, nil
}

func (plan *Plan) extras() board.Extras {
	switch {
	case plan.Hooks != nil && (plan.Hooks.ByWords || plan.Hooks.NeedIDs):
		return board.WithID
	case plan.Refill, plan.Goal == OneFill && plan.Graph.Scored():
		return board.WithClass
	}
	return board.LettersOnly
}

// countedVars returns the variables that tell fills apart, or nil if all do.
func (s *Search) countedVars() []csp.Var {
	vars := s.Propagator.Vars
	counted := make([]csp.Var, 0, len(vars))
	for c, cell := range s.plan.Graph.Layout.Cells {
		if cell.Counted {
			counted = append(counted, vars[c])
		}
	}
	if len(counted) == len(vars) {
		return nil
	}
	return counted
}

// Next goes on to the next fill, and reports false if there is none or with an error.
func (s *Search) Next(ctx context.Context) (found bool, err error) { return s.next(ctx, ctx) }

// next runs the engine until its own context ends. Only the end of ctx may cut a propagation short.
func (s *Search) next(ctx, engineCtx context.Context) (found bool, err error) {
	if !s.plan.Resumable {
		s.Board.StopAt(ctx.Done())
	}
	found, err = s.engine.Next(engineCtx)
	if s.Board.Abandoned() {
		return false, ctx.Err()
	}
	if s.fault != nil {
		return false, s.fault
	}
	return found, err
}

// Fill returns the tiles of the fill that Next has found. They are valid until the next call.
func (s *Search) Fill() []alphabet.Tile {
	for c, v := range s.Propagator.Vars {
		s.fill[c] = alphabet.Tile(s.engine.State().Min(v))
	}
	return s.fill
}

// Stats returns the counters so far.
func (s *Search) Stats() csp.Stats { return s.engine.State().Stats() }

// Vary makes a search for one fill start over, and steer away from a fill as from the earlier ones.
func (s *Search) Vary(fill []alphabet.Tile) {
	s.first.avoid(fill)
	s.engine.Restart()
}

// Stop notes a fault in a hook, which Next then returns. The first one counts.
func (s *Search) Stop(fault error) {
	if s.fault == nil {
		s.fault = fault
	}
}

// Stopped reports whether a hook has called Stop.
func (s *Search) Stopped() bool { return s.fault != nil }

// Close frees the board.
func (s *Search) Close() { s.Board.Close() }
