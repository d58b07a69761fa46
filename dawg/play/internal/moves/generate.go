package moves

import (
	"math/bits"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A search says which moves are wanted.
type search struct {
	distinct bool // only the best use of the blanks
	podium   int  // if positive, only moves that may be among that many best
}

// A generator is the scratch memory of one stream of moves.
type generator struct {
	search
	game    *lanes.Game
	board   *lanes.Board
	squares []lanes.Square
	stamp   int

	onBoard   alphabet.Set
	followers [alphabet.MaxTiles]alphabet.Set // by tile: those that come right after it somewhere

	// counts has the tiles that the word so far leaves on the rack. Below zero, blanks stand in.
	counts [alphabet.MaxTiles]int
	blanks int // on the whole rack
	// overfull says that the rack has more tiles than the rules let one move place.
	overfull bool
	word     [wordlist.MaxLength]alphabet.Tile
	move     lanes.Move

	// Both are by the number of tiles laid, all from the rack, and hold the square after the last.
	reached []lanes.SquareSet // where the word so far fits
	ends    []lanes.SquareSet // where it would be a move: it is on an anchor, and touches no tile in line

	floor  int   // a move must score this
	scores []int // the podium's, in order
}

// A hand is the quick view of the counts.
type hand struct {
	tiles  alphabet.Set // with a positive count
	blanks int
}

func (h hand) playable() alphabet.Set {
	if h.blanks > 0 {
		return ^alphabet.Set(0)
	}
	return h.tiles
}

// take returns the hand without a playable tile. The caller must restore its count.
func (g *generator) take(h hand, t alphabet.Tile) hand {
	g.counts[t&63]--
	left := g.counts[t&63]
	if left <= 0 {
		h.tiles &^= 1 << (t & 63)
	}
	if left < 0 {
		h.blanks--
	}
	return h
}

func (f *Finder) generate(b *lanes.Board, rack lanes.Rack, s search, yield func(*lanes.Move) bool) {
	g, ok := f.generators.Get().(*generator)
	if !ok {
		const lengths = wordlist.MaxLength + 1
		g = &generator{
			game:    b.Game,
			reached: lanes.SquareSets(lengths, len(b.Vacant)),
			ends:    lanes.SquareSets(lengths, len(b.Vacant)),
		}
		g.move.Alphabet = b.Game.Alphabet()
	}
	g.search, g.floor, g.scores = s, 0, g.scores[:0]
	h := g.readRack(rack)
	g.readBoard(b, min(len(rack.Tiles)+h.blanks, wordlist.MaxLength))
	g.begin(b.Game.Words.Root(), 0, h, yield)
	g.board, g.squares = nil, nil
	f.generators.Put(g)
}

func (g *generator) readRack(rack lanes.Rack) hand {
	h := hand{blanks: min(max(rack.Blanks, 0), wordlist.MaxLength)}
	g.blanks, g.overfull = h.blanks, len(rack.Tiles)+h.blanks > g.game.Rules.RackSize
	clear(g.counts[:])
	for _, t := range rack.Tiles {
		if t < alphabet.MaxTiles {
			g.counts[t]++
			h.tiles |= alphabet.SetOf(t)
		}
	}
	return h
}

func (g *generator) readBoard(b *lanes.Board, rackSize int) {
	g.board, g.squares, g.stamp, g.onBoard = b, b.Squares, b.Stamp, 0
	clear(g.followers[:])
	for _, at := range b.Filled {
		t := b.Squares[at].Tile
		g.onBoard |= alphabet.SetOf(t)
		// A set has no room for empty and border, so they drop out.
		g.followers[t] |= alphabet.SetOf(b.Squares[at+1].Tile, b.Squares[b.Twin(at)+1].Tile)
	}
	advance(g.reached[0], b.Vacant, b.Vacant)

	anchors := g.ends[0] // which no word needs
	copy(anchors, b.Anchors)
	if len(b.Filled) == 0 {
		row, col := b.Game.Rules.FirstSquare()
		anchors.Flip(b.Index(row, col, false))
		anchors.Flip(b.Index(row, col, true))
	}
	for length := 1; length <= rackSize; length++ {
		ends := g.ends[length]
		for i := range ends {
			ends[i] = anchors[i] | g.ends[length-1][i]
		}
		advance(ends, ends, b.Vacant)
		for i := range ends {
			ends[i] &= b.Vacant[i]
		}
	}
}

// advance sets next to the squares that follow those in both a and b.
func advance(next, a, b lanes.SquareSet) {
	a, b = a[:len(next)], b[:len(next)]
	carry := uint64(0)
	for i := range next {
		both := a[i] & b[i]
		next[i] = both<<1 | carry
		carry = both >> 63
	}
}

// begin goes on with a word whose first length tiles all come from the rack, at all the squares
// in g.reached[length]. Like the functions below, it reports whether the stream goes on.
func (g *generator) begin(c dawg.Cursor, length int, h hand, yield func(*lanes.Move) bool) bool {
	reached, next := g.reached[length], c.Next()
	if c.Final() && length > 1 {
		for i, ends := range g.ends[length][:len(reached)] {
			for ends &= reached[i]; ends != 0; ends &= ends - 1 {
				if !g.found(64*i+bits.TrailingZeros64(ends), length, h.blanks, yield) {
					return false
				}
			}
		}
	}
	for tiles := next & g.onBoard; tiles != 0; tiles &= tiles - 1 {
		t := tiles.First()
		after, _ := c.Step(t)
		if !after.Final() && after.Next()&(g.followers[t&63]|h.playable()) == 0 {
			continue
		}
		g.word[length&63] = t
		for i, meets := range g.board.Holding[t][:len(reached)] {
			for meets &= reached[i]; meets != 0; meets &= meets - 1 {
				if !g.extend(after, 64*i+bits.TrailingZeros64(meets)+1, length+1, h, yield) {
					return false
				}
			}
		}
	}
	for tiles := next & h.playable(); tiles != 0; tiles &= tiles - 1 {
		t := tiles.First()
		after, _ := c.Step(t)
		g.word[length&63] = t
		advance(g.reached[length+1], reached, g.board.Fitting[t])
		if !g.begin(after, length+1, g.take(h, t), yield) {
			return false
		}
		g.counts[t&63]++
	}
	return true
}

// extend goes on at one square with a word that has met a tile of the board.
func (g *generator) extend(c dawg.Cursor, at, length int, h hand, yield func(*lanes.Move) bool) bool {
	s := &g.squares[at]
	for s.Covered() {
		var ok bool
		c, ok = c.Step(s.Tile)
		if !ok {
			return true
		}
		g.word[length&63] = s.Tile
		at++
		length++
		s = &g.squares[at]
	}
	if c.Final() && !g.found(at, length, h.blanks, yield) {
		return false
	}
	for tiles := c.Next() & s.Fits & h.playable(); tiles != 0; tiles &= tiles - 1 {
		t := tiles.First()
		after, _ := c.Step(t)
		g.word[length&63] = t
		if !g.extend(after, at+1, length+1, g.take(h, t), yield) {
			return false
		}
		g.counts[t&63]++
	}
	return true
}

// found takes a word that ends before a square, and leaves some blanks unspent.
func (g *generator) found(end, length, unspent int, yield func(*lanes.Move) bool) bool {
	squares := g.squares[end-length : end]
	t := g.game.TallyOf(squares, g.word[:length])
	if t.Score < g.floor || t.Placed == 0 || g.overfull && t.Placed.Count() > g.game.Rules.RackSize {
		return true
	}
	first := &squares[0]
	if isAcrossToo(squares, t.Placed) {
		return true
	}
	m := &g.move
	m.Row, m.Col, m.Down = int(first.Row), int(first.Col), first.Down
	if length < m.Length {
		clear(m.Letters[length:m.Length])
	}
	copy(m.Letters[:], g.word[:length])
	m.Length, m.Placed = length, t.Placed
	return g.placeBlanks(squares, t, unspent, yield)
}

// isAcrossToo reports whether a move runs down, and places one tile that also makes a word across.
func isAcrossToo(squares []lanes.Square, placed lanes.Places) bool {
	return squares[0].Down && placed.Rest() == 0 && squares[placed.First()].Crossed
}

// emit yields g.move with those blanks and that score.
func (g *generator) emit(blanks lanes.Places, score int, yield func(*lanes.Move) bool) bool {
	if score < g.floor {
		return true
	}
	if g.podium > 0 {
		g.raiseFloor(score)
	}
	g.move.Blanks, g.move.Score = blanks, score
	return yield(&g.move) && g.board.Stamp == g.stamp
}
