// Package xd reads and writes crosswords in the xd text format.
//
// It reads sections parted by empty lines or by ## headings, and keeps a file's
// form where it can. Circles, shading and bars are in the section Design. The specification
// has # for a block and . for an empty cell, but some programs write . for a
// block: in a grid without #, the answers in the clues decide.
package xd

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// A file is what an xd file holds beyond the puzzle.
type file struct {
	headers   []header
	comments  []string
	clues     map[string]clue // by the cells of their slot
	stray     []clue
	design    string
	others    []section
	grid      *grid.Grid // as it was read
	headed    bool       // its sections have headings
	described bool       // the notes are the header Description
	lost      map[string]bool
}

type header struct{ key, value string }

// Contents implements grid.Extra.
func (f *file) Contents() []string { return slices.Sorted(maps.Keys(f.lost)) }

func (f *file) header(key string) string {
	if i := slices.IndexFunc(f.headers, func(h header) bool { return strings.EqualFold(h.key, key) }); i >= 0 {
		return f.headers[i].value
	}
	return ""
}

// Read reads a puzzle. Markup in clues is dropped from their text, and kept for writing.
func Read(r io.Reader) (*grid.Puzzle, grid.Report, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err == nil {
		data, _, err = text.Decode(data, nil)
	}
	if err != nil {
		return nil, grid.Report{}, err
	}
	f := &file{clues: map[string]clue{}, lost: map[string]bool{}}
	var sections []section
	sections, f.comments, f.headed = split(string(data))
	if f.comments != nil {
		f.lost["the comments"] = true
	}
	p := &grid.Puzzle{Extra: f}
	clues, err := f.readSections(p, sections)
	if err != nil {
		return nil, grid.Report{}, err
	}
	rows := linesOf(sections, "Grid")
	if p.Grid, err = f.readGrid(rows, false); err != nil {
		return nil, grid.Report{}, err
	}
	if !slices.ContainsFunc(rows, func(l line) bool { return strings.Contains(l.text, "#") }) {
		if blocked, _ := f.readGrid(rows, true); agreement(blocked, clues) > agreement(p.Grid, clues) {
			p.Grid = blocked
		}
	}
	f.grid = p.Grid.Clone()
	return p, f.attach(p, clues), nil
}

func (f *file) readSections(p *grid.Puzzle, sections []section) (clues []clue, err error) {
	for _, l := range linesOf(sections, "Metadata") {
		key, value, ok := strings.Cut(l.text, ":")
		if !ok {
			return nil, fmt.Errorf("line %d: %s is not a header of the form Key: value", l.number, text.Excerpt(l.text))
		}
		f.headers = append(f.headers, header{strings.TrimSpace(key), strings.TrimSpace(value)})
	}
	for _, s := range sections {
		switch {
		case s.is("Design"):
			f.design = s.text()
		case s.is("Notes"):
			p.Notes = strings.TrimSpace(p.Notes + "\n" + unshielded.Replace("\n" + s.text())[1:])
		case !s.is("Metadata") && !s.is("Grid") && !s.is("Clues"):
			f.others, f.lost["the xd section "+text.Excerpt(s.name)] = append(f.others, s), true
		}
	}
	p.Title, p.Author, p.Copyright = f.header("Title"), f.header("Author"), f.header("Copyright")
	if description := f.header("Description"); p.Notes == "" && description != "N/A" && description != "" {
		p.Notes, f.described = description, true
	}
	for _, h := range f.headers {
		key := strings.ToLower(h.key)
		if !slices.Contains([]string{"title", "author", "copyright", "rebus", "special", "form"}, key) &&
			h.value != "" && h.value != "N/A" && (key != "description" || !f.described) {
			f.lost["the xd header "+text.Excerpt(h.key)] = true
		}
	}
	for _, l := range linesOf(sections, "Clues") {
		content := strings.TrimSpace(l.text)
		if c, ok := parseClue(content); ok {
			clues = append(clues, c)
		} else if match := detailLine.FindStringSubmatch(content); match != nil && clues != nil {
			last := &clues[len(clues)-1]
			last.details, f.lost["further details of clues"] = append(last.details, match[2]), true
		} else {
			return nil, fmt.Errorf("line %d: %s is not a clue of the form A1. Text ~ ANSWER", l.number, text.Excerpt(content))
		}
	}
	return clues, nil
}

func (f *file) readGrid(rows []line, dotsAreBlocks bool) (*grid.Grid, error) {
	if len(rows) == 0 {
		return nil, errors.New("the file has no grid")
	}
	cellsOf := func(l line) []rune { return []rune(norm.NFC.String(strings.TrimSpace(l.text))) }
	g, err := grid.New(len(rows), len(cellsOf(rows[0])))
	if err != nil {
		return nil, fmt.Errorf("line %d: %w", rows[0].number, err)
	}
	rebuses, special := map[string]string{}, strings.ToLower(f.header("Special"))
	for entry := range strings.FieldsFuncSeq(f.header("Rebus"), func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) {
		if at := strings.Index(entry[1:], "=") + 1; at > 0 {
			rebuses[entry[:at]] = entry[at+1:]
		}
	}
	for row, l := range rows {
		cells := cellsOf(l)
		if len(cells) != g.Cols() || slices.ContainsFunc(cells, unicode.IsSpace) {
			return nil, fmt.Errorf("line %d: %s is not a row of %d cells, like the first", l.number, text.Excerpt(l.text), g.Cols())
		}
		for col, r := range cells {
			var c grid.Cell
			switch {
			case rebuses[string(r)] != "":
				c.Text = rebuses[string(r)]
			case r == '#' || r == '.' && dotsAreBlocks:
				c.Kind = grid.Block
			case r == '_':
				c.Kind = grid.Missing
			case r != '.':
				c.Text = string(unicode.ToUpper(r))
			}
			c.Circled, c.Shaded = unicode.IsLower(r) && strings.HasPrefix(special, "circle"), unicode.IsLower(r) && strings.HasPrefix(special, "shade")
			g.Set(grid.Pos{Row: row, Col: col}, c)
		}
	}
	return g, f.readDesign(g)
}

// agreement counts the clues whose answer is what the grid holds in the slot of their label.
func agreement(g *grid.Grid, clues []clue) (n int) {
	entries := map[string]string{}
	for _, s := range g.Slots() {
		entries[labelOf(s)] = g.Pattern(s)
	}
	for _, c := range clues {
		if entry, ok := entries[c.label]; ok && c.answers(entry) {
			n++
		}
	}
	return n
}

func (f *file) attach(p *grid.Puzzle, clues []clue) (report grid.Report) {
	unclued := map[string]grid.Slot{}
	for _, s := range p.Grid.Slots() {
		unclued[labelOf(s)] = s
	}
	for _, c := range clues {
		s, ok := unclued[c.label]
		if delete(unclued, c.label); !ok {
			f.stray, f.lost["the clue "+text.Excerpt(c.line)+", which has no slot"] = append(f.stray, c), true
			report.Warnings = append(report.Warnings, "the grid has no slot for the clue "+text.Excerpt(c.line))
			continue
		}
		if entry := p.Grid.Pattern(s); c.answer != "" && !strings.Contains(entry, ".") && !c.answers(entry) {
			report.Warnings = append(report.Warnings, fmt.Sprintf("%v is %s in the grid, which counts, but %s in its clue", s, text.Excerpt(entry), text.Excerpt(c.answer)))
		}
		f.clues[fmt.Sprint(s.Cells)] = c
		if p.SetClue(s, plain(c.raw)); strings.Contains(c.raw, "{") && markup.MatchString(c.raw) {
			f.lost["the formatting of text"] = true
		}
	}
	if len(clues) > 0 && len(unclued) > 0 {
		report.Warnings = append(report.Warnings, fmt.Sprintf("%d slots have no clue, such as %s: the file may be cut off", len(unclued), slices.Min(slices.Collect(maps.Keys(unclued)))))
	}
	return report
}
