package lanes

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/notation"
)

// A Board is the tiles of one game in progress. Several goroutines may read one, while none
// changes it. The zero value is an empty board of the zero [Game].
type Board struct {
	Game *Game
	lanes
	Filled []int  // the squares that hold tiles, in the order of placing
	turns  []turn // that can be taken back
	Stamp  int    // names the position, so that a stream of moves can tell that it has changed
	stamps int    // given out so far
}

// A turn is what a board was before tiles were placed.
type turn struct{ covered, stamp int }

// A Placement is a tile on a square. Rows and columns count from 0.
type Placement struct {
	Row, Col int
	Tile     alphabet.Tile
	// Blank says that a blank stands for the tile.
	Blank bool
}

// NewBoard returns an empty board.
func (g *Game) NewBoard() *Board {
	return &Board{Game: g, lanes: newLanes(g.Rules.Board, g.Alphabet())}
}

// Clone returns a board with the same tiles and moves to take back, which changes apart from b.
func (b *Board) Clone() *Board {
	c := *b
	c.lanes = c.clone()
	c.Filled = slices.Clone(c.Filled)
	c.turns = slices.Clone(c.turns)
	return &c
}

// Become gives the board the tiles of another of its game, with no move to take back. That is quicker than taking
// one back.
func (b *Board) Become(other *Board) {
	b.copyFrom(&other.lanes)
	b.Filled, b.turns = append(b.Filled[:0], other.Filled...), b.turns[:0]
	b.stamps++
	b.Stamp = b.stamps
}

// ChangesSince returns the squares that a move sees otherwise than on an earlier board.
func (b *Board) ChangesSince(earlier *Board) SquareSet {
	changed := make(SquareSet, len(b.Vacant))
	for at := range b.Squares {
		changed.set(at, b.Squares[at] != earlier.Squares[at])
	}
	return changed
}

// At returns the tile on a square, and whether there is one.
func (b *Board) At(row, col int) (Placement, bool) {
	if !b.contains(row, col) {
		return Placement{}, false
	}
	s := &b.Squares[b.Index(row, col, false)]
	if !s.Covered() {
		return Placement{}, false
	}
	return Placement{row, col, s.Tile, s.blank}, true
}

// Place puts the tiles of a move on the board. It checks only that the move fits the tiles
// that are there, so a game with challenges can place a word that [Board.Check] refused.
func (b *Board) Place(m Move) error {
	if err := b.checkFit(&m); err != nil {
		return err
	}
	b.beginTurn()
	for p := range m.Placements() {
		b.cover(p)
	}
	b.refreshAround(b.lastTurn())
	return nil
}

// Put places any tiles on empty squares, without a rule or a word being checked. It sets up
// a position, and counts as one move to take back.
func (b *Board) Put(tiles ...Placement) error {
	if err := b.checkFree(tiles); err != nil {
		return err
	}
	b.beginTurn()
	for _, p := range tiles {
		b.cover(p)
	}
	b.refreshAround(b.lastTurn())
	return nil
}

// TakeBack removes the last move, and reports whether there was one.
func (b *Board) TakeBack() bool {
	if len(b.turns) == 0 {
		return false
	}
	lifted := b.lastTurn()
	for _, at := range lifted {
		b.setTile(at, empty, false, 0)
	}
	before := b.turns[len(b.turns)-1]
	b.turns = b.turns[:len(b.turns)-1]
	b.Filled = b.Filled[:before.covered]
	b.Stamp = before.stamp
	b.refreshAround(lifted)
	return true
}

func (b *Board) beginTurn() {
	b.turns = append(b.turns, turn{len(b.Filled), b.Stamp})
	b.stamps++
	b.Stamp = b.stamps
}

// lastTurn returns the squares that the last move covered.
func (b *Board) lastTurn() []int { return b.Filled[b.turns[len(b.turns)-1].covered:] }

func (b *Board) cover(p Placement) {
	value := b.Game.Values[p.Tile]
	if p.Blank {
		value = 0
	}
	at := b.Index(p.Row, p.Col, false)
	b.setTile(at, p.Tile, p.Blank, value)
	b.Filled = append(b.Filled, at)
}

// refreshAround brings up to date what the changed squares touch: themselves, and in each
// direction the first square without a tile.
func (b *Board) refreshAround(changed []int) {
	var done [2]int // the start of the last word in each direction, which the tiles of a move share
	for _, across := range changed {
		for direction, at := range [...]int{across, b.Twin(across)} {
			first, end := b.run(at)
			b.refresh(at, b.Game.Words)
			if first != done[direction] {
				b.refresh(first-1, b.Game.Words)
				b.refresh(end, b.Game.Words)
			}
			if b.Squares[at].Covered() {
				done[direction] = first
			}
		}
	}
}

// String draws the board, with the rows and columns named as in moves, and a dot for an empty square.
func (b *Board) String() string {
	lines := []string{"   "}
	for col := range b.Cols {
		lines[0] += " " + notation.ColumnName(col)
	}
	for row := range b.Rows {
		line := fmt.Sprintf("%3d", row+1)
		for col := range b.Cols {
			text := "."
			if p, ok := b.At(row, col); ok {
				text = notation.WriteTile(b.Game.Alphabet(), p.Tile, p.Blank)
			}
			line += " " + text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// Tiles returns the tiles on the board, with BlankTile for a blank.
func (b *Board) Tiles() []alphabet.Tile {
	tiles := make([]alphabet.Tile, len(b.Filled))
	for i, at := range b.Filled {
		if tiles[i] = b.Squares[at].Tile; b.Squares[at].blank {
			tiles[i] = BlankTile
		}
	}
	return tiles
}

// In returns a board with the same tiles in a game that has other words.
func (b *Board) In(g *Game) *Board {
	c := b.Clone()
	c.Game = g
	c.refreshAround(c.Filled)
	return c
}
