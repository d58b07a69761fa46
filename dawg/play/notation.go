package play

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/text"
)

// String returns the move in the usual notation: its first square and its whole word. The row
// comes first for a word across, as in 8H QUIZ, and the column for a word down, as in H8 QUIZ.
//
// A blank is in lower case or, in a script without case, follows a question mark. A tile of
// several letters stands in brackets, as in [CH]E.
func (m Move) String() string {
	if m.length == 0 {
		return "-"
	}
	square := strconv.Itoa(m.Row+1) + columnName(m.Col)
	if m.Down {
		square = squareName(m.Row, m.Col)
	}
	return square + " " + writeTiles(m.abc, m.Tiles(), m.blanks.has)
}

// Parse reads a move as [Move.String] writes it, and checks it as [Board.Check] does. A tile
// that is on the board may also be a dot, or stand in parentheses. The brackets of a tile may be left out.
func (b *Board) Parse(move string) (Move, error) {
	b = b.built()
	row, col, down, word, err := cutSquare(move)
	if err != nil {
		return Move{}, err
	}
	marks, err := readTiles(b.game.Alphabet(), word)
	if err != nil {
		return Move{}, err
	}
	written := Move{Row: row, Col: col, Down: down}
	var tiles []Placement
	for _, mark := range marks {
		held, covered := b.At(row, col)
		switch {
		case mark.kind == loneBlank:
			return Move{}, &SquareError{row, col, "write the blank as the letter that it stands for, in lower case"}
		case covered && (mark.kind == dot || mark.tile == held.Tile):
		case mark.kind == dot:
			return Move{}, &SquareError{row, col, "a dot stands for a tile of the board, and there is none"}
		default:
			tiles = append(tiles, Placement{row, col, mark.tile, mark.blank})
		}
		if down {
			row++
		} else {
			col++
		}
	}
	m, err := b.Check(tiles...)
	if m.length == 0 {
		return Move{}, err
	}
	first, _ := b.run(b.index(written.Row, written.Col, down))
	_, end := b.run(b.index(written.Row, written.Col, down) + len(marks) - 1)
	if end-first != len(marks) {
		return Move{}, &SquareError{written.Row, written.Col, "the word runs into a tile of the board: write all of it"}
	}
	return m, err
}

var (
	acrossMove = regexp.MustCompile(`^(\d{1,3})([A-Za-z]{1,2})[\s\p{Z}]+(.+)$`)
	downMove   = regexp.MustCompile(`^([A-Za-z]{1,2})(\d{1,3})[\s\p{Z}]+(.+)$`)
)

// cutSquare reads the square at the start of a move, and returns the rest.
func cutSquare(move string) (row, col int, down bool, word string, err error) {
	move = strings.TrimSpace(move)
	var digits, letters string
	if parts := acrossMove.FindStringSubmatch(move); parts != nil {
		digits, letters, word = parts[1], parts[2], parts[3]
	} else if parts := downMove.FindStringSubmatch(move); parts != nil {
		letters, digits, word, down = parts[1], parts[2], parts[3], true
	} else {
		err := fmt.Errorf("%s is no move: write 8H QUIZ for a word across, or H8 QUIZ for one down", text.Excerpt(move))
		return 0, 0, false, "", err
	}
	row, _ = strconv.Atoi(digits) // they are three at most
	for _, letter := range strings.ToUpper(letters) {
		col = 26*col + int(letter-'A') + 1
	}
	return row - 1, col - 1, down, word, nil
}

func squareName(row, col int) string {
	if row < 0 || col < 0 {
		return fmt.Sprintf("row %d, column %d", row+1, col+1)
	}
	return columnName(col) + strconv.Itoa(row+1)
}

// columnName counts as spreadsheets do: after Z comes AA.
func columnName(col int) string {
	name := ""
	for ; col >= 0; col = col/26 - 1 {
		name = string(rune('A'+col%26)) + name
	}
	return name
}

// ParseRack reads tiles in any case, with ? for a blank. The longest tile wins, so Dutch IJS is
// two tiles. Spaces, commas or brackets part them: I J S is three.
func (g *Game) ParseRack(tiles string) (Rack, error) {
	var rack Rack
	for i, part := range strings.Split(tiles, "?") {
		rack.Blanks = i
		marks, err := readTiles(g.Alphabet(), part)
		if err != nil {
			return Rack{}, err
		}
		for _, mark := range marks {
			if mark.kind == dot {
				return Rack{}, fmt.Errorf("%s has a dot: write a blank as ?", text.Excerpt(tiles))
			}
			rack.Tiles = append(rack.Tiles, mark.tile)
		}
	}
	return rack, nil
}

// FormatRack returns the text that [Game.ParseRack] reads as rack. It leaves out tiles that the alphabet lacks.
func (g *Game) FormatRack(rack Rack) string {
	abc := g.Alphabet()
	tiles := slices.DeleteFunc(slices.Clone(rack.Tiles), func(t alphabet.Tile) bool { return !abc.All().Has(t) })
	return writeTiles(abc, tiles, places(0).has) + strings.Repeat("?", max(rack.Blanks, 0))
}
