// Package clues reads a study list, which is words with their clues, from the rows and fields of package rows.
//
// columns.go chooses the column of the answers and that of the clues, and answer.go takes the grammar off both.
package clues

import (
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
	"github.com/sator-go/sator/internal/text"
)

// An Entry is a word or phrase, as it was written, with its clue.
type Entry struct {
	Word, Clue string
	Line       int
}

// A List is what was read of a file.
type List struct {
	Entries       []Entry
	Layout, Title string
	Warnings      []string
}

// Read reads the rows of a layout. Its error is a question.
func Read(l *rows.Layout, said Choice) (List, error) {
	list := List{Title: l.Title}
	c, err := Choose(l, said)
	if err != nil {
		return list, err
	}
	list.Layout = c.describe(l)
	for s := l.Scan(); s.Next(); {
		list.add(&s.Row, c, l)
	}
	clued := rows.Share(list.Entries, func(e Entry) bool { return e.Clue != "" })
	if clued == 0 && len(list.Entries) > 0 {
		list.Warnings = append(list.Warnings, "no word has a clue")
	}
	for _, e := range list.Entries {
		if isSentence(e.Word) {
			list.warn(e.Line, "the answer %s looks like a sentence", e.Word)
		}
		if e.Clue == "" && clued > 0 {
			list.warn(e.Line, "%s has no clue", e.Word)
		}
	}
	return list, nil
}

func (list *List) add(row *rows.Row, c Columns, l *rows.Layout) {
	if found := Clozes(row); found != nil {
		list.Entries = append(list.Entries, found...)
		return
	}
	written, clue := row.Field(c.Word), withoutPartOfSpeech(row.Field(c.Clue))
	if row.Misfit == rows.IsUnparted && row.Marked && l.Marked && rows.Words(row.Text) <= shortPhrase {
		written, clue, row.Misfit = row.Text, "", "" // its number makes it one of the list
	}
	word, hasOthers := Answer(written)
	switch {
	case row.Misfit != "":
		list.warn(row.Line, "left out %s: "+row.Misfit, row.Text)
	case l.Grouped && len(row.Fields) == 1:
		list.warn(row.Line, "left out %s: it stands alone", row.Text)
	case !strings.ContainsFunc(word, isAlphanumeric):
		list.warn(row.Line, "left out %s: it has no word", row.Text)
	case rows.Words(word) > longestPhrase:
		list.warn(row.Line, "left out %s: it is too long for an answer", word)
	default:
		if hasOthers {
			list.warn(row.Line, "took only the first form of %s", written)
		}
		list.Entries = append(list.Entries, Entry{word, clue, row.Line})
	}
}

func (list *List) warn(line int, format, quoted string) {
	const most = 50
	switch {
	case len(list.Warnings) < most:
		list.Warnings = append(list.Warnings, fmt.Sprintf("line %d: "+format, line, text.Excerpt(quoted)))
	case len(list.Warnings) == most:
		list.Warnings = append(list.Warnings, "there are more such lines")
	}
}

var cloze = rows.Lazily(`\{\{c\d+::(.*?)(?:::.*?)?\}\}`)

// Clozes returns an entry for each gap of an Anki card such as "{{c1::Paris}} is in France", or nil.
func Clozes(row *rows.Row) (entries []Entry) {
	const mostGaps = 20
	for _, field := range row.Fields {
		if !strings.Contains(field, "{{c") {
			continue
		}
		for _, gap := range cloze().FindAllStringSubmatchIndex(field, mostGaps) {
			clue := cloze().ReplaceAllString(field[:gap[0]]+"___"+field[gap[1]:], "$1")
			if word := strings.TrimSpace(field[gap[2]:gap[3]]); strings.ContainsFunc(word, isAlphanumeric) {
				entries = append(entries, Entry{word, clue, row.Line})
			}
		}
		break
	}
	return entries
}
