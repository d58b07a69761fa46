package ipuz

import (
	"bytes"
	"io"
	"maps"
	"slices"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/loss"
)

// Write writes p, and warns of what the format cannot hold.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	var f *file
	if p != nil {
		f, _ = p.Extra.(*file)
	}
	log, err := loss.Begin("ipuz", p, f != nil, loss.Wild, loss.Choices)
	if err != nil {
		return log.Report, err
	}
	if f == nil {
		f = &file{block: "#", empty: "0", fields: object{
			"version": encode("http://ipuz.org/v2"), "kind": encode([]value{encode("http://ipuz.org/crossword#1")}),
		}}
	}
	g, fields := p.Grid, f.fields.without()
	for name, content := range map[string]string{"title": p.Title, "author": p.Author, "copyright": p.Copyright, "notes": p.Notes} {
		if content != "" || fields[name] != nil {
			fields[name] = asHTML(content, fields[name])
		}
	}
	var clues object
	if loss.Same(f.grid, g, func(c grid.Cell) grid.Cell { c.Text, c.Choices = "", ""; return c }) {
		clues = f.updatedClues(p)
	}
	if clues == nil {
		clues, fields["puzzle"] = f.newClues(p, log), f.newCells(g)
		fields["dimensions"] = encode(object{"width": encode(g.Cols()), "height": encode(g.Rows())})
	}
	samePattern := loss.Same(f.grid, g, loss.Pattern)
	if !samePattern && fields["saved"] != nil {
		log.Warn("the pattern has changed, so the solver's letters are left out")
		delete(fields, "saved")
	}
	if fields["clues"] = encode(clues); !samePattern || !loss.Same(f.grid, g, loss.Letters) {
		if fields["solution"] = f.newSolution(g, log); fields["checksum"] != nil {
			log.Warn("the solution has changed, so its checksum is left out")
			delete(fields, "checksum")
		}
	}
	_, err = w.Write(layOut(fields))
	return log.Report, err
}

func (f *file) sameSize(g *grid.Grid) bool {
	return f.grid != nil && f.grid.Rows() == g.Rows() && f.grid.Cols() == g.Cols()
}

func (f *file) newCells(g *grid.Grid) value {
	numbers, rows := g.Numbers(), make([][]value, g.Rows())
	for p, c := range g.Cells() {
		var details object
		if f.sameSize(g) {
			details = asObject(f.cells[p.Row][p.Col])
		}
		style := newStyle(f.styleOf(details), c, f.sameSize(g) && f.grid.At(p).Shaded)
		details = details.without("style")
		switch {
		case c.Kind == grid.Missing:
			details["cell"] = value("null")
		case c.Kind == grid.Block:
			details["cell"] = encode(f.block)
		case numbers[p] > 0:
			details["cell"] = encode(numbers[p])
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
		if style = style.without("color", "highlight"); c.Shaded {
			style["highlight"] = value("true")
		}
	}
	if sides := map[bool]string{true: "R"}[c.BarRight] + map[bool]string{true: "B"}[c.BarBelow]; sides != "" {
		style["barred"] = encode(sides)
	}
	return style
}

func (f *file) newSolution(g *grid.Grid, log *loss.Log) value {
	rows := make([][]value, g.Rows())
	for p, c := range g.Cells() {
		letters := loss.Letters(c)
		raw := encode(letters)
		switch {
		case f.solution != nil && f.sameSize(g) && f.grid.At(p).Kind == c.Kind && loss.Letters(f.grid.At(p)) == letters:
			raw = f.solution[p.Row][p.Col]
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
