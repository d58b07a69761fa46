package branch

import (
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Conflict-directed backjumping (Prosser, 1993), with the board's conflicts. A decision on a
// cell outside a conflict is no cause of the failure, and its other tiles need no trial.
// It costs a pass over the failed level's trail, and nothing until there is a failure.

// A decision is a cell whose tiles the search is trying.
type decision struct {
	cell      int32
	depth     int            // of the board, before any tile
	unrefuted int            // tiles without a conflict; one that failed by another rule never gets one
	conflicts board.Conflict // their union, or empty
}

type jumper struct {
	board     *board.Board
	decisions []decision // one for each of the engine's
	conflict  board.Conflict
	innocent  []alphabet.Set // if not nil, gets the tile of each decision that is jumped over
}

func newJumper(p *board.Propagator) *jumper {
	j := &jumper{board: p.Board, conflict: p.Board.Graph.NewConflict()}
	p.OnFailure = func(s *csp.State) {
		if len(j.board.Failed()) > 0 {
			s.Backjump(j.causeDepth(s.Depth()))
		}
	}
	return j
}

// branching notes that the engine is about to try the tiles of a cell.
func (j *jumper) branching(s *csp.State, cell int32) {
	j.decisions = slices.Grow(j.decisions[:s.Depth()], 1)[:s.Depth()+1]
	top := &j.decisions[s.Depth()]
	tiles := j.board.Tiles(int(cell)).Len()
	*top = decision{cell: cell, depth: j.board.Depth(), unrefuted: tiles, conflicts: top.conflicts[:0]}
}

// causeDepth returns how many of the decisions are enough to rule out a fill.
func (j *jumper) causeDepth(depth int) int {
	clear(j.conflict)
	for _, slot := range j.board.Failed() {
		j.conflict.Add(slot)
	}
	for level := j.board.Depth(); depth > 0; depth-- {
		d := &j.decisions[depth-1]
		for ; level > d.depth; level-- {
			if !j.board.Explain(j.conflict, level-1, d.cell) {
				return depth
			}
		}
		if !j.board.Graph.Involves(j.conflict, d.cell) {
			if j.innocent != nil {
				j.innocent[d.cell] = j.board.Tiles(int(d.cell))
			}
			continue
		}
		d.refute(j.conflict)
		if d.unrefuted > 0 {
			break
		}
		copy(j.conflict, d.conflicts)
	}
	return depth
}

// refute notes the conflict of the tile being tried.
func (d *decision) refute(conflict board.Conflict) {
	d.unrefuted--
	if len(d.conflicts) == 0 {
		d.conflicts = append(d.conflicts, conflict...)
	}
	for i, word := range conflict {
		d.conflicts[i] |= word
	}
}
