// Package rows parts a list, as people save it, into rows and fields. The readers of lists and of clues stand on it.
//
// [Study] finds a file's layout from a sample of its lines. The first of these that applies decides:
//
//  1. what the user says ([Options]);
//  2. what the file says: Anki's # lines, a Markdown table (declared.go), or a header (header.go);
//  3. what the lines agree on: a separator that nearly every row has (separator.go), where lines
//     that come in regular groups make one row (groups.go).
//
// A [Scanner] then reads the rows. Where none of those applies, the reader asks, with [Layout.Ask].
package rows

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Options are what the user says. The zero value says nothing.
type Options struct {
	Separator           string // its text, or a name such as "tab"
	HasHeader, NoHeader bool
	// Columns is the least number of columns that the user speaks of.
	Columns int
	// MayBePhrases says that a line is likely to be one entry, so that a sign which phrases have too parts nothing.
	MayBePhrases bool
}

// A Layout is how the lines of one file make rows and fields.
type Layout struct {
	Title  string
	Header []string // the names of the columns, in lower case, or nil
	// Separator parts the fields. Without one, a line is one field, and a group has a field for each line.
	Separator Separator
	Grouped   bool
	// Width is the number of fields in a table. It is 0 where a row is parted only once.
	Width int
	// FromEnd parts such a row at its last separator, and not at its first.
	FromEnd bool
	Ignored []int // the columns that the file itself calls tags, decks and the like
	Marked  bool  // the rows have numbers or bullets
	IsAnki  bool
	// Sample holds some rows that fit: the first ones, and others from all over the file.
	Sample []Row

	data         []byte
	isLiteral    bool // its text is no HTML
	isTable      bool // in Markdown
	hasHeadwords bool // each word is a heading in Markdown
	hasComments  bool // at the ends of lines too
	hasHeadings  bool // it is no bare list of words, in which DOWN is one
	body         int  // the number of the first line below the title and the header
	titleLine    int
	markers      []marker
	labels       []string // that start the lines of a group, as "Definition:" does
	starts       startTest
}

// A Row is one line, or a group of them.
type Row struct {
	Line   int    // from 1
	Raw    string // its first line
	Text   string // the same without its number, bullet and markup
	Fields []string
	Marked bool
	// Misfit, if not "", says why the row does not fit the layout.
	Misfit string
}

// Field returns field i, or "" if there is none.
func (r *Row) Field(i int) string {
	if i < 0 || i >= len(r.Fields) {
		return ""
	}
	return r.Fields[i]
}

// Shares of the sampled rows. Real files have odd lines, so no single one decides anything.
const (
	Most      = 0.6
	NearlyAll = 0.8
)

// Study returns the layout of a text.
func Study(data []byte, opts Options) *Layout {
	l := &Layout{data: withCardsApart(data), hasComments: opts.MayBePhrases}
	lines := l.sample()
	if opts.Separator == "" && !opts.MayBePhrases && l.findHeadings() {
		l.takeSample()
		return l
	}
	if opts.Separator != "" {
		l.Separator = Named(opts.Separator)
	}
	if l.isTable {
		lines = l.cutAboveTable(lines)
	}
	if !l.IsAnki && !l.isTable {
		l.findMarkers(lines)
	}
	for i := range lines {
		l.undress(&lines[i])
	}
	if !l.IsAnki && !l.isTable {
		lines = l.cutHeadings(lines)
		l.findRows(lines, opts)
		lines = l.cutTitle(lines, opts)
	}
	l.findWidth(lines, opts)
	l.cutHeader(lines, opts)
	l.takeSample()
	return l
}

// takeSample reads the first rows and, unless they come in groups, lines from further on.
func (l *Layout) takeSample() {
	s := l.Scan()
	for len(l.Sample) < firstLines && s.number < 10*firstLines+l.body && s.Next() {
		if s.Row.Misfit == "" {
			l.Sample = append(l.Sample, s.Row)
		}
	}
	for ln := range l.spread(s.Rest) {
		l.undress(&ln)
		if row := l.rowOf(ln); row.Misfit == "" && l.starts == nil {
			l.Sample = append(l.Sample, row)
		}
	}
}

// Column returns the fields of the sample in one column, without the empty ones.
func (l *Layout) Column(i int) (fields []string) {
	for _, row := range l.Sample {
		if field := row.Field(i); field != "" {
			fields = append(fields, field)
		}
	}
	return fields
}

// Columns returns the number of columns in the sample.
func (l *Layout) Columns() (n int) {
	const mostColumns = 100
	for _, row := range l.Sample {
		n = max(n, len(row.Fields))
	}
	return min(n, mostColumns)
}

// ErrUnclear is the cause of every question.
var ErrUnclear = errors.New("the layout is unclear")

// Ask returns an error that shows the first rows as they were parted, and the flag that settles a doubt.
func (l *Layout) Ask(doubt, flag string) error {
	const shown, widest, mostFields = 3, 30, 12
	var rows strings.Builder
	show := func(fields []string) {
		rows.WriteString("\n ")
		for i, field := range fields[:min(len(fields), mostFields)] {
			if letters := []rune(field); len(letters) > widest {
				field = string(letters[:widest]) + "…"
			}
			fmt.Fprintf(&rows, " %d: %q", i+1, field)
		}
	}
	if l.Header != nil {
		show(l.Header)
	}
	for _, row := range l.Sample[:min(len(l.Sample), shown)] {
		show(row.Fields)
	}
	return fmt.Errorf(
		"%w: %s. Its first rows were parted like this:%s\nSettle it with %s",
		ErrUnclear,
		doubt,
		&rows,
		flag,
	)
}

// Share returns the part of some items for which a test holds, or 0 if there are none.
func Share[T any](items []T, test func(T) bool) float64 {
	count := 0
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(items)))
}

// Distinct returns the part of some texts that is left without the repeats.
func Distinct(texts []string) float64 {
	return float64(len(slices.Compact(slices.Sorted(slices.Values(texts))))) / float64(max(1, len(texts)))
}
