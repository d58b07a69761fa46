package blocks

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// UsualWords returns about how many entries a newspaper's themed grid of some size has: 76 for 15x15.
func UsualWords(rows, cols int) int {
	const perHundredCells = 27
	return max(rows+cols, rows*cols*perHundredCells/100+(rows+cols)/2+1)
}

// MostBlocks returns how many blocks a newspaper would take in an American grid.
func MostBlocks(rows, cols int) int { return rows * cols / 5 }

// A Cutter turns a piece of a theme entry into the texts of its cells. A rebus or a digit must give one.
type Cutter func(piece string, oneCell bool) ([]string, error)

// ParseThemes cuts theme entries into cells, and refuses those that no grid of some size could hold.
// Spaces and punctuation are dropped, and a rebus stands in brackets.
func ParseThemes(texts []string, rows, cols int, cut Cutter) (themes [][]string, err error) {
	total := 0
	for _, text := range texts {
		cells, err := parseTheme(text, cut)
		total += len(cells)
		isSame := func(other []string) bool { return slices.EqualFunc(other, cells, strings.EqualFold) }
		switch {
		case err != nil:
			return nil, fmt.Errorf("the theme entry %q: %w", text, err)
		case len(cells) < Shortest || len(cells) > cols:
			return nil, fmt.Errorf("the theme entry %q has %d letters, and needs %d to %d",
				text, len(cells), Shortest, cols)
		case total > rows*cols:
			return nil, fmt.Errorf("the %d theme entries have more letters than the grid has cells", len(texts))
		case slices.ContainsFunc(themes, isSame):
			return nil, fmt.Errorf("the theme entry %q comes twice", text)
		}
		themes = append(themes, cells)
	}
	return themes, nil
}

func parseTheme(text string, cut Cutter) (cells []string, err error) {
	for rest := strings.Map(dropPunctuation, norm.NFC.String(text)); rest != ""; {
		var piece string
		oneCell := true
		switch end := strings.IndexAny(rest, "()0123456789"); {
		case end < 0:
			piece, rest, oneCell = rest, "", false
		case end > 0:
			piece, rest, oneCell = rest[:end], rest[end:], false
		case unicode.IsDigit(rune(rest[0])):
			piece, rest = rest[:1], rest[1:]
		default:
			var closed bool
			if piece, rest, closed = strings.Cut(rest[1:], ")"); !closed || piece == "" {
				return nil, errors.New("a rebus needs letters between ( and )")
			}
		}
		more, err := cut(piece, oneCell)
		if err != nil {
			return nil, err
		}
		cells = append(cells, more...)
	}
	return cells, nil
}

func dropPunctuation(r rune) rune {
	isBracket := r == '(' || r == ')'
	if unicode.IsSpace(r) || unicode.IsPunct(r) && !isBracket {
		return -1
	}
	return r
}
