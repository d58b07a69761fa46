package play

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// Best returns the n moves of a rack that score most, best first, or fewer if there are no more.
// Of moves that tie, the one that [Board.Moves] yields first wins.
func (b *Board) Best(rack Rack, n int) []Move {
	if n <= 0 {
		return nil
	}
	if n == 1 {
		if m, _, found := b.built().top(rack, nil); found {
			return []Move{m}
		}
		return []Move{}
	}
	return b.bestByWalk(rack, n)
}

func (b *Board) bestByWalk(rack Rack, n int) []Move {
	best := podium{size: n}
	b.generate(rack, search{podium: n}, func(m Move) bool {
		best.offer(m, float64(m.Score))
		return true
	})
	return best.moves()
}

// BestBy is like [Board.Best], and ranks the moves by a value of your own. It is given each move
// and the tiles that the move leaves on the rack, in the rack's order. The slice of those is reused.
// A nil value is the score.
func (b *Board) BestBy(rack Rack, n int, value func(m Move, left Rack) float64) []Move {
	if value == nil || n <= 0 {
		return b.Best(rack, n)
	}
	best := podium{size: n}
	room := make([]alphabet.Tile, 0, len(rack.Tiles))
	for m := range b.Moves(rack) {
		left := Rack{append(room, rack.Tiles...), rack.Blanks}
		for p := range m.Placements() {
			left.remove(p)
		}
		best.offer(m, value(m, left))
	}
	return best.moves()
}

// unit is a point, in the steps in which worths are counted. They are whole numbers, so that ties are exact.
const unit = 64

// A leaveValue says what the tiles that a move leaves are worth, in units.
type leaveValue func(left Rack) int

// top returns the move whose score and leave are worth most, and that worth. A nil leave is worth nothing.
func (b *Board) top(rack Rack, leave leaveValue) (best Move, value int, found bool) {
	const searchesPerIndex = 200 // which take about as long without the index as it takes to build
	if suitsIndex(b.game, rack) && b.game.searches.Add(1) > searchesPerIndex {
		return b.topByIndex(rack, leave)
	}
	var moves []Move
	if leave == nil {
		moves = b.bestByWalk(rack, 1)
	} else {
		moves = b.BestBy(rack, 1, func(m Move, left Rack) float64 { return float64(m.Score*unit + leave(left)) })
	}
	if len(moves) == 0 {
		return Move{}, 0, false
	}
	value = moves[0].Score * unit
	if leave != nil {
		left, _ := rack.After(moves[0]) // it is a move of that rack
		value += leave(left)
	}
	return moves[0], value, true
}

// A podium keeps the moves of the highest values. It gathers twice its size before it sorts
// and cuts them, so that a move costs little however many are wanted.
type podium struct {
	size    int
	entries []entry
	full    bool // the first size entries are in order
}

type entry struct {
	move  Move
	value float64
}

func (p *podium) offer(m Move, value float64) {
	if math.IsNaN(value) {
		value = math.Inf(-1)
	}
	if p.full && value <= p.entries[p.size-1].value {
		return
	}
	p.entries = append(p.entries, entry{m, value})
	if len(p.entries)/2 >= p.size {
		p.cut()
		p.full = true
	}
}

func (p *podium) cut() {
	slices.SortStableFunc(p.entries, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	p.entries = p.entries[:min(p.size, len(p.entries))]
}

func (p *podium) moves() []Move {
	p.cut()
	moves := make([]Move, len(p.entries))
	for i, e := range p.entries {
		moves[i] = e.move
	}
	return moves
}

// raiseFloor notes a score that was yielded. Once the podium is full, a move must beat its lowest.
func (g *generator) raiseFloor(score int) {
	at, _ := slices.BinarySearch(g.scores, score)
	g.scores = slices.Insert(g.scores, at, score)
	if len(g.scores) > g.podium {
		g.scores = slices.Delete(g.scores, 0, 1)
	}
	if len(g.scores) == g.podium {
		g.floor = g.scores[0] + 1
	}
}
