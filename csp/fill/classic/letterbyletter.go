package classic

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// LetterByLetter places single letters, and keeps every slot consistent with its words.
type LetterByLetter struct {
	// Mazlack takes the cells in a fixed order, those with the most neighbours and
	// the most cells in their slots first. Otherwise the cell with the fewest
	// letters is next: first fail.
	Mazlack bool
	// Sorted tries first the letters that are commonest at the cell's places in its
	// slots. Otherwise they go in alphabet order.
	Sorted bool
}

// String returns a name such as "letters-firstfail-sorted".
func (l LetterByLetter) String() string {
	name := "letters-firstfail"
	if l.Mazlack {
		name = "letters-mazlack"
	}
	if l.Sorted {
		name += "-sorted"
	}
	return name
}

// All implements [Strategy].
func (l LetterByLetter) All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error] {
	return solve(ctx, p, opts, func(x *index) setup {
		m := newCellModel(x)
		search := csp.Options{Variable: csp.FewestValues}
		if l.Mazlack {
			search.Variable = m.mazlackOrder()
		}
		if l.Sorted {
			search.Value = m.commonestFirst
		}
		return m.setup(search)
	})
}

func (m *cellModel) mazlackOrder() csp.VariableOrder {
	lettered := map[grid.Pos]bool{}
	for _, cell := range m.cells {
		lettered[cell.Pos] = true
	}
	worth := make([]int, len(m.cells))
	for c, cell := range m.cells {
		for _, d := range [][2]int{{-1, 0}, {1, 0}, {0, -1}, {0, 1}} {
			if lettered[grid.Pos{Row: cell.Pos.Row + d[0], Col: cell.Pos.Col + d[1]}] {
				worth[c]++
			}
		}
		for _, at := range m.places[c] {
			worth[c] += len(m.slots[at.slot].Cells) - 1
		}
	}
	order := slices.Clone(m.vars)
	slices.SortStableFunc(order, func(a, b csp.Var) int { return worth[b.Index()] - worth[a.Index()] })
	return func(s *csp.State) (csp.Var, bool) {
		if i := slices.IndexFunc(order, s.Open); i >= 0 {
			return order[i], true
		}
		return csp.Var{}, false
	}
}

func (m *cellModel) commonestFirst(_ *csp.State, v csp.Var, tiles []int) {
	merit := func(t int) float64 {
		product := 1.0
		for _, at := range m.places[v.Index()] {
			product *= m.lexicons[at.slot].share[at.position][t]
		}
		return product
	}
	slices.SortStableFunc(tiles, func(a, b int) int { return cmp.Compare(merit(b), merit(a)) })
}
