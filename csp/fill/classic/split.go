package classic

import (
	"context"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
)

// Split divides and conquers: it narrows every cell's letters until nothing
// changes, then halves the smallest set of letters and tries each half.
type Split struct{}

// String returns "split".
func (Split) String() string { return "split" }

// halvings is how often a set of 64 tiles can be halved.
const halvings = 6

// All implements [Strategy]. The engine branches on values, so each halving is
// a variable: 0 keeps the cell's lower half, and 1 its upper.
func (Split) All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error] {
	return solve(ctx, p, opts, func(x *index) setup {
		m := newCellModel(x)
		halves := make([][]csp.Var, len(m.vars))
		for c, cell := range m.vars {
			halves[c] = m.model.Ranges(halvings, 0, 1)
			_ = m.model.Post(halving(cell, halves[c])) // the search returns any error
		}
		return m.setup(csp.Options{Variable: func(s *csp.State) (csp.Var, bool) {
			best := -1
			for c, cell := range m.vars {
				if s.Open(cell) && (best < 0 || m.splitCost(s, c) < m.splitCost(s, best)) {
					best = c
				}
			}
			if best < 0 {
				return csp.Var{}, false
			}
			return halves[best][slices.IndexFunc(halves[best], s.Open)], true
		}})
	})
}

// splitCost puts off unchecked cells, which constrain nothing else.
func (m *cellModel) splitCost(s *csp.State, c int) int {
	if len(m.places[c]) < 2 {
		return 1<<halvings + s.Size(m.vars[c])
	}
	return s.Size(m.vars[c])
}

func halving(cell csp.Var, halves []csp.Var) csp.Constraint {
	scope := append([]csp.Var{cell}, halves...)
	return csp.Constraint{Scope: scope, Wake: csp.FixChange, New: func(s *csp.State) csp.Propagator {
		applied := s.NewWords(1)
		return func(s *csp.State, _ []int) bool {
			if next := s.Word(applied, 0); next < halvings && s.Fixed(halves[next]) && !s.Fixed(cell) {
				s.SetWord(applied, 0, next+1)
				tiles := slices.Collect(s.Values(cell))
				half := [2][]int{tiles[:len(tiles)/2], tiles[len(tiles)/2:]}[s.Min(halves[next])]
				s.KeepRange(cell, half[0], half[len(half)-1])
			}
			for i := 0; i < halvings && s.Fixed(cell); i++ {
				s.Fix(halves[i], s.Min(halves[i])) // one that was never needed must not double the fills
			}
			return true
		}
	}}
}
