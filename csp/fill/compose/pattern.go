package compose

import (
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/grid"
)

// A pattern is the blocks of a site. It has the site's symmetry, keeps its open and blocked
// cells, and has no run that is too short. It may be in several pieces. It is never changed.
type pattern struct {
	site   *site
	blocks []bool
	runs   []run // the entries: the across ones, then the down ones
}

// newPattern takes over blocks. It blocks the cells that are in no entry of full length,
// and returns nil if the site forbids that.
func newPattern(s *site, blocks []bool) *pattern {
	p := &pattern{site: s, blocks: blocks, runs: make([]run, 0, len(blocks)/2)}
	for again := true; again; {
		again = false
		p.runs = s.runs(p.runs[:0], func(cell int) bool { return !blocks[cell] })
		for _, r := range p.runs {
			if r.length >= shortest || r.length == 1 && s.spec.Style == British && p.openNeighbours(r.first) > 0 {
				continue
			}
			if r.length > 1 && s.spec.Style == British {
				return nil
			}
			for i := range r.length {
				s.mark(blocks, r.cell(i))
			}
			again = true
		}
	}
	for cell, block := range blocks {
		if block && s.open[cell] || !block && s.blocked[cell] {
			return nil
		}
	}
	p.runs = slices.DeleteFunc(p.runs, func(r run) bool { return r.length == 1 })
	if len(p.runs) == 0 {
		return nil
	}
	return p
}

// neighbours returns the cells to the left, to the right, above and below, or -1 outside the grid.
func (s *site) neighbours(cell int) [4]int {
	cols := s.spec.Cols
	around := [4]int{cell - 1, cell + 1, max(cell-cols, -1), cell + cols}
	if col := cell % cols; col == 0 {
		around[0] = -1
	} else if col == cols-1 {
		around[1] = -1
	}
	if around[3] >= len(s.open) {
		around[3] = -1
	}
	return around
}

func (p *pattern) isOpen(cell int) bool { return cell >= 0 && !p.blocks[cell] }

func (p *pattern) openNeighbours(cell int) (count int) {
	for _, next := range p.site.neighbours(cell) {
		if p.isOpen(next) {
			count++
		}
	}
	return count
}

// clump returns the movable blocks that touch a block, directly or through each other.
func (p *pattern) clump(block int) []int {
	cells := []int{block}
	for i := 0; i < len(cells); i++ {
		for _, next := range p.site.neighbours(cells[i]) {
			if next >= 0 && p.blocks[next] && !p.site.blocked[next] && !slices.Contains(cells, next) {
				cells = append(cells, next)
			}
		}
	}
	return cells
}

// The moves at a block. The first four of each kind are the directions.
const (
	slideBlock  = 0
	slideClump  = 4
	removeBlock = 8
	removeClump = 9
	blockMoves  = 10
)

// moved returns the pattern after a move at a cell and its partners, or nil. At an open cell, every move adds a block.
func (p *pattern) moved(cell, move int) *pattern {
	s := p.site
	if s.open[cell] || s.blocked[cell] {
		return nil
	}
	blocks := slices.Clone(p.blocks)
	if !p.blocks[cell] {
		s.mark(blocks, cell)
		return newPattern(s, blocks)
	}
	cells := []int{cell}
	if move == removeClump || move >= slideClump && move < removeBlock {
		cells = p.clump(cell)
	}
	for _, c := range cells {
		for _, partner := range s.partners[c] {
			blocks[partner] = false
		}
	}
	for i := 0; move < removeBlock && i < len(cells); i++ {
		to := s.neighbours(cells[i])[move%4]
		if to >= 0 && s.blocked[to] && s.spec.Style == British { // step over the lattice
			to = s.neighbours(to)[move%4]
		}
		if to >= 0 {
			s.mark(blocks, to)
		}
	}
	next := newPattern(s, blocks)
	if next == nil || slices.Equal(next.blocks, p.blocks) {
		return nil
	}
	return next
}

// randomMove tries a move at one of some cells or, if there are none, anywhere. Blocks are few, so it draws them more often.
func (p *pattern) randomMove(cells []int, r *rand.Rand) *pattern {
	draw := func() int {
		if cells == nil {
			return r.IntN(len(p.blocks))
		}
		return cells[r.IntN(len(cells))]
	}
	cell := draw()
	for redraws := r.IntN(3) * 8; redraws > 0 && (!p.blocks[cell] || p.site.blocked[cell]); redraws-- {
		cell = draw()
	}
	return p.moved(cell, r.IntN(blockMoves))
}

// near returns the cells within some steps of the given ones, diagonal steps included.
func (s *site) near(cells []grid.Pos, steps int) (found []int) {
	for cell := range s.open {
		pos := s.pos(cell)
		isNear := func(other grid.Pos) bool {
			return max(pos.Row-other.Row, other.Row-pos.Row, pos.Col-other.Col, other.Col-pos.Col) <= steps
		}
		if slices.ContainsFunc(cells, isNear) {
			found = append(found, cell)
		}
	}
	return found
}

// grid returns the pattern with the site's letters.
func (p *pattern) grid() *grid.Grid {
	g := p.site.base.Clone()
	for pos, c := range g.Cells() {
		switch blocked := p.blocks[p.site.number(pos)]; {
		case blocked && c.Kind == grid.Open:
			g.Set(pos, grid.Cell{Kind: grid.Block})
		case !blocked && c.Kind == grid.Block:
			g.Set(pos, grid.Cell{})
		}
	}
	return g
}

// weakJoints counts the cells that alone join a corner to the rest, and reports whether
// the pattern is in one piece. It is the search for articulation points of Hopcroft and Tarjan (1973).
func (p *pattern) weakJoints() (joints int, connected bool) {
	corner := shortest // the fewest cells that make one
	if p.site.spec.Style == British {
		corner = 9 // there, the end of every entry hangs on one cell
	}
	open := 0
	for _, block := range p.blocks {
		if !block {
			open++
		}
	}
	order, visited := make([]int, len(p.blocks)), 0
	var visit func(cell int) (lowest int)
	visit = func(cell int) int {
		visited++
		order[cell] = visited
		lowest := visited
		for _, next := range p.site.neighbours(cell) {
			switch before := visited; {
			case !p.isOpen(next):
			case order[next] > 0:
				lowest = min(lowest, order[next])
			default:
				reached := visit(next)
				lowest = min(lowest, reached)
				if behind := visited - before; reached >= order[cell] && min(behind, open-1-behind) >= corner {
					joints++
				}
			}
		}
		return lowest
	}
	visit(p.runs[0].first)
	return joints, visited == open
}
