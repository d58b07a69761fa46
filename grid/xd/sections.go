package xd

import (
	"regexp"
	"slices"
	"strings"
)

type line struct {
	number int
	text   string
}

type section struct {
	name  string
	lines []line
}

func (s *section) is(name string) bool { return strings.EqualFold(s.name, name) }

func (s *section) text() string {
	var texts []string
	for _, l := range s.lines {
		texts = append(texts, l.text)
	}
	return strings.Trim(strings.Join(texts, "\n"), "\n")
}

// A heading has a space, which no row of a grid has.
var heading = regexp.MustCompile(`^## +(\S.*?)\s*$`)

// split cuts a file into sections, and returns its comments apart. Unless the grid has
// a heading, the sections before the first heading are parted by empty lines.
func split(content string) (sections []section, comments []string, headed bool) {
	var lines []line
	inComment := false
	for i, text := range strings.Split(content, "\n") {
		inComment = inComment || strings.HasPrefix(text, "<!--")
		if inComment {
			comments, inComment = append(comments, text), !strings.Contains(text, "-->")
			continue
		}
		if strings.TrimSpace(text) == "" {
			text = ""
		}
		lines = append(lines, line{i + 1, text})
	}
	sections = []section{{name: "Metadata"}}
	for _, l := range lines {
		if match := heading.FindStringSubmatch(l.text); match != nil {
			sections = append(sections, section{name: match[1]})
		} else {
			sections[len(sections)-1].lines = append(sections[len(sections)-1].lines, l)
		}
	}
	if slices.ContainsFunc(sections, func(s section) bool { return s.is("Grid") }) {
		return sections, comments, true
	}
	return append(splitAtGaps(sections[0].lines), sections[1:]...), comments, false
}

// splitAtGaps goes by what each paragraph holds, since people lose the second empty line.
func splitAtGaps(lines []line) []section {
	sections := []section{{name: "Metadata"}, {name: "Grid"}, {name: "Clues"}, {name: "Notes"}}
	at, gap := 0, 0
	for i, l := range lines {
		gap++
		if l.text != "" {
			switch {
			case at == 0 && !strings.Contains(l.text, ":"):
				at = 1
			case at == 1 && gap > 1:
				at = 2
				if !holdsClues(lines[i:]) {
					at = 3
				}
			case at == 2 && gap > 1 && !holdsClues(lines[i:]):
				at = 3
			}
			gap = 0
		}
		sections[at].lines = append(sections[at].lines, l)
	}
	return sections
}

// holdsClues looks at the whole of the first paragraph, so that a typo does not turn it into notes.
func holdsClues(lines []line) bool {
	i := slices.IndexFunc(lines, func(l line) bool { return l.text == "" || isClue(l.text) })
	return i >= 0 && lines[i].text != ""
}

// linesOf returns the lines with text in all sections of a name.
func linesOf(sections []section, name string) (lines []line) {
	for _, s := range sections {
		if s.is(name) {
			lines = append(lines, s.lines...)
		}
	}
	return slices.DeleteFunc(lines, func(l line) bool { return l.text == "" })
}
