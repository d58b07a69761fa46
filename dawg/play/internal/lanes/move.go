package lanes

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
	Spelling
}

// A Spelling is the word of a move, and which of its tiles are new or blanks.
type Spelling struct {
	Alphabet *alphabet.Alphabet
	Length   int
	Placed   Places // where the move adds tiles
	Blanks   Places // old and new
	Letters  [wordlist.MaxLength]alphabet.Tile
}

// Places are a set of the positions in a word.
type Places uint64

// Has reports whether position i is in the set.
func (p Places) Has(i int) bool { return p>>i&1 != 0 }

// First returns the lowest position.
func (p Places) First() int { return bits.TrailingZeros64(uint64(p)) }

// Rest returns the set without its first position.
func (p Places) Rest() Places { return p & (p - 1) }

// Count returns the number of positions.
func (p Places) Count() int { return bits.OnesCount64(uint64(p)) }

// Word returns the whole word, in upper case.
func (m Move) Word() string { return m.Alphabet.Decode(m.Letters[:m.Length]) }

// Tiles returns the whole word, as tiles.
func (m Move) Tiles() []alphabet.Tile { return m.Letters[:m.Length] }

// Len returns the number of tiles that the move adds to the board.
func (m Move) Len() int { return m.Placed.Count() }

// Placements yields the tiles that the move adds to the board, in order.
func (m Move) Placements() iter.Seq[Placement] {
	return func(yield func(Placement) bool) {
		for open := m.Placed; open != 0; open = open.Rest() {
			if !yield(m.Placement(open.First())) {
				return
			}
		}
	}
}

// Placement returns tile i of the word.
func (m *Move) Placement(i int) Placement {
	p := Placement{m.Row, m.Col, m.Letters[i], m.Blanks.Has(i)}
	if m.Down {
		p.Row += i
	} else {
		p.Col += i
	}
	return p
}
