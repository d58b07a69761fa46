package rows

import (
	"cmp"
	"encoding/csv"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Separator parts the fields of a row. The zero value is none.
type Separator struct {
	// Name is its text or, for a kind of separator, words such as "a dash".
	Name string
	// isExact says that every place with that text counts, as in a table, or since the user has named it.
	isExact bool
	// find, for one that no sign marks, returns the space at which a line is parted, or -1.
	find func(line string) int
}

// The separators that only a user names.
const (
	nextLine = "line"
	none     = "none"
)

// Named returns the separator with some text, or with a name such as "tab".
func Named(name string) Separator {
	texts := map[string]string{
		"tab": "\t", `\t`: "\t", "comma": ",", "semicolon": ";", "colon": ":", "pipe": "|", "space": " ",
	}
	return Separator{Name: cmp.Or(texts[strings.ToLower(name)], name), isExact: true}
}

// IsSpace reports whether only a space parts the fields.
func (s Separator) IsSpace() bool { return s.find != nil || s.Name == " " }

// String names the separator for a user.
func (s Separator) String() string {
	switch {
	case s.Name == "\t":
		return "a tab"
	case s.Name == " ":
		return "a space"
	case !s.isExact && strings.Contains(s.Name, " "):
		return s.Name
	}
	return `"` + s.Name + `"`
}

// isDelimiter reports whether spreadsheets write tables with it.
func (s Separator) isDelimiter() bool { return len(s.Name) == 1 && strings.Contains(fieldEnds, s.Name) }

// places returns where the separator stands in a line.
func (s Separator) places(line string) (found []place) {
	switch {
	case s.Name == "":
	case s.find != nil:
		if at := s.find(line); at > 0 {
			found = append(found, place{from: at, to: at})
		}
	case s.isExact || s.isDelimiter():
		at := 0
		if strings.HasPrefix(line, `"`) {
			at = closingQuote(line, 0, len(line)) + 1
		}
		for len(found) < mostPlaces {
			next := strings.Index(line[at:], s.Name)
			if next < 0 {
				break
			}
			found, at = append(found, place{from: at + next, to: at + next + len(s.Name)}), at+next+len(s.Name)
		}
	default:
		found = slices.DeleteFunc(
			signsIn(line),
			func(p place) bool { return p.name != s.Name && (s.Name != anySign || !p.isStrong) },
		)
	}
	return found
}

// split returns all the fields of a table's row.
func (s Separator) split(line string) (fields []string) {
	if (s.isExact || s.isDelimiter()) && utf8.RuneCountInString(s.Name) == 1 && strings.Contains(line, `"`) {
		r := csv.NewReader(strings.NewReader(line))
		r.Comma, _ = utf8.DecodeRuneInString(s.Name)
		r.TrimLeadingSpace = s.Name != "\t"
		if fields, err := r.Read(); err == nil { // otherwise its quotes are part of the text
			return fields
		}
	}
	from := 0
	for _, p := range s.places(line) {
		fields, from = append(fields, unquoted(line[from:p.from])), p.to
	}
	return append(fields, unquoted(line[from:]))
}

func unquoted(field string) string {
	field = strings.TrimSpace(field)
	if len(field) > 1 && field[0] == '"' && closingQuote(field, 0, len(field)) == len(field)-1 {
		return strings.ReplaceAll(field[1:len(field)-1], `""`, `"`)
	}
	return field
}

// A candidate is a separator with where it first stands in each line, or -1.
type candidate struct {
	Separator
	first []int
}

func (c *candidate) coverage() float64 { return Share(c.first, func(at int) bool { return at >= 0 }) }

// compare prefers a tab, then a separator that clearly more lines have, and then the one that mostly comes first.
func (c *candidate) compare(other *candidate) int {
	const clearly = 0.15
	earlier := 0
	for i, at := range c.first {
		if at >= 0 && other.first[i] >= 0 {
			earlier += cmp.Compare(at, other.first[i])
		}
	}
	switch lead := c.coverage() - other.coverage(); {
	case c.Name == "\t":
		return -1
	case other.Name == "\t", lead < -clearly:
		return 1
	case lead > clearly:
		return -1
	}
	return cmp.Or(earlier, strings.Compare(c.Name, other.Name))
}

// agreedSign returns the sign that the lines agree on, if any. A weak sign, which phrases have
// too, counts only where no strong one does.
func agreedSign(lines []string, mayBePhrases bool) Separator {
	strong, weak := map[string]*candidate{}, map[string]*candidate{}
	note := func(all map[string]*candidate, s Separator, line, at int) {
		if all[s.Name] == nil {
			all[s.Name] = &candidate{s, slices.Repeat([]int{-1}, len(lines))}
		}
		if first := all[s.Name].first; first[line] < 0 {
			first[line] = at
		}
	}
	withStrong := 0
	for i, line := range lines {
		places := signsIn(line)
		for _, p := range places {
			if p.isStrong {
				note(strong, Separator{Name: p.name}, i, p.from)
			}
			if p.name == "," || !mayBePhrases && !p.isStrong {
				note(weak, Separator{Name: p.name}, i, p.from)
			}
		}
		if slices.ContainsFunc(places, func(p place) bool { return p.isStrong }) {
			withStrong++
		}
		for _, s := range clearSpaces {
			if at := s.find(line); at > 0 {
				note(strong, s, i, at)
			}
		}
	}
	if s := best(strong, Most, lines); s.Name != "" {
		return s
	}
	if s := best(weak, NearlyAll, lines); s.Name != "" || mayBePhrases {
		return s
	}
	if float64(withStrong) > Most*float64(len(lines)) {
		return Separator{Name: anySign}
	}
	return Separator{}
}

func best(all map[string]*candidate, least float64, lines []string) Separator {
	var enough []*candidate
	for _, name := range slices.Sorted(maps.Keys(all)) {
		c := all[name]
		// A hyphen or a full stop that leaves one word is part of a word or a name.
		leavesText := func(line string) bool { return strings.Contains(c.split(line)[len(c.places(line))], " ") }
		isInside := (name == aHyphen || name == aStop) && Share(lines, leavesText) < 0.5 && !allAsk(lines)
		if c.coverage() >= least && (c.find == nil || c.coverage() >= NearlyAll) && !isInside {
			enough = append(enough, c)
		}
	}
	if enough == nil {
		return Separator{}
	}
	return slices.MinFunc(enough, (*candidate).compare).Separator
}

func allAsk(lines []string) bool {
	return Share(lines, func(line string) bool { return strings.Contains(line, "? ") }) >= NearlyAll
}

// Split returns the fields of a line, which may be quoted.
func Split(line, separator string) []string {
	return Separator{Name: separator, isExact: true}.split(line)
}
