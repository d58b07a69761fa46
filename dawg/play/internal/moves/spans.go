package moves

import (
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A span is where a move could lie.
type span struct {
	key            uint64 // of the board's tiles in it
	tight          uint32 // a byte for each of its last four squares where only some tiles fit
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

// findFitting works out which of the rack's tiles may lie on each square.
func (q *topSearch) findFitting() {
	squares, root := q.board.Squares, q.board.Game.Words.Root()
	q.fitting = slices.Grow(q.fitting[:0], len(squares))[:len(squares)]
	run := 0 // of tiles, before a square
	for at := range squares {
		s, fitting := &squares[at], q.whole
		switch {
		case s.Covered():
			run++
			continue
		case s.Crossed || s.IsBorder():
			fitting = q.fittingOf(s.Fits)
		}
		if run > 1 {
			before, after := q.index.neighboursOf(root, squares[at-run:at])
			q.fitting[at-run-1] &= q.fittingOf(before & squares[at-run-1].Fits)
			fitting &= q.fittingOf(after & s.Fits)
		}
		q.fitting[at], run = fitting, 0
	}
}

// findSpans goes through the lanes backwards, so that it knows how far off the next anchor, tile or change is.
func (q *topSearch) findSpans(changed lanes.SquareSet) {
	b := q.board
	q.spans, q.ranks = q.spans[:0], [256]uint16{}
	start, startDown := -1, -1
	if len(b.Filled) == 0 {
		row, col := b.Game.Rules.FirstSquare()
		start, startDown = b.Index(row, col, false), b.Index(row, col, true)
	}
	const unreachable = mostRackTiles + 1
	needed := unreachable // tiles from a square on, for a move to touch the board's
	toChange := 0         // and for it to touch a change
	for at := len(b.Squares) - 1; at > 0; at-- {
		if changed == nil || changed.Has(at) {
			toChange = 0
		}
		switch s := &b.Squares[at]; {
		case s.Covered():
			needed = 0
		case q.fitting[at] == 0:
			needed, toChange = unreachable, unreachable
		case s.Crossed || at == start || at == startDown:
			needed, toChange = 1, toChange+1
		default:
			needed, toChange = needed+1, toChange+1
		}
		if fewest := max(needed, toChange, 1); fewest <= q.size && !b.Squares[at-1].Covered() {
			q.spansFrom(at, fewest)
		}
	}
}

// spansFrom adds the spans that start at a square and place at least so many tiles.
func (q *topSearch) spansFrom(start, fewest int) {
	squares, rules := q.board.Squares, &q.board.Game.Rules
	var key uint64
	var tight uint32
	var own, crossing int32                          // the board's points, in the word and across it
	var doubled, crossed, doubledBy, crossedBy int32 // the most that letter premiums and crossing words add
	wordFactor, placed := int32(1), 0
	for at := start; ; at++ {
		s := &squares[at]
		if s.Covered() {
			key, own = key+tileKeys[s.Tile&63], own+s.Points
			continue
		}
		if placed == q.size &&
			!q.index.mayComplete(key+q.bySize[placed].parts[0].key, q.bySize[placed].parts[0].blanks) {
			return
		}
		if placed >= fewest && at-start > 1 {
			fixed, extra := own*wordFactor+crossing, doubled*wordFactor+crossed
			if placed == rules.RackSize {
				fixed += int32(rules.Bonus)
			}
			best := q.bestOfSize(placed, key == 0, int(wordFactor))
			if bound := int(fixed+extra)*Unit + best; best != noPart && bound >= q.value {
				rank := &q.ranks[uint8(rankOf(bound))]
				q.spans = append(q.spans, span{}) // a literal with its fields would be built apart, and copied
				p := &q.spans[len(q.spans)-1]
				p.key, p.tight, p.fixed, p.factor = key, tight, fixed, wordFactor
				p.extra, p.extraFactor = extra, doubledBy*wordFactor+crossedBy
				p.start, p.length, p.placed = uint16(start), uint8(at-start), uint8(placed)
				p.next, *rank = *rank, uint16(len(q.spans))
			}
		}
		fitting := q.fitting[at]
		if placed == q.size || fitting == 0 {
			return
		}
		placed++
		wordFactor *= int32(s.WordFactor)
		dearest, more := q.values[0], int32(s.LetterFactor-1)
		if fitting != q.whole {
			tight, dearest = tight<<8|uint32(fitting), q.values[bits.TrailingZeros8(fitting)&7]
		}
		doubled, doubledBy = doubled+more*dearest, doubledBy+more
		if s.Crossed {
			times := int32(s.LetterFactor) * int32(s.WordFactor)
			crossing += s.Points * int32(s.WordFactor)
			crossed, crossedBy = crossed+times*dearest, crossedBy+times
		}
	}
}
