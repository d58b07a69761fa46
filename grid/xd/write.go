package xd

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/loss"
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
	log, err := loss.Begin("xd", p, f != nil, loss.Wild, loss.Choices, loss.FreeSlots)
	if err != nil {
		return log.Report, err
	}
	if f == nil {
		f = &file{}
	}
	special := f.special(p.Grid)
	picture, rebuses := drawGrid(p.Grid, special != "", log)
	notes, description := lineEnds.Replace(log.Clean(p.Notes)), f.header("Description")
	if f.described && notes == description {
		notes = ""
	} else if f.described {
		description = ""
	}
	design := f.design
	if !loss.Same(f.grid, p.Grid, func(c grid.Cell) grid.Cell { c.Text, c.Choices = "", ""; return c }) || special != f.header("Special") {
		design = newDesign(p.Grid, special == "")
	}
	headers := []header{
		{"Title", p.Title}, {"Author", p.Author}, {"Copyright", p.Copyright}, {"Description", description}, {"Rebus", rebuses}, {"Special", special},
	}
	if slices.Contains(loss.Features(p), loss.Bars) {
		headers = append(headers, header{"Form", "barred"})
	}
	parts := []part{
		{"Metadata", f.metadata(log, headers)}, {"Grid", picture}, {"Clues", f.clueLines(p, log)},
		{"Notes", shielded.Replace("\n" + notes)[1:]}, {"Design", design},
	}
	for _, s := range f.others {
		parts = append(parts, part{s.name, s.text()})
	}
	// More programs read the form without headings, but it has room for only four
	// sections, in order, and tells them apart by their looks.
	ambiguous := strings.Contains(picture, ":") || slices.ContainsFunc(strings.Split(notes, "\n"), isClue)
	headed := f.headed || design != "" || parts[0].content == "" || parts[2].content == "" || ambiguous
	_, err = io.WriteString(w, join(parts, headed))
	return log.Report, err
}

type part struct{ name, content string }

func join(parts []part, headed bool) string {
	var texts []string
	for _, p := range parts {
		switch {
		case p.content == "" && p.name != "Metadata" && p.name != "Clues":
		case headed:
			texts = append(texts, "## "+p.name+"\n\n"+p.content+"\n")
		default:
			texts = append(texts, p.content+"\n\n")
		}
	}
	return strings.TrimRight(strings.Join(texts, "\n"), "\n") + "\n"
}

// special returns the file's header Special, if lower case can still mark all of g's circles or shading.
func (f *file) special(g *grid.Grid) string {
	special := f.header("Special")
	circles := strings.HasPrefix(strings.ToLower(special), "circle")
	for _, c := range g.Cells() {
		letters := loss.Letters(c)
		if (c.Circled || c.Shaded) && (c.Circled != circles || c.Shaded == circles || len(letters) != 1 || !unicode.IsLetter(rune(letters[0]))) {
			return ""
		}
	}
	if !circles && !strings.HasPrefix(strings.ToLower(special), "shade") {
		return ""
	}
	return special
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
	lines := slices.Clone(f.comments)
	if len(lines) > 0 && !strings.Contains(lines[len(lines)-1], "-->") {
		lines = append(lines, "-->")
	}
	for _, h := range headers {
		lines = append(lines, shielded.Replace("\n" + h.key)[1:]+": "+h.value)
	}
	return strings.Join(lines, "\n")
}

func drawGrid(g *grid.Grid, special bool, log *loss.Log) (picture, rebuses string) {
	var all strings.Builder
	for _, c := range g.Cells() {
		all.WriteString(loss.Letters(c))
	}
	keys, next := map[string]rune{}, '0'
	var rows, table []string
	for p, c := range g.Cells() {
		letters, symbol := []rune(log.Clean(loss.Letters(c))), '.'
		if slices.ContainsFunc(letters, func(r rune) bool { return r == ',' || unicode.IsSpace(r) }) && len(letters) > 1 {
			log.Lose("spaces and commas in a rebus")
			letters = slices.DeleteFunc(letters, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
		}
		switch {
		case c.Kind == grid.Block:
			symbol = '#'
		case c.Kind == grid.Missing:
			symbol = '_'
		case len(letters) == 0 || unicode.IsSpace(letters[0]):
		case len(letters) > 1 || strings.ContainsRune("#._<", letters[0]) || unicode.IsMark(letters[0]):
			for keys[string(letters)] == 0 {
				if next++; next == '9'+1 {
					next = '①'
				}
				if !strings.ContainsRune(all.String(), next) && !unicode.IsLower(next) {
					keys[string(letters)], table = next, append(table, string(next)+"="+string(letters))
				}
			}
			symbol = keys[string(letters)]
		case special && (c.Circled || c.Shaded):
			symbol = unicode.ToLower(letters[0])
		default:
			symbol = letters[0]
		}
		if p.Col == 0 {
			rows = append(rows, "")
		}
		rows[p.Row] += string(symbol)
	}
	return strings.Join(rows, "\n"), strings.Join(table, " ")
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
		c, answer := f.clues[fmt.Sprint(s.Cells)], ""
		if plain(c.raw) != p.Clue(s) {
			c.raw = escape(p.Clue(s), log)
		}
		for _, at := range s.Cells {
			answer += cmp.Or(strings.Join(strings.Fields(log.Clean(loss.Letters(p.Grid.At(at)))), ""), ".")
		}
		if strings.ReplaceAll(c.answer, "|", "") == answer { // the bars part its words
			answer = c.answer
		}
		lines = append(lines, labelOf(s)+". "+c.raw+" ~ "+answer)
		for _, detail := range c.details {
			lines = append(lines, labelOf(s)+detail)
		}
	}
	for _, c := range f.stray {
		if !loss.Same(f.grid, p.Grid, loss.Pattern) {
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
