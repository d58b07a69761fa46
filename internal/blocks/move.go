package blocks

import (
	"math/rand/v2"
	"slices"
)

// A Move adds a block at an open cell, or removes or slides the block that is there. Its partners follow.
type Move struct {
	Cell      int
	Clump     bool // the blocks that touch it go along
	Slide     bool
	Direction Direction
}

var movesOfABlock = func() []Move {
	moves := []Move{{}, {Clump: true}}
	for direction := Left; direction <= Down; direction++ {
		moves = append(moves, Move{Slide: true, Direction: direction},
			Move{Clump: true, Slide: true, Direction: direction})
	}
	return moves
}()

// Moves returns all the moves at a cell.
func (p *Pattern) Moves(cell int) []Move {
	if !p.Blocks[cell] {
		return []Move{{Cell: cell}}
	}
	moves := slices.Clone(movesOfABlock)
	for i := range moves {
		moves[i].Cell = cell
	}
	return moves
}

// RandomMove draws a move at one of some cells or, if there are none, anywhere.
func (p *Pattern) RandomMove(cells []int, r *rand.Rand) Move {
	const redraws = 12 // to find a block, since those are few and have most of the moves
	draw := func() int {
		if len(cells) == 0 {
			return r.IntN(len(p.Blocks))
		}
		return cells[r.IntN(len(cells))]
	}
	move := movesOfABlock[r.IntN(len(movesOfABlock))]
	move.Cell = draw()
	wantsBlock := r.IntN(3) > 0
	for try := 0; wantsBlock && try < redraws && !p.isMovable(move.Cell); try++ {
		move.Cell = draw()
	}
	return move
}

func (p *Pattern) isMovable(cell int) bool {
	return cell != Outside && p.Blocks[cell] && !p.Frame.Blocked[cell]
}

// After returns the pattern after a move, or nil if that is not allowed or changes nothing.
func (p *Pattern) After(m Move) *Pattern {
	if next := new(Pattern); next.Become(p, m) {
		return next
	}
	return nil
}

// Become is like [Pattern.After] for another pattern, and uses the memory of p. If it reports false, p is no pattern.
func (p *Pattern) Become(from *Pattern, m Move) bool {
	f := from.Frame
	if f.Open[m.Cell] || f.Blocked[m.Cell] {
		return false
	}
	p.Frame, p.Blocks = f, append(p.Blocks[:0], from.Blocks...)
	p.rows, p.cols = append(p.rows[:0], from.rows...), append(p.cols[:0], from.cols...)
	if !from.Blocks[m.Cell] {
		return p.set(m.Cell, true) && p.settle()
	}
	cells := append(make([]int, 0, 16), m.Cell)
	if m.Clump {
		cells = from.clump(cells)
	}
	isAllowed := true
	for _, cell := range cells {
		isAllowed = isAllowed && p.set(cell, false)
	}
	for _, cell := range cells {
		if to := f.step(cell, m.Direction); m.Slide && to != Outside {
			isAllowed = isAllowed && p.set(to, true)
		}
	}
	return isAllowed && p.settle() && !slices.Equal(p.rows, from.rows)
}

// step returns where a block slides to. It steps over the fixed blocks of a lattice.
func (f *Frame) step(cell int, d Direction) int {
	to := f.neighbours[cell][d]
	if to != Outside && f.Lattice && f.Blocked[to] {
		return f.neighbours[to][d]
	}
	return to
}

// clump adds the movable blocks that touch some blocks, directly or through each other.
func (p *Pattern) clump(cells []int) []int {
	for i := 0; i < len(cells); i++ {
		for _, next := range p.Frame.neighbours[cells[i]] {
			if p.isMovable(next) && !slices.Contains(cells, next) {
				cells = append(cells, next)
			}
		}
	}
	return cells
}
