package lists

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/wordlist/internal/clues"
	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
	"github.com/sator-go/sator/internal/text"
)

// An Entry is what one row holds.
type Entry struct {
	Word     string // "" for a row to pass over
	Score    float64
	HasScore bool
}

// Separator returns the byte between the entry and the score if a row starts with just those, or else 0.
func (l *Layout) Separator() byte {
	if len(l.separator) != 1 || l.word != 0 || l.score != 1 || l.numbers.shares {
		return 0
	}
	return l.separator[0]
}

// HasShares reports whether the scores are mostly below 1, and must be scaled.
func (l *Layout) HasShares() bool { return l.numbers.shares }

// Scan returns a scanner at the first row of the list.
func (l *Layout) Scan() *rows.Scanner {
	s := l.Rows.Scan()
	for l.skipsFirst && s.Next() && s.Row.Misfit != "" {
		continue
	}
	return s
}

// Entry takes a row apart, or says why it holds none.
func (l *Layout) Entry(row *rows.Row) (e Entry, err error) {
	if found := clues.Clozes(row); found != nil {
		return Entry{Word: found[0].Word}, nil
	}
	isLoneWord := row.Misfit == rows.IsUnparted && (l.Shape != Lexicon || !strings.Contains(row.Text, " "))
	switch {
	case l.Shape == Hunspell && row.Raw[0] == '\t': // a comment
		return e, nil
	case row.Misfit == rows.IsHeading && l.Shape != Lexicon && l.Rows.IsInBody(row):
	case row.Misfit != "" && !isLoneWord && (l.separator == "" || row.Misfit == rows.IsHeading):
		return e, errors.New(row.Misfit)
	}
	word, score := l.entryAndScore(row)
	if isLoneWord && l.separator == "" && l.Shape != Phrases {
		word, score = row.Text, ""
	}
	e = Entry{Word: word}
	switch e.Score, e.HasScore = l.numbers.parse(score); {
	case strings.EqualFold(score, "score"): // lists that were pasted together repeat their header
		return Entry{}, nil
	case score != "" && !e.HasScore:
		return e, fmt.Errorf("the score %s is not a number", text.Excerpt(score))
	case word == "":
		return e, errors.New("it has no letters")
	}
	return e, nil
}

// entryAndScore returns the two fields that count. The score may be "".
func (l *Layout) entryAndScore(row *rows.Row) (entry, score string) {
	parted := *row
	switch {
	case l.Shape == Hunspell:
		return hunspellStem(row.Raw), ""
	case l.Shape == Phrases:
		return rows.WithoutComment(row.Raw), ""
	case l.separator == " " && l.Shape == Lexicon:
		parted.Fields = strings.Fields(row.Text)
	case l.separator == " ":
		parted.Fields = l.splitSpaced(rows.WithoutComment(row.Raw))
	case l.separator != "" && (!row.Marked || !l.Rows.Marked):
		parted.Fields = l.splitScored(row.Raw)
	case l.separator != "":
		parted.Fields = l.splitScored(row.Text)
	}
	entry, score = rows.WithoutComment(parted.Field(l.word)), rows.WithoutComment(parted.Field(l.score))
	if l.Shape == Lexicon {
		entry, _ = clues.Answer(strings.TrimRight(entry, "#+$*^")) // tournament lists mark their new words so
	}
	return entry, score
}

// splitScored splits a line that starts with its entry. It allows for the other
// usual separators, for tabs that only align, and for commas inside the entry or the number.
func (l *Layout) splitScored(line string) []string {
	line = strings.TrimLeft(line, "\t")
	if !strings.ContainsAny(line, usual) {
		line = rows.WithoutComment(line)
	}
	fields := rows.Split(line, l.separator)
	if len(fields) == 1 && strings.ContainsAny(fields[0], usual) &&
		isNumber(fields[0][strings.LastIndexAny(fields[0], usual)+1:]) {
		line = fields[0] // a spreadsheet quotes a whole WORD;50
	}
	if at := strings.IndexAny(
		line,
		usual,
	); at >= 0 &&
		(len(fields) == 1 && line[0] != '"' || len(fields) > 1 && line[0] != '"' &&
			!isNumber(rows.WithoutComment(fields[1]))) {
		fields = rows.Split(line, line[at:at+1])
	}
	for len(fields) > 2 && fields[1] == "" && strings.Contains(line, "\t\t") {
		fields = append(fields[:1], fields[2:]...)
	}
	end := 1
	for end < len(fields) && fields[end] != "" && !rows.StartsWithDigit(fields[end]) && !isNumber(fields[end]) &&
		strings.Contains(line, ", "+fields[end]) {
		end++
	}
	fields[end-1] = strings.Join(fields[:end], ", ")
	if fields = fields[end-1:]; l.numbers.splitGroups && len(fields) > 2 {
		fields = append(fields[:1], strings.Join(fields[1:], ""))
	}
	return fields
}

// splitSpaced returns the fields before the entry, the entry with its spaces, and those after it.
func (l *Layout) splitSpaced(line string) (fields []string) {
	words := strings.Fields(line)
	belongs := func(word string) bool { return l.Shape == Table || isNumber(word) }
	for range l.before {
		content := ""
		if len(words) > 1 && belongs(words[0]) {
			content, words = words[0], words[1:]
		}
		fields = append(fields, content)
	}
	end := len(words)
	for end > 1 && len(words)-end < l.after && belongs(words[end-1]) {
		end--
	}
	for l.numbers.splitGroups && end > 1 && end < len(words) && isGroup(words[end]) && rows.IsDigits(words[end-1]) {
		end--
	}
	fields = append(fields, strings.Join(words[:end], " "))
	if l.numbers.splitGroups {
		return append(fields, strings.Join(words[end:], ""))
	}
	return append(fields, words[end:]...)
}

// hunspellStem cuts the flags and the grammar off a line: "cat/SM po:noun".
func hunspellStem(line string) string {
	stem, _, _ := strings.Cut(line, "\t")
	stem, _, _ = strings.Cut(strings.ReplaceAll(stem, `\/`, ""), "/")
	if colon := strings.Index(stem, ":"); colon > 3 && stem[colon-3] == ' ' {
		stem = stem[:colon-3]
	}
	return stem
}

// WithoutPunctuation drops the signs that phrases are written with: What, me worry?
// It keeps those that suggest a note or damage, so that such a line is reported.
func WithoutPunctuation(entry string) string {
	if at := strings.IndexByte(entry, '?'); at >= 0 && at+1 < len(entry) && unicode.IsLetter(rune(entry[at+1])) {
		return entry // a letter that some program could not save
	}
	return strings.Map(func(r rune) rune {
		if strings.ContainsRune(`.,:!?&"/_“”„«»…¡¿׳״`, r) {
			return -1
		}
		return r
	}, entry)
}
