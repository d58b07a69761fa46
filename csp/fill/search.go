package fill

import (
	"context"
	"math/bits"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A goal chooses the heuristics of a search.
type goal uint8

const (
	oneFill goal = iota
	everyFill
)

// A search is the engine with a board as its propagator.
type search struct {
	*csp.Search
	board     *board
	seeker    *seeker // nil when enumerating
	hooks     *State  // nil without hooks
	tiles     []alphabet.Tile
	resumable bool
}

// A plan is what sets one search of a problem apart from another.
type plan struct {
	goal        goal
	tiles       []alphabet.Set // of each cell
	seed        uint64
	maxFailures int64
	stats       *Stats
	// extend, if set, adds to the model and the options before the search starts.
	extend func(*search, *csp.Model, *csp.Options)
	ids    bool // keep the words' numbers
	// resumable forbids cutting a propagation short, so that the engine's path stays true.
	resumable bool
}

func (p *Problem) plan(g goal) plan {
	return plan{goal: g, tiles: p.tiles, seed: p.opts.Seed, maxFailures: p.opts.MaxFailures, stats: p.opts.Stats}
}

// boards keeps the arenas of finished searches for the next ones.
var boards = sync.Pool{New: func() any { return new(board) }}

func (p *Problem) newBoard(tiles []alphabet.Set, extras int, exact bool) *board {
	b, _ := boards.Get().(*board)
	b.extras, b.exact = extras, exact
	b.reset(p, tiles)
	return b
}

func (b *board) close() {
	b.Problem = nil
	boards.Put(b)
}

// start returns a search, which the caller must close.
func (p *Problem) start(pl plan) (*search, error) {
	extras := 0
	if p.opts.hooked() || pl.ids {
		extras = extraColumns
	} else if pl.goal == oneFill && p.scored() {
		extras = 1
	}
	b := p.newBoard(pl.tiles, extras, p.opts.hooked())
	s := &search{board: b, resumable: pl.resumable, tiles: make([]alphabet.Tile, len(p.tiles))}
	m := csp.NewModel()
	b.vars = m.Ranges(len(p.tiles), 0, p.layout.Alphabet.Len()-1)
	propagate := b.propagate
	_ = m.Post(csp.Constraint{Scope: b.vars, Idempotent: true, New: func(st *csp.State) csp.Propagator {
		b.depth = st.NewWords(1)
		return propagate
	}}) // NewSearch returns any error
	opts := csp.Options{Variable: b.enumerationCell, Seed: pl.seed, MaxFailures: pl.maxFailures, Stats: pl.stats}
	if pl.goal == oneFill {
		s.seeker = newSeeker(b)
		s.seeker.steer(&opts)
		if extras < extraColumns { // hooks and bounds narrow slots in ways that the trail does not show
			s.seeker.jumper = newJumper(b)
			propagate = s.seeker.jumper.propagate
		}
	}
	opts.Project = p.counted(b.vars)
	b.postRules(m)
	if p.opts.hooked() {
		s.hooks = newState(b)
		s.hooks.install(m, &opts)
	}
	if pl.resumable {
		opts.Variable = b.recordBranches(opts.Variable)
	}
	if pl.extend != nil {
		pl.extend(s, m, &opts)
	}
	var err error
	if s.Search, err = m.NewSearch(opts); err != nil {
		b.close()
		return nil, err
	}
	return s, nil
}

// scored reports whether some slot has words of different score classes.
func (p *Problem) scored() bool {
	return slices.ContainsFunc(p.slots, func(s slot) bool { return s.words != nil && bits.OnesCount32(s.words.classes) > 1 })
}

// counted returns the variables that tell fills apart, or nil if all do.
func (p *Problem) counted(vars []csp.Var) []csp.Var {
	counted := make([]csp.Var, 0, len(vars))
	for c, cell := range p.layout.Cells {
		if cell.Counted {
			counted = append(counted, vars[c])
		}
	}
	if len(counted) == len(vars) {
		return nil
	}
	return counted
}

// next goes on to the next fill.
func (s *search) next(ctx context.Context) (bool, error) {
	if !s.resumable {
		s.board.done = ctx.Done()
	}
	found, err := s.Next(ctx)
	if s.board.abandoned {
		return false, ctx.Err()
	}
	if s.hooks != nil && s.hooks.err != nil {
		return false, s.hooks.err
	}
	return found, err
}

// current returns the tiles of the fill that next has found, valid until the next one.
func (s *search) current() []alphabet.Tile {
	for c, v := range s.board.vars {
		s.tiles[c] = alphabet.Tile(s.State().Min(v))
	}
	return s.tiles
}

func (s *search) close() { s.board.close() }
