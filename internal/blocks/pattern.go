package blocks

import (
	"math/rand/v2"
	"slices"
)

// A Pattern is the blocks of a frame. It has the frame's symmetry, keeps its open and blocked
// cells, and has no run that is too short. It may be in several pieces. It is never changed.
type Pattern struct {
	Frame  *Frame
	Blocks []bool
	Runs   []Run // the entries: the across ones, then the down ones
}

// New takes over blocks. It blocks the cells that are in no entry of full length,
// and returns nil if the frame forbids that.
func New(f *Frame, blocks []bool) *Pattern {
	p := &Pattern{Frame: f, Blocks: blocks}
	for settled := false; !settled; {
		settled = true
		p.Runs = f.Runs(blocks)
		for _, r := range p.Runs {
			if r.Length >= Shortest || p.isUncheckedCell(r) {
				continue
			}
			if f.Lattice && r.Length > 1 {
				return nil
			}
			for i := range r.Length {
				if f.Open[r.Cell(i)] {
					return nil
				}
				f.Mark(blocks, r.Cell(i))
			}
			settled = false
		}
	}
	for cell, block := range blocks {
		if block && f.Open[cell] || !block && f.Blocked[cell] {
			return nil
		}
	}
	if f.Lattice {
		p.Runs = slices.DeleteFunc(p.Runs, func(r Run) bool { return r.Length == 1 })
	}
	if len(p.Runs) == 0 {
		return nil
	}
	return p
}

// Bare returns the pattern with only the blocks that a frame needs, or nil.
func Bare(f *Frame) *Pattern { return New(f, slices.Clone(f.Blocked)) }

// Key returns the blocks in a form that a map can hold.
func (p *Pattern) Key() string {
	key := make([]byte, len(p.Blocks)/8+1)
	for cell, block := range p.Blocks {
		if block {
			key[cell/8] |= 1 << (cell % 8)
		}
	}
	return string(key)
}

// isUncheckedCell reports whether a run is one cell of a lattice, with an entry through it the other way.
func (p *Pattern) isUncheckedCell(r Run) bool {
	return p.Frame.Lattice && r.Length == 1 && slices.ContainsFunc(p.Frame.neighbours[r.First][:], p.isOpen)
}

func (p *Pattern) isOpen(cell int) bool { return cell != Outside && !p.Blocks[cell] }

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
	f := p.Frame
	if f.Open[m.Cell] || f.Blocked[m.Cell] {
		return nil
	}
	blocks := slices.Clone(p.Blocks)
	if !p.Blocks[m.Cell] {
		f.Mark(blocks, m.Cell)
		return New(f, blocks)
	}
	cells := []int{m.Cell}
	if m.Clump {
		cells = p.clump(m.Cell)
	}
	for _, cell := range cells {
		f.set(blocks, cell, false)
	}
	for _, cell := range cells {
		if to := f.step(cell, m.Direction); m.Slide && to != Outside {
			f.Mark(blocks, to)
		}
	}
	next := New(f, blocks)
	if next == nil || slices.Equal(next.Blocks, p.Blocks) {
		return nil
	}
	return next
}

// step returns where a block slides to. It steps over the fixed blocks of a lattice.
func (f *Frame) step(cell int, d Direction) int {
	to := f.neighbours[cell][d]
	if to != Outside && f.Lattice && f.Blocked[to] {
		return f.neighbours[to][d]
	}
	return to
}

// clump returns the movable blocks that touch a block, directly or through each other.
func (p *Pattern) clump(block int) []int {
	cells := []int{block}
	for i := 0; i < len(cells); i++ {
		for _, next := range p.Frame.neighbours[cells[i]] {
			if p.isMovable(next) && !slices.Contains(cells, next) {
				cells = append(cells, next)
			}
		}
	}
	return cells
}
