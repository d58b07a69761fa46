package branch

import (
	"context"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/internal/layout"
)

// Count counts the fills that a search has yet to find; with an error, those so far.
func (s *Search) Count(ctx context.Context) (count int64, err error) {
	g := s.plan.Graph
	allCount := !slices.ContainsFunc(g.Layout.Cells, func(c layout.Cell) bool { return !c.Counted })
	if g.Repeats && allCount && s.plan.Hooks == nil && len(s.plan.Rules) == 0 {
		// A branch that has been counted in bulk fails, so that the engine moves on.
		s.Propagator.AddCheck(func() bool {
			fills, counted := tally(s.Board)
			count += fills
			return !counted
		})
	}
	for {
		found, err := s.Next(ctx)
		if !found {
			return count, err
		}
		count++
	}
}

// tally counts the fills below this point without branching, if it can. That is when only
// one slot has several open cells: each of its words then goes with any tiles in the open cells elsewhere.
func tally(b *board.Board) (fills int64, counted bool) {
	const most = 1 << 40 // far from overflow
	g := b.Graph
	wide := int32(-1)
	fills = 1
	for slot := range int32(len(g.Slots)) {
		isWide := b.Words(slot) > 1 && b.OpenCells(slot) > 1
		if b.Stale(slot) || isWide && wide >= 0 {
			return 0, false
		}
		if isWide {
			wide, fills = slot, int64(b.Words(slot))
		}
	}
	inWide := func(l board.Link) bool { return l.Slot == wide }
	for slot := range int32(len(g.Slots)) {
		if b.Words(slot) <= 1 || slot == wide {
			continue
		}
		openCell := g.Slots[slot].Cells[bits.TrailingZeros64(b.OpenPositions(slot))]
		// Count each cell once.
		if links := g.Links[openCell]; links[0].Slot == slot && !slices.ContainsFunc(links, inWide) {
			fills *= int64(b.Words(slot))
		}
		if fills > most {
			return 0, false
		}
	}
	return fills, true
}
