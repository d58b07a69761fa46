// Package jpz reads and writes the XML of Crossword Compiler, zipped or not.
//
// Text is read without its formatting, and a text that is unchanged keeps that. Elements
// and attributes that this package does not know are written back. A word that runs
// through several slots links them, and any other that is no slot becomes a free one.
package jpz

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A file is the XML that a puzzle was read from.
type file struct {
	root         *node
	grid         *grid.Grid // as it was read
	cells        map[grid.Pos]*node
	shown        map[*node]bool // the cells whose letters the solver sees
	clues        map[slotKey]oldClue
	unplaced     []oldClue
	linkedAsRead map[slotKey]string // the slots of each one's answer
	ownNumbers   bool
	transposed   bool
	lost         map[string]bool // what another format would lose
}

// Contents implements grid.Extra.
func (f *file) Contents() []string { return slices.Sorted(maps.Keys(f.lost)) }

// Transpose moves what belongs to a cell or a clue, for [grid.Puzzle.Transpose].
func (f *file) Transpose() grid.Extra {
	turned := *f
	turned.grid, turned.transposed = f.grid.Transpose(), !f.transposed
	turned.cells, turned.clues = map[grid.Pos]*node{}, map[slotKey]oldClue{}
	for pos, cell := range f.cells {
		turned.cells[grid.Pos{Row: pos.Col, Col: pos.Row}] = cell
	}
	for key, clue := range f.clues {
		turned.clues[key.transposed()] = clue
	}
	return &turned
}

// Read reads a crossword. A zip archive is refused unopened if it holds more than [grid.MaxBytes].
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	var report grid.Report
	root, err := readXML(r)
	if err != nil {
		return nil, report, err
	}
	if root.is("rectangular-puzzle") { // as some newspapers serve it
		root = element("crossword-compiler", root)
	}
	f := &file{root: root, cells: map[grid.Pos]*node{}, clues: map[slotKey]oldClue{}, lost: map[string]bool{}}
	body := root.child("rectangular-puzzle")
	crossword := body.child("crossword")
	if crossword.child("grid") == nil {
		return nil, report, errors.New("not a .jpz crossword: " +
			"it has no <grid> in a <crossword> in a <rectangular-puzzle>")
	}
	g, err := f.readGrid(crossword.child("grid"))
	if err != nil {
		return nil, report, err
	}
	hasSolution := func(cell *node) bool { return cell.get("solution") != "" }
	if !slices.ContainsFunc(crossword.child("grid").elements(), hasSolution) {
		report.Warnings = append(report.Warnings, "the file has no solution, so its cells are empty")
	}
	p := &grid.Puzzle{Grid: g, Extra: f}
	for _, field := range credits(p) {
		*field.text = f.text(f.credit(field.name))
	}
	p.Notes = f.notes()
	f.text(body.child("instructions"))
	f.readShown(p)
	if err := f.readClues(p, crossword); err != nil {
		return nil, report, err
	}
	f.noteElements(root, "rectangular-puzzle")
	f.noteElements(body, "metadata", "instructions", "crossword")
	f.noteElements(body.child("metadata"), "title", "creator", "copyright", "description")
	f.noteElements(crossword, "grid", "word", "clues")
	f.grid = g.Clone()
	return p, report, nil
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([^"']+)`)

func readXML(r io.Reader) (*node, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err == nil {
		data, err = unzip(data)
	}
	if err != nil {
		return nil, err
	}
	var declared encoding.Encoding
	if match := declaredEncoding.FindSubmatch(data); match != nil {
		declared, _ = htmlindex.Get(string(match[1])) // an unknown one leaves UTF-8
	}
	decoded, err := text.DecodeOwn(data, declared) // a file that is saved again often keeps its old declaration
	if err != nil {
		return nil, err
	}
	return parse(decoded)
}

type credit struct {
	name string
	text *string
}

func credits(p *grid.Puzzle) []credit {
	return []credit{{"title", &p.Title}, {"creator", &p.Author}, {"copyright", &p.Copyright}, {"description", &p.Notes}}
}

// credit finds an element of the metadata, which some programs put among the applet's settings.
func (f *file) credit(name string) *node {
	own := f.root.child("rectangular-puzzle").child("metadata").child(name)
	applets := f.root.child("applet-settings").child(name)
	if own.plain() == "" && applets.plain() != "" {
		return applets
	}
	return own
}

// notes joins the description and the instructions.
func (f *file) notes() string {
	texts := []string{f.credit("description").plain(), f.root.child("rectangular-puzzle").child("instructions").plain()}
	return strings.TrimSpace(strings.Join(slices.Compact(texts), "\n"))
}

// readShown marks the letters that the solver sees from the start. Some files give a few
// without saying that they are hints. Many such letters are a solver's own work.
func (f *file) readShown(p *grid.Puzzle) {
	const fewestCellsForEach = 4
	isEntered := func(n *node) bool { return n.get("solve-state") != "" }
	entered := len(slices.DeleteFunc(slices.Collect(maps.Values(f.cells)), func(n *node) bool { return !isEntered(n) }))
	few := entered*fewestCellsForEach <= len(f.cells)
	f.shown = map[*node]bool{}
	for pos, n := range f.cells {
		isRight := strings.EqualFold(n.get("solve-state"), n.get("solution"))
		p.SetShown(pos, isTrue(n.get("hint")) || n.get("type") == "clue" || few && isRight)
		if f.shown[n] = p.Shown(pos); isEntered(n) && !f.shown[n] {
			f.lost["the letters that a solver has entered"] = true
		}
	}
}

func (f *file) text(n *node) string {
	isMarkup := func(child *node) bool { return !child.is("br") && !child.is("span") || child.elements() != nil }
	if slices.ContainsFunc(n.elements(), isMarkup) {
		f.lost["the formatting of text"] = true
	}
	return n.plain()
}

// noteElements notes the children of n that are not known, and not empty.
func (f *file) noteElements(n *node, known ...string) {
	for _, child := range n.elements() {
		if !slices.ContainsFunc(known, child.is) && len(child.attrs)+len(child.children) > 0 {
			f.lost["the .jpz element "+text.Excerpt(child.localName())] = true
		}
	}
}

func (f *file) noteAttributes(n *node, known ...string) {
	for _, a := range n.attrs {
		if !slices.Contains(known, a.name) && a.value != "" {
			f.lost["the .jpz attribute "+text.Excerpt(a.name)] = true
		}
	}
}

// sides names a cell's bars, and says which neighbour each parts it from.
var sides = map[string]grid.Pos{
	"top-bar": {Row: -1}, "bottom-bar": {Row: 1}, "left-bar": {Col: -1}, "right-bar": {Col: 1},
}

func (f *file) readGrid(n *node) (*grid.Grid, error) {
	g, err := grid.New(number(n.get("height")), number(n.get("width")))
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", n.line, err)
	}
	for pos := range g.Cells() {
		g.Set(pos, grid.Cell{Kind: grid.Missing})
	}
	for _, cell := range n.all("cell") {
		pos := grid.Pos{Row: number(cell.get("y")) - 1, Col: number(cell.get("x")) - 1}
		if !g.Contains(pos) {
			return nil, fmt.Errorf("line %d: the cell at x=%s y=%s is outside the grid",
				cell.line, text.Excerpt(cell.get("x")), text.Excerpt(cell.get("y")))
		}
		if f.cells[pos] != nil {
			return nil, fmt.Errorf("line %d: a second cell for %v", cell.line, pos)
		}
		f.cells[pos] = cell
		g.Set(pos, f.readCell(cell))
	}
	for pos, cell := range f.cells {
		for side, step := range sides {
			if isTrue(cell.get(side)) {
				// One on the border parts nothing.
				_ = g.SetBar(pos, grid.Pos{Row: pos.Row + step.Row, Col: pos.Col + step.Col}, true, grid.NoSymmetry)
			}
		}
	}
	f.checkNumbers(g)
	f.noteElements(n, "cell", "grid-look")
	return g, nil
}

func (f *file) readCell(n *node) grid.Cell {
	f.noteElements(n)
	known := strings.Fields("x y type solution solve-state hint number background-shape background-color")
	f.noteAttributes(n, slices.AppendSeq(known, maps.Keys(sides))...)
	solution := n.get("solution")
	switch kind := n.get("type"); {
	case kind == "void":
		return grid.Cell{Kind: grid.Missing}
	case kind == "block", kind == "clue" && solution == "":
		return grid.Cell{Kind: grid.Block}
	}
	colour := strings.ToUpper(cmp.Or(n.get("background-color"), white))
	if colour != white && colour != grey {
		f.lost["the colours of shaded cells"] = true
	}
	return grid.Cell{Text: solution, Circled: n.get("background-shape") == "circle", Shaded: colour != white}
}

const white, grey = "#FFFFFF", "#D3D3D3"

func (f *file) checkNumbers(g *grid.Grid) {
	standard, numbered, differs := g.Numbers(), false, false
	for pos, cell := range f.cells {
		numbered = numbered || cell.get("number") != ""
		differs = differs || cell.get("number") != label(standard[pos])
	}
	if numbered && differs {
		f.ownNumbers = true
		f.lost["the puzzle's own numbers, so the entries get the standard ones"] = true
	}
}

// number returns 0, which no size or place has, for what is no number.
func number(s string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(s))
	return min(max(n, 0), grid.MaxBytes)
}

func label(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}

func isTrue(value string) bool { return value == "true" || value == "1" }
