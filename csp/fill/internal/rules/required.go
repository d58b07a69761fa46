package rules

import (
	"fmt"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
)

// A WantedWord is a word that the user requires or prefers.
type WantedWord struct {
	Tiles    []alphabet.Tile
	Required bool
	Slots    []int // where it could go at the start
}

// Required is the rule that some words are all in the fill.
type Required struct {
	Layout *layout.Layout
	Words  []WantedWord
}

// places returns how many slots can still take a word, and the cells of the last.
func (r Required) places(w WantedWord, tiles Tiles) (count int, last []int) {
	for _, slot := range w.Slots {
		if cells := r.Layout.Slots[slot].Cells; Spells(cells, w.Tiles, tiles) {
			count++
			last = cells
		}
	}
	return count, last
}

// Check implements [Rule].
func (r Required) Check(tiles Tiles) error {
	for _, w := range r.Words {
		if count, _ := r.places(w, tiles); count == 0 {
			return fmt.Errorf("it lacks %s", r.Layout.Alphabet.Decode(w.Tiles))
		}
	}
	return nil
}

// Constraint implements [Rule]. It puts a word in its place once it has only one.
func (r Required) Constraint(p *board.Propagator) csp.Constraint {
	propagate := func(s *csp.State, _ []int) bool {
		for _, w := range r.Words {
			count, cells := r.places(w, engineTiles(p, s))
			if count == 0 {
				return false
			}
			for position := 0; count == 1 && position < len(cells); position++ {
				if !s.Fix(p.Vars[cells[position]], int(w.Tiles[position])) {
					return false
				}
			}
		}
		return true
	}
	return csp.Constraint{Scope: p.Vars, New: func(*csp.State) csp.Propagator { return propagate }}
}
