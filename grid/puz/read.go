// Package puz reads and writes Across Lite's .puz files, and reads its text form.
//
// A puzzle that is read and not changed is written back byte for byte, with its
// checksums mended. Text is UTF-8 from version 2.0. Before it, text is
// Windows-1252, unless it is valid UTF-8, as some programs write it. Enumerations
// and links are part of the clues' text: "Pet (3)", "See 1-Across".
package puz

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/internal/text"
)

// circled is the flag of a cell in the section GEXT.
const circled = 0x80

// Read reads a puzzle. It warns of wrong checksums, and of a solution that is
// absent or scrambled, whose cells it leaves empty.
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err != nil {
		return nil, grid.Report{}, err
	}
	f, wrongSums, err := parse(data)
	if err != nil {
		return nil, grid.Report{}, err
	}
	var log loss.Log
	for _, part := range wrongSums {
		log.Warn("the checksum of " + part + " is wrong")
	}
	g, err := f.grid(&log)
	if err != nil {
		return nil, log.Report, err
	}
	slots, clues := clueOrder(g), f.strings[credits:len(f.strings)-1]
	if len(slots) != len(clues) {
		return nil, log.Report, fmt.Errorf("the grid has %d slots, but the file has %d clues", len(slots), len(clues))
	}
	p := &grid.Puzzle{
		Grid: g, Title: decode(f.strings[0]), Author: decode(f.strings[1]), Copyright: decode(f.strings[2]),
		Notes: decode(f.strings[len(f.strings)-1]), Extra: f,
	}
	for i, s := range slots {
		p.SetClue(s, decode(clues[i]))
	}
	printed.Read(p)
	f.puzzle = p.With(g.Clone())
	return p, log.Report, nil
}

// clueOrder returns the slots by number, across before down.
func clueOrder(g *grid.Grid) []grid.Slot {
	slots := slices.DeleteFunc(g.Slots(), func(s grid.Slot) bool { return s.Direction == grid.Free })
	slices.SortStableFunc(slots, func(a, b grid.Slot) int { return cmp.Compare(a.Number, b.Number) })
	return slots
}

func decode(raw []byte) string {
	if utf8.Valid(raw) {
		return string(raw)
	}
	out := make([]byte, 0, len(raw))
	for _, b := range raw {
		out = utf8.AppendRune(out, charmap.Windows1252.DecodeByte(b))
	}
	return string(out)
}

func (f *file) grid(log *loss.Log) (*grid.Grid, error) {
	g, err := grid.New(int(f.header[atHeight]), int(f.header[atWidth]))
	if err != nil {
		return nil, err
	}
	rebus, marks := f.section("GRBS"), f.section("GEXT")
	for name, data := range map[string][]byte{"GRBS": rebus, "GEXT": marks} {
		if data != nil && len(data) != len(f.solution) {
			return nil, fmt.Errorf("the section %s has %d cells, but the grid has %d", name, len(data), len(f.solution))
		}
	}
	state, table := le.Uint16(f.header[atSolutionState:]), f.rebusTable()
	if state&noSolution != 0 {
		log.Warn("the file has no solution, so its cells are empty")
	} else if state != 0 {
		log.Warn("the solution is scrambled, so its cells are left empty")
	}
	for p := range g.Cells() {
		i := p.Row*g.Cols() + p.Col
		cell := grid.Cell{Circled: marks != nil && marks[i]&circled != 0}
		switch b := f.solution[i]; {
		case b == ':' && !f.isDiagramless():
			cell.Kind = grid.Missing
		case b == '.' || b == ':':
			cell.Kind = grid.Block
		case state != 0:
		case rebus != nil && table[int(rebus[i])-1] != "":
			cell.Text = table[int(rebus[i])-1]
		case b == '?':
			log.Warn("the file does not know some or all of the solution, so those cells are empty")
		case b > ' ' && b != '-':
			cell.Text = decode(f.solution[i : i+1])
			if rebus != nil && rebus[i] != 0 {
				warning := fmt.Sprintf("%v: the rebus is not in the file's table, "+
					"so the cell has only its first letter", p)
				log.Warn(warning)
			}
		}
		g.Set(p, cell)
	}
	return g, nil
}

// rebusTable reads entries of the form " 1:HEART;", up to any NUL.
func (f *file) rebusTable() map[int]string {
	table := map[int]string{}
	entries, _, _ := strings.Cut(decode(f.section("RTBL")), "\x00")
	for entry := range strings.SplitSeq(entries, ";") {
		number, letters, _ := strings.Cut(entry, ":")
		if key, err := strconv.Atoi(strings.TrimSpace(number)); err == nil && key >= 0 {
			table[key] = letters
		}
	}
	return table
}
