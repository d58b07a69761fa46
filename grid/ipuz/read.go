// Package ipuz reads and writes crosswords in the ipuz format.
//
// Its text fields are HTML. They are read as plain text and escaped on writing,
// and a field that is unchanged keeps its formatting. Fields that this package
// does not know are written back. A clue that lists its cells, in a direction
// other than across and down, is a free slot. A clue for several slots, by
// "continued", "numbers", its cells or a number such as "1/2", links them.
package ipuz

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A file is the JSON that a puzzle was read from.
type file struct {
	fields       object
	block, empty string
	styles       object
	cells        [][]value // of the field "puzzle"
	solution     [][]value
	lists        []clueList
	origin       int                 // the first coordinate in the clues' cells
	grid         *grid.Grid          // as it was read
	puzzle       *grid.Puzzle        // likewise, without this Extra
	labels       map[grid.Pos]string // of the cells; nil if they are the standard numbers
	lost         map[string]bool     // what another format would lose
	transposed   bool                // the fields "puzzle", "solution" and "clues" are out of date
}

// Contents implements grid.Extra.
func (f *file) Contents() []string { return slices.Sorted(maps.Keys(f.lost)) }

var knownFields = []string{
	"version", "kind", "title", "author", "copyright", "notes", "dimensions",
	"block", "empty", "styles", "puzzle", "solution", "clues",
}

// Read reads a puzzle, with or without the wrapper ipuz(...).
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	var report grid.Report
	fields, err := readObject(r)
	if err != nil {
		return nil, report, err
	}
	f := &file{fields: fields, styles: asObject(fields["styles"]), lost: map[string]bool{}}
	f.block, f.empty = cmp.Or(asText(fields["block"]), "#"), cmp.Or(asText(fields["empty"]), "0")
	kinds := string(fields["kind"])
	if !strings.Contains(kinds, "crossword") {
		return nil, report, fmt.Errorf(`not an ipuz crossword: its "kind" is %s`, text.Excerpt(kinds))
	}
	if strings.Contains(kinds, "crossword/") {
		f.lost["the ipuz kind "+text.Excerpt(asText(append(asList(fields["kind"]), nil)[0]))] = true
	}
	for name := range fields.without(knownFields...).without("showenumerations") {
		f.lost[fieldName(name)] = true
	}
	g, err := f.readGrid(strings.Contains(kinds, "diagramless"))
	if err != nil {
		return nil, report, err
	}
	if f.solution == nil {
		report.Warnings = append(report.Warnings, "the file has no solution, so its cells are empty")
	}
	p := &grid.Puzzle{
		Grid: g, Title: f.text(fields["title"]), Author: f.text(fields["author"]),
		Copyright: f.text(fields["copyright"]),
		Notes:     f.text(fields["notes"]), Extra: f,
	}
	f.readShown(p)
	if err := f.readClues(p); err != nil {
		return nil, report, err
	}
	f.grid = g.Clone()
	f.puzzle = p.With(f.grid)
	f.puzzle.Extra = nil
	return p, report, nil
}

// CutField removes a field of your own from a puzzle that [Read] has returned, and
// returns its JSON, or nil if there is none.
func CutField(p *grid.Puzzle, name string) json.RawMessage {
	if p == nil || slices.Contains(knownFields, name) {
		return nil
	}
	f, isIpuz := p.Extra.(*file)
	if !isIpuz {
		return nil
	}
	rest := *f
	rest.fields, rest.lost = f.fields.without(name), maps.Clone(f.lost)
	delete(rest.lost, fieldName(name))
	p.Extra = &rest
	return f.fields[name]
}

func fieldName(name string) string { return "the ipuz field " + text.Excerpt(name) }

func readObject(r io.Reader) (fields object, err error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err == nil {
		data, err = text.Decode(data, nil)
	}
	if err != nil {
		return nil, err
	}
	body := bytes.TrimRight(data, " \t\n;")
	if before, inner, _ := bytes.Cut(body, []byte("(")); string(bytes.TrimSpace(before)) == "ipuz" {
		body = slices.Concat(bytes.ReplaceAll(before, []byte("ipuz"), nil), bytes.TrimSuffix(inner, []byte(")")))
	}
	err = json.Unmarshal(body, &fields)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("line %d: not valid JSON: %w", 1+bytes.Count(body[:syntax.Offset], []byte{'\n'}), err)
	} else if err != nil {
		return nil, errors.New("not an ipuz file: it holds no JSON object")
	}
	return fields, nil
}

func (f *file) text(v value) string {
	if bytes.ContainsAny(v, `<\`) && markup.MatchString(asText(v)) {
		f.lost["the formatting of text"] = true
	}
	return plain(v)
}

// table reads a field with a value for each cell, or returns nil if there is no such field.
func (f *file) table(name string, g *grid.Grid) (rows [][]value, err error) {
	if isNull(f.fields[name]) {
		return nil, nil
	}
	if json.Unmarshal(f.fields[name], &rows) != nil || len(rows) != g.Rows() {
		return nil, fmt.Errorf("%q must be a list of %d rows, as the dimensions say", name, g.Rows())
	}
	for i, row := range rows {
		if len(row) != g.Cols() {
			return nil, fmt.Errorf("row %d of %q has %d cells, but the width is %d", i+1, name, len(row), g.Cols())
		}
	}
	return rows, nil
}

func (f *file) readGrid(diagramless bool) (*grid.Grid, error) {
	size := asObject(f.fields["dimensions"])
	rows, _ := strconv.Atoi(asText(size["height"]))
	cols, _ := strconv.Atoi(asText(size["width"]))
	g, err := grid.New(rows, cols)
	if err != nil {
		return nil, fmt.Errorf(`"dimensions": %w`, err)
	}
	f.cells, err = f.table("puzzle", g)
	if err != nil || f.cells == nil {
		return nil, cmp.Or(err, errors.New(`the field "puzzle" is missing`))
	}
	if f.solution, err = f.table("solution", g); err != nil {
		return nil, err
	}
	labels := map[grid.Pos]string{}
	for p := range g.Cells() {
		if label := f.readCell(g, p); label != "" && label != f.empty && label != f.block {
			labels[p] = label
		}
	}
	// The labels of a diagramless puzzle are those of the blank grid that its solver sees.
	if len(labels) > 0 && !maps.Equal(labels, standardLabels(g)) && (!diagramless || f.solution == nil) {
		f.labels, f.lost["the puzzle's own numbers, so the entries get the standard ones"] = labels, true
	}
	return g, nil
}

func standardLabels(g *grid.Grid) map[grid.Pos]string {
	labels := map[grid.Pos]string{}
	for pos, number := range g.Numbers() {
		labels[pos] = strconv.Itoa(number)
	}
	return labels
}

func (f *file) readCell(g *grid.Grid, p grid.Pos) (label string) {
	raw, c := f.cells[p.Row][p.Col], g.At(p)
	details := asObject(raw)
	if details != nil {
		raw = details["cell"]
	}
	label, c.Text = asText(raw), asText(details["value"])
	answer, style := "", f.styleOf(details).without()
	if f.solution != nil {
		answers := answersOf(f.solution[p.Row][p.Col])
		for _, other := range answers[1:] {
			f.lost[fmt.Sprintf("the second solution %s at %v", text.Excerpt(other), p)] = true
		}
		answer = answers[0]
		maps.Copy(style, f.styleOf(asObject(f.solution[p.Row][p.Col])))
	}
	switch {
	case string(raw) == "null":
		c = grid.Cell{Kind: grid.Missing}
	case label == f.block || answer == f.block:
		c = grid.Cell{Kind: grid.Block}
	case answer != f.empty || f.solution[p.Row][p.Col][0] == '{':
		c.Text = cmp.Or(strings.TrimSpace(answer), c.Text)
	}
	g.Set(p, c)
	if len(style) > 0 {
		f.readStyle(g, p, style)
	}
	return label
}

// answersOf returns the different solutions of a cell, or one that is empty. A cell
// may have a list of them, or one for each direction; the first, or that for across, counts.
func answersOf(v value) (answers []string) {
	values := []value{v}
	if details := asObject(v); details != nil {
		values = []value{details["value"]}
		for _, direction := range slices.Sorted(maps.Keys(details.without("value", "style"))) {
			values = append(values, details[direction])
		}
	}
	for _, v := range values {
		for _, choice := range append(asList(v), v) {
			if answer := asText(choice); answer != "" && !slices.Contains(answers, answer) && len(answers) < 64 {
				answers = append(answers, answer)
			}
		}
	}
	if answers == nil {
		return []string{""}
	}
	return answers
}

// styleOf returns a cell's style, which may be given by name.
func (f *file) styleOf(details object) object {
	if style := asObject(details["style"]); style != nil {
		return style
	}
	return asObject(f.styles[asText(details["style"])])
}

func (f *file) readStyle(g *grid.Grid, p grid.Pos, style object) {
	c, colour := g.At(p), strings.ToUpper(asText(style["color"]))
	c.Circled = asText(style["shapebg"]) == "circle"
	isColoured := colour != "" && colour != "FFFFFF" && colour != "0"
	c.Shaded = c.Lettered() && (string(style["highlight"]) == "true" || isColoured)
	g.Set(p, c)
	for _, side := range asText(style["barred"]) {
		offset := map[rune]grid.Pos{'T': {Row: -1}, 'B': {Row: 1}, 'L': {Col: -1}, 'R': {Col: 1}}[side]
		// One on the border parts nothing.
		_ = g.SetBar(p, grid.Pos{Row: p.Row + offset.Row, Col: p.Col + offset.Col}, true, grid.NoSymmetry)
	}
	for name := range style.without("barred", "highlight") {
		if name != "shapebg" || !c.Circled {
			f.lost["the cell style "+text.Excerpt(name)] = true
		}
	}
}

// readShown marks the letters that the solver sees from the start.
func (f *file) readShown(p *grid.Puzzle) {
	for pos, c := range p.Grid.Cells() {
		shown := asText(asObject(f.cells[pos.Row][pos.Col])["value"])
		p.SetShown(pos, strings.EqualFold(shown, c.Text))
		if shown != "" && !p.Shown(pos) {
			f.lost["the text that is shown in cells from the start"] = true
		}
	}
}

// showsSame reports whether p shows the letters that the file did, and no others.
func (f *file) showsSame(p *grid.Puzzle) bool {
	for pos := range p.Grid.Cells() {
		if p.Shown(pos) != f.shows(p.Grid, pos) {
			return false
		}
	}
	return true
}

// shows reports whether the file shows the letter that a grid has in a cell.
func (f *file) shows(g *grid.Grid, pos grid.Pos) bool {
	letters := g.At(pos).Text
	return f.sameSize(g) && letters != "" &&
		strings.EqualFold(asText(asObject(f.cells[pos.Row][pos.Col])["value"]), letters)
}
