package lanes

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A SquareError is a fault of a move at one square.
type SquareError struct {
	Row, Col int
	Cause    string
}

// Error names the square, as in H8, and the cause.
func (e *SquareError) Error() string { return notation.SquareName(e.Row, e.Col) + ": " + e.Cause }

// A WordError reports a move that is legal but for words that the dictionary lacks.
type WordError struct {
	// Words has the move's own word first, if that is one of them.
	Words []string
}

// Error names the words.
func (e *WordError) Error() string { return "not in the dictionary: " + strings.Join(e.Words, ", ") }

// Check returns the move that a player's tiles make, in any order, with its score. Whether the
// player holds them is for [Rack.After] to say.
//
// A fault of placing is a [*SquareError]. With a [*WordError], the move is returned too.
func (b *Board) Check(tiles ...Placement) (Move, error) {
	if len(tiles) == 0 {
		return Move{}, errors.New("the move places no tile")
	}
	if most := b.Game.Rules.RackSize; len(tiles) > most {
		return Move{}, fmt.Errorf("the move places %d tiles, and a rack holds %d", len(tiles), most)
	}
	if err := b.checkFree(tiles); err != nil {
		return Move{}, err
	}
	m, err := b.lineUp(tiles)
	if err != nil {
		return Move{}, err
	}
	if err := b.checkContact(&m); err != nil {
		return Move{}, err
	}
	squares := b.squaresOf(&m)
	t := b.Game.TallyOf(squares, m.Tiles())
	m.Score = t.Score
	for blanks := m.Blanks & m.Placed; blanks != 0; blanks = blanks.Rest() {
		i := blanks.First()
		m.Score -= b.Game.Worth(&squares[i], m.Letters[i], t.WordFactor)
	}
	return m, b.CheckWords(&m)
}

func (b *Board) squaresOf(m *Move) []Square {
	return b.Squares[b.Index(m.Row, m.Col, m.Down):][:m.Length]
}

// checkFree refuses tiles that are not each on an empty square of their own.
func (b *Board) checkFree(tiles []Placement) error {
	taken := make(SquareSet, len(b.Vacant))
	for _, p := range tiles {
		if err := b.checkEmpty(p); err != nil {
			return err
		}
		at := b.Index(p.Row, p.Col, false)
		if taken.Has(at) {
			return &SquareError{p.Row, p.Col, "two tiles are placed on it"}
		}
		taken.Flip(at)
	}
	return nil
}

func (b *Board) checkEmpty(p Placement) error {
	abc := b.Game.Alphabet()
	if !b.contains(p.Row, p.Col) {
		return &SquareError{p.Row, p.Col, "it is off the board"}
	}
	if int(p.Tile) >= abc.Len() {
		return &SquareError{p.Row, p.Col, fmt.Sprintf("tile %d is not in the alphabet", p.Tile)}
	}
	if held, ok := b.At(p.Row, p.Col); ok {
		return &SquareError{p.Row, p.Col, "it already holds " + abc.Letter(held.Tile)}
	}
	return nil
}

// checkFit refuses a move that was made for other tiles than the board has along its word.
func (b *Board) checkFit(m *Move) error {
	if m.Placed == 0 {
		return errors.New("the move places no tile")
	}
	for i := range m.Length {
		p := m.Placement(i)
		if m.Placed.Has(i) {
			if err := b.checkEmpty(p); err != nil {
				return err
			}
		} else if held, ok := b.At(p.Row, p.Col); !ok || held.Tile != p.Tile {
			return &SquareError{p.Row, p.Col, "it does not hold the move's " + m.Alphabet.Letter(p.Tile)}
		}
	}
	return nil
}

// runsDown returns the direction of a move's word.
func (b *Board) runsDown(tiles []Placement) bool {
	if len(tiles) > 1 {
		return tiles[0].Col == tiles[1].Col
	}
	first, end := b.run(b.Index(tiles[0].Row, tiles[0].Col, false))
	return end-first == 1
}

// lineUp returns the word that tiles on free squares make with the board's, without its score.
func (b *Board) lineUp(tiles []Placement) (Move, error) {
	down := b.runsDown(tiles)
	at := make([]int, len(tiles))
	for i, p := range tiles {
		if down && p.Col != tiles[0].Col || !down && p.Row != tiles[0].Row {
			return Move{}, &SquareError{p.Row, p.Col, "it is not in line with the other tiles"}
		}
		at[i] = b.Index(p.Row, p.Col, down)
	}
	first, _ := b.run(slices.Min(at))
	_, end := b.run(slices.Max(at))
	start := b.Squares[first]
	m := Move{Row: int(start.Row), Col: int(start.Col), Down: down}
	m.Alphabet, m.Length = b.Game.Alphabet(), end-first
	if m.Length > wordlist.MaxLength {
		return Move{}, &SquareError{m.Row, m.Col, fmt.Sprintf("the word has more than %d tiles", wordlist.MaxLength)}
	}
	for i, s := range b.Squares[first:end] {
		if own := slices.Index(at, first+i); own >= 0 {
			s.Tile, s.blank = tiles[own].Tile, tiles[own].Blank
			m.Placed |= 1 << i
		}
		if !s.Covered() {
			return Move{}, &SquareError{int(s.Row), int(s.Col), "the move leaves a gap here"}
		}
		m.Letters[i] = s.Tile
		if s.blank {
			m.Blanks |= 1 << i
		}
	}
	return m, nil
}

// checkContact refuses a move that touches no tile, or a first move that misses the start.
func (b *Board) checkContact(m *Move) error {
	squares := b.squaresOf(m)
	if len(b.Filled) > 0 {
		if !slices.ContainsFunc(squares, func(s Square) bool { return s.Covered() || s.Crossed }) {
			return &SquareError{m.Row, m.Col, "the move touches no tile of the board"}
		}
		return nil
	}
	row, col := b.Game.Rules.FirstSquare()
	if !slices.ContainsFunc(squares, func(s Square) bool { return int(s.Row) == row && int(s.Col) == col }) {
		return &SquareError{row, col, "the first move must cover it"}
	}
	if m.Length == 1 {
		return &SquareError{row, col, "the first move needs two tiles or more"}
	}
	return nil
}

// CheckWords returns a [*WordError] if a move that is not yet placed makes words that the dictionary lacks.
func (b *Board) CheckWords(m *Move) error {
	var unknown []string
	if !b.Game.Words.Root().Follow(m.Tiles()).Final() {
		unknown = append(unknown, m.Word())
	}
	for p := range m.Placements() {
		at := b.Index(p.Row, p.Col, m.Down)
		if !b.Squares[at].Fits.Has(p.Tile) {
			unknown = append(unknown, b.wordThrough(b.Twin(at), p.Tile))
		}
	}
	if unknown != nil {
		return &WordError{unknown}
	}
	return nil
}

// wordThrough returns the word along a lane that a tile on an empty square would make.
func (b *Board) wordThrough(at int, t alphabet.Tile) string {
	first, end := b.run(at)
	word := make([]alphabet.Tile, end-first)
	for i, s := range b.Squares[first:end] {
		word[i] = s.Tile
	}
	word[at-first] = t
	return b.Game.Alphabet().Decode(word)
}
