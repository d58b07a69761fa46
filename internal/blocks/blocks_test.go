package blocks_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/blocks"
)

// Package grid checks patterns by code of its own.
func TestMovesKeepThePatternValid(t *testing.T) {
	const rows, cols = 9, 11
	r := rand.New(rand.NewPCG(1, 1))
	frame := blocks.NewFrame(rows, cols, func(cell int) int { return rows*cols - 1 - cell })
	theme := blocks.Run{First: frame.At(2, 0), Step: 1, Length: 7}
	frame.Reserve(theme)
	opposite, _ := frame.Opposite(theme)
	p, moved, inPieces := blocks.Bare(frame), 0, 0
	for range 5000 {
		next := p.After(p.RandomMove(nil, r))
		if next == nil {
			continue
		}
		g, _ := grid.New(rows, cols)
		for cell, block := range next.Blocks {
			if block {
				g.Set(grid.Pos{Row: cell / cols, Col: cell % cols}, grid.Cell{Kind: grid.Block})
			}
		}
		count, _ := next.Count()
		faults := g.Check(grid.Rules{Symmetries: []grid.Symmetry{grid.HalfTurn}, MinLength: 3})
		if stats := g.Stats(); len(faults) > 0 || stats.Unchecked > 0 || stats.Words != len(next.Runs) || stats.Blocks != count {
			t.Fatalf("%v\n%v has %d runs and %d blocks", faults, g, len(next.Runs), count)
		}
		if !slices.Contains(next.Runs, theme) || !slices.Contains(next.Runs, opposite) {
			t.Fatalf("the reserved runs are lost in\n%v", g)
		}
		_, connected := next.WeakJoints()
		if connected != (len(g.Check(grid.Rules{Connected: true})) == 0) {
			t.Fatalf("connected is %t for\n%v", connected, g)
		}
		if !connected {
			inPieces++
		} else if count < rows*cols/3 {
			p = next
			moved++
		}
	}
	if moved < 200 || inPieces == 0 {
		t.Errorf("only %d moves, and %d patterns in pieces", moved, inPieces)
	}
}

// plainFlow works out Distance and Walls from their definitions, and whether some cell parts the others.
func plainFlow(p *blocks.Pattern) (distance float64, walls int, hasJoint bool) {
	f, last := p.Frame, 0
	for i, r := range p.Runs {
		if r.IsAcross() && r.First/f.Cols == p.Runs[0].First/f.Cols {
			last = i
		}
	}
	for _, start := range []int{0, last} {
		steps := map[int]int{start: 0}
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			cells := p.Runs[queue[0]].Cells()
			for i, r := range p.Runs {
				if _, seen := steps[i]; !seen && slices.ContainsFunc(r.Cells(), func(c int) bool { return slices.Contains(cells, c) }) {
					steps[i], queue = steps[queue[0]]+1, append(queue, i)
					distance += float64(steps[i])
				}
			}
		}
	}
	var open []int
	gaps := make([]bool, len(p.Blocks))
	for cell, block := range p.Blocks {
		if gaps[cell] = !block; !block {
			open = append(open, cell)
		}
	}
	for _, wall := range f.Runs(gaps) {
		walls += max(0, wall.Length-3)
	}
	for i, without := range open {
		reached := slices.Clone(p.Blocks)
		reached[without] = true
		var visit func(row, col int)
		visit = func(row, col int) {
			if cell := f.At(row, col); cell != blocks.Outside && !reached[cell] {
				reached[cell] = true
				visit(row-1, col)
				visit(row+1, col)
				visit(row, col-1)
				visit(row, col+1)
			}
		}
		start := open[(i+1)%len(open)]
		visit(start/f.Cols, start%f.Cols)
		hasJoint = hasJoint || slices.Contains(reached, false)
	}
	return distance / float64(2*len(p.Runs)), walls, hasJoint
}

func TestFlowAgainstItsDefinition(t *testing.T) {
	r, jointed := rand.New(rand.NewPCG(2, 2)), 0
	for _, size := range [][2]int{{9, 11}, {13, 13}, {5, blocks.MaxSide}} {
		frame := blocks.NewFrame(size[0], size[1], func(cell int) int { return cell })
		p := blocks.Bare(frame)
		for range 600 {
			next := p.After(p.RandomMove(nil, r))
			if next == nil {
				continue
			}
			joints, connected := next.WeakJoints()
			if count, _ := next.Count(); !connected || count > len(p.Blocks)/3 {
				continue
			}
			p, jointed = next, jointed+joints
			if distance, walls, hasJoint := plainFlow(p); distance != p.Distance() || walls != p.Walls() || hasJoint != (joints > 0) {
				t.Fatalf("%v: %v, %d and %d, and not %v, %d and %t", p.Runs, p.Distance(), p.Walls(), joints, distance, walls, hasJoint)
			}
		}
	}
	if jointed == 0 {
		t.Error("no pattern had a joint")
	}
}
