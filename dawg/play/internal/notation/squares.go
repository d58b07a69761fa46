package notation

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/sator-go/sator/internal/text"
)

var (
	acrossMove = regexp.MustCompile(`^(\d{1,3})([A-Za-z]{1,2})[\s\p{Z}]+(.+)$`)
	downMove   = regexp.MustCompile(`^([A-Za-z]{1,2})(\d{1,3})[\s\p{Z}]+(.+)$`)
)

// CutSquare reads the square at the start of a move, and returns the rest.
func CutSquare(move string) (row, col int, down bool, word string, err error) {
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

// SquareName returns a name such as H8.
func SquareName(row, col int) string {
	if row < 0 || col < 0 {
		return fmt.Sprintf("row %d, column %d", row+1, col+1)
	}
	return ColumnName(col) + strconv.Itoa(row+1)
}

// ColumnName counts as spreadsheets do: after Z comes AA.
func ColumnName(col int) string {
	name := ""
	for ; col >= 0; col = col/26 - 1 {
		name = string(rune('A'+col%26)) + name
	}
	return name
}
