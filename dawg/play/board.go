package play

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A Board is the tiles of one game in progress. Several goroutines may read one, while none
// changes it. The zero value is an empty board of the zero [Game].
type Board struct {
	game *Game
	lanes
	covered []int  // the squares that hold tiles, in the order of placing
	turns   []turn // that can be taken back
	stamp   int    // names the position, so that a stream of moves can tell that it has changed
	stamps  int    // given out so far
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
	g = g.built()
	return &Board{game: g, lanes: newLanes(g.rules.Board, g.Alphabet())}
}

// built returns b or, for the zero value, a real board to read.
func (b *Board) built() *Board {
	if b.game == nil {
		return wordless().NewBoard()
	}
	return b
}

// build makes the zero value a real board to change.
func (b *Board) build() {
	if b.game == nil {
		*b = *b.built()
	}
}

// Clone returns a board with the same tiles and moves to take back, which changes apart from b.
func (b *Board) Clone() *Board {
	c := *b.built()
	c.lanes = c.clone()
	c.covered = slices.Clone(c.covered)
	c.turns = slices.Clone(c.turns)
	return &c
}

// At returns the tile on a square, and whether there is one.
func (b *Board) At(row, col int) (Placement, bool) {
	if !b.contains(row, col) {
		return Placement{}, false
	}
	s := &b.squares[b.index(row, col, false)]
	if !s.covered() {
		return Placement{}, false
	}
	return Placement{row, col, s.tile, s.blank}, true
}

// Place puts the tiles of a move on the board. It checks only that the move fits the tiles
// that are there, so a game with challenges can place a word that [Board.Check] refused.
func (b *Board) Place(m Move) error {
	b.build()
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
	b.build()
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
	b.covered = b.covered[:before.covered]
	b.stamp = before.stamp
	b.refreshAround(lifted)
	return true
}

func (b *Board) beginTurn() {
	b.turns = append(b.turns, turn{len(b.covered), b.stamp})
	b.stamps++
	b.stamp = b.stamps
}

// lastTurn returns the squares that the last move covered.
func (b *Board) lastTurn() []int { return b.covered[b.turns[len(b.turns)-1].covered:] }

func (b *Board) cover(p Placement) {
	value := b.game.values[p.Tile]
	if p.Blank {
		value = 0
	}
	at := b.index(p.Row, p.Col, false)
	b.setTile(at, p.Tile, p.Blank, value)
	b.covered = append(b.covered, at)
}

// refreshAround brings up to date what the changed squares touch: themselves, and in each
// direction the first square without a tile.
func (b *Board) refreshAround(changed []int) {
	for _, across := range changed {
		for _, at := range [...]int{across, b.twin(across)} {
			first, end := b.run(at)
			b.refresh(first-1, b.game.words)
			b.refresh(at, b.game.words)
			b.refresh(end, b.game.words)
		}
	}
}

// String draws the board, with the rows and columns named as in moves, and a dot for an empty square.
func (b *Board) String() string {
	b = b.built()
	lines := []string{"   "}
	for col := range b.cols {
		lines[0] += " " + columnName(col)
	}
	for row := range b.rows {
		line := fmt.Sprintf("%3d", row+1)
		for col := range b.cols {
			text := "."
			if p, ok := b.At(row, col); ok {
				text = writeTile(b.game.Alphabet(), p.Tile, p.Blank)
			}
			line += " " + text
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}
