package play

import (
	"iter"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A Board is the tiles of one game in progress. Several goroutines may read one, while none
// changes it. Boards come from [Game.NewBoard]; the zero value is empty, and takes no tiles.
type Board struct {
	game  *Game
	inner *lanes.Board
}

// NewBoard returns an empty board.
func (g *Game) NewBoard() *Board {
	if g.isMissing() {
		return &Board{}
	}
	return &Board{g, g.inner.NewBoard()}
}

func (b *Board) isMissing() bool { return b == nil || b.inner == nil }

func (b *Board) orEmpty() *Board {
	if b.isMissing() {
		return wordless().NewBoard()
	}
	return b
}

// Clone returns a board with the same tiles and moves to take back, which changes apart from b.
func (b *Board) Clone() *Board {
	if b.isMissing() {
		return &Board{}
	}
	return &Board{b.game, b.inner.Clone()}
}

// At returns the tile on a square, and whether there is one.
func (b *Board) At(row, col int) (Placement, bool) {
	if b.isMissing() {
		return Placement{}, false
	}
	p, found := b.inner.At(row, col)
	return Placement(p), found
}

// Place puts the tiles of a move on the board. It checks only that the move fits the tiles
// that are there, so a game with challenges can place a word that [Board.Check] refused.
func (b *Board) Place(m Move) error {
	if b.isMissing() {
		return errNoGame
	}
	return publicError(b.inner.Place(m.inner()))
}

// Put places any tiles on empty squares, without a rule or a word being checked. It sets up
// a position, and counts as one move to take back.
func (b *Board) Put(tiles ...Placement) error {
	if b.isMissing() {
		return errNoGame
	}
	return publicError(b.inner.Put(innerPlacements(tiles)...))
}

func innerPlacements(tiles []Placement) []lanes.Placement {
	return convert(tiles, func(p Placement) lanes.Placement { return lanes.Placement(p) })
}

// TakeBack removes the last move, and reports whether there was one.
func (b *Board) TakeBack() bool { return !b.isMissing() && b.inner.TakeBack() }

// String draws the board, with the rows and columns named as in moves, and a dot for an empty square.
func (b *Board) String() string { return b.orEmpty().inner.String() }

// Check returns the move that a player's tiles make, in any order, with its score. Whether the
// player holds them is for [Rack.After] to say.
//
// A fault of placing is a [*SquareError]. With a [*WordError], the move is returned too.
func (b *Board) Check(tiles ...Placement) (Move, error) {
	if b.isMissing() {
		return Move{}, errNoGame
	}
	m, err := b.inner.Check(innerPlacements(tiles)...)
	return publicMove(&m), publicError(err)
}

// Parse reads a move as [Move.String] writes it, and checks it as [Board.Check] does. A tile
// that is on the board may also be a dot, or stand in parentheses. The brackets of a tile may be left out.
func (b *Board) Parse(move string) (Move, error) {
	if b.isMissing() {
		return Move{}, errNoGame
	}
	m, err := b.inner.Parse(move)
	return publicMove(&m), publicError(err)
}

// Moves yields every legal move of a rack, with its score, and allocates nothing. A word
// comes once for each way to use the blanks. The order is the same on every run.
//
// The loop may place moves and ask for others, if it takes them back: the stream ends when it
// finds the board changed.
func (b *Board) Moves(rack Rack) iter.Seq[Move] {
	return func(yield func(Move) bool) { b.each(rack, false, yield) }
}

// DistinctMoves is like [Board.Moves], but yields a word once for each place on the board,
// with the blanks where they cost least.
func (b *Board) DistinctMoves(rack Rack) iter.Seq[Move] {
	return func(yield func(Move) bool) { b.each(rack, true, yield) }
}

func (b *Board) each(rack Rack, distinct bool, yield func(Move) bool) {
	b = b.orEmpty()
	b.game.finder.Each(b.inner, lanes.Rack(rack), distinct, func(m *lanes.Move) bool { return yield(publicMove(m)) })
}

// Best returns the n moves of a rack that score most, best first, or fewer if there are no more.
// Of moves that tie, the one that [Board.Moves] yields first wins.
func (b *Board) Best(rack Rack, n int) []Move {
	b = b.orEmpty()
	return publicMoves(b.game.finder.Best(b.inner, lanes.Rack(rack), n))
}

// BestBy is like [Board.Best], and ranks the moves by a value of your own. It is given each move
// and the tiles that the move leaves on the rack, in the rack's order. The slice of those is reused.
// A nil value is the score.
func (b *Board) BestBy(rack Rack, n int, value func(m Move, left Rack) float64) []Move {
	if b = b.orEmpty(); value == nil || n <= 0 {
		return b.Best(rack, n)
	}
	innerValue := func(m *lanes.Move, left lanes.Rack) float64 { return value(publicMove(m), Rack(left)) }
	return publicMoves(b.game.finder.BestBy(b.inner, lanes.Rack(rack), n, innerValue))
}
