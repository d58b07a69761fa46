package play

// The generator finds every word that a rack can lay. Appel and Jacobson (1988) walk the
// automaton once for each anchor, and so does Gordon's GADDAG (1994). Here the part of a word
// before the first tile of the board is walked once for all squares, as in the shift-and
// matching of Baeza-Yates and Gonnet (1992). Only the rest is walked square by square.
//
// The walk spends a blank only when the rack has run out of a tile. The other ways to use the
// blanks make the same words, and blanks.go lists them afterwards.

import (
	"iter"
	"math/bits"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// Moves yields every legal move of a rack, with its score, and allocates nothing. A word
// comes once for each way to use the blanks. The order is the same on every run.
//
// The loop may place moves and ask for others, if it takes them back: the stream ends when it
// finds the board changed.
func (b *Board) Moves(rack Rack) iter.Seq[Move] {
	return func(yield func(Move) bool) { b.generate(rack, search{}, yield) }
}

// DistinctMoves is like [Board.Moves], but yields a word once for each place on the board,
// with the blanks where they cost least.
func (b *Board) DistinctMoves(rack Rack) iter.Seq[Move] {
	return func(yield func(Move) bool) { b.generate(rack, search{distinct: true}, yield) }
}

// A search says which moves are wanted.
type search struct {
	distinct bool // only the best use of the blanks
	podium   int  // if positive, only moves that may be among that many best
}

// A generator is the scratch memory of one stream of moves.
type generator struct {
	search
	game    *Game
	board   *Board
	squares []square
	stamp   int

	onBoard   alphabet.Set
	followers [alphabet.MaxTiles]alphabet.Set // by tile: those that come right after it somewhere

	// counts has the tiles that the word so far leaves on the rack. Below zero, blanks stand in.
	counts [alphabet.MaxTiles]int
	blanks int // on the whole rack
	// overfull says that the rack has more tiles than the rules let one move place.
	overfull bool
	word     [wordlist.MaxLength]alphabet.Tile
	move     Move

	// Both are by the number of tiles laid, all from the rack, and hold the square after the last.
	reached []squareSet // where the word so far fits
	ends    []squareSet // where it would be a move: it is on an anchor, and touches no tile in line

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

func (b *Board) generate(rack Rack, s search, yield func(Move) bool) {
	b = b.built()
	g, ok := b.game.generators.Get().(*generator)
	if !ok {
		const lengths = wordlist.MaxLength + 1
		g = &generator{
			game: b.game, reached: squareSets(lengths, len(b.vacant)), ends: squareSets(lengths, len(b.vacant)),
		}
		g.move.abc = b.game.Alphabet()
	}
	g.search, g.floor, g.scores = s, 0, g.scores[:0]
	h := g.readRack(rack)
	g.readBoard(b, min(len(rack.Tiles)+h.blanks, wordlist.MaxLength))
	g.begin(b.game.words.Root(), 0, h, yield)
	g.board, g.squares = nil, nil
	b.game.generators.Put(g)
}

func (g *generator) readRack(rack Rack) hand {
	h := hand{blanks: min(max(rack.Blanks, 0), wordlist.MaxLength)}
	g.blanks, g.overfull = h.blanks, len(rack.Tiles)+h.blanks > g.game.rules.RackSize
	clear(g.counts[:])
	for _, t := range rack.Tiles {
		if t < alphabet.MaxTiles {
			g.counts[t]++
			h.tiles |= alphabet.SetOf(t)
		}
	}
	return h
}

func (g *generator) readBoard(b *Board, rackSize int) {
	g.board, g.squares, g.stamp, g.onBoard = b, b.squares, b.stamp, 0
	clear(g.followers[:])
	for _, at := range b.covered {
		t := b.squares[at].tile
		g.onBoard |= alphabet.SetOf(t)
		// A set has no room for empty and border, so they drop out.
		g.followers[t] |= alphabet.SetOf(b.squares[at+1].tile, b.squares[b.twin(at)+1].tile)
	}
	advance(g.reached[0], b.vacant, b.vacant)

	anchors := g.ends[0] // which no word needs
	copy(anchors, b.anchors)
	if len(b.covered) == 0 {
		anchors.flip(b.index(b.rows/2, b.cols/2, false))
		anchors.flip(b.index(b.rows/2, b.cols/2, true))
	}
	for length := 1; length <= rackSize; length++ {
		ends := g.ends[length]
		for i := range ends {
			ends[i] = anchors[i] | g.ends[length-1][i]
		}
		advance(ends, ends, b.vacant)
		for i := range ends {
			ends[i] &= b.vacant[i]
		}
	}
}

// advance sets next to the squares that follow those in both a and b.
func advance(next, a, b squareSet) {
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
func (g *generator) begin(c dawg.Cursor, length int, h hand, yield func(Move) bool) bool {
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
		for i, meets := range g.board.holding[t][:len(reached)] {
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
		advance(g.reached[length+1], reached, g.board.fitting[t])
		if !g.begin(after, length+1, g.take(h, t), yield) {
			return false
		}
		g.counts[t&63]++
	}
	return true
}

// extend goes on at one square with a word that has met a tile of the board.
func (g *generator) extend(c dawg.Cursor, at, length int, h hand, yield func(Move) bool) bool {
	s := &g.squares[at]
	for s.covered() {
		var ok bool
		c, ok = c.Step(s.tile)
		if !ok {
			return true
		}
		g.word[length&63] = s.tile
		at++
		length++
		s = &g.squares[at]
	}
	if c.Final() && !g.found(at, length, h.blanks, yield) {
		return false
	}
	for tiles := c.Next() & s.fits & h.playable(); tiles != 0; tiles &= tiles - 1 {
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
func (g *generator) found(end, length, unspent int, yield func(Move) bool) bool {
	squares := g.squares[end-length : end]
	t := g.game.tally(squares, g.word[:length])
	if t.score < g.floor || t.placed == 0 || g.overfull && t.placed.count() > g.game.rules.RackSize {
		return true
	}
	first := &squares[0]
	if isAcrossToo(squares, t.placed) {
		return true
	}
	m := &g.move
	m.Row, m.Col, m.Down = int(first.row), int(first.col), first.down
	if length < m.length {
		clear(m.tiles[length:m.length])
	}
	copy(m.tiles[:], g.word[:length])
	m.length, m.placed = length, t.placed
	return g.placeBlanks(squares, t, unspent, yield)
}

// isAcrossToo reports whether a move runs down, and places one tile that also makes a word across.
func isAcrossToo(squares []square, placed places) bool {
	return squares[0].down && placed.rest() == 0 && squares[placed.first()].crossed
}

// emit yields g.move with those blanks and that score.
func (g *generator) emit(blanks places, score int, yield func(Move) bool) bool {
	if score < g.floor {
		return true
	}
	if g.podium > 0 {
		g.raiseFloor(score)
	}
	g.move.blanks, g.move.Score = blanks, score
	return yield(g.move) && g.board.stamp == g.stamp
}
