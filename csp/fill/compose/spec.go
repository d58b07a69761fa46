package compose

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// MaxSide is the most rows or columns of a constructed grid. The search is tuned for 5 to 21.
const MaxSide = 51

// A Style is a custom of block patterns.
type Style uint8

// The styles.
const (
	American Style = iota // every cell is in two entries
	British               // a lattice, in which every second cell is; it needs odd sides
)

// A Spec describes the puzzle to make. The zero value is a themeless American 15x15.
type Spec struct {
	Rows     int // 0 means 15, or the size of Start
	Cols     int // 0 means as many as Rows
	Style    Style
	Symmetry grid.Symmetry
	// Themes run across in this order and apart from each other: the first opposite the
	// last, and an odd one in the centre. No other across entry is as long as the shortest.
	Themes []Theme
	// Start, if set, is a partial grid whose letters and blocks stay.
	Start *grid.Grid
	// MaxWords and MaxBlocks are limits; 0 means as in newspapers. A 15x15 then has up to 78
	// words with themes and 72 without, and up to a fifth of its cells are blocks.
	MaxWords, MaxBlocks int
}

// A Theme is an entry that the puzzle must have. It need not be listed.
type Theme struct {
	// Text has a letter for each cell, and a rebus in brackets: "(HEART)ACHE". Spaces and
	// punctuation are dropped. A digit that the list's alphabet lacks reads as its English
	// name in the entry that crosses it.
	Text string
	// At, if set, pins its first cell.
	At *grid.Pos
}

// A theme is a Theme cut into cells.
type theme struct {
	cells []string // as they are shown
	at    *grid.Pos
}

var digitNames = strings.Fields("ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE")

// spelling returns the text that a cell gives its entries.
func spelling(cell string, abc *alphabet.Alphabet) string {
	if _, err := abc.Encode(cell); err == nil {
		return cell
	}
	for digit, name := range digitNames {
		cell = strings.ReplaceAll(cell, string(rune('0'+digit)), name)
	}
	return cell
}

var errBrackets = errors.New("a rebus needs letters between ( and )")

func parseTheme(t Theme, abc *alphabet.Alphabet) (theme, error) {
	parsed := theme{at: t.At}
	dropOther := func(r rune) rune {
		if unicode.IsPunct(r) && r != '(' && r != ')' || unicode.IsSpace(r) {
			return -1
		}
		return r
	}
	for rest := strings.Map(dropOther, norm.NFC.String(t.Text)); rest != ""; {
		end := strings.IndexAny(rest, "()0123456789")
		piece, oneCell := rest, end == 0
		switch {
		case end > 0:
			piece, rest = rest[:end], rest[end:]
		case end < 0:
			rest = ""
		case rest[0] == '(' || rest[0] == ')':
			var closed bool
			piece, rest, closed = strings.Cut(rest[1:], ")")
			if !closed || piece == "" {
				return parsed, errBrackets
			}
		default:
			piece, rest = rest[:1], rest[1:]
		}
		tiles, err := abc.Encode(spelling(piece, abc))
		if err != nil {
			return parsed, err
		}
		if oneCell {
			parsed.cells = append(parsed.cells, strings.ToUpper(piece))
			continue
		}
		for _, tile := range tiles {
			parsed.cells = append(parsed.cells, abc.Letter(tile))
		}
	}
	return parsed, nil
}

// resolve fills in the defaults, and refuses what no search could make.
func (s Spec) resolve(abc *alphabet.Alphabet) (Spec, []theme, error) {
	if s.Start != nil {
		if s.Rows > 0 && (s.Rows != s.Start.Rows() || cmp.Or(s.Cols, s.Rows) != s.Start.Cols()) {
			return s, nil, errors.New("the size differs from that of the grid to start from")
		}
		s.Rows, s.Cols = s.Start.Rows(), s.Start.Cols()
	}
	s.Rows = cmp.Or(s.Rows, 15)
	s.Cols = cmp.Or(s.Cols, s.Rows)
	switch {
	case min(s.Rows, s.Cols) < shortest || max(s.Rows, s.Cols) > MaxSide:
		return s, nil, fmt.Errorf("a pattern needs sides of %d to %d", shortest, MaxSide)
	case s.Style > British || s.Symmetry > grid.NoSymmetry || s.MaxWords < 0 || s.MaxBlocks < 0:
		return s, nil, errors.New("an unknown style or symmetry, or a negative limit")
	case s.Style == British && (s.Rows%2 == 0 || s.Cols%2 == 0):
		return s, nil, errors.New("a British lattice needs an odd number of rows and of columns")
	}
	themes, err := s.parseThemes(abc)
	s.MaxWords = cmp.Or(s.MaxWords, s.usualWords())
	s.MaxBlocks = cmp.Or(s.MaxBlocks, s.usualBlocks())
	if least := s.fewestWords(); err == nil && s.MaxWords < least {
		err = fmt.Errorf("a %dx%d grid has at least %d entries, not %d", s.Rows, s.Cols, least, s.MaxWords)
	}
	return s, themes, err
}

func (s *Spec) parseThemes(abc *alphabet.Alphabet) (themes []theme, err error) {
	cells := 0
	for _, given := range s.Themes {
		t, err := parseTheme(given, abc)
		cells += len(t.cells)
		switch {
		case err != nil:
			return nil, fmt.Errorf("the theme entry %q: %w", given.Text, err)
		case len(t.cells) < shortest || len(t.cells) > s.Cols:
			return nil, fmt.Errorf("the theme entry %q has %d letters, and needs %d to %d", given.Text, len(t.cells), shortest, s.Cols)
		case cells > s.Rows*s.Cols:
			return nil, fmt.Errorf("the %d theme entries have more letters than the grid has cells", len(s.Themes))
		case slices.ContainsFunc(themes, func(other theme) bool { return slices.Equal(other.cells, t.cells) }):
			return nil, fmt.Errorf("the theme entry %q comes twice", given.Text)
		case t.at != nil && (t.at.Row < 0 || t.at.Row >= s.Rows || t.at.Col < 0 || t.at.Col > s.Cols-len(t.cells)):
			return nil, fmt.Errorf("the theme entry %q does not fit at %v", given.Text, *t.at)
		}
		themes = append(themes, t)
	}
	return themes, nil
}

func (s *Spec) usualWords() int {
	area, paper := s.Rows*s.Cols, grid.American(s.Rows, s.Cols).MaxWords
	switch {
	case s.Start != nil: // its blocks may already need more
		return max(paper, len(s.Start.Slots()), area*35/100, s.Rows+s.Cols)
	case s.Style == British:
		return max(s.Rows+s.Cols+2, area/7)
	case paper > 0 && len(s.Themes) == 0:
		return paper - 6
	case paper > 0:
		return paper
	}
	return max(s.Rows+s.Cols, area*27/100+(s.Rows+s.Cols)/2+2)
}

func (s *Spec) usualBlocks() int {
	area := s.Rows * s.Cols
	if s.Style == British {
		return area * 2 / 5
	}
	if s.Start != nil && s.Start.Stats().Blocks > area/6 {
		return area
	}
	return area / 5
}

func (s *Spec) fewestWords() int {
	if s.Style == British {
		return (s.Rows + s.Cols) / 2
	}
	return (s.Rows + s.Cols) * 3 / 4
}

// notes says why the themes cannot all lie opposite each other, and what would let them, and how digits are read.
func (s *Spec) notes(themes []theme, abc *alphabet.Alphabet) (notes []string) {
	var lengths []int
	for _, t := range themes {
		lengths = append(lengths, len(t.cells))
		if text := strings.Join(t.cells, ""); spelling(text, abc) != text {
			notes = append(notes, "the list has no digits, so those of "+text+" read as their names in the down entries")
		}
	}
	if s.pairsOff(lengths) {
		return notes
	}
	advice := "mirror symmetry would take them"
	if slices.ContainsFunc(lengths, func(length int) bool { return (s.Cols-length)%2 != 0 }) {
		advice = "only the symmetry none would take them"
	}
	if s.pairsOff(nested(lengths)) {
		advice = "another order would pair them; in this one, " + advice
	}
	return append(notes, fmt.Sprintf("theme entries of the lengths %v cannot pair under %v symmetry: %s", lengths, s.Symmetry, advice))
}

// pairsOff reports whether the symmetry takes entries of these lengths, in this order, onto each other.
func (s *Spec) pairsOff(lengths []int) bool {
	for i, length := range lengths {
		centred, last := (s.Cols-length)%2 == 0, len(lengths)-1
		switch s.Symmetry {
		case grid.Diagonal, grid.NoSymmetry:
		case grid.Mirror:
			if !centred {
				return false
			}
		default:
			if length != lengths[last-i] || 2*i == last && (s.Rows%2 == 0 || !centred && s.Symmetry != grid.Flip) {
				return false
			}
		}
	}
	return true
}

// nested returns the lengths with equal ones opposite each other, and the rest in the middle.
func nested(lengths []int) []int {
	var outer, middle []int
	for sorted := slices.Sorted(slices.Values(lengths)); len(sorted) > 0; {
		if len(sorted) > 1 && sorted[0] == sorted[1] {
			outer, sorted = append(outer, sorted[0]), sorted[2:]
		} else {
			middle, sorted = append(middle, sorted[0]), sorted[1:]
		}
	}
	mirrored := slices.Clone(outer)
	slices.Reverse(mirrored)
	return slices.Concat(outer, middle, mirrored)
}
