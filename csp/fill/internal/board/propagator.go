package board

import (
	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Propagator is a board as one constraint of a model whose variables are the cells.
//
// Each run opens a level of the board. One undoable word of the engine says how many
// levels are in force, so the board learns of backtracking when it is next used.
type Propagator struct {
	Board *Board
	Vars  []csp.Var // of the cells

	// OnFailure, if set, runs after a failure, while the board still shows it.
	OnFailure func(*csp.State)

	checks []func() bool
	depth  csp.Words
}

// Post adds a variable for each cell to an empty model, and the board as a constraint on them.
func Post(m *csp.Model, b *Board) *Propagator {
	p := &Propagator{Board: b, Vars: m.Ranges(len(b.cells), 0, b.Graph.Layout.Alphabet.Len()-1)}
	_ = m.Post(csp.Constraint{Scope: p.Vars, Idempotent: true, New: func(s *csp.State) csp.Propagator {
		p.depth = s.NewWords(1)
		return p.Propagate
	}}) // NewSearch returns any error
	return p
}

// Tiles returns a cell's tiles in the engine. Another constraint may have left it fewer than the board has.
func (p *Propagator) Tiles(s *csp.State, cell int) alphabet.Set {
	return alphabet.Set(s.Bits(p.Vars[cell])[0])
}

// CatchUp undoes what the engine has backtracked over. Call it before reading the board.
func (p *Propagator) CatchUp(s *csp.State) {
	if depth := int(s.Word(p.depth, 0)); depth < len(p.Board.levels) {
		p.Board.Undo(depth)
	}
}

// Propagate takes the changed cells from the engine, settles the board, and hands back what that narrowed.
func (p *Propagator) Propagate(s *csp.State, changed []int) bool {
	b := p.Board
	p.CatchUp(s)
	isFirst, from := len(b.levels) == 0, len(b.cellTrail)
	b.Push()
	s.SetWord(p.depth, 0, uint64(len(b.levels)))
	ok := !isFirst || b.start()
	for _, c := range changed {
		ok = ok && b.Restrict(int32(c), p.Tiles(s, c))
	}
	ok = b.settle(ok) && (p.checks == nil || p.check())
	for c := 0; ok && isFirst && c < len(p.Vars); c++ {
		ok = s.KeepBits(p.Vars[c], []uint64{uint64(b.cells[c].tiles)})
	}
	for i := from; ok && i < len(b.cellTrail); i++ {
		cell := b.cellTrail[i].cell
		ok = s.KeepBits(p.Vars[cell], []uint64{uint64(b.cells[cell].tiles)})
	}
	if !ok && p.OnFailure != nil {
		p.OnFailure(s)
	}
	return ok
}

// AddCheck adds a function that runs whenever the board has settled. It may narrow the board, or fail.
func (p *Propagator) AddCheck(check func() bool) { p.checks = append(p.checks, check) }

// check runs the checks until one fails, or all have seen the board as it ends up.
func (p *Propagator) check() bool {
	b := p.Board
	for next := 0; next < len(p.checks); next++ {
		mark := b.Mark()
		if !b.settle(p.checks[next]()) {
			return false
		}
		if b.Mark() != mark {
			next = -1
		}
	}
	return true
}
