package ahead

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// threats are the best moves with which the other side could go out now. An option that touches none of the squares on
// which one depends leaves it open, and that bounds the option's value without a search.
type threats struct {
	moves   []lanes.Move // the best first
	touched []uint32     // by square, the moves that a tile there would change
}

const mostThreats = 32

func (e *endgame) findThreats() *threats {
	for len(e.threats) <= e.ply {
		e.threats = append(e.threats, &threats{touched: make([]uint32, len(e.board.Squares))})
	}
	e.workLeft--
	t, b := e.threats[e.ply], e.board
	t.moves = t.moves[:0]
	e.Finder.Each(b, e.racks[1], true, func(m *lanes.Move) bool {
		if m.Len() == e.racks[1].Len() {
			t.moves = append(t.moves, *m)
		}
		return true
	})
	slices.SortStableFunc(t.moves, func(a, b lanes.Move) int { return cmp.Compare(b.Score, a.Score) })
	t.moves = t.moves[:min(len(t.moves), mostThreats)]
	clear(t.touched)
	for i := range t.moves {
		for p := range t.moves[i].Placements() {
			for _, down := range [...]bool{false, true} {
				at := b.Index(p.Row, p.Col, down)
				first, end := at-1, at+1
				for b.Squares[first].Covered() {
					first--
				}
				for b.Squares[end].Covered() {
					end++
				}
				for _, square := range [...]int{first, at, end} {
					t.touched[square] |= 1 << i
				}
			}
		}
	}
	return t
}

// ceiling returns the most that an option can gain. It reports false if the option ends the game or blocks every
// threat.
func (e *endgame) ceiling(t *threats, o *option, passes int) (gain int, isBounded bool) {
	if _, isLast := e.lastGain(o, passes); isLast || len(t.moves) == 0 {
		return 0, false
	}
	g, blocked := e.board.Game, uint32(0)
	left := g.PointsOf(e.racks[0])
	for open := o.move.Placed; open != 0; open = open.Rest() {
		p := o.move.Placement(open.First())
		blocked |= t.touched[e.board.Index(p.Row, p.Col, false)] | t.touched[e.board.Index(p.Row, p.Col, true)]
		if !p.Blank {
			left -= g.Values[p.Tile]
		}
	}
	if best := bits.TrailingZeros32(^blocked); best < len(t.moves) {
		return o.move.Score - t.moves[best].Score - 2*left, true
	}
	return 0, false
}

// sift drops the options that cannot beat alpha, and returns the most that one of those can gain.
// Of the others, those that leave a threat open go back in the order.
func (e *endgame) sift(options []option, alpha, passes int) (kept []option, dropped int) {
	t := e.findThreats()
	kept, dropped = options[:0], -infinity
	for i := range options {
		o := &options[i]
		gain, isBounded := e.ceiling(t, o, passes)
		if isBounded && gain <= alpha {
			dropped = max(dropped, gain)
			continue
		}
		if isBounded {
			o.order -= 2 * (o.move.Score - gain)
		}
		kept = append(kept, *o)
	}
	return kept, dropped
}
