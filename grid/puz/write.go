package puz

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/loss"
)

// Write writes p. It refuses bars, and warns of all else that the format cannot
// hold. Text outside Windows-1252 makes it a file of version 2.0.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	var old *file
	if p != nil {
		old, _ = p.Extra.(*file)
	}
	log, err := loss.Begin(".puz", p, old != nil, loss.Bars, loss.Shading, loss.Missing, loss.Wild, loss.Choices, loss.FreeSlots)
	if err != nil {
		return log.Report, err
	}
	if old == nil {
		old = blank()
	}
	f := *old
	f.sections = slices.Clone(old.sections)
	f.setText(p, old, log)
	if !loss.Same(old.puzzle.Grid, p.Grid, loss.Pattern) {
		f.setPattern(p.Grid, log)
	}
	if f.solution == nil || !loss.Same(old.puzzle.Grid, p.Grid, loss.Letters) || f.versionAtLeast("2.0") != old.versionAtLeast("2.0") && f.section("RTBL") != nil {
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

func blank() *file {
	f := &file{puzzle: &grid.Puzzle{}}
	copy(f.header[atMagic:], magic)
	copy(f.header[atVersion:], "1.3")
	le.PutUint16(f.header[atType:], 1)
	return f
}

func narrow(s string) ([]byte, bool) {
	raw, err := charmap.Windows1252.NewEncoder().Bytes([]byte(s))
	return raw, err == nil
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
		texts = append(texts, p.Clue(s))
	}
	texts = append(texts, p.Notes)
	known := map[string][]byte{}
	for _, raw := range old.strings {
		known[old.decode(raw)] = raw
	}
	wide := func(s string) bool {
		_, fits := narrow(s)
		return !fits && known[s] == nil
	}
	upgrade := false
	for i := range texts {
		texts[i] = log.Clean(texts[i])
		upgrade = upgrade || wide(texts[i])
	}
	for _, c := range p.Grid.Cells() {
		upgrade = upgrade || len(c.Text) > 1 && wide(loss.Letters(c))
	}
	if upgrade && !f.versionAtLeast("2.0") {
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

// setPattern starts the solver's side afresh, which belonged to the old pattern.
func (f *file) setPattern(g *grid.Grid, log *loss.Log) {
	if len(bytes.Trim(f.state, "-.: \x00")) > 0 || f.section("RUSR") != nil {
		log.Warn("the pattern has changed, so the solver's letters are left out")
	}
	f.setSection("RUSR", nil)
	if int(f.header[atWidth]) != g.Cols() || int(f.header[atHeight]) != g.Rows() {
		f.setSection("GEXT", nil)
	}
	f.header[atWidth], f.header[atHeight] = byte(g.Cols()), byte(g.Rows())
	block := byte('.')
	if bytes.Contains(f.solution, []byte{':'}) {
		block = ':'
	}
	f.solution, f.state = nil, nil
	for _, c := range g.Cells() {
		if f.state = append(f.state, '-'); !c.Lettered() {
			f.state[len(f.state)-1] = block
		}
	}
}

func (f *file) setSolution(g *grid.Grid) error {
	const mostRebuses = 253
	var rebuses []string
	var table string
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
		default:
			if solution[i] = raw[0]; raw[0] <= ' ' || strings.IndexByte(".:-", raw[0]) >= 0 || len(raw) > 1 && raw[0] > '~' {
				solution[i] = 'X'
			} else if len(raw) == 1 {
				continue
			}
			if !slices.Contains(rebuses, letters) {
				if strings.ContainsAny(letters, ";\x00") || len(rebuses) == mostRebuses {
					return fmt.Errorf("%v: .puz cannot hold a rebus with ; or NUL, or more than %d different ones", p, mostRebuses)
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
		if marks[i] &^= circled; c.Circled {
			marks[i] |= circled
		}
	}
	if slices.Max(marks) == 0 {
		marks = nil
	}
	f.setSection("GEXT", marks)
}
