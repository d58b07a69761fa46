package fill

import (
	"slices"

	"github.com/sator-go/sator/csp"
)

// Conflict-directed backjumping, with reasons that are read off the board's
// trail after a failure, so that propagation pays nothing for them.
//
// A conflict is a set of slots that cannot all be filled from the tiles that
// their cells have. Going back over a narrowing of one of those cells keeps that
// true, if the slot that narrowed it joins the set. A decision on a cell outside
// the set is no cause of the failure, and its other tiles need no trial.

type slotSet []uint64

func (s slotSet) has(slot int32) bool { return s[slot>>6]>>(slot&63)&1 != 0 }
func (s slotSet) add(slot int32)      { s[slot>>6] |= 1 << (slot & 63) }

// A branch is a cell whose tiles the search is trying.
type branch struct {
	cell      int32
	level     int     // of the board, before any tile
	unrefuted int     // tiles without a conflict; one that failed by another rule never gets one
	conflicts slotSet // their union, or empty
}

type jumper struct {
	*board
	branches []branch // one for each decision of the engine
	conflict slotSet
}

func newJumper(b *board) *jumper {
	return &jumper{board: b, conflict: make(slotSet, len(b.slots)/64+1)}
}

// branching notes that the engine is about to try the tiles of a cell.
func (j *jumper) branching(s *csp.State, cell int32) {
	j.branches = slices.Grow(j.branches[:s.Depth()], 1)[:s.Depth()+1]
	top := &j.branches[s.Depth()]
	*top = branch{cell, len(j.levels), j.cells[cell].tiles.Len(), top.conflicts[:0]}
}

// propagate is the board's, and tells the engine how far back a failure's cause lies.
func (j *jumper) propagate(s *csp.State, changed []int) bool {
	if j.board.propagate(s, changed) {
		return true
	}
	if len(j.failed) > 0 {
		s.Backjump(j.causeDepth(s.Depth()))
	}
	return false
}

// causeDepth returns how many of the decisions are enough to rule out a fill.
func (j *jumper) causeDepth(depth int) int {
	clear(j.conflict)
	for _, slot := range j.failed {
		j.conflict.add(slot)
	}
	for level := len(j.levels); depth > 0; depth-- {
		br := &j.branches[depth-1]
		for ; level > br.level; level-- {
			if !j.explain(level-1, br.cell) {
				return depth
			}
		}
		if !j.involves(br.cell) {
			continue
		}
		if len(br.conflicts) == 0 {
			br.conflicts = append(br.conflicts, j.conflict...)
		}
		for i, word := range j.conflict {
			br.conflicts[i] |= word
		}
		if br.unrefuted--; br.unrefuted > 0 {
			break
		}
		copy(j.conflict, br.conflicts)
	}
	return depth
}

// explain takes the conflict back over one level. It reports false if that rests
// on a narrowing that came neither from a slot nor from the decision.
func (j *jumper) explain(level int, decided int32) bool {
	l, end := j.levels[level], len(j.cellTrail)
	if level+1 < len(j.levels) {
		end = j.levels[level+1].cells
	}
	for i := end - 1; i >= l.derived; i-- {
		if n := &j.cellTrail[i]; j.conflict.has(n.slot) {
			for _, l := range j.links[n.cell] {
				j.conflict.add(l.slot)
			}
		}
	}
	return !slices.ContainsFunc(j.cellTrail[l.cells:l.derived], func(n narrowing) bool { return n.cell != decided && j.conflict.has(n.slot) })
}

func (j *jumper) involves(cell int32) bool {
	return slices.ContainsFunc(j.links[cell], func(l link) bool { return j.conflict.has(l.slot) })
}
