package rules

import (
	"fmt"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Near is the rule that a fill differs from an earlier one in few cells.
type Near struct {
	Earlier []alphabet.Set // the one tile of each cell, or none where any will do
	Most    int
}

// Changes counts the cells that can no longer have their earlier tile.
func (n Near) Changes(tiles Tiles) (count int) {
	for cell, earlier := range n.Earlier {
		if earlier != 0 && tiles(cell)&earlier == 0 {
			count++
		}
	}
	return count
}

// Check implements [Rule].
func (n Near) Check(tiles Tiles) error {
	if count := n.Changes(tiles); count > n.Most {
		return fmt.Errorf("it changes %d cells", count)
	}
	return nil
}

// Constraint implements [Rule]. Once the changes are used up, it gives every other cell its earlier tile.
func (n Near) Constraint(p *board.Propagator) csp.Constraint {
	propagate := func(s *csp.State, _ []int) bool {
		count := n.Changes(engineTiles(p, s))
		if count != n.Most {
			return count < n.Most
		}
		for cell, earlier := range n.Earlier {
			if p.Tiles(s, cell)&earlier != 0 && !s.Fix(p.Vars[cell], int(earlier.First())) {
				return false
			}
		}
		return true
	}
	return csp.Constraint{Scope: p.Vars, New: func(*csp.State) csp.Propagator { return propagate }}
}
