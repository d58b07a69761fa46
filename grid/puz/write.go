package puz

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
)

// Write writes p. It refuses bars, and warns of all else that the format cannot
// hold. Text outside Windows-1252 makes it a file of version 2.0, unless the grid
// has accented letters, which only the older version can hold.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	var old *file
	if p != nil {
		old, _ = p.Extra.(*file)
	}
	lacks := []loss.Feature{loss.Bars, loss.Shading, loss.Wild, loss.Choices, loss.FreeSlots}
	if old == nil || !old.hidesCells() { // few programs know hidden cells, so a new file has none
		lacks = append(lacks, loss.Missing)
	}
	log, err := loss.Begin(".puz", w, p, old != nil, append(lacks, loss.Shown)...)
	if err != nil {
		return log.Report, err
	}
	if old == nil {
		old = blank()
	}
	f := *old
	f.sections = slices.Clone(old.sections)
	f.setText(p, old, log)
	if !loss.Same(old.puzzle.Grid, p.Grid, func(c grid.Cell) grid.Kind { return c.Kind }) {
		f.setPattern(p.Grid, log)
	}
	reencoded := f.versionAtLeast("2.0") != old.versionAtLeast("2.0")
	refilled := !loss.Same(old.puzzle.Grid, p.Grid, loss.Letters)
	if refilled && f.isStarted() {
		f.clearChangedCells(p.Grid, log)
	}
	if f.solution == nil || refilled || reencoded && !f.isScrambled() || f.transposed && f.isScrambled() {
		if f.isScrambled() {
			log.Outdated("the scrambled solution")
		}
		if err := f.setSolution(p.Grid); err != nil {
			return log.Report, err
		}
	}
	if f.section("GEXT") == nil || !loss.Same(old.puzzle.Grid, p.Grid, func(c grid.Cell) bool { return c.Circled }) {
		f.setCircles(p.Grid)
	}
	_, err = w.Write(f.bytes())
	return log.Report, err
}

func (f *file) hidesCells() bool {
	return !f.isDiagramless() && bytes.Contains(f.solution, []byte{':'})
}

func blank() *file {
	f := &file{puzzle: &grid.Puzzle{}}
	copy(f.header[atMagic:], magic)
	copy(f.header[atVersion:], "1.3")
	le.PutUint16(f.header[atType:], 1)
	return f
}

// narrow returns s in Windows-1252, and whether that reads back as s.
func narrow(s string) ([]byte, bool) {
	raw, err := charmap.Windows1252.NewEncoder().Bytes([]byte(s))
	return raw, err == nil && decode(raw) == s
}

func (f *file) encode(s string) []byte {
	if raw, ok := narrow(s); ok && !f.versionAtLeast("2.0") {
		return raw
	}
	return []byte(s)
}

// setText keeps the bytes of each text that reads as before, since not every byte decodes.
func (f *file) setText(p *grid.Puzzle, old *file, log *loss.Log) {
	texts := []string{p.Title, p.Author, p.Copyright}
	for _, s := range clueOrder(p.Grid) {
		texts = append(texts, printed.Clue(p, s, log))
	}
	texts = append(texts, p.Notes)
	known := map[string][]byte{}
	for _, raw := range old.strings {
		known[decode(raw)] = raw
	}
	for i := range texts {
		texts[i] = log.Clean(texts[i])
	}
	if !f.versionAtLeast("2.0") && needsUTF8(p.Grid, texts, known, log) {
		copy(f.header[atVersion:], "2.0\x00")
		clear(known)
	}
	f.strings = nil
	for _, s := range texts {
		if known[s] == nil {
			known[s] = f.encode(s)
		}
		f.strings = append(f.strings, known[s])
	}
	le.PutUint16(f.header[atClues:], uint16(len(texts)-credits-1))
}

// needsUTF8 reports whether a file must move to version 2.0 to hold a grid and the texts that it does not know yet.
func needsUTF8(g *grid.Grid, texts []string, known map[string][]byte, log *loss.Log) bool {
	isASCII := func(s string) bool { return len(s) == utf8.RuneCountInString(s) }
	accents := false
	for _, c := range g.Cells() {
		raw, fits := narrow(loss.Letters(c))
		if !fits {
			return true
		}
		accents = accents || len(raw) == 1 && !isASCII(c.Text)
	}
	hasUTF8 := false
	for text, raw := range known {
		hasUTF8 = hasUTF8 || !isASCII(text) && text == string(raw)
	}
	wide := slices.ContainsFunc(texts, func(s string) bool {
		_, fits := narrow(s)
		return known[s] == nil && (!fits || hasUTF8 && !isASCII(s))
	})
	if wide && accents {
		log.Warn("the grid's accents need version 1.3, " +
			"so some programs will show the text outside Windows-1252 wrongly")
	}
	return wide && !accents
}

// clearChangedCells takes the solver's letters out of the cells whose solution has changed.
func (f *file) clearChangedCells(g *grid.Grid, log *loss.Log) {
	f.state = slices.Clone(f.state)
	for p, c := range g.Cells() {
		typed := &f.state[p.Row*g.Cols()+p.Col]
		if c.Lettered() && *typed != '-' && loss.Letters(c) != loss.Letters(f.puzzle.Grid.At(p)) {
			*typed = '-'
			f.setSection("RUSR", nil)
			log.Outdated("what the solver typed in the changed cells")
		}
	}
}

// setPattern starts the solver's side afresh, which belonged to the old pattern.
func (f *file) setPattern(g *grid.Grid, log *loss.Log) {
	if f.isStarted() || f.section("RUSR") != nil {
		log.Warn("the pattern has changed, so the solver's letters are left out")
	}
	f.setSection("RUSR", nil)
	if int(f.header[atWidth]) != g.Cols() || int(f.header[atHeight]) != g.Rows() {
		f.setSection("GEXT", nil)
	}
	f.header[atWidth], f.header[atHeight] = byte(g.Cols()), byte(g.Rows())
	hides := f.hidesCells()
	f.solution, f.state = nil, nil
	for _, c := range g.Cells() {
		switch {
		case c.Lettered():
			f.state = append(f.state, '-')
		case f.isDiagramless() || hides && c.Kind == grid.Missing:
			f.state = append(f.state, ':')
		default:
			f.state = append(f.state, '.')
		}
	}
}

// standIn returns the letter that shows where a program does not know the rebus.
func standIn(letters string) byte {
	first := norm.NFD.String(letters)[0]
	if first <= ' ' || first > '~' || strings.IndexByte(reserved, first) >= 0 {
		return 'X'
	}
	return first
}

// reserved are the signs that mean something else in the solution.
const reserved = ".:-?"

func (f *file) setSolution(g *grid.Grid) error {
	const mostRebuses = 253
	var rebuses []string
	var table string
	solved := false
	solution, keys := make([]byte, len(f.state)), make([]byte, len(f.state))
	for p, c := range g.Cells() {
		i, letters := p.Row*g.Cols()+p.Col, loss.Letters(c)
		raw := f.encode(letters)
		switch {
		case !c.Lettered() && f.solution != nil:
			solution[i] = f.solution[i]
		case !c.Lettered():
			solution[i] = f.state[i]
		case letters == "":
			solution[i] = '-'
		case len(raw) == 1 && raw[0] > ' ' && strings.IndexByte(reserved, raw[0]) < 0:
			solution[i], solved = raw[0], true
		default:
			solution[i], solved = standIn(letters), true
			if !slices.Contains(rebuses, letters) {
				if strings.ContainsAny(letters, ";\x00") || len(rebuses) == mostRebuses {
					return fmt.Errorf("%v: .puz cannot hold a rebus with ; or NUL, or more than %d different ones",
						p, mostRebuses)
				}
				table, rebuses = table+fmt.Sprintf("%2d:%s;", len(rebuses)+1, letters), append(rebuses, letters)
			}
			keys[i] = byte(slices.Index(rebuses, letters) + 2)
		}
	}
	if len(table) > math.MaxUint16 {
		return fmt.Errorf(".puz cannot hold more than %d bytes of rebuses", math.MaxUint16)
	}
	f.solution = solution
	le.PutUint16(f.header[atSolutionState:], 0)
	if !solved {
		le.PutUint16(f.header[atSolutionState:], noSolution)
	}
	le.PutUint16(f.header[atScrambledSum:], 0)
	if rebuses == nil {
		f.setSection("GRBS", nil)
		f.setSection("RTBL", nil)
	} else {
		f.setSection("GRBS", keys)
		f.setSection("RTBL", f.encode(table))
	}
	return nil
}

func (f *file) setCircles(g *grid.Grid) {
	marks := make([]byte, len(f.state))
	copy(marks, f.section("GEXT"))
	for p, c := range g.Cells() {
		i := p.Row*g.Cols() + p.Col
		marks[i] &^= circled
		if c.Circled {
			marks[i] |= circled
		}
	}
	if slices.Max(marks) == 0 {
		marks = nil
	}
	f.setSection("GEXT", marks)
}
