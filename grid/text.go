package grid

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/internal/text"
)

// MaxBytes is the largest grid or puzzle file, before and after gunzip.
const MaxBytes = 16 << 20

var sizeLine = regexp.MustCompile(`^\s*(\d+)\s+(\d+)\s*$`)

// Read is like [Parse] for the content of r.
func Read(r io.Reader) (*Grid, error) {
	data, err := text.ReadAll(r, MaxBytes)
	if err != nil {
		return nil, err
	}
	return Parse(string(data))
}

// Parse reads the text form. It takes any line end, UTF-16 with its mark, spaces between
// cells, empty lines, and a leading "ROWS COLS" line with # comments above it.
// An empty cell may also be a space, or an empty field of a spreadsheet.
// Errors name the line and column.
func Parse(content string) (*Grid, error) {
	if len(content) > MaxBytes {
		return nil, fmt.Errorf("larger than the limit of %d MiB", MaxBytes>>20)
	}
	data, err := text.Decode([]byte(content), nil)
	if err != nil {
		return nil, err
	}
	content = norm.NFC.String(string(data))
	headerLine, rows, cols := findSize(content)
	g, err := parseRows(markBlanks(content, headerLine), headerLine)
	if headerLine == 0 || err == nil && g.rows == rows && g.cols == cols {
		return g, err
	}
	if digits, digitsErr := parseRows(content, 0); digitsErr == nil && digits.cols == 2 {
		return digits, nil // the line was a row of two digits
	}
	if err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("line %d: it says %d rows and %d columns, but the grid has %d and %d",
		headerLine, rows, cols, g.rows, g.cols)
}

// findSize returns the number of the "ROWS COLS" line and what it says, or zeros.
func findSize(content string) (number, rows, cols int) {
	for line := range strings.Lines(content) {
		number++
		line = strings.TrimSpace(line)
		if line == "" || line[0] == '#' {
			continue
		}
		match := sizeLine.FindStringSubmatch(line)
		if match == nil {
			break
		}
		rows, _ = strconv.Atoi(match[1]) // an overflow cannot match the grid, and is reported so
		cols, _ = strconv.Atoi(match[2])
		return number, rows, cols
	}
	return 0, 0, 0
}

func parseRows(content string, skip int) (*Grid, error) {
	g := &Grid{}
	number := 0
	for line := range strings.Lines(content) {
		number++
		if number <= skip || strings.TrimSpace(line) == "" {
			continue
		}
		if g.rows == MaxSide {
			return nil, fmt.Errorf("line %d: more than the limit of %d rows", number, MaxSide)
		}
		if column, err := g.parseRow([]rune(strings.TrimRightFunc(line, unicode.IsSpace)), number); err != nil {
			return nil, fmt.Errorf("line %d, column %d: %w", number, column, err)
		}
	}
	if g.rows == 0 {
		return nil, errors.New("the grid has no rows")
	}
	return g, nil
}

// parseRow appends a row, or returns the column of a fault.
func (g *Grid) parseRow(line []rune, number int) (column int, err error) {
	start := len(g.cells)
	for at := 0; at < len(line); {
		switch r := line[at]; {
		case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
			at++
		case r == '|' && len(g.cells) > start:
			g.cells[len(g.cells)-1].BarRight = true
			at++
		case r == '~' && len(g.cells) > start:
			g.cells[len(g.cells)-1].BarBelow = true
			at++
		case len(g.cells)-start == MaxSide:
			return at + 1, fmt.Errorf("more than the limit of %d columns", MaxSide)
		default:
			cell, size, err := parseCell(line[at:])
			if err != nil {
				return at + 1, err
			}
			g.cells = append(g.cells, cell)
			g.sources = append(g.sources, source{int32(number), int32(at + 1)})
			at += size
		}
	}
	width := len(g.cells) - start
	switch {
	case width == 0:
		return 0, nil
	case g.rows > 0 && width != g.cols:
		column = len(line) + 1
		if width > g.cols {
			column = int(g.sources[start+g.cols].column)
		}
		return column, fmt.Errorf("this row has %d cells, but the first has %d", width, g.cols)
	}
	g.rows, g.cols = g.rows+1, width
	return 0, nil
}

func isLetter(r rune) bool { return unicode.In(r, unicode.L, unicode.M, unicode.Nd) }

func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }

func parseCell(rest []rune) (cell Cell, size int, err error) {
	switch r := rest[0]; {
	case r == '.' || r == '_' || r == '?':
		return Cell{}, 1, nil
	case r == '#' || r == '■' || r == '█' || r == '⬛':
		return Cell{Kind: Block}, 1, nil
	case r == '*':
		return Cell{Kind: Wild}, 1, nil
	case r == ':':
		return Cell{Kind: Missing}, 1, nil
	case r == '[':
		cell.Choices, size, err = parseGroup(rest, ']')
		if letters := strings.TrimPrefix(cell.Choices, "^"); err == nil &&
			(letters == "" || strings.ContainsFunc(letters, func(r rune) bool { return !isLetter(r) })) {
			err = errors.New("brackets must hold letters, as in [AEI] or [^AEI]")
		}
		return cell, size, err
	case r == '(':
		cell.Text, size, err = parseGroup(rest, ')')
		return cell, size, err
	case isLetter(r):
		for size = 1; size < len(rest) && rest[size] >= 0x300 && rest[size] < 0x370; {
			size++ // an accent with no composed form
		}
		return Cell{Text: string(rest[:size])}, size, nil
	default:
		return Cell{}, 0, fmt.Errorf("unknown character %q: use a letter, . for an empty cell or # for a block", r)
	}
}

// parseGroup reads up to the closing bracket. Inside it, \ quotes a bracket or itself.
func parseGroup(rest []rune, closing rune) (content string, size int, err error) {
	var inner []rune
	for size = 1; size < len(rest) && rest[size] != closing; size++ {
		if rest[size] == '\\' && size+1 < len(rest) {
			size++
		}
		inner = append(inner, rest[size])
	}
	if size == len(rest) {
		return "", 0, fmt.Errorf("%c is never closed by %c", rest[0], closing)
	}
	inner = slices.DeleteFunc(inner, isBlank)
	if len(inner) == 0 {
		return "", 0, fmt.Errorf("%c%c holds no letters", rest[0], closing)
	}
	return string(inner), size + 1, nil
}

var rebusQuoter = strings.NewReplacer(`\`, `\\`, `)`, `\)`, "\n", " ", "\r", " ")

// symbol returns the text form of c without its bars.
func (c Cell) symbol() string {
	switch {
	case c.Kind == Block:
		return "#"
	case c.Kind == Missing:
		return ":"
	case c.Kind == Wild:
		return "*"
	case len(c.Text) == 1 && c.Text[0] >= 'A' && c.Text[0] <= 'Z':
		return c.Text
	case c.Text != "":
		upper := strings.ToUpper(c.Text)
		if runes := []rune(upper); len(runes) == 1 && isLetter(runes[0]) && !unicode.IsMark(runes[0]) {
			return upper
		}
		return "(" + rebusQuoter.Replace(upper) + ")"
	case c.Choices != "":
		return "[" + strings.ToUpper(c.Choices) + "]"
	}
	return "."
}

// String returns the text form in upper case, with no line end after the last
// row. Circles, shading and free slots have no text form.
func (g *Grid) String() string {
	var b strings.Builder
	b.Grow(len(g.cells) + g.rows)
	for p, c := range g.Cells() {
		if p.Col == 0 && p.Row > 0 {
			b.WriteByte('\n')
		}
		b.WriteString(c.symbol())
		if c.BarRight {
			b.WriteByte('|')
		}
		if c.BarBelow {
			b.WriteByte('~')
		}
	}
	return b.String()
}
