package moves

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A span is where a move could lie.
type span struct {
	key            uint64 // of the board's tiles in it
	crossings      uint32 // a byte for each of its last four squares with a crossing word: the tiles that fit
	fixed          int32  // the points that do not depend on the new tiles
	factor         int32  // that every new tile's value counts at least
	extra          int32  // the most that the premiums and crossing words add to that
	extraFactor    int32  // the same for a tile of one point
	start, next    uint16 // next is the span before it in its rank
	length, placed uint8
}

// mostBound is beyond any bound of a game that suits the index.
const mostBound = 1 << 29

// rankOf sorts bounds to the point, which is quicker than a heap. The extremes share the first and last rank.
func rankOf(bound int) int {
	const lowest = -48
	return min(max(bound>>unitBits-lowest, 0), 255)
}

// findSpans goes through the lanes backwards, so that it knows how far off the next anchor, tile or change is.
func (q *topSearch) findSpans(changed lanes.SquareSet) {
	b := q.board
	q.spans, q.ranks, q.fitting = q.spans[:0], [256]uint16{}, slices.Grow(q.fitting[:0], len(b.Squares))[:len(b.Squares)]
	start, startDown := -1, -1
	if len(b.Filled) == 0 {
		row, col := b.Game.Rules.FirstSquare()
		start, startDown = b.Index(row, col, false), b.Index(row, col, true)
	}
	const unreachable = math.MaxInt32 / 2
	needed := unreachable // tiles from a square on, for a move to touch the board's
	toChange := 0         // and for it to touch a change
	whole := uint8(1<<q.size - 1)
	for at := len(b.Squares) - 1; at > 0; at-- {
		fitting, cost := whole, 1
		switch s := &b.Squares[at]; {
		case s.Covered():
			needed, cost = 0, 0
		case s.Crossed:
			if fitting, needed = q.fittingOf(s.Fits), 1; fitting == 0 {
				needed, cost = unreachable, mostRackTiles+1
			}
		case s.IsBorder():
			fitting, needed, cost = 0, unreachable, mostRackTiles+1
		case at == start || at == startDown:
			needed = 1
		default:
			needed++
		}
		q.fitting[at] = fitting
		if changed == nil || changed.Has(at) {
			toChange = 0
		}
		toChange += cost
		if fewest := max(needed, toChange, 1); fewest <= q.size && !b.Squares[at-1].Covered() {
			q.spansFrom(at, fewest)
		}
	}
}

// spansFrom adds the spans that start at a square and place at least so many tiles.
func (q *topSearch) spansFrom(start, fewest int) {
	squares, rules := q.board.Squares, &q.board.Game.Rules
	var key uint64
	var crossings uint32
	var own, crossing int32                          // the board's points, in the word and across it
	var doubled, crossed, doubledBy, crossedBy int32 // the most that letter premiums and crossing words add
	wordFactor, placed := int32(1), 0
	for at := start; ; at++ {
		s := &squares[at]
		if s.Covered() {
			key, own = key+tileKeys[s.Tile&63], own+s.Points
			continue
		}
		if placed >= fewest && at-start > 1 {
			fixed, extra := own*wordFactor+crossing, doubled*wordFactor+crossed
			if placed == rules.RackSize {
				fixed += int32(rules.Bonus)
			}
			best := q.bestOfSize(placed, key == 0, int(wordFactor))
			if bound := int(fixed+extra)*Unit + best; best != noPart && bound >= q.value {
				rank := &q.ranks[uint8(rankOf(bound))]
				q.spans = append(q.spans, span{
					key, crossings, fixed, wordFactor, extra, doubledBy*wordFactor + crossedBy,
					uint16(start), *rank, uint8(at - start), uint8(placed),
				})
				*rank = uint16(len(q.spans))
			}
		}
		fitting := q.fitting[at]
		if placed == q.size || fitting == 0 {
			return
		}
		placed++
		wordFactor *= int32(s.WordFactor)
		dearest, more := q.values[bits.TrailingZeros8(fitting)&7], int32(s.LetterFactor-1)
		doubled, doubledBy = doubled+more*dearest, doubledBy+more
		if s.Crossed {
			times := int32(s.LetterFactor) * int32(s.WordFactor)
			crossing, crossings = crossing+s.Points*int32(s.WordFactor), crossings<<8|uint32(fitting)
			crossed, crossedBy = crossed+times*dearest, crossedBy+times
		}
	}
}
