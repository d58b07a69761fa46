package xd

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/internal/text"
)

// This file reads and draws the section Grid: a sign for each cell. The header Rebus says
// what a sign stands for, and the header Special what lower case means.

// A special is what the lower-case cells of a grid are.
type special string

const (
	circle special = "circle"
	shaded special = "shaded"
)

func specialOf(header string) special {
	switch header = strings.ToLower(header); {
	case strings.HasPrefix(header, "circle"):
		return circle
	case strings.HasPrefix(header, "shade"):
		return shaded
	}
	return ""
}

// marks reports whether lower case can and should mark a cell. An empty one has no letter to lower.
func (s special) marks(c grid.Cell) bool {
	isMarked := s == circle && c.Circled || s == shaded && c.Shaded
	return c.Kind == grid.Open && strings.TrimSpace(c.Text) != "" && isMarked
}

// A rebus is a sign of the file with its values. Several values are all right answers, and the first counts.
type rebus struct {
	sign   rune
	values []string
}

func (f *file) parseRebuses() map[rune]*rebus {
	rebuses := map[rune]*rebus{}
	for entry := range strings.FieldsFuncSeq(f.header("Rebus"), partsRebuses) {
		signs := []rune(entry)
		if len(signs) < 3 || signs[1] != '=' {
			continue
		}
		if rebuses[signs[0]] == nil {
			rebuses[signs[0]] = &rebus{sign: signs[0]}
		}
		rebuses[signs[0]].values = append(rebuses[signs[0]].values, string(signs[2:]))
	}
	return rebuses
}

func partsRebuses(r rune) bool { return r == ',' || unicode.IsSpace(r) }

const blocks = "#■█⬛"

func (f *file) readGrid(rows []line, dotsAreBlocks bool) (*grid.Grid, error) {
	if len(rows) == 0 {
		return nil, errors.New("the file has no grid")
	}
	signsOf := func(l line) []rune { return []rune(norm.NFC.String(strings.TrimSpace(l.text))) }
	g, err := grid.New(len(rows), len(signsOf(rows[0])))
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", rows[0].number, err)
	}
	rebuses, lower := f.parseRebuses(), specialOf(f.header("Special"))
	f.rebuses = map[grid.Pos]*rebus{}
	for row, l := range rows {
		signs := signsOf(l)
		if len(signs) != g.Cols() || slices.ContainsFunc(signs, unicode.IsSpace) {
			return nil, fmt.Errorf("line %d: %s is not a row of %d cells, like the first",
				l.number, text.Excerpt(l.text), g.Cols())
		}
		for col, sign := range signs {
			pos := grid.Pos{Row: row, Col: col}
			isLower := unicode.IsLower(sign)
			c := grid.Cell{Circled: isLower && lower == circle, Shaded: isLower && lower == shaded}
			switch r := rebuses[sign]; {
			case r != nil:
				c.Text, f.rebuses[pos] = r.values[0], r
				for _, value := range r.values[1:] {
					f.lost["the second solution "+text.Excerpt(value)+" of a cell"] = true
				}
			case strings.ContainsRune(blocks, sign) || sign == '.' && dotsAreBlocks:
				c.Kind = grid.Block
			case sign == '_':
				c.Kind = grid.Missing
			case sign != '.':
				c.Text = string(unicode.ToUpper(sign))
			}
			g.Set(pos, c)
		}
	}
	return g, f.readDesign(g)
}

// special returns what lower case is to mean in g: what it did, if g still has any such cells.
func (f *file) special(g *grid.Grid) special {
	for _, s := range []special{specialOf(f.header("Special")), circle, shaded} {
		for _, c := range g.Cells() {
			if s.marks(c) {
				return s
			}
		}
	}
	return ""
}

// A painter draws a grid, and hands out the signs of its rebuses.
type painter struct {
	taken map[rune]bool
	signs map[rebusUse]rune
	table []string // the header Rebus
}

// A rebusUse is the values of a cell, and whether its sign must be in lower case.
type rebusUse struct {
	values string
	marked bool
}

func (f *file) drawGrid(g *grid.Grid, lower special, log *loss.Log) (picture, rebuses string) {
	p := painter{taken: map[rune]bool{}, signs: map[rebusUse]rune{}}
	for pos, c := range g.Cells() {
		if sign, plain := plainSign(c, lower, log); plain && f.keptRebus(pos, c) == nil {
			p.taken[sign] = true
		}
	}
	rows := make([]string, g.Rows())
	for pos, c := range g.Cells() {
		sign, plain := plainSign(c, lower, log)
		if kept := f.keptRebus(pos, c); kept != nil {
			sign = p.signFor(*kept, lower.marks(c))
		} else if !plain {
			sign = p.signFor(rebus{values: []string{cellText(c, log)}}, lower.marks(c))
		}
		if old := f.rebuses[pos]; old != nil && len(old.values) > 1 && f.keptRebus(pos, c) == nil {
			log.Outdated("the second solution of a cell")
		}
		rows[pos.Row] += string(sign)
	}
	return strings.Join(rows, "\n"), strings.Join(p.table, " ")
}

// keptRebus returns the file's rebus of a cell that still holds it, or nil.
func (f *file) keptRebus(pos grid.Pos, c grid.Cell) *rebus {
	if r := f.rebuses[pos]; r != nil && c.Kind == grid.Open && strings.EqualFold(r.values[0], c.Text) {
		return r
	}
	return nil
}

// cellText returns a cell's letters as the header Rebus can hold them.
func cellText(c grid.Cell, log *loss.Log) string {
	letters := strings.TrimSpace(log.Clean(loss.Letters(c)))
	if letters == "," {
		return letters
	}
	bare := strings.Join(strings.FieldsFunc(letters, partsRebuses), "")
	if bare != letters {
		log.Lose("spaces and commas in a rebus")
	}
	return bare
}

// plainSign returns the sign of a cell, and reports false if it needs a rebus.
func plainSign(c grid.Cell, lower special, log *loss.Log) (sign rune, plain bool) {
	letters := []rune(cellText(c, log))
	switch {
	case c.Kind == grid.Block:
		return '#', true
	case c.Kind == grid.Missing:
		return '_', true
	case len(letters) == 0:
		return '.', true
	case len(letters) > 1 || strings.ContainsRune(blocks+"._<:", letters[0]) || unicode.IsMark(letters[0]):
		return 0, false
	case lower.marks(c) && letters[0] != ',':
		sign = unicode.ToLower(letters[0])
		return sign, sign != letters[0] && unicode.ToUpper(sign) == letters[0]
	}
	return letters[0], lower == "" || !unicode.IsLower(letters[0])
}

// signFor returns the sign of a rebus: its own if that is free, or else the next digit or, if marked, small letter.
func (p *painter) signFor(r rebus, marked bool) rune {
	use := rebusUse{strings.Join(r.values, " "), marked}
	if sign, known := p.signs[use]; known {
		return sign
	}
	fits := func(sign rune) bool {
		isVisible := unicode.In(sign, unicode.L, unicode.N, unicode.S, unicode.P)
		return !p.taken[sign] && unicode.IsLower(sign) == marked && isVisible
	}
	sign := r.sign
	for next := '1'; !fits(sign) && next < unicode.MaxRune; next++ {
		if next == '9'+1 && !marked {
			next = '①'
		}
		if norm.NFC.IsNormalString(string(next)) {
			sign = next
		}
	}
	p.taken[sign], p.signs[use] = true, sign
	for _, value := range r.values {
		p.table = append(p.table, string(sign)+"="+value)
	}
	return sign
}
