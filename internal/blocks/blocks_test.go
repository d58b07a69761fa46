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
