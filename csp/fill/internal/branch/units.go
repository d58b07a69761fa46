package branch

import (
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/work"
)

// recordBranches notes the tiles that each cell had when it was chosen. Where the
// engine overrules the choice, it takes a counted cell, so all are noted then.
func (s *Search) recordBranches(choose csp.VariableOrder) csp.VariableOrder {
	g := s.plan.Graph
	s.branched = make([]alphabet.Set, len(g.Tiles))
	return func(engine *csp.State) (csp.Var, bool) {
		v, ok := choose(engine)
		if ok && g.Layout.Cells[v.Index()].Counted {
			s.branched[v.Index()] = s.Board.Tiles(v.Index())
			return v, true
		}
		for _, cell := range g.Order {
			if s.Board.Undecided(cell) {
				s.branched[cell] = s.Board.Tiles(int(cell))
			}
		}
		return v, ok
	}
}

// Rest returns units for exactly what a resumable search of u has not visited, largest first.
func (s *Search) Rest(u work.Unit) (rest []work.Unit) {
	commonness := s.plan.Graph.Commonness
	untried := alphabet.Set(0) // of the cell of the current step
	path := s.engine.Path()
	for i, step := range path {
		cell, tile := step.Var.Index(), alphabet.SetOf(alphabet.Tile(step.Value))
		if i == 0 || path[i-1].Var != step.Var {
			untried = s.branched[cell]
		}
		share := float64(commonness.Of(tile) / commonness.Of(untried))
		untried &^= tile
		if step.Refuted {
			u = u.With(cell, untried, max(0, 1-share))
			continue
		}
		if untried != 0 {
			rest = append(rest, u.With(cell, untried, max(0, 1-share)))
		}
		u = u.With(cell, tile, min(1, share))
	}
	return append(rest, u)
}

// Children cuts a unit by the tiles of the cell that a search of g would branch on.
func Children(g *board.Graph, u work.Unit) ([]work.Unit, error) {
	tiles, err := u.Apply(g.Tiles)
	if err != nil || slices.Contains(tiles, 0) {
		return nil, err
	}
	b := board.New(g, tiles, board.LettersOnly, true)
	defer b.Close()
	if !b.Begin() {
		return nil, nil
	}
	cell := int(fewestPairs(b))
	if cell < 0 || !g.Layout.Cells[cell].Counted {
		return []work.Unit{u}, nil
	}
	weights, total := workBelow(b, cell)
	var children []work.Unit
	for t := range b.Tiles(cell).All() {
		children = append(children, u.With(cell, alphabet.SetOf(t), weights[t]/total))
	}
	return children, nil
}

// workBelow estimates the work below each tile of a cell, as the product of the numbers of words that have it.
func workBelow(b *board.Board, cell int) (weights [alphabet.MaxTiles]float64, total float64) {
	for t := range b.Tiles(cell).All() {
		weights[t] = 1
	}
	for _, l := range b.Graph.Links[cell] {
		var counts [alphabet.MaxTiles]float64
		for _, t := range b.Column(l) {
			counts[t&63]++
		}
		for t := range weights {
			weights[t] *= counts[t]
		}
	}
	for _, weight := range weights {
		total += weight
	}
	return weights, total
}
