package play

import (
	"iter"
	"math/bits"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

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

	abc    *alphabet.Alphabet
	length int
	placed places // where the move adds tiles
	blanks places // old and new
	tiles  [wordlist.MaxLength]alphabet.Tile
}

// Places are a set of the positions in a word.
type places uint64

func (p places) has(i int) bool { return p>>i&1 != 0 }
func (p places) first() int     { return bits.TrailingZeros64(uint64(p)) }
func (p places) rest() places   { return p & (p - 1) }
func (p places) count() int     { return bits.OnesCount64(uint64(p)) }

// Word returns the whole word, in upper case.
func (m Move) Word() string { return m.abc.Decode(m.tiles[:m.length]) }

// Tiles returns the whole word, as tiles.
func (m Move) Tiles() []alphabet.Tile { return m.tiles[:m.length] }

// Len returns the number of tiles that the move adds to the board.
func (m Move) Len() int { return m.placed.count() }

// Placements yields the tiles that the move adds to the board, in order.
func (m Move) Placements() iter.Seq[Placement] {
	return func(yield func(Placement) bool) {
		for open := m.placed; open != 0; open = open.rest() {
			if !yield(m.placement(open.first())) {
				return
			}
		}
	}
}

// placement returns tile i of the word.
func (m *Move) placement(i int) Placement {
	p := Placement{m.Row, m.Col, m.tiles[i], m.blanks.has(i)}
	if m.Down {
		p.Row += i
	} else {
		p.Col += i
	}
	return p
}
