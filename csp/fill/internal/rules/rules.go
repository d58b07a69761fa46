// Package rules holds the rules that no slot can check alone. A [Rule] looks only at
// the tiles that the cells can still take, so the same rule prunes a search, serves another
// engine, and checks the finished fill.
//
// To add one, implement Rule in a file of its own, and append it in Problem.readRules of package problem.
package rules

import (
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Tiles returns the tiles that a cell can still take.
type Tiles func(cell int) alphabet.Set

// A Rule is a condition on a whole fill. It is immutable, so searches can share it.
type Rule interface {
	// Check says why no fill from these tiles can keep the rule, or returns nil. If every
	// cell has one tile, it is exact.
	Check(Tiles) error
	// Constraint returns the rule for one search. It may do more than Check, such as narrow cells.
	Constraint(*board.Propagator) csp.Constraint
}

// Spells reports whether cells can still take a word.
func Spells(cells []int, word []alphabet.Tile, tiles Tiles) bool {
	return slices.EqualFunc(cells, word, func(c int, t alphabet.Tile) bool { return tiles(c).Has(t) })
}

// engineTiles reads the engine, which may know of a change before the board does.
func engineTiles(p *board.Propagator, s *csp.State) Tiles {
	return func(cell int) alphabet.Set { return p.Tiles(s, cell) }
}
