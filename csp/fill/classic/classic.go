// Package classic holds published crossword strategies, for comparison and as
// models of your own. They are far slower than package fill's own search.
//
// Each is a [csp] model on the words of a [fill.Problem], written on exported API alone:
//
//   - [WordByWord] and [LetterByLetter]: Meehan and Gray, "Constructing Crossword
//     Grids: Use of Heuristics vs Constraints", 1997.
//   - [SlotCSP] and [DynamicBacktracking]: Sullivan, Robertson and Vantimitta's
//     report on crosswords as constraint satisfaction, and its future work.
//   - [Split]: Pigden and King, "Compiling Crosswords by SAT Solving".
package classic

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Options steer any strategy.
type Options struct {
	// Seed chooses among random orders.
	Seed uint64
	// MaxFailures, if positive, ends the search with [fill.ErrGaveUp] after so many dead ends.
	MaxFailures int64
	// Stats, if set, receives the counters whenever the search returns or yields.
	Stats *fill.Stats
}

// A Strategy is a way to fill a grid.
type Strategy interface {
	// All yields fills of p, each once. If it ends without an error, there are no
	// more. A strategy that cuts its search ends with [fill.ErrGaveUp].
	All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error]
	// String returns the name that [Named] knows it by.
	String() string
}

// Fill returns the first fill that a strategy finds, or [fill.ErrImpossible].
func Fill(ctx context.Context, s Strategy, p *fill.Problem, opts Options) (fill.Result, error) {
	if s == nil {
		return fill.Result{}, errors.New("no strategy")
	}
	for result, err := range s.All(ctx, p, opts) {
		return result, err
	}
	return fill.Result{}, fill.ErrImpossible
}

// Strategies returns every strategy with its paper's settings.
func Strategies() (all []Strategy) {
	for slot := range slotRuleNames {
		for pick := range pickRuleNames {
			all = append(all, WordByWord{Slot: SlotRule(slot), Pick: PickRule(pick), SeedLongest: true})
		}
	}
	for i := range 4 {
		all = append(all, LetterByLetter{Mazlack: i&2 != 0, Sorted: i&1 != 0})
	}
	for i := range 16 {
		all = append(all, SlotCSP{
			ArcConsistency: i&8 != 0, ForwardCheck: i&4 != 0, DynamicOrder: i&2 != 0, Backjump: i&1 != 0,
		})
	}
	full := SlotCSP{ArcConsistency: true, ForwardCheck: true, DynamicOrder: true, Backjump: true}
	restarting, careful := full, full
	restarting.Restarts, careful.LeastConstraining = true, true
	return append(all, restarting, careful, DynamicBacktracking{}, Split{})
}

// Named returns the strategy with a name.
func Named(name string) (Strategy, error) {
	all := Strategies()
	if i := slices.IndexFunc(all, func(s Strategy) bool { return s.String() == name }); i >= 0 {
		return all[i], nil
	}
	return nil, fmt.Errorf("unknown strategy %q", name)
}

// A setup is a model, how to search it, and how to read a solution's tiles.
type setup struct {
	model *csp.Model
	opts  csp.Options
	read  func(csp.Solution, []alphabet.Tile)
	// narrow takes from the cells' tiles what the variables rule out.
	narrow func(*csp.State, []alphabet.Set)
	vars   []csp.Var
}

// postRules lets the problem's rules on whole fills end a branch early.
func (s *setup) postRules(x *index) {
	rules := x.problem.Rules()
	if rules == nil {
		return
	}
	tiles := make([]alphabet.Set, len(x.cells))
	propagate := func(state *csp.State, _ []int) bool {
		for c, cell := range x.cells {
			tiles[c] = cell.Tiles
		}
		s.narrow(state, tiles)
		return rules(tiles)
	}
	// The search returns any error.
	start := func(*csp.State) csp.Propagator { return propagate }
	_ = s.model.Post(csp.Constraint{Scope: s.vars, Wake: csp.FixChange, New: start})
}

// solve streams the fills of the model that build makes.
func solve(ctx context.Context, p *fill.Problem, opts Options, build func(*index) setup) iter.Seq2[fill.Result, error] {
	return func(yield func(fill.Result, error) bool) {
		x, err := newIndex(ctx, p)
		if err != nil {
			yield(fill.Result{}, err)
			return
		}
		s := build(x)
		s.postRules(x)
		s.opts.Seed, s.opts.MaxFailures, s.opts.Stats = opts.Seed, opts.MaxFailures, opts.Stats
		out := newEmitter(x, yield)
		for solution, err := range s.model.All(ctx, s.opts) {
			if err != nil {
				yield(fill.Result{}, err)
				return
			}
			s.read(solution, out.tiles)
			if !out.emit() {
				return
			}
		}
	}
}

// An emitter yields tiles as fills, but not those that differ only in uncounted cells.
type emitter struct {
	*index
	tiles []alphabet.Tile
	rules func([]alphabet.Set) bool // nil if there are none
	seen  map[string]bool           // nil if no fill can come twice
	yield func(fill.Result, error) bool
}

func newEmitter(x *index, yield func(fill.Result, error) bool) *emitter {
	e := &emitter{index: x, yield: yield, rules: x.problem.Rules()}
	for _, cell := range x.cells {
		e.tiles = append(e.tiles, cell.Tiles.First())
		if !cell.Counted {
			e.seen = map[string]bool{}
		}
	}
	return e
}

func (e *emitter) emit() (more bool) {
	if e.rules != nil {
		sets := make([]alphabet.Set, len(e.tiles))
		for c, t := range e.tiles {
			sets[c] = alphabet.SetOf(t)
		}
		if !e.rules(sets) {
			return true
		}
	}
	if e.seen != nil {
		var key []byte
		for c, cell := range e.cells {
			if cell.Counted {
				key = append(key, byte(e.tiles[c]))
			}
		}
		if e.seen[string(key)] {
			return true
		}
		e.seen[string(key)] = true
	}
	result, err := e.problem.Result(e.tiles)
	return e.yield(result, err) && err == nil
}
