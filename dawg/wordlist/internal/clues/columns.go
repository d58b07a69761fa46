package clues

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

// Columns are those of the answers and of the clues, from 0. None is -1.
type Columns struct{ Word, Clue int }

// A Choice is what the user says of the columns.
type Choice struct {
	Columns
	WordFirst, ClueFirst bool
	// IsPartedAsSaid says that the user has named the separator.
	IsPartedAsSaid bool
}

const (
	columnsFlag   = "-columns WORDS,CLUES, as in -columns 1,2"
	separatorFlag = "-separator SIGN, which may also be tab, space, line (each clue is below its word) or none"
)

// Choose returns the columns of a layout, or a question.
func Choose(l *rows.Layout, said Choice) (Columns, error) {
	if last := max(said.Word, said.Clue); last >= max(l.Columns(), 1) {
		return Columns{}, l.Ask(fmt.Sprintf("it has no column %d", last+1), columnsFlag+", or with "+separatorFlag)
	}
	if rows.Share(l.Sample, func(row rows.Row) bool { return Clozes(&row) != nil }) >= 0.5 && said.Word < 0 {
		return Columns{0, min(1, l.Columns()-1)}, nil
	}
	c, err := chooseByContent(l, said)
	if err != nil {
		return c, err
	}
	if c.Clue >= 0 && (said.WordFirst && c.Clue < c.Word || said.ClueFirst && c.Word < c.Clue) && said.Word < 0 {
		c.Word, c.Clue = c.Clue, c.Word
	}
	l.FromEnd = c.Clue >= 0 && c.Clue < c.Word
	if said.Word >= 0 || said.WordFirst || said.ClueFirst {
		return c, nil
	}
	return c, c.doubt(l, said)
}

// chooseByContent follows the user and then the header. Where those are silent, it looks at the columns of text.
func chooseByContent(l *rows.Layout, said Choice) (Columns, error) {
	texts := textColumns(l)
	c := said.named(l.Header, texts)
	left := slices.DeleteFunc(texts, func(i int) bool { return i == c.Word || i == c.Clue })
	isShortAt := func(k int) bool { return isShort(l.Column(left[k])) }
	switch {
	case c.Word >= 0 && (c.Clue >= 0 || len(left) == 0):
		return c, nil
	case len(left) == 0:
		return Columns{max(c.Clue, 0), -1}, nil
	case c.Word >= 0 && (len(left) == 1 || !isShortAt(0)):
		return Columns{c.Word, left[0]}, nil
	case c.Word < 0 && (len(left) == 1 || c.Clue >= 0 && isShortAt(0)):
		return Columns{left[0], c.Clue}, nil
	case c.Word >= 0 || c.Clue >= 0:
	// Any further column must plainly be no better: an example after a definition, or a note after an answer.
	case len(left) == 2 || isShortAt(0) && !isShortAt(1) || isShortAt(1) && !isShortAt(2) && (!isShortAt(0) ||
		isExample(l, left)):
		if secondIsAnswer(l.Column(left[0]), l.Column(left[1])) {
			return Columns{left[1], left[0]}, nil
		}
		return Columns{left[0], left[1]}, nil
	}
	return c, l.Ask("more than two columns could hold the words and the clues", columnsFlag)
}

// named fills in the columns that a header names, among those of text.
func (c Columns) named(names []string, texts []int) Columns {
	header := make([]string, len(names))
	for _, i := range texts {
		if i < len(header) && i != c.Word && i != c.Clue {
			header[i] = names[i]
		}
	}
	if c.Clue < 0 {
		if c.Clue = rows.Find(header, rows.ClueNames); c.Clue >= 0 {
			header[c.Clue] = ""
		}
	}
	if c.Word < 0 {
		c.Word = rows.Find(header, rows.WordNames)
	}
	return c
}

// isExample reports whether the third of some columns uses the word of the first.
func isExample(l *rows.Layout, columns []int) bool {
	return rows.Share(l.Sample, func(row rows.Row) bool {
		return strings.Contains(strings.ToLower(row.Field(columns[2])), strings.ToLower(row.Field(columns[0])))
	}) >= 0.4
}

// textColumns leaves out the columns of numbers, codes, grammar, pronunciation and categories, and those that are
// mostly empty.
func textColumns(l *rows.Layout) (columns []int) {
	const fewRows = 3
	for i := range l.Columns() {
		fields := l.Column(i)
		isNamedNote := i < len(l.Header) && rows.Find(l.Header[i:i+1], rows.NoteNames) == 0 &&
			rows.Find(l.Header[i:i+1], rows.ClueNames) < 0 && !slices.Contains(rows.WordNames, l.Header[i])
		isCategory := len(fields) >= fewRows && rows.Distinct(fields) <= 0.35
		isSparse := 3*len(fields) < len(l.Sample)
		isOther := l.Columns() > 2 &&
			(isNamedNote || len(columns) == 1 && isReading(l.Column(columns[0]), fields) || isCategory ||
				isSparse || rows.Share(fields, isNote) > 0.5)
		isNumbers := rows.Share(fields, rows.IsDigits) >= rows.NearlyAll && i == 0
		if len(fields) > 0 && !isOther && !isNumbers && !slices.Contains(l.Ignored, i) {
			columns = append(columns, i)
		}
	}
	return columns
}

// isNote reports whether a field is a number, a code, a part of speech or a pronunciation.
func isNote(field string) bool {
	const longest = 60 // bytes
	isCode := !strings.Contains(field, " ") && (strings.ContainsFunc(field, unicode.IsDigit) && !isFormula(field) ||
		strings.Contains(field, "://") || strings.Contains(field, "_"))
	return !strings.ContainsFunc(field, unicode.IsLetter) || isCode ||
		len(field) <= longest &&
			(onlyPart().MatchString(field) || pronunciation().MatchString(field) && rows.Words(field) < 3)
}

// isFormula tells H2O and R2D2 from codes such as U1.001 and w17.
func isFormula(field string) bool {
	digits := len(field) - len(strings.Map(func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}, field))
	return rows.IsUpper(field) && digits == 1 && !rows.IsDigits(field[len(field)-1:])
}

// wordsOf counts the words of an answer, without its article.
func wordsOf(field string) int {
	word, _ := Answer(field)
	if first, rest, found := strings.Cut(word, " "); found && rows.IsArticle(first) {
		word = rest
	}
	return rows.Words(word)
}

// isShort reports whether a column is one of single words or short phrases.
func isShort(column []string) bool {
	return rows.Share(column, func(field string) bool {
		return rows.Words(field) <= longestPhrase && wordsOf(field) <= shortPhrase && !strings.HasSuffix(field, "?")
	}) >= rows.NearlyAll
}

// secondIsAnswer takes the column of short phrases. If both are, that is the first, unless only the second has
// single words.
func secondIsAnswer(first, second []string) bool {
	isSingle := func(field string) bool { return wordsOf(field) == 1 && rows.Words(field) <= 2 }
	if !isShort(first) || !isShort(second) {
		return isShort(second) && rows.Share(first, isSingle) < rows.Most
	}
	isHeadword := rows.Share(first, rows.IsCapitalised) < rows.Share(second, rows.IsCapitalised)-0.5 &&
		rows.Share(second, rows.IsUpper) < 0.5
	return !isHeadword && rows.Share(second, isSingle) >= rows.NearlyAll &&
		rows.Share(first, isSingle) <= 1-rows.NearlyAll
}

// doubt returns a question if the answers do not look like any.
func (c Columns) doubt(l *rows.Layout, said Choice) error {
	const enoughRows = 8
	answers := l.Column(c.Word)
	isOdd := func(field string) bool {
		word, _ := Answer(field)
		return strings.ContainsAny(word, "{}<>=|\\@_:") || !strings.ContainsFunc(word, unicode.IsLetter)
	}
	isPair := func(field string) bool { return rows.Words(field) > 1 && !rows.IsCapitalised(field) }
	isNamed := c.Word < len(l.Header) && rows.Find(l.Header[c.Word:c.Word+1], rows.WordNames) == 0
	switch {
	case len(answers) == 0, isNamed:
	case c.Clue < 0 && said.IsPartedAsSaid:
	case c.Clue < 0 && (!isShort(answers) || rows.LookDefined(answers) ||
		len(answers) >= enoughRows && rows.Share(answers, isPair) >= 0.9):
		return l.Ask("nothing parts the words from their clues", separatorFlag)
	case rows.Share(answers, isOdd) > 0.3, len(answers) >= enoughRows/2 && rows.Distinct(answers) <= 0.5:
		return l.Ask(
			fmt.Sprintf("column %d does not look like answers", c.Word+1),
			columnsFlag+", or with "+separatorFlag,
		)
	case rows.Share(answers, func(field string) bool { return wordsOf(field) <= shortPhrase }) < rows.Most:
		return l.Ask("neither column holds single words or short phrases", "-order word or -order clue")
	}
	return nil
}

func (c Columns) describe(l *rows.Layout) string {
	switch {
	case c.Clue < 0 && l.Width == 0:
		return "a word on each line"
	case c.Clue < 0:
		return fmt.Sprintf("columns parted by %v, with the words in column %d", l.Separator, c.Word+1)
	case l.Grouped:
		return fmt.Sprintf("groups of lines, with the word on line %d and its clue on line %d", c.Word+1, c.Clue+1)
	case l.Width > 0:
		return fmt.Sprintf("columns parted by %v, with the words in column %d and their clues in column %d",
			l.Separator, c.Word+1, c.Clue+1)
	case c.Clue < c.Word:
		return fmt.Sprintf("a clue, then %v and its word", l.Separator)
	}
	return fmt.Sprintf("a word, then %v and its clue", l.Separator)
}

// FirstShortColumn returns the first column of text if it holds words or short phrases, and else -1.
func FirstShortColumn(l *rows.Layout) int {
	if texts := textColumns(l); len(texts) > 0 && isShort(l.Column(texts[0])) {
		return texts[0]
	}
	return -1
}

// isReading reports whether a column spells out the sounds of Chinese or Japanese words.
func isReading(words, column []string) bool {
	has := func(scripts ...*unicode.RangeTable) func(string) bool {
		return func(field string) bool {
			return strings.ContainsFunc(field, func(r rune) bool { return unicode.In(r, scripts...) })
		}
	}
	isSpelled := func(field string) bool {
		isPhonetic := has(unicode.Bopomofo, unicode.Hiragana, unicode.Katakana)(field) ||
			strings.ContainsAny(field, "āáǎàēéěèīíǐìōóǒòūúǔù")
		return isPhonetic && !has(unicode.Han)(field)
	}
	return rows.Share(words, has(unicode.Han)) >= 0.5 && rows.Share(column, isSpelled) >= rows.Most
}
