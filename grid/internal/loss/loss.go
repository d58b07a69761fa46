// Package loss names what a file format cannot hold, so that nothing is dropped in silence.
package loss

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A Feature is something that only some formats hold.
type Feature string

// The features.
const (
	Bars         Feature = "bars"
	Circles      Feature = "circles"
	Shading      Feature = "shading"
	Missing      Feature = "missing cells"
	Wild         Feature = "wild cells"
	Choices      Feature = "letter choices"
	FreeSlots    Feature = "free slots"
	Clues        Feature = "clues"
	Enumerations Feature = "enumerations"
	Links        Feature = "linked clues"
	Shown        Feature = "the letters that are shown from the start"
	Credits      Feature = "the title, author, copyright and notes"
)

// Features returns those that p has.
func Features(p *grid.Puzzle) []Feature {
	has := map[Feature]bool{Credits: p.Title+p.Author+p.Copyright+p.Notes != ""}
	var bars, circles, shading, missing, wild, choices bool
	for pos, c := range p.Grid.Cells() {
		has[Shown] = has[Shown] || p.Shown(pos)
		bars, circles, shading = bars || c.BarRight || c.BarBelow, circles || c.Circled, shading || c.Shaded
		missing = missing || c.Kind == grid.Missing
		wild = wild || c.Kind == grid.Wild
		choices = choices || c.Choices != ""
	}
	has[Bars], has[Circles], has[Shading] = bars, circles, shading
	has[Missing], has[Wild], has[Choices] = missing, wild, choices
	for _, s := range p.Grid.Slots() {
		has[FreeSlots], has[Clues] = has[FreeSlots] || s.Direction == grid.Free, has[Clues] || p.Clue(s) != ""
		has[Enumerations], has[Links] = has[Enumerations] || p.Enumeration(s) != "", has[Links] || p.Linked(s) != nil
	}
	all := []Feature{
		Bars, Circles, Shading, Missing, Wild, Choices, FreeSlots, Clues, Enumerations, Links, Shown, Credits,
	}
	return slices.DeleteFunc(all, func(f Feature) bool { return !has[f] })
}

// A Log collects warnings, each once.
type Log struct {
	grid.Report
	Format string
}

// Warn adds a warning.
func (l *Log) Warn(warning string) {
	const most = 50
	if len(l.Warnings) < most && !slices.Contains(l.Warnings, warning) {
		l.Warnings = append(l.Warnings, warning)
	}
}

// Lose warns that the format cannot hold something.
func (l *Log) Lose(what string) { l.Warn(l.Format + " cannot hold " + what) }

// Outdated warns that something described the grid as it was, and is left out.
func (l *Log) Outdated(what string) { l.Warn("the grid has changed, so " + what + " is left out") }

// Begin starts the log of writing p in a format that lacks some features. ownExtra
// says that p's Extra came from this format. It refuses what would change the puzzle's slots.
func Begin(format string, w io.Writer, p *grid.Puzzle, ownExtra bool, lacks ...Feature) (*Log, error) {
	l := &Log{Format: format}
	if p == nil || p.Grid == nil || p.Grid.Rows() == 0 {
		return l, errors.New("the puzzle has no grid")
	}
	if w == nil {
		return l, errors.New("no writer")
	}
	if p.Grid.FreeForm() {
		return l, fmt.Errorf("%s cannot hold a free-form grid", format)
	}
	for _, f := range Features(p) {
		if slices.Contains(lacks, f) {
			if f == Bars {
				return l, fmt.Errorf("%s cannot hold bars: use ipuz or xd", format)
			}
			l.Lose(string(f))
		}
	}
	for _, clue := range p.StrayClues() {
		l.Warn("the clue " + text.Excerpt(clue) + " has no slot, and is left out")
	}
	for _, what := range p.Lapsed() {
		l.Outdated(what)
	}
	if p.Extra != nil && !ownExtra {
		for _, what := range p.Extra.Contents() {
			l.Lose(what)
		}
	}
	return l, nil
}

// Clean returns s as valid UTF-8, with a visible sign in place of any NUL.
func (l *Log) Clean(s string) string {
	if strings.Contains(s, "\x00") {
		l.Lose("NUL in text, which is written as ␀")
	}
	return strings.ToValidUTF8(strings.ReplaceAll(s, "\x00", "␀"), "\ufffd")
}

// Same reports whether two grids have one size, and agree in a property of every cell.
func Same[T comparable](a, b *grid.Grid, property func(grid.Cell) T) bool {
	if a == nil || a.Rows() != b.Rows() || a.Cols() != b.Cols() {
		return false
	}
	for p, c := range a.Cells() {
		if property(c) != property(b.At(p)) {
			return false
		}
	}
	return true
}

// Pattern is the property of a cell that decides the slots.
func Pattern(c grid.Cell) [3]bool { return [3]bool{c.Lettered(), c.BarRight, c.BarBelow} }

// Letters is the property of a cell that its solution shows.
func Letters(c grid.Cell) string { return strings.ToUpper(c.Text) }

// Marks is the property of a cell that the empty puzzle shows.
func Marks(c grid.Cell) grid.Cell {
	c.Text, c.Choices = "", ""
	return c
}

// Refilled reports whether some cells are full, with another answer than they had.
// That was the stated one, unless it is "", or any with the letters that they held before.
func Refilled(before, now *grid.Grid, cells []grid.Pos, stated string) bool {
	entry, changed, completed := "", false, false
	for _, p := range cells {
		was, is := Letters(before.At(p)), Letters(now.At(p))
		if is == "" {
			return false
		}
		entry += is
		changed = changed || was != "" && was != is
		completed = completed || was == ""
	}
	stated = strings.ToUpper(strings.NewReplacer(" ", "", "-", "", "'", "", "|", "").Replace(stated))
	if stated == "" || strings.Contains(stated, ".") {
		return changed
	}
	return stated != entry && (changed || completed)
}
