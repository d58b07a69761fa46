package wordlist

import (
	"fmt"
	"slices"
	"strings"
)

// A table is a study list whose rows have fields, as a spreadsheet writes them.
type table struct {
	separator  string
	header     []string // in lower case, or nil
	first      int      // the first row below it
	word, clue int      // columns, or noField
}

// findTable reports false unless the file declares a separator, has a header, or has fields in nearly every row.
func (s *studyList) findTable() (table, bool) {
	const headerRows = 4 // a title may stand above it
	separators := []string{"\t", "|", ";", ","}
	if s.separator != "" {
		separators = []string{s.separator}
	}
	for i, r := range s.rows[:min(len(s.rows), headerRows)] {
		for _, separator := range separators {
			names := s.fields(strings.ToLower(r.text), separator)
			if isClueHeader(names) || r.overRule {
				return table{separator: separator, header: names, first: i + 1}, true
			}
		}
	}
	for _, separator := range separators {
		if s.separator != "" || s.hasColumns(separator) {
			return table{separator: separator}, true
		}
	}
	return table{}, false
}

// isClueHeader asks for a name of the words and one of the clues, or for no other names than known ones.
// So "word: a unit of language" is an entry.
func isClueHeader(names []string) bool {
	names = slices.DeleteFunc(slices.Clone(names), func(name string) bool { return name == "" })
	word, clue := namedColumns(names)
	known := slices.Concat(wordNames, clueNames, otherNames)
	isKnown := func(name string) bool { return slices.Contains(known, name) }
	isShort := func(name string) bool { return len(strings.Fields(name)) <= 3 && !isArticle(firstWord(name)) }
	named := word != noField && clue != noField && isShort(names[word]) && isShort(names[clue])
	return named || len(names) > 1 && share(names, isKnown) == 1
}

func namedColumns(names []string) (word, clue int) {
	others := slices.Clone(names)
	if word = findColumn(names, slices.Concat(wordNames, answerNames)); word != noField {
		others[word] = ""
	}
	return word, findColumn(others, clueNames)
}

// hasColumns tells fields from prose, in which a comma or semicolon has a space after it, and comes any number of
// times.
func (s *studyList) hasColumns(separator string) bool {
	const most, nearlyAll = 0.6, 0.8
	lines := textsOf(s.rows[:min(len(s.rows), judged)])
	counts := map[int]int{}
	for _, line := range lines {
		counts[len(splitFields(nil, line, separator))]++
	}
	if separator == "\t" || separator == "|" {
		return len(lines) > 0 && float64(len(lines)-counts[1]) >= most*float64(len(lines))
	}
	isQuoted := func(line string) bool {
		return strings.Contains(line, separator+`"`) || strings.Contains(line, `"`+separator)
	}
	isTight := func(line string) bool { return isQuoted(line) || !strings.Contains(line, separator+" ") }
	for fields, count := range counts {
		if fields > 1 && float64(count) >= nearlyAll*float64(len(lines)) {
			return share(lines, isQuoted) > 0 || fields > 2 && share(lines, isTight) >= 0.5
		}
	}
	return false
}

// fields returns those of a row, without the outer bars of a Markdown table.
func (s *studyList) fields(line, separator string) []string {
	const escapedBar = "\x00" // which no text holds
	if separator == "|" {
		line = strings.ReplaceAll(line, `\|`, escapedBar)
		line = strings.TrimSuffix(strings.TrimPrefix(line, "|"), "|")
	}
	if separator == ";" && !s.literal {
		line = entity().ReplaceAllStringFunc(line, func(e string) string {
			return strings.TrimSuffix(e, ";") + escapedBar
		})
	}
	fields := splitFields(nil, line, separator)
	for i, content := range fields {
		fields[i] = s.plain(strings.ReplaceAll(content, escapedBar, separator))
	}
	return fields
}

func (s *studyList) readTable(t table) (entries []Clued, layout string) {
	for _, r := range s.rows[:max(t.first-1, 0)] {
		s.leaveOut(r)
	}
	rows := s.rows[t.first:]
	cells := make([][]string, len(rows))
	for i, r := range rows {
		cells[i] = s.fields(r.text, t.separator)
	}
	s.literal = true // the fields are plain now
	s.chooseColumns(&t, cells[:min(len(cells), judged)])
	for i, r := range rows {
		if t.header != nil && slices.EqualFunc(cells[i], t.header, strings.EqualFold) {
			continue // lists that were pasted together repeat their header
		}
		entries = append(entries, t.entry(cells[i], r))
	}
	layout = fmt.Sprintf("columns parted by %s, with the words in column %d", nameOfSign(t.separator), t.word+1)
	if t.clue != noField {
		layout += fmt.Sprintf(" and their clues in column %d", t.clue+1)
	}
	return s.withoutHeadings(entries, rows), layout
}

func (t *table) entry(fields []string, r row) Clued {
	if len(fields) == 1 { // typed by hand, with another sign
		word, clue, _ := bestInLine(fields[0], t.clue != noField && t.clue < t.word)
		return Clued{word, clue, r.line}
	}
	if t.separator == "\t" && len(t.header) == 0 && max(t.word, t.clue) == 1 { // tabs may only align
		isEmpty := func(content string) bool { return content == "" }
		fields = append(fields[:1], slices.DeleteFunc(fields[1:], isEmpty)...)
	}
	if extra := len(fields) - len(t.header); extra > 0 && t.header != nil && t.clue != noField && t.separator != "\t" {
		whole := strings.Join(fields[t.clue:t.clue+extra+1], t.separator+" ") // it holds the separator, without quotes
		fields = slices.Replace(fields, t.clue, t.clue+extra+1, strings.TrimRight(whole, t.separator+" "))
	}
	return Clued{field(fields, t.word), field(fields, t.clue), r.line}
}

var pronunciation = lazily(`^(?:/.*/|\[.*\])$`)

// chooseColumns follows the header. Where that is silent, it takes the first columns that hold text.
func (s *studyList) chooseColumns(t *table, cells [][]string) {
	t.word, t.clue = namedColumns(t.header)
	named := t.word != noField || t.clue != noField
	sides := t.word != noField && t.header[t.word] == "front" // of a card, which may show either
	isTaken := func(column int) bool { return column == t.word || column == t.clue }
	texts := slices.DeleteFunc(s.textColumns(cells), isTaken)
	for _, column := range []*int{&t.word, &t.clue} {
		if *column == noField && len(texts) > 0 {
			*column, texts = texts[0], texts[1:]
		}
	}
	t.word = max(t.word, 0)
	if t.clue == noField || named && !sides {
		return
	}
	var entries []Clued
	for _, fields := range cells {
		entries = append(entries, Clued{Word: field(fields, t.word), Clue: field(fields, t.clue)})
	}
	if s.cluesComeFirst(entries) {
		t.word, t.clue = t.clue, t.word
	}
}

// textColumns leaves out the columns of numbers, grammar and pronunciation.
func (s *studyList) textColumns(cells [][]string) (columns []int) {
	const mostColumns = 32
	isNote := func(content string) bool {
		return isNumber(strings.Trim(content, ".()")) || partOfSpeech().MatchString(content) ||
			pronunciation().MatchString(content)
	}
	for column := range mostColumns {
		var contents []string
		for _, fields := range cells {
			if content := field(fields, column); content != "" && len(fields) > 1 {
				contents = append(contents, content)
			}
		}
		if len(contents) > 0 && share(contents, isNote) <= 0.5 && !slices.Contains(s.skipColumns, column) {
			columns = append(columns, column)
		}
	}
	return columns
}
