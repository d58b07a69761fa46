package rows

import (
	"slices"
	"strings"
	"unicode"
)

// A Scanner reads the rows of a file, those that do not fit included.
type Scanner struct {
	cursor
	// Row is the one that Next has read.
	Row     Row
	layout  *Layout
	pending []Row // the lines of the last group that were not part of its row
}

// Scan returns a scanner at the start of the file.
func (l *Layout) Scan() *Scanner {
	return &Scanner{cursor: cursor{Rest: l.data, headingsAreWords: l.hasHeadwords}, layout: l}
}

// AtPlainLine reports whether the next line, if it starts with a letter, is a whole row of the list.
// The caller may then read it from Rest, and [Scanner.Skip] it.
func (s *Scanner) AtPlainLine() bool {
	return s.number+1 >= s.layout.body && s.layout.starts == nil && len(s.pending) == 0 && !s.layout.isTable
}

// Skip passes over so many lines, which have so many bytes.
func (s *Scanner) Skip(lines, size int) { s.Rest, s.number = s.Rest[size:], s.number+lines }

// Line returns the number of the last line that was read or skipped.
func (s *Scanner) Line() int { return s.number }

// Why rows do not fit.
const (
	IsHeading  = "it is a heading"
	IsUnparted = "it has no separator"
	isExtra    = "it is not the first line of its group"
	isTooWide  = "it has more fields than the other rows"
)

// Next reads a row, and reports false at the end.
func (s *Scanner) Next() bool {
	if len(s.pending) > 0 {
		s.Row, s.pending = s.pending[0], s.pending[1:]
		return true
	}
	l := s.layout
	for {
		ln, found := s.next(nil)
		if !found {
			return false
		}
		l.undress(&ln)
		isHeader := l.Header != nil && !l.Grouped && (ln.number == l.body-1 || ln.overRule)
		switch {
		case ln.number == l.titleLine, isHeader, l.hasHeadings && formLine().MatchString(ln.text):
			continue
		case ln.number < l.body, l.hasHeadings && isHeading(&ln):
			s.Row = misfit(ln, IsHeading)
			return true
		}
		s.Row = l.rowOf(ln)
		if l.Header != nil && slices.EqualFunc(s.Row.Fields, l.Header, strings.EqualFold) {
			continue // lists that were pasted together repeat their header
		}
		s.gather(ln)
		return true
	}
}

func misfit(ln line, why string) Row {
	return Row{Line: ln.number, Raw: ln.raw, Text: tidy(ln.text), Marked: ln.marked, Misfit: why}
}

// gather reads the further lines of a row.
func (s *Scanner) gather(head line) {
	l, row := s.layout, &s.Row
	mayWrap := l.Width == 0 && l.Separator.Name != "" && len(row.Fields) == 2 && row.Misfit == ""
	for size := 1; len(s.Rest) > 0 && (l.starts != nil || mayWrap && (l.Marked || s.Rest[0] == ' ')); size++ {
		before := s.cursor
		ln, found := s.next(nil)
		l.undress(&ln)
		isWrapped := s.isWrapped(&ln, &head, size, mayWrap)
		isNext := l.starts == nil && !isWrapped ||
			l.starts != nil && (l.starts(&ln, size) || l.hasHeadings && isHeading(&ln))
		switch column := slices.Index(l.labels, ln.label); {
		case !found || isNext:
			s.cursor = before
			return
		case isWrapped && len(row.Fields[len(row.Fields)-1]) < longestClue:
			row.Fields[len(row.Fields)-1] += " " + tidy(ln.text)
		case !l.Grouped, l.labels != nil && (column < 0 || row.Fields[column] != ""):
			s.pending = append(s.pending, misfit(ln, isExtra))
		case l.labels != nil:
			row.Fields[column] = tidy(ln.text)
		default:
			row.Fields = append(row.Fields, tidy(strings.TrimPrefix(ln.text, ": ")))
		}
	}
}

// isWrapped reports whether a line is the rest of a long clue. That is set in or has
// no marker, or follows a full line, and it starts in the middle of a sentence.
func (s *Scanner) isWrapped(ln, head *line, size int, mayWrap bool) bool {
	l := s.layout
	if ln.afterGap || ln.marked || ln.label != "" || strings.IndexFunc(ln.text, unicode.IsLower) != 0 {
		return false
	}
	if l.Grouped {
		return size > 1 && l.labels == nil
	}
	goesOn := ln.indented && !head.indented || head.marked || len(head.raw) > fullLine && len(s.pending) == 0
	return mayWrap && goesOn && l.Separator.places(ln.text) == nil
}

const fullLine = 60 // bytes, from which a line may have been wrapped

const longestClue = 2000 // bytes, past which no more lines are added to one

// rowOf parts one line.
func (l *Layout) rowOf(ln line) Row {
	row := misfit(ln, "")
	switch {
	case l.Grouped && l.labels != nil:
		row.Fields = make([]string, len(l.labels))
		if column := slices.Index(l.labels, ln.label); column >= 0 {
			row.Fields[column] = row.Text
		} else {
			row.Misfit = IsHeading
		}
		return row
	case l.Separator.Name == "":
		row.Fields = []string{tidy(unquoted(strings.Trim(ln.text, fieldEnds)))}
		return row
	case l.Width > 0:
		row.Fields = l.cells(ln.text)
		if len(row.Fields) > l.Width && !l.IsAnki {
			row.Misfit = isTooWide
		}
	default:
		row.Fields = l.twoFields(ln.text)
	}
	if len(row.Fields) == 1 && !l.IsAnki && l.Width != 1 {
		row.Misfit = IsUnparted
	}
	for i, field := range row.Fields {
		row.Fields[i] = tidy(field)
	}
	return row
}

// cells returns the fields of a table's row, without the empty ones past its width.
func (l *Layout) cells(text string) []string {
	const hidden = "\x01"
	if l.Separator.Name == "|" {
		text = strings.TrimSuffix(strings.TrimPrefix(strings.ReplaceAll(text, `\|`, hidden), "|"), "|")
	}
	fields := l.Separator.split(text)
	if inProse := l.Separator.Name + " "; l.Width > 0 && len(fields) > l.Width && (inProse == ", " || inProse == "; ") {
		fields = l.Separator.split(strings.ReplaceAll(text, inProse, hidden+" ")) // a field holds it, without quotes
	}
	for len(fields) > max(l.Width, 1) && fields[len(fields)-1] == "" {
		fields = fields[:len(fields)-1]
	}
	for i, field := range fields {
		fields[i] = strings.ReplaceAll(field, hidden, l.Separator.Name)
	}
	return fields
}

// twoFields parts a line once. If it lacks the separator, another usual sign after a few words will do.
func (l *Layout) twoFields(text string) []string {
	const fewWords = 4
	text = strings.TrimLeft(text, "\t")
	places := l.Separator.places(text)
	if places == nil && !l.Separator.isExact && l.starts == nil {
		places = Separator{Name: anySign}.places(text)
		if len(places) == 0 || Words(text[:places[0].from]) > fewWords ||
			IsName(strings.ToLower(text[:places[0].from])) {
			places = nil
		}
	}
	if len(places) == 0 {
		return []string{unquoted(text)}
	}
	p := places[0]
	if l.FromEnd && l.Separator.isDelimiter() {
		places = l.Separator.places(strings.TrimRight(text, fieldEnds))
	}
	if l.FromEnd && len(places) > 0 && !strings.HasSuffix(text, `"`) {
		p = places[len(places)-1]
	}
	rest := strings.Trim(text[p.to:], fieldEnds+" ")
	switch l.Separator.Name {
	case "\t":
		rest, _, _ = strings.Cut(rest, "\t")
	case "a bracket":
		rest = strings.TrimSuffix(strings.TrimPrefix(rest, "("), ")")
	}
	return []string{unquoted(text[:p.from]), unquoted(rest)}
}

// findWidth tells a table from rows of two fields, of which the second may hold the separator again.
func (l *Layout) findWidth(lines []line, opts Options) {
	if l.Separator.Name == "" || l.Separator.find != nil || l.Separator.Name == aStop || len(lines) == 0 {
		return
	}
	counts, widest := map[int]int{}, 0
	var filled []int
	for _, ln := range lines {
		fields := l.cells(ln.text)
		counts[len(fields)]++
		widest = max(widest, len(fields))
		filled = append(filled, len(slices.DeleteFunc(fields, func(field string) bool { return field == "" })))
	}
	isTable := l.Separator.Name == "\t" || l.Separator.Name == "|"
	hasTightCommas := func(ln line) bool { return len(Split(strings.ReplaceAll(ln.text, ", ", " "), ",")) > 3 }
	first := l.cells(lines[0].text)
	switch {
	case l.isTable && len(lines) > 1: // a later table with other columns does not fit
		l.Width = max(len(first), len(l.cells(lines[1].text)))
	case l.IsAnki, l.isTable, opts.Columns > 2:
		l.Width = max(widest, 1)
	case len(first) > 2 && !opts.NoHeader && (opts.HasHeader || isHeader(first, nil)):
		if l.Width = len(first); isTable {
			l.Width = widest
		}
	// The tabs only align.
	case l.Separator.Name == "\t" && Share(filled, func(n int) bool { return n <= 2 }) >= NearlyAll:
	case l.Separator.Name == "," && Share(lines, hasTightCommas) >= NearlyAll,
		isTable && widest > 2 || strings.HasPrefix(lines[0].text, "|"):
		l.Width = widest
	default:
		l.Width = l.regularWidth(lines, counts)
	}
}

// regularWidth returns the number of fields that nearly every line has, if that is more than two, or 0.
func (l *Layout) regularWidth(lines []line, counts map[int]int) int {
	const enoughLines = 5 // for prose not to have as many commas in each by chance
	isTight := func(ln line) bool {
		return !strings.Contains(ln.text, l.Separator.Name+" ") || strings.Contains(ln.text, `"`)
	}
	for width, count := range counts {
		isRegular := width > 2 && float64(count) >= NearlyAll*float64(len(lines))
		isNoProse := !l.Separator.isDelimiter() || Share(lines, isTight) >= 0.5 || count >= max(len(lines), enoughLines)
		if isRegular && isNoProse {
			return width
		}
	}
	return 0
}

// IsInBody reports whether a row stands below the title and the header.
func (l *Layout) IsInBody(row *Row) bool { return row.Line >= l.body }
