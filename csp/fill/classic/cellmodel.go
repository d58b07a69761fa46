package classic

import (
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A cellModel has a variable for each cell, and a table of words for each slot.
type cellModel struct {
	*index
	model *csp.Model
	vars  []csp.Var
}

func newCellModel(x *index) *cellModel {
	m := &cellModel{index: x, model: csp.NewModel()}
	m.vars = m.model.Ranges(len(x.cells), 0, x.problem.Alphabet().Len()-1)
	var constraints []csp.Constraint
	for c, cell := range x.cells {
		if len(x.places[c]) == 0 {
			constraints = append(constraints, csp.Table(m.vars[c:c+1], [][]int{{int(cell.Tiles.First())}}))
		}
	}
	for slot := range x.slots {
		_ = m.model.Post(m.table(slot)) // the search returns any error
	}
	_ = m.model.Post(append(constraints, csp.Constraint{Scope: m.vars, Wake: csp.FixChange,
		New: func(*csp.State) csp.Propagator {
			return m.noRepeats
		}})...)
	return m
}

func (m *cellModel) table(slot int) csp.Constraint {
	var scope []csp.Var
	var positions []int
	for position, c := range m.slots[slot].Cells {
		if c >= 0 {
			scope, positions = append(scope, m.vars[c]), append(positions, position)
		}
	}
	words := m.lexicons[slot].words
	rows, values := make([][]int, len(words)), make([]int, 0, len(words)*len(scope))
	for i, word := range words {
		for _, position := range positions {
			values = append(values, int(word.Tiles[position]))
		}
		rows[i] = values[i*len(scope):]
	}
	return csp.Table(scope, rows)
}

func (m *cellModel) noRepeats(s *csp.State, changed []int) bool {
	same := func(a, b int) bool {
		return s.Fixed(m.vars[a]) && s.Fixed(m.vars[b]) && s.Min(m.vars[a]) == s.Min(m.vars[b])
	}
	for _, c := range changed {
		for _, at := range m.places[c] {
			for _, rival := range m.rivals[at.slot] {
				if slices.EqualFunc(m.slots[at.slot].Cells, m.slots[rival].Cells, same) {
					return false
				}
			}
		}
	}
	return true
}

func (m *cellModel) setup(opts csp.Options) setup {
	s := setup{model: m.model, opts: opts, vars: m.vars}
	s.read = func(solution csp.Solution, tiles []alphabet.Tile) {
		for c, v := range m.vars {
			tiles[c] = alphabet.Tile(solution.Value(v))
		}
	}
	s.narrow = func(state *csp.State, tiles []alphabet.Set) {
		for c, v := range m.vars {
			tiles[c] &= alphabet.Set(state.Bits(v)[0])
		}
	}
	return s
}
