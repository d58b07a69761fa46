// Package draftfile saves a puzzle that is being worked on, and opens it again.
//
// The file is ipuz, so other programs open it too, and see the pencil as part of the
// solution. One more field holds what only a draft has: which letters are pencil, the
// user's changes to words, and what ipuz cannot say of cells and clues.
package draftfile

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/ipuz"
	"github.com/sator-go/sator/grid/puzzlefile"
	"github.com/sator-go/sator/internal/text"
)

const (
	fieldName = "com.github.sator-go:draft"
	version   = 1
)

// A field is the JSON under fieldName.
type field struct {
	Version int         `json:"version"`
	Pencil  []string    `json:"pencil,omitempty"` // a row each, with an x for a cell in pencil and a dot for any other
	Words   []word      `json:"words,omitempty"`
	Cells   []openCell  `json:"cells,omitempty"`
	Clues   []strayClue `json:"clues,omitempty"`
	// Outdated has, as its Text, the answer that a clue was written for, where the slot has another now.
	Outdated []strayClue `json:"outdated,omitempty"`
}

type word struct {
	Word   string `json:"word"`
	Score  int    `json:"score,omitempty"`
	Banned bool   `json:"banned,omitempty"`
}

type openCell struct {
	Row     int    `json:"row"`
	Col     int    `json:"col"`
	Choices string `json:"choices,omitempty"`
	Wild    bool   `json:"wild,omitempty"`
}

// A strayClue has no slot now, and comes back if one starts there again.
type strayClue struct {
	Row  int    `json:"row"`
	Col  int    `json:"col"`
	Down bool   `json:"down,omitempty"`
	Text string `json:"text"`
}

func (c strayClue) slot() grid.Slot {
	s := grid.Slot{Direction: grid.Across, Cells: []grid.Pos{{Row: c.Row, Col: c.Col}}}
	if c.Down {
		s.Direction = grid.Down
	}
	return s
}

// Write saves a draft with the clues and credits of p, which may be nil. It does not read p's grid.
func Write(w io.Writer, p *grid.Puzzle, d *fill.Draft) (grid.Report, error) {
	if d == nil {
		return grid.Report{}, errors.New("no draft")
	}
	if p == nil {
		p = &grid.Puzzle{}
	}
	s := d.Snapshot()
	f := field{Version: version, Pencil: pencilRows(s)}
	for _, change := range s.Words {
		f.Words = append(f.Words, word(change))
	}
	p = p.With(s.Pencilled)
	f.Outdated, f.Clues = outdatedClues(p), cutStrayClues(p)
	f.Cells = cutOpenCells(s, d.Filler().List().Alphabet())
	content, err := json.Marshal(f)
	if err != nil {
		return grid.Report{}, err
	}
	return ipuz.WriteWith(w, p, map[string]json.RawMessage{fieldName: content})
}

func pencilRows(s fill.Snapshot) []string {
	rows, hasPencil := make([]string, s.Grid.Rows()), false
	for pos, ink := range s.Grid.Cells() {
		if ink.Text == s.Pencilled.At(pos).Text {
			rows[pos.Row] += "."
			continue
		}
		rows[pos.Row] += "x"
		hasPencil = true
	}
	if !hasPencil {
		return nil
	}
	return rows
}

func outdatedClues(p *grid.Puzzle) (outdated []strayClue) {
	for _, s := range p.Grid.Slots() {
		answer := p.CluedAnswer(s)
		if answer != "" && s.Direction != grid.Free && !strings.EqualFold(answer, p.Grid.Pattern(s)) {
			outdated = append(outdated, strayClue{s.Cells[0].Row, s.Cells[0].Col, s.Direction == grid.Down, answer})
		}
	}
	return outdated
}

func cutStrayClues(p *grid.Puzzle) (strays []strayClue) {
	inUse := map[strayClue]bool{}
	for _, s := range p.Grid.Slots() {
		if s.Direction != grid.Free {
			inUse[strayClue{Row: s.Cells[0].Row, Col: s.Cells[0].Col, Down: s.Direction == grid.Down}] = true
		}
	}
	for pos := range p.Grid.Cells() {
		for _, down := range []bool{false, true} {
			c := strayClue{Row: pos.Row, Col: pos.Col, Down: down}
			if !inUse[c] && p.Clue(c.slot()) != "" {
				c.Text = p.Clue(c.slot())
				strays = append(strays, c)
				p.SetClue(c.slot(), "")
			}
		}
	}
	return strays
}

// cutOpenCells leaves the pencilled grid only what ipuz can hold, and returns the rest.
func cutOpenCells(s fill.Snapshot, abc *alphabet.Alphabet) (cells []openCell) {
	for pos, c := range s.Pencilled.Cells() {
		if choices := s.Grid.At(pos).Choices; choices != "" || c.Kind == grid.Wild {
			cells = append(cells, openCell{pos.Row, pos.Col, choices, c.Kind == grid.Wild})
			c.Kind, c.Choices = grid.Open, ""
		}
		// Only the alphabet knows the capital of i.
		if tiles, err := abc.Encode(c.Text); err == nil && abc.Spec().DottedI {
			c.Text = abc.Decode(tiles)
		}
		s.Pencilled.Set(pos, c)
	}
	return cells
}

// Read opens a saved draft, or a puzzle in any format of package puzzlefile, whose letters
// are then all ink. The puzzle has the clues and credits, and a grid with the ink and the pencil.
func Read(r io.Reader, filler *fill.Filler, opts fill.Options) (*grid.Puzzle, *fill.Draft, grid.Report, error) {
	p, read, err := puzzlefile.Read(r)
	if err != nil {
		return nil, nil, read, err
	}
	p, d, report, err := Open(p, filler, opts)
	report.Warnings = append(read.Warnings, report.Warnings...)
	return p, d, report, err
}

// Open is like [Read] for a puzzle that has been read already, which it does not change.
func Open(p *grid.Puzzle, filler *fill.Filler, opts fill.Options) (*grid.Puzzle, *fill.Draft, grid.Report, error) {
	var report grid.Report
	if p == nil || p.Grid == nil {
		return nil, nil, report, errors.New("the puzzle has no grid")
	}
	p = p.With(p.Grid)
	f, err := parseField(ipuz.CutField(p, fieldName))
	if err != nil {
		return nil, nil, report, fmt.Errorf("the field %q: %w", fieldName, err)
	}
	if f.Pencil != nil && (len(f.Pencil) != p.Grid.Rows() || len(f.Pencil[0]) != p.Grid.Cols()) {
		warning := "another program has changed the size of the draft, so its pencil is now ink"
		report.Warnings = append(report.Warnings, warning)
		f.Pencil = nil
	}
	for _, c := range f.Clues {
		if p.Clue(c.slot()) == "" {
			p.SetClue(c.slot(), c.Text)
		}
	}
	for _, c := range f.Outdated {
		p.SetCluedAnswer(c.slot(), c.Text)
	}
	d, err := filler.Restore(f.snapshot(p.Grid), opts)
	if err != nil {
		return nil, nil, report, err
	}
	p.Grid = d.Snapshot().Pencilled
	return p, d, report, nil
}

func parseField(content json.RawMessage) (f field, err error) {
	if content == nil {
		return f, nil
	}
	err = text.DecodeJSON(content, &f)
	switch {
	case f.Version > version:
		return f, fmt.Errorf("a later release wrote version %d, and this one reads up to %d", f.Version, version)
	case err == nil && f.Version < 1:
		return f, errors.New("it has no version")
	}
	return f, err
}

// snapshot parts the file's solution into ink and pencil.
func (f field) snapshot(solution *grid.Grid) fill.Snapshot {
	s := fill.Snapshot{Grid: solution.Clone(), Pencilled: solution}
	for pos, c := range solution.Cells() {
		if pos.Row < len(f.Pencil) && pos.Col < len(f.Pencil[pos.Row]) && f.Pencil[pos.Row][pos.Col] == 'x' {
			c.Text = ""
			s.Grid.Set(pos, c)
		}
	}
	for _, saved := range f.Cells {
		pos := grid.Pos{Row: saved.Row, Col: saved.Col}
		c := s.Grid.At(pos)
		if c.Kind != grid.Open || c.Text != "" {
			continue
		}
		c.Choices = saved.Choices
		if saved.Wild {
			c.Kind = grid.Wild
		}
		s.Grid.Set(pos, c)
	}
	for _, w := range f.Words {
		s.Words = append(s.Words, fill.WordChange(w))
	}
	return s
}
