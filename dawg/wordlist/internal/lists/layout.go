// Package lists finds the entry and the score in each row of a word list. The rows come from package rows.
//
// layout.go chooses the columns, spaced.go those of a list in which only spaces part the numbers, and
// number.go reads the numbers. entry.go then takes one row apart.
package lists

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist/internal/clues"
	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// The shapes, which package wordlist describes.
const (
	Plain     = "plain"
	Phrases   = "phrases"
	WordCount = "word-count"
	CountWord = "count-word"
	Lexicon   = "lexicon"
	Hunspell  = "hunspell"
	Table     = "table"
)

// Options are what the user says.
type Options struct {
	rows.Options
	Shape       string
	Word, Score int // columns, or -1
}

// A Layout is all that it takes to read the rows of one list.
type Layout struct {
	Rows               *rows.Layout
	Shape, Alternative string // the second is another that the file might have, or ""
	// Counts says that the scores are counts, so that "The 3" must not replace "the 5000".
	Counts bool

	// separator is the text between the entry and its score. If it is a space, the
	// entry is what is left between the numbers, and counts as one field.
	separator     string
	before, after int // the numbers of fields around such an entry
	word, score   int // fields; the second may be -1
	skipsFirst    bool
	numbers       numberStyle
}

// Study returns the layout of a list.
func Study(data []byte, opts Options) (*Layout, error) {
	opts.MayBePhrases = opts.Shape != Lexicon
	if opts.Shape == Hunspell || opts.Shape == Phrases {
		opts.Separator = "none"
	}
	l := &Layout{Rows: rows.Study(data, opts.Options), score: -1}
	var err error
	switch isSpaced := l.Rows.Separator.Name == "" || l.Rows.Separator.IsSpace() ||
		l.Rows.Separator.Name == rows.Spaces; {
	case opts.Shape == Hunspell || opts.Shape == "" && opts.Separator == "" && isHunspell(data):
		opts.Separator = "none"
		l.Rows, l.Shape, l.skipsFirst = rows.Study(data, opts.Options), Hunspell, hasCount(data)
	case opts.Shape == Phrases, opts.Separator == "none":
		l.Shape = Phrases
	case opts.Word >= 0:
		l.Shape, l.word, l.score = Table, opts.Word, opts.Score
		if last := max(l.word, l.score); last >= l.Rows.Columns() {
			err = l.Rows.Ask(fmt.Sprintf("it has no column %d", last+1), "-columns WORDS,SCORES or -separator SIGN")
		}
	case isSpaced && !l.Rows.Grouped && l.findSpaced(opts):
	case opts.Shape == Plain:
		l.bePlain()
	default:
		err = l.findColumns(opts.Shape)
	}
	if err != nil {
		return nil, err
	}
	l.studyNumbers()
	return l, nil
}

// usual are the separators that a plain list may mix, as it does when lists are pasted together.
const usual = ";,\t"

func (l *Layout) isUsual() bool {
	name := l.Rows.Separator.Name
	return len(name) == 1 && strings.Contains(usual, name)
}

func (l *Layout) bePlain() {
	l.Shape, l.separator, l.word, l.score = Plain, ";", 0, 1
	if name := l.Rows.Separator.Name; l.isUsual() || len(name) == 1 && name != " " && l.isNumeric(1) {
		l.separator = name
	}
}

func (l *Layout) texts() (texts []string) {
	for _, row := range l.Rows.Sample {
		texts = append(texts, rows.WithoutComment(row.Raw))
	}
	return texts
}

func (l *Layout) isNumeric(column int) bool {
	return rows.Share(
		l.Rows.Column(column),
		func(field string) bool { return isNumber(rows.WithoutComment(field)) },
	) >= 0.5
}

// findColumns follows the shape that the user has named, then the header, and then what the columns hold.
func (l *Layout) findColumns(shape string) error {
	if (shape == "" || shape == Table) && l.followHeader(l.Rows.Header) {
		return nil
	}
	if shape == Table {
		return errors.New("a table needs a first line that names a column word, entry or answer, or else -columns")
	}
	columns := l.Rows.Columns()
	l.findNumbers(columns, shape == WordCount || shape == Lexicon)
	isMistyped := rows.Share(l.Rows.Column(1), rows.StartsWithDigit) >= 0.5 || l.Rows.Column(1) == nil
	switch {
	case shape == Lexicon:
		l.Shape, l.score = Lexicon, -1
	case l.word > 0 && (l.score >= 0 || columns == 2):
		l.Shape = CountWord
	case shape == "" && l.word == 0 && (columns < 2 || l.isUsual() && (l.score == 1 || isMistyped && l.score < 0)):
		l.bePlain()
	case l.score > 0 || shape != "":
		l.Shape, l.score = WordCount, max(1, l.score)
		if l.score == 1 && l.isUsual() {
			l.separator = l.Rows.Separator.Name
		}
	default:
		return l.beLexicon()
	}
	return nil
}

// findNumbers takes the first column of text for the words, and the nearest numbers after it, or else before it.
func (l *Layout) findNumbers(columns int, isWordFirst bool) {
	for !isWordFirst && l.word < columns-1 && (l.isNumeric(l.word) || l.Rows.Column(l.word) == nil) {
		l.word++
	}
	for column := range columns {
		isRank := column < l.word && isRunning(l.Rows.Column(column))
		if column != l.word && l.isNumeric(column) && !isRank &&
			l.score < l.word {
			l.score = column
		}
	}
}

// beLexicon takes the words of a study list. Only a question about the words themselves is worth asking.
func (l *Layout) beLexicon() error {
	l.Shape, l.score = Lexicon, -1
	c, err := clues.Choose(l.Rows, clues.Choice{Columns: clues.Columns{Word: -1, Clue: -1}})
	switch first := clues.FirstShortColumn(l.Rows); {
	case err == nil:
		l.word = c.Word
	case first >= 0:
		l.word, l.Rows.FromEnd = first, false
	default:
		return err
	}
	name, texts := l.Rows.Separator.Name, l.texts()
	isProse := func(line string) bool { return strings.Contains(line, name+" ") }
	mayBePhrases := l.Rows.Separator.IsSpace() && !rows.IsUpper(l.Rows.Sample[0].Field(0)) ||
		(name == "," || name == ":") && rows.Share(texts, isProse) >= 0.5
	if mayBePhrases && !l.Rows.Marked && l.Rows.Header == nil {
		l.Alternative = Phrases
		if len(texts) == 1 {
			l.Shape, l.Alternative = Phrases, Lexicon
		}
	}
	return nil
}

// followHeader reports whether some names have that of the words.
func (l *Layout) followHeader(names []string) bool {
	word := rows.Find(names, rows.WordNames)
	if word < 0 {
		return false
	}
	l.Shape, l.word = Table, word
	others := slices.Clone(names)
	others[word] = ""
	if l.score = rows.Find(others, rows.ScoreNames); l.score < 0 {
		l.score = rows.Find(others, rows.CountNames)
		l.Counts = l.score >= 0
	}
	// Under an unknown name, the first numbers after the word are its scores.
	for column := word + 1; l.score < 0 && column < len(names); column++ {
		isNote := slices.Contains(rows.NoteNames, names[column]) && (names[column] != "rank" || len(names) > 2)
		if l.score = column; isNote || rows.Share(l.scores(), isNumber) < 0.5 {
			l.score = -1
		}
	}
	if word == 0 && l.score == 1 && l.isUsual() && l.separator == "" {
		l.bePlain()
	}
	return true
}

// scores returns the score fields of those rows of the sample that have one.
func (l *Layout) scores() (fields []string) {
	for _, row := range l.Rows.Sample {
		if _, score := l.entryAndScore(&row); score != "" {
			fields = append(fields, score)
		}
	}
	return fields
}

// isRunning reports whether a column counts up from 0 or 1, as ranks do. Ranks may tie.
func isRunning(column []string) bool {
	const checked = 20 // the sample's first lines follow each other
	last := 0.0
	for i, content := range column[:min(len(column), checked)] {
		value, ok := numberStyle{}.parse(content)
		if !ok || value < last || value > float64(i+1) {
			return false
		}
		last = value
	}
	return last > 1 || len(column) == 2 && column[0] == "0"
}

func firstLines(data []byte) []string {
	const most, farthest = 100, 10_000
	lines := strings.SplitN(strings.TrimSpace(string(data[:min(len(data), farthest)])), "\n", most)
	return slices.DeleteFunc(lines, func(line string) bool { return cmp.Or(strings.TrimSpace(line), "#")[0] == '#' })
}

func hasCount(data []byte) bool {
	lines := firstLines(data)
	return len(lines) > 0 && rows.IsDigits(strings.Fields(lines[0])[0])
}

// isHunspell looks for the count on the first line, or for flags after most words.
func isHunspell(data []byte) bool {
	const (
		fewestUncounted = 4    // lines; fewer may be phrases such as AC/DC
		someFlagged     = 0.05 // many stems have no flags
		fewNumbers      = 0.1  // with more, the first line is one entry of many
	)
	lines := firstLines(data)
	if len(lines) < 2 {
		return false
	}
	isFlagged := func(line string) bool {
		stem, flags, found := strings.Cut(strings.Fields(line)[0], "/")
		return found && stem != "" && flags != "" && !strings.ContainsAny(flags, ";/")
	}
	body := lines[1:]
	if !rows.IsDigits(strings.TrimSpace(lines[0])) {
		isAlone := func(line string) bool {
			return isFlagged(line) && (!strings.Contains(line, " ") || strings.Contains(line, ":"))
		}
		return rows.Share(body, isAlone) > 0.5 && len(body) >= fewestUncounted
	}
	isParted := func(line string) bool { return strings.ContainsAny(line, usual) }
	isBareWords := rows.Share(body, rows.StartsWithDigit) < fewNumbers && rows.Share(body, isParted) < 0.5
	return rows.Share(body, isFlagged) > someFlagged || isBareWords
}
