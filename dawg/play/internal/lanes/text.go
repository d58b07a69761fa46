package lanes

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/notation"
	"github.com/sator-go/sator/internal/text"
)

// String returns the move in the usual notation: its first square and its whole word. The row
// comes first for a word across, as in 8H QUIZ, and the column for a word down, as in H8 QUIZ.
//
// A blank is in lower case or, in a script without case, follows a question mark. A tile of
// several letters stands in brackets, as in [CH]E.
func (m Move) String() string {
	if m.Length == 0 {
		return "-"
	}
	square := strconv.Itoa(m.Row+1) + notation.ColumnName(m.Col)
	if m.Down {
		square = notation.SquareName(m.Row, m.Col)
	}
	return square + " " + notation.WriteTiles(m.Alphabet, m.Tiles(), m.Blanks.Has)
}

// Parse reads a move as [Move.String] writes it, and checks it as [Board.Check] does. A tile
// that is on the board may also be a dot, or stand in parentheses. The brackets of a tile may be left out.
func (b *Board) Parse(move string) (Move, error) {
	row, col, down, word, err := notation.CutSquare(move)
	if err != nil {
		return Move{}, err
	}
	marks, err := notation.ReadTiles(b.Game.Alphabet(), word)
	if err != nil {
		return Move{}, err
	}
	written := Move{Row: row, Col: col, Down: down}
	var tiles []Placement
	for _, mark := range marks {
		held, covered := b.At(row, col)
		switch {
		case mark.Kind == notation.LoneBlank:
			return Move{}, &SquareError{row, col, "write the blank as the letter that it stands for, in lower case"}
		case covered && (mark.Kind == notation.Dot || mark.Tile == held.Tile):
		case mark.Kind == notation.Dot:
			return Move{}, &SquareError{row, col, "a dot stands for a tile of the board, and there is none"}
		default:
			tiles = append(tiles, Placement{row, col, mark.Tile, mark.Blank})
		}
		if down {
			row++
		} else {
			col++
		}
	}
	m, err := b.Check(tiles...)
	if m.Length == 0 {
		return Move{}, err
	}
	first, _ := b.run(b.Index(written.Row, written.Col, down))
	_, end := b.run(b.Index(written.Row, written.Col, down) + len(marks) - 1)
	if end-first != len(marks) {
		return Move{}, &SquareError{written.Row, written.Col, "the word runs into a tile of the board: write all of it"}
	}
	return m, err
}

// ParseRack reads tiles in any case, with ? for a blank. The longest tile wins, so Dutch IJS is
// two tiles. Spaces, commas or brackets part them: I J S is three.
func (g *Game) ParseRack(tiles string) (Rack, error) {
	var rack Rack
	for i, part := range strings.Split(tiles, "?") {
		rack.Blanks = i
		marks, err := notation.ReadTiles(g.Alphabet(), part)
		if err != nil {
			return Rack{}, err
		}
		for _, mark := range marks {
			if mark.Kind == notation.Dot {
				return Rack{}, fmt.Errorf("%s has a dot: write a blank as ?", text.Excerpt(tiles))
			}
			rack.Tiles = append(rack.Tiles, mark.Tile)
		}
	}
	return rack, nil
}

// FormatRack returns the text that [Game.ParseRack] reads as rack. It leaves out tiles that the alphabet lacks.
func (g *Game) FormatRack(rack Rack) string {
	abc := g.Alphabet()
	tiles := slices.DeleteFunc(slices.Clone(rack.Tiles), func(t alphabet.Tile) bool { return !abc.All().Has(t) })
	return notation.WriteTiles(abc, tiles, Places(0).Has) + strings.Repeat("?", max(rack.Blanks, 0))
}

// Sorted writes a rack as records do, with the blanks first.
func (g *Game) Sorted(r Rack) string {
	return strings.Repeat("?", r.Blanks) + g.FormatRack(Rack{Tiles: slices.Sorted(slices.Values(r.Tiles))})
}

// WithDots is like String, with a dot for each tile that was on the board.
func (m Move) WithDots() string {
	square, _, _ := strings.Cut(m.String(), " ")
	var pieces []string
	for start, end := 0, 0; end <= m.Length; end++ {
		if end == m.Length || !m.Placed.Has(end) {
			pieces = append(pieces, notation.WriteTiles(m.Alphabet, m.Letters[start:end], (m.Blanks>>start).Has))
			start = end + 1
		}
	}
	return square + " " + strings.Join(pieces, ".")
}
