package moves

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// Best returns the n moves of a rack that score most, best first, or fewer if there are no more.
// Of moves that tie, the one that [Board.Moves] yields first wins.
func (f *Finder) Best(b *lanes.Board, rack lanes.Rack, n int) []lanes.Move {
	if n <= 0 {
		return nil
	}
	if n == 1 {
		if m, _, found := f.Top(b, rack, nil); found {
			return []lanes.Move{m}
		}
		return []lanes.Move{}
	}
	return f.bestByWalk(b, rack, n)
}

func (f *Finder) bestByWalk(b *lanes.Board, rack lanes.Rack, n int) []lanes.Move {
	best := podium{size: n}
	f.generate(b, rack, search{podium: n}, func(m *lanes.Move) bool {
		best.offer(m, float64(m.Score))
		return true
	})
	return best.moves()
}

// BestBy is like [Board.Best], and ranks the moves by a value of your own. It is given each move
// and the tiles that the move leaves on the rack, in the rack's order. The slice of those is reused.
func (f *Finder) BestBy(
	b *lanes.Board,
	rack lanes.Rack,
	n int,
	value func(m *lanes.Move, left lanes.Rack) float64,
) []lanes.Move {
	best := podium{size: n}
	room := make([]alphabet.Tile, 0, len(rack.Tiles))
	f.Each(b, rack, false, func(m *lanes.Move) bool {
		left := lanes.Rack{Tiles: append(room, rack.Tiles...), Blanks: rack.Blanks}
		for p := range m.Placements() {
			left.Remove(p)
		}
		best.offer(m, value(m, left))
		return true
	})
	return best.moves()
}

// Unit is a point, in the steps in which worths are counted. They are whole numbers, so that ties are exact.
const Unit = 1 << unitBits

const unitBits = 6

// A LeaveValue says what the tiles that a move leaves are worth, in units.
type LeaveValue interface {
	Units(left lanes.Rack) int
	// Tabulate sets the worth of each choice of a few tiles, at the index that has their bits. Equal tiles stand
	// together, and a choice matters only if it has the last of them.
	Tabulate(tiles []alphabet.Tile, worths []int)
}

// BestWith returns the n moves whose score and leave are worth most.
func (f *Finder) BestWith(b *lanes.Board, rack lanes.Rack, n int, leave LeaveValue) []lanes.Move {
	value := func(m *lanes.Move, left lanes.Rack) float64 { return float64(m.Score*Unit + leave.Units(left)) }
	return f.BestBy(b, rack, n, value)
}

// Top returns the move whose score and leave are worth most, and that worth. A nil leave is worth nothing.
func (f *Finder) Top(b *lanes.Board, rack lanes.Rack, leave LeaveValue) (best lanes.Move, value int, found bool) {
	s, ok := f.seekers.Get().(*Seeker)
	if !ok {
		s = f.NewSeeker()
	}
	defer f.seekers.Put(s)
	return s.Top(b, rack, leave)
}

func (f *Finder) topByWalk(b *lanes.Board, rack lanes.Rack, leave LeaveValue) (best lanes.Move, value int, found bool) {
	var moves []lanes.Move
	if leave == nil {
		moves = f.bestByWalk(b, rack, 1)
	} else {
		moves = f.BestWith(b, rack, 1, leave)
	}
	if len(moves) == 0 {
		return lanes.Move{}, 0, false
	}
	value = moves[0].Score * Unit
	if leave != nil {
		left, _ := rack.After(moves[0]) // it is a move of that rack
		value += leave.Units(left)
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
	move  lanes.Move
	value float64
}

func (p *podium) offer(m *lanes.Move, value float64) {
	if math.IsNaN(value) {
		value = math.Inf(-1)
	}
	if p.full && value <= p.entries[p.size-1].value {
		return
	}
	p.entries = append(p.entries, entry{*m, value})
	if len(p.entries)/2 >= p.size {
		p.cut()
		p.full = true
	}
}

func (p *podium) cut() {
	slices.SortStableFunc(p.entries, func(a, b entry) int { return cmp.Compare(b.value, a.value) })
	p.entries = p.entries[:min(p.size, len(p.entries))]
}

func (p *podium) moves() []lanes.Move {
	p.cut()
	moves := make([]lanes.Move, len(p.entries))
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
