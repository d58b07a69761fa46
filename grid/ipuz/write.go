package ipuz

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"slices"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
)

// Write writes p, and warns of what the format cannot hold.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) { return WriteWith(w, p, nil) }

// WriteWith is like [Write] with further fields of your own. Name them as the format
// asks, with a domain before a colon: "com.example:notes".
func WriteWith(w io.Writer, p *grid.Puzzle, own map[string]json.RawMessage) (grid.Report, error) {
	for name, content := range own {
		if slices.Contains(knownFields, name) || !json.Valid(content) {
			return grid.Report{}, fmt.Errorf("the field %q is one of the format's, or is not valid JSON", name)
		}
	}
	var f *file
	if p != nil {
		f, _ = p.Extra.(*file)
	}
	log, err := loss.Begin("ipuz", w, p, f != nil, loss.Wild, loss.Choices)
	if err != nil {
		return log.Report, err
	}
	if f == nil {
		f = &file{block: "#", empty: "0", fields: object{
			"version": encode("http://ipuz.org/v2"), "kind": encode([]value{encode("http://ipuz.org/crossword#1")}),
		}}
	}
	g, fields := p.Grid, f.fields.without()
	credits := map[string]string{"title": p.Title, "author": p.Author, "copyright": p.Copyright, "notes": p.Notes}
	for name, content := range credits {
		if content != "" || fields[name] != nil {
			fields[name] = asHTML(content, fields[name])
		}
	}
	samePattern, sameLetters := loss.Same(f.grid, g, loss.Pattern), loss.Same(f.grid, g, loss.Letters)
	labels := f.labelsFor(g, log)
	if f.keepsClueLists(p) {
		fields["clues"] = encode(f.updatedClues(p, log))
	} else {
		fields["clues"] = encode(f.newClues(p, labels, log))
	}
	if f.transposed || !loss.Same(f.grid, g, loss.Marks) || f.showsOldLetters(g) || !f.showsSame(p) {
		fields["puzzle"] = f.newCells(p, labels, log)
		fields["dimensions"] = encode(object{"width": encode(g.Cols()), "height": encode(g.Rows())})
	}
	if f.transposed || !sameLetters || !loss.Same(f.grid, g, loss.Marks) {
		if f.grid == nil || f.solution != nil || !sameLetters {
			fields["solution"] = f.newSolution(g, log)
		}
	}
	f.dropOutdated(fields, samePattern, sameLetters, log)
	if f.grid == nil && hidesEnumerations(p) {
		fields["showenumerations"] = value("true")
	}
	maps.Copy(fields, own)
	_, err = w.Write(layOut(fields))
	return log.Report, err
}

// dropOutdated removes the fields that tell of the grid as it was read.
func (f *file) dropOutdated(fields object, samePattern, sameLetters bool, log *loss.Log) {
	drop := func(outdated bool, names ...string) {
		for _, name := range names {
			if outdated && fields[name] != nil {
				log.Outdated(fmt.Sprintf("the ipuz field %q", name))
				delete(fields, name)
			}
		}
	}
	drop(!samePattern || !sameLetters, "saved", "answer", "answers", "misses", "explanation")
	drop(!samePattern || !sameLetters || f.transposed, "checksum")
	drop(!samePattern || f.transposed, "zones")
}

// hidesEnumerations reports whether a solver would miss an enumeration by reading only the clues' texts.
func hidesEnumerations(p *grid.Puzzle) bool {
	return slices.ContainsFunc(p.Grid.Slots(), func(s grid.Slot) bool {
		return p.Enumeration(s) != "" && !printed.Shows(p.Clue(s), p.Enumeration(s))
	})
}

// labelsFor returns the file's own labels while they fit the pattern, and else the standard numbers.
func (f *file) labelsFor(g *grid.Grid, log *loss.Log) map[grid.Pos]string {
	if f.labels != nil && loss.Same(f.grid, g, loss.Pattern) {
		return f.labels
	}
	if f.labels != nil {
		log.Outdated("the puzzle's own numbering")
	}
	return standardLabels(g)
}

// showsOldLetter reports whether the solver is given a letter in a cell that now has another.
func (f *file) showsOldLetter(g *grid.Grid, p grid.Pos) bool {
	return f.sameSize(g) && loss.Letters(g.At(p)) != loss.Letters(f.grid.At(p)) &&
		asObject(f.cells[p.Row][p.Col])["value"] != nil
}

func (f *file) showsOldLetters(g *grid.Grid) bool {
	for p := range g.Cells() {
		if f.showsOldLetter(g, p) {
			return true
		}
	}
	return false
}

func (f *file) sameSize(g *grid.Grid) bool {
	return f.grid != nil && f.grid.Rows() == g.Rows() && f.grid.Cols() == g.Cols()
}

func (f *file) newCells(puzzle *grid.Puzzle, labels map[grid.Pos]string, log *loss.Log) value {
	g := puzzle.Grid
	if f.grid != nil && !f.sameSize(g) && len(f.lost) > 0 {
		log.Outdated("anything more that the file says of its cells")
	}
	rows := make([][]value, g.Rows())
	for p, c := range g.Cells() {
		var details object
		if f.sameSize(g) {
			details = asObject(f.cells[p.Row][p.Col])
		}
		style := newStyle(f.styleOf(details), c, f.sameSize(g) && f.grid.At(p).Shaded)
		details = details.without("style")
		if f.showsOldLetter(g, p) {
			log.Outdated(fmt.Sprintf("the letter that is shown from the start at %v", p))
			delete(details, "value")
		}
		if shown := puzzle.Shown(p); shown != f.shows(g, p) {
			details["value"] = encode(loss.Letters(c))
			if !shown {
				delete(details, "value")
			}
		}
		switch {
		case c.Kind == grid.Missing:
			details["cell"] = value("null")
		case c.Kind == grid.Block:
			details["cell"] = encode(f.block)
		case labels[p] != "":
			details["cell"] = encodeLabel(labels[p])
		default:
			details["cell"] = f.emptyValue()
		}
		if len(style) > 0 {
			details["style"] = encode(style)
		}
		raw := details["cell"]
		if len(details) > 1 {
			raw = encode(details)
		}
		rows[p.Row] = append(rows[p.Row], raw)
	}
	return encode(rows)
}

func (f *file) emptyValue() value {
	if asText(f.fields["empty"]) != "" {
		return f.fields["empty"]
	}
	return encode(0)
}

func newStyle(old object, c grid.Cell, wasShaded bool) object {
	style := old.without("barred")
	if c.Circled {
		style["shapebg"] = encode("circle")
	} else if asText(style["shapebg"]) == "circle" {
		delete(style, "shapebg")
	}
	if c.Shaded != wasShaded {
		style = style.without("color", "highlight")
		if c.Shaded {
			style["highlight"] = value("true")
		}
	}
	sides := ""
	if c.BarRight {
		sides += "R"
	}
	if c.BarBelow {
		sides += "B"
	}
	if sides != "" {
		style["barred"] = encode(sides)
	}
	return style
}

func (f *file) newSolution(g *grid.Grid, log *loss.Log) value {
	rows := make([][]value, g.Rows())
	for p, c := range g.Cells() {
		letters := loss.Letters(c)
		raw := encode(letters)
		var old value
		if f.solution != nil && f.sameSize(g) {
			old = f.solution[p.Row][p.Col]
		}
		unchanged := old != nil && loss.Letters(f.grid.At(p)) == letters && f.grid.At(p).Kind == c.Kind
		// The field "puzzle" has the new style.
		if asObject(old)["style"] != nil && loss.Marks(f.grid.At(p)) != loss.Marks(c) {
			old = encode(asObject(old).without("style"))
		}
		if !unchanged && (len(answersOf(old)) > 1 || asObject(old)["style"] != nil) {
			log.Outdated(fmt.Sprintf("the second solution or the style of the solution at %v", p))
		}
		switch {
		case unchanged:
			raw = old
		case c.Kind == grid.Missing:
			raw = value("null")
		case c.Kind == grid.Block:
			raw = encode(f.block)
		case letters == f.empty:
			raw = encode(object{"value": raw})
		case letters == f.block:
			log.Lose("the block's mark as a cell's letter, which is left empty")
			fallthrough
		case letters == "":
			raw = f.emptyValue()
		}
		rows[p.Row] = append(rows[p.Row], raw)
	}
	return encode(rows)
}

// layOut puts each field on a line, and each row of a grid on one of its own.
func layOut(fields object) []byte {
	var lines [][]byte
	for _, name := range slices.Concat(knownFields, slices.Sorted(maps.Keys(fields.without(knownFields...)))) {
		content := fields[name]
		if rows := asList(content); len(rows) > 0 && (name == "puzzle" || name == "solution") {
			content = value("[")
			for _, row := range rows {
				content = append(append(append(content, "\n    "...), encode(asList(row))...), ',')
			}
			content = append(content[:len(content)-1], "\n  ]"...)
		}
		if content != nil {
			lines = append(lines, slices.Concat([]byte("  "), encode(name), []byte(": "), content))
		}
	}
	return slices.Concat([]byte("{\n"), bytes.Join(lines, []byte(",\n")), []byte("\n}\n"))
}
