package xd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/internal/loss"
	"github.com/sator-go/sator/grid/internal/printed"
)

// A line of the notes that would open a section or a comment is set in by a space.
var (
	shielded   = strings.NewReplacer("\n#", "\n #", "\n<!--", "\n <!--")
	unshielded = strings.NewReplacer("\n #", "\n#", "\n <!--", "\n<!--")
)

// Write writes p, and warns of what the format cannot hold.
func Write(w io.Writer, p *grid.Puzzle) (grid.Report, error) {
	var f *file
	if p != nil {
		f, _ = p.Extra.(*file)
	}
	log, err := loss.Begin("xd", w, p, f != nil, loss.Wild, loss.Choices, loss.FreeSlots, loss.Shown)
	if err != nil {
		return log.Report, err
	}
	if f == nil {
		f = &file{}
	}
	lower, design := f.special(p.Grid), f.design
	if f.headed && design != "" && f.header("Special") == "" && loss.Same(f.grid, p.Grid, loss.Marks) {
		lower = "" // the file has its marks in its design, and keeps its form
	} else if !loss.Same(f.grid, p.Grid, loss.Marks) || !loss.Same(f.grid, p.Grid, lower.marks) ||
		lower != specialOf(f.header("Special")) {
		design = f.newDesign(p.Grid, lower, log)
	}
	picture, rebuses := f.drawGrid(p.Grid, lower, log)
	notes, description := lineEnds.Replace(log.Clean(p.Notes)), f.header("Description")
	if f.described && notes == description {
		notes = ""
	} else if f.described {
		description = ""
	}
	headers := []header{
		{"Title", p.Title}, {"Author", p.Author}, {"Copyright", p.Copyright},
		{"Description", description}, {"Rebus", rebuses},
	}
	if lower != specialOf(f.header("Special")) {
		headers = append(headers, header{"Special", string(lower)})
	}
	if slices.Contains(loss.Features(p), loss.Bars) {
		headers = append(headers, header{"Form", "barred"})
	}
	parts := []part{
		{"Metadata", f.metadata(log, headers)}, {"Grid", picture}, {"Clues", f.clueLines(p, log)},
		{"Notes", shielded.Replace("\n" + notes)[1:]}, {"Design", design},
	}
	for _, s := range f.others {
		if s.is(startSection) && !loss.Same(f.grid, p.Grid, loss.Letters) {
			log.Outdated("the section Start")
			continue
		}
		parts = append(parts, part{s.name, s.text()})
	}
	_, err = io.WriteString(w, join(parts, f.headless(parts)))
	return log.Report, err
}

type part struct{ name, content string }

// headless returns how many of the first parts go without a heading. The format's own
// parser knows no headings: it takes the sections in order, and all after the clues for notes.
func (f *file) headless(parts []part) int {
	const metadata, picture, clues, notes = 0, 1, 2, 3
	switch {
	case f.headed:
		return metadata
	case parts[clues].content == "":
		return picture + 1
	case slices.ContainsFunc(strings.Split(parts[notes].content, "\n"), isClue):
		return clues + 1
	}
	return notes + 1
}

func join(parts []part, headless int) string {
	var texts []string
	for i, p := range parts {
		switch {
		case p.content == "" && p.name != "Metadata" && p.name != "Clues":
		case i >= headless:
			texts = append(texts, "## "+p.name+"\n\n"+p.content+"\n")
		default:
			texts = append(texts, p.content+"\n\n")
		}
	}
	return strings.TrimRight(strings.Join(texts, "\n"), "\n") + "\n"
}

// newDesign warns of the file's styles that a new design does not have.
func (f *file) newDesign(g *grid.Grid, lower special, log *loss.Log) string {
	if f.lost[otherStyles] {
		log.Outdated("any style of a cell other than circles, shading and bars")
	}
	if f.lost[colours] {
		log.Outdated(colours)
	}
	return newDesign(g, lower)
}

func (f *file) metadata(log *loss.Log, own []header) string {
	headers := slices.Clone(f.headers)
	for _, h := range own {
		same := func(other header) bool { return strings.EqualFold(other.key, h.key) }
		value := lineEnds.Replace(log.Clean(h.value))
		if strings.Contains(value, "\n") {
			log.Lose("a line break in a header, which is written as a space")
		}
		value = strings.ReplaceAll(value, "\n", " ")
		switch i := slices.IndexFunc(headers, same); {
		case value == "" && f.header(h.key) != "":
			headers = slices.DeleteFunc(headers, same)
		case i >= 0:
			headers[i].value = value
		case value != "":
			headers = append(headers, header{h.key, value})
		}
	}
	if !f.headed && !slices.ContainsFunc(headers, func(h header) bool { return h.value != "" }) {
		headers = append(headers, header{"Editor", "N/A"}) // without a header, the grid would be taken for one
	}
	lines := slices.Clone(f.comments)
	if len(lines) > 0 && !strings.Contains(lines[len(lines)-1], "-->") {
		lines = append(lines, "-->")
	}
	for _, h := range headers {
		lines = append(lines, shielded.Replace("\n" + h.key)[1:]+": "+h.value)
	}
	return strings.Join(lines, "\n")
}

func (f *file) clueLines(p *grid.Puzzle, log *loss.Log) string {
	var lines []string
	for i, s := range p.Grid.Slots() {
		if s.Direction == grid.Free {
			break
		}
		if i > 0 && s.Direction == grid.Down && strings.HasPrefix(lines[len(lines)-1], "A") {
			lines = append(lines, "")
		}
		lines = append(lines, f.clueLinesOf(p, s, log)...)
	}
	for _, c := range f.stray {
		if f.transposed || !loss.Same(f.grid, p.Grid, loss.Pattern) {
			log.Warn("the clue " + c.label + " has no slot, and is left out")
			continue
		}
		lines = append(lines, c.line)
		for _, detail := range c.details {
			lines = append(lines, c.label+detail)
		}
	}
	return strings.Join(lines, "\n")
}

// clueLinesOf returns a slot's clue, and the lines with its details.
func (f *file) clueLinesOf(p *grid.Puzzle, s grid.Slot, log *loss.Log) []string {
	c, answer := f.clues[keyOf(s)], ""
	if clue := printed.Clue(p, s, log); plain(c.raw) != clue {
		c.raw = escape(clue, log)
	}
	for _, at := range s.Cells {
		answer += cmp.Or(strings.Join(strings.Fields(log.Clean(loss.Letters(p.Grid.At(at)))), ""), ".")
	}
	refilled := c.label != "" && loss.Refilled(f.grid, p.Grid, s.Cells, c.answer)
	hasTwoValues := func(at grid.Pos) bool { return f.rebuses[at] != nil && len(f.rebuses[at].values) > 1 }
	twoWay := slices.ContainsFunc(s.Cells, hasTwoValues)
	switch {
	case refilled && (c.details != nil || strings.Contains(c.answer, "|")):
		log.Outdated(fmt.Sprintf("what the file says of the answer of %v", s))
		c.details = nil
	// The bars part its words.
	case strings.ReplaceAll(c.answer, "|", "") == answer, twoWay && !refilled && c.answer != "":
		answer = c.answer
	}
	lines := []string{labelOf(s) + ". " + c.raw + " ~ " + answer}
	for _, detail := range c.details {
		lines = append(lines, labelOf(s)+detail)
	}
	return lines
}
