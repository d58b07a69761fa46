package play

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A SquareError is a fault of a move at one square.
type SquareError struct {
	Row, Col int
	Cause    string
}

// Error names the square, as in H8, and the cause.
func (e *SquareError) Error() string { return squareName(e.Row, e.Col) + ": " + e.Cause }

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
	b = b.built()
	if len(tiles) == 0 {
		return Move{}, errors.New("the move places no tile")
	}
	if most := b.game.rules.RackSize; len(tiles) > most {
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
	t := b.game.tally(squares, m.Tiles())
	m.Score = t.score
	for blanks := m.blanks & m.placed; blanks != 0; blanks = blanks.rest() {
		i := blanks.first()
		m.Score -= b.game.worth(&squares[i], m.tiles[i], t.wordFactor)
	}
	return m, b.checkWords(&m)
}

func (b *Board) squaresOf(m *Move) []square {
	return b.squares[b.index(m.Row, m.Col, m.Down):][:m.length]
}

// checkFree refuses tiles that are not each on an empty square of their own.
func (b *Board) checkFree(tiles []Placement) error {
	taken := make(squareSet, len(b.vacant))
	for _, p := range tiles {
		if err := b.checkEmpty(p); err != nil {
			return err
		}
		at := b.index(p.Row, p.Col, false)
		if taken.has(at) {
			return &SquareError{p.Row, p.Col, "two tiles are placed on it"}
		}
		taken.flip(at)
	}
	return nil
}

func (b *Board) checkEmpty(p Placement) error {
	abc := b.game.Alphabet()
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
	if m.placed == 0 {
		return errors.New("the move places no tile")
	}
	for i := range m.length {
		p := m.placement(i)
		if m.placed.has(i) {
			if err := b.checkEmpty(p); err != nil {
				return err
			}
		} else if held, ok := b.At(p.Row, p.Col); !ok || held.Tile != p.Tile {
			return &SquareError{p.Row, p.Col, "it does not hold the move's " + m.abc.Letter(p.Tile)}
		}
	}
	return nil
}

// runsDown returns the direction of a move's word.
func (b *Board) runsDown(tiles []Placement) bool {
	if len(tiles) > 1 {
		return tiles[0].Col == tiles[1].Col
	}
	first, end := b.run(b.index(tiles[0].Row, tiles[0].Col, false))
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
		at[i] = b.index(p.Row, p.Col, down)
	}
	first, _ := b.run(slices.Min(at))
	_, end := b.run(slices.Max(at))
	start := b.squares[first]
	m := Move{Row: int(start.row), Col: int(start.col), Down: down, abc: b.game.Alphabet(), length: end - first}
	if m.length > wordlist.MaxLength {
		return Move{}, &SquareError{m.Row, m.Col, fmt.Sprintf("the word has more than %d tiles", wordlist.MaxLength)}
	}
	for i, s := range b.squares[first:end] {
		if own := slices.Index(at, first+i); own >= 0 {
			s.tile, s.blank = tiles[own].Tile, tiles[own].Blank
			m.placed |= 1 << i
		}
		if !s.covered() {
			return Move{}, &SquareError{int(s.row), int(s.col), "the move leaves a gap here"}
		}
		m.tiles[i] = s.tile
		if s.blank {
			m.blanks |= 1 << i
		}
	}
	return m, nil
}

// checkContact refuses a move that touches no tile, or a first move that misses the centre.
func (b *Board) checkContact(m *Move) error {
	squares := b.squaresOf(m)
	if len(b.covered) > 0 {
		if !slices.ContainsFunc(squares, func(s square) bool { return s.covered() || s.crossed }) {
			return &SquareError{m.Row, m.Col, "the move touches no tile of the board"}
		}
		return nil
	}
	row, col := b.rows/2, b.cols/2
	if !slices.ContainsFunc(squares, func(s square) bool { return int(s.row) == row && int(s.col) == col }) {
		return &SquareError{row, col, "the first move must cover it"}
	}
	if m.length == 1 {
		return &SquareError{row, col, "the first move needs two tiles or more"}
	}
	return nil
}

func (b *Board) checkWords(m *Move) error {
	var unknown []string
	if !b.game.words.Root().Follow(m.Tiles()).Final() {
		unknown = append(unknown, m.Word())
	}
	for p := range m.Placements() {
		at := b.index(p.Row, p.Col, m.Down)
		if !b.squares[at].fits.Has(p.Tile) {
			unknown = append(unknown, b.wordThrough(b.twin(at), p.Tile))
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
	for i, s := range b.squares[first:end] {
		word[i] = s.tile
	}
	word[at-first] = t
	return b.game.Alphabet().Decode(word)
}
