// Package xd reads and writes crosswords in the xd text format.
//
// It reads sections parted by empty lines or by ## headings, and keeps a file's
// form where it can. Lower case marks circles or shading, as the specification has it, and
// what that cannot hold, such as bars, is in a last section Design. Enumerations and
// links are part of the clues' text: "Pet (3)", "See 1-Across". The specification
// has # for a block and . for an empty cell, but some programs write . for a
// block: in a grid without #, the answers in the clues decide.
package xd

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
	"github.com/sator-go/sator/internal/text"
)

// A file is what an xd file holds beyond the puzzle.
type file struct {
	headers   []header
	comments  []string
	clues     map[slotKey]clue
	rebuses   map[grid.Pos]*rebus
	stray     []clue
	design    string
	others    []section
	grid      *grid.Grid // as it was read
	headed    bool       // its sections have headings
	described bool       // the notes are the header Description
	lost      map[string]bool

	transposed bool
}

// A slotKey is a slot's place, which renumbering does not change.
type slotKey struct{ first, last grid.Pos }

func keyOf(s grid.Slot) slotKey { return slotKey{s.Cells[0], s.Cells[len(s.Cells)-1]} }

// startSection holds the letters that a solver is given.
const startSection = "Start"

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
		data, err = text.Decode(data, nil)
	}
	if err != nil {
		return nil, grid.Report{}, err
	}
	f := &file{clues: map[slotKey]clue{}, lost: map[string]bool{}}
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
	if !slices.ContainsFunc(rows, func(l line) bool { return strings.ContainsAny(l.text, blocks) }) {
		if blocked, _ := f.readGrid(rows, true); agreement(blocked, clues) > agreement(p.Grid, clues) {
			p.Grid = blocked
		}
	}
	f.grid = p.Grid.Clone()
	report := f.attach(p, clues)
	printed.Read(p)
	return p, report, nil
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
			return nil, fmt.Errorf("line %d: %s is not a clue of the form A1. Text ~ ANSWER",
				l.number, text.Excerpt(content))
		}
	}
	return clues, nil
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

// attach gives each clue to its slot. A clue with only a number serves both of that number's slots.
func (f *file) attach(p *grid.Puzzle, clues []clue) grid.Report {
	var log loss.Log
	unclued := map[string]grid.Slot{}
	for _, s := range p.Grid.Slots() {
		unclued[labelOf(s)] = s
	}
	for _, c := range clues {
		var slots []grid.Slot
		for _, label := range []string{c.label, "A" + c.label, "D" + c.label} {
			if s, found := unclued[label]; found {
				slots = append(slots, s)
				delete(unclued, label)
			}
		}
		if slots == nil {
			f.stray, f.lost["the clue "+text.Excerpt(c.line)+", which has no slot"] = append(f.stray, c), true
			log.Warn("the grid has no slot for the clue " + text.Excerpt(c.line))
			continue
		}
		entry := p.Grid.Pattern(slots[0])
		if len(slots) == 1 && c.answer != "" && !strings.Contains(entry, ".") && !c.answers(entry) {
			log.Warn(fmt.Sprintf("%v is %s in the grid, which counts, but %s in its clue",
				slots[0], text.Excerpt(entry), text.Excerpt(c.answer)))
		}
		if strings.Contains(c.raw, "{") && markup.MatchString(c.raw) {
			f.lost["the formatting of text"] = true
		}
		if strings.Contains(c.answer, "|") {
			f.lost["the breaks between an answer's words"] = true
		}
		for _, s := range slots {
			f.clues[keyOf(s)] = c
			p.SetClue(s, plain(c.raw))
		}
	}
	if len(clues) > 0 && len(unclued) > 0 {
		first := slices.Min(slices.Collect(maps.Keys(unclued)))
		log.Warn(fmt.Sprintf("%d slots have no clue, such as %s: the file may be cut off", len(unclued), first))
	}
	return log.Report
}
