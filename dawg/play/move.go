package play

import (
	"iter"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A Placement is a tile on a square. Rows and columns count from 0.
type Placement struct {
	Row, Col int
	Tile     alphabet.Tile
	// Blank says that a blank stands for the tile.
	Blank bool
}

// A Move is a word on the board, with the tiles that a player adds to make it. It is a plain
// value, which can be kept and compared. Moves come from a [Board].
//
// A move of one tile that makes words both ways counts as across.
type Move struct {
	// Row and Col are the word's first square, counted from 0.
	Row, Col int
	// Down says that the word runs down, and not across.
	Down bool
	// Score counts the word, the crossing words and any bonus.
	Score int

	word lanes.Spelling
}

func (m *Move) inner() lanes.Move {
	return lanes.Move{Row: m.Row, Col: m.Col, Down: m.Down, Score: m.Score, Spelling: m.word}
}

func publicMove(m *lanes.Move) Move { return Move{m.Row, m.Col, m.Down, m.Score, m.Spelling} }

func publicMoves(inner []lanes.Move) []Move {
	return convert(inner, func(m lanes.Move) Move { return publicMove(&m) })
}

// Word returns the whole word, in upper case.
func (m Move) Word() string { return m.inner().Word() }

// Tiles returns the whole word, as tiles.
func (m Move) Tiles() []alphabet.Tile { return m.word.Letters[:m.word.Length] }

// Len returns the number of tiles that the move adds to the board.
func (m Move) Len() int { return m.word.Placed.Count() }

// Placements yields the tiles that the move adds to the board, in order.
func (m Move) Placements() iter.Seq[Placement] {
	return func(yield func(Placement) bool) {
		for p := range m.inner().Placements() {
			if !yield(Placement(p)) {
				return
			}
		}
	}
}

// String returns the move in the usual notation: its first square and its whole word. The row
// comes first for a word across, as in 8H QUIZ, and the column for a word down, as in H8 QUIZ.
//
// A blank is in lower case or, in a script without case, follows a question mark. A tile of
// several letters stands in brackets, as in [CH]E.
func (m Move) String() string { return m.inner().String() }
