package wordlist

import (
	"html"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A row is a line of a study list, or several that a quoted field spans.
type row struct {
	text     string // without its marker
	line     int
	marked   bool // by a number or a bullet
	indented bool
	afterGap bool // an empty line or a rule comes before it
	overRule bool // it is the header of a Markdown table
}

// A studyList is a list of words with clues, while it is being read.
type studyList struct {
	rows  []row
	order Order

	// What the file itself declares, as those of Anki and Excel do:
	separator   string
	skipColumns []int
	literal     bool // its text is no HTML

	title    string
	warnings []string
}

var (
	bullet       = lazily(`^(?:[•●○◦▪▫■□☐‣⁃·➢➤►✓\x{f0b7}\x{f0a7}]\s*|[-*+–—>]\s+)(?:\[[ xX]\]\s*)?`)
	numberMarker = lazily(`^(?:[#Q]?\d{1,4}[.)]+\s+|\(\d{1,4}\)\s*|\[\d{1,4}\]\s*|#\d{1,4}:?\s+)`)
	// These could start an answer too, so they count only if many rows have one.
	doubtfulMarkers = []expression{
		lazily(`^Q?\d{1,4}(?:[.)]|(?i: ?(?:across|down|a|d))?(?:[.):]| ?[-–—])? +)`),
		lazily(`^\(?(?:[a-zA-Z]|[ivxIVX]{2,5})[.)]\s+`),
		lazily(`^(?:[-–—]|o\t)`),
	}
	tableRule = lazily(`^\|?(?:\s*:?-+:?\s*\|)+(?:\s*:?-+:?\s*)?$`)
	codeFence = lazily("^(?:```|~~~)\\w*$")
	colour    = lazily(`\x1b\[[0-9;]*m`) // in text copied from a terminal
	directive = lazily(`(?i)^(?:#(separator|html|\w+ column):|"?(sep)=)(.+?)"?$`)
)

func newStudyList(content string, order Order) *studyList {
	s := &studyList{order: order}
	lines := strings.Split(colour().ReplaceAllString(content, ""), "\n")
	gap := false
	for i := 0; i < len(lines); i++ {
		number := i + 1
		span := quotedSpan(lines[i:])
		raw := strings.Join(lines[i:i+span], "\n")
		i += span - 1
		line := trimSpaces(raw)
		switch {
		case s.obey(line), codeFence().MatchString(line):
		case tableRule().MatchString(line) && len(s.rows) > 0:
			s.rows[len(s.rows)-1].overRule, s.separator = true, "|"
		case isComment(strings.TrimLeft(line, "\t\"")) && !numberMarker().MatchString(line):
		case isEmpty(line):
			gap = true
		default:
			indented := unicode.IsSpace(rune(raw[0]))
			s.rows = append(s.rows, row{text: line, line: number, indented: indented, afterGap: gap})
			gap = false
		}
	}
	s.splitCards()
	s.cutMarkers()
	return s
}

// quotedSpan returns how many lines the first one's row has. A spreadsheet quotes a field with a line break.
func quotedSpan(lines []string) int {
	const mostLines = 20 // after which the quote is taken for a stray one
	if !openQuote().MatchString(lines[0]) {
		return 1
	}
	for span := 1; span <= min(len(lines), mostLines); span++ {
		if closedFields().MatchString(strings.Join(lines[:span], "\n")) {
			return span
		}
	}
	return 1
}

var (
	openQuote    = lazily(`(?:^|[\t,;|])"(?:[^"]|"")*$`)
	closedFields = lazily(`^(?:(?:"(?:[^"]|"")*"|(?:[^"\t,;|\n][^\t,;|\n]*)?)(?:[\t,;|]|\s*$))+$`)
)

// obey notes a line in which the file declares its layout, and reports whether it is one.
func (s *studyList) obey(line string) bool {
	match := directive().FindStringSubmatch(line)
	if match == nil {
		return false
	}
	value := strings.ToLower(match[3])
	switch strings.ToLower(match[1] + match[2]) {
	case "separator", "sep":
		names := map[string]string{"tab": "\t", "comma": ",", "semicolon": ";", "pipe": "|", "colon": ":", "space": " "}
		s.separator = value[:1]
		if named, found := names[strings.TrimSpace(value)]; found {
			s.separator = named
		}
	case "html":
		s.literal = strings.HasPrefix(value, "false")
	default:
		if column, err := strconv.Atoi(strings.TrimSpace(value)); err == nil {
			s.skipColumns = append(s.skipColumns, column-1)
		}
	}
	return true
}

// splitCards parts a file of one line, as Quizlet writes with a semicolon between the cards.
func (s *studyList) splitCards() {
	if len(s.rows) != 1 {
		return
	}
	cards := strings.Split(strings.TrimSuffix(s.rows[0].text, ";"), ";")
	hasSign := func(card string) bool { return strings.ContainsAny(card, "\t,:") || strings.Contains(card, " - ") }
	if len(cards) < 2 || share(cards, hasSign) < 1 {
		return
	}
	line := s.rows[0].line
	s.rows = nil
	for _, card := range cards {
		s.rows = append(s.rows, row{text: strings.TrimSpace(card), line: line})
	}
}

func (s *studyList) cutMarkers() {
	const usual = 0.4 // of the rows; clues may have lines of their own
	s.cutMarker(bullet)
	s.cutMarker(numberMarker)
	for _, marker := range doubtfulMarkers {
		unmarked := slices.DeleteFunc(slices.Clone(s.rows), func(r row) bool { return r.marked })
		isUnmarked := func(text string) bool { return !marker().MatchString(text) }
		having := len(slices.DeleteFunc(textsOf(unmarked), isUnmarked))
		if having >= 2 && float64(having) >= usual*float64(len(s.rows)) {
			s.cutMarker(marker)
		}
	}
}

func (s *studyList) cutMarker(marker expression) {
	for i, r := range s.rows {
		rest := strings.TrimSpace(marker().ReplaceAllString(r.text, ""))
		if marker().MatchString(r.text) && rest != "" {
			s.rows[i].text, s.rows[i].marked = rest, true
		}
	}
}

func textsOf(rows []row) []string {
	all := make([]string, len(rows))
	for i, r := range rows {
		all[i] = r.text
	}
	return all
}

var (
	breakingTag = lazily(`(?i)</?(?:br|div|p|li|ul|ol|hr|tr|td)(?:\s[^<>]*)?/?>`)
	otherTag    = lazily(`(?i)</?(?:a|b|i|u|s|em|strong|span|font|img|su[bp]|code|mark)(?:\s[^<>]*)?/?>`)
	sound       = lazily(`\[sound:[^\]]*\]`)
	entity      = lazily(`&#?\w+;`)
	// Emphasis stands at the ends of words. So 2*3*4 and a blank to fill in, ____, are none.
	emphasis = lazily("(^|[\\s(])[*_`]{1,3}([^\\s*_`](?:[^*_`]*[^\\s*_`])?)[*_`]{1,3}($|[\\s\\pP])")
)

// plain returns text without HTML and Markdown, on one line.
func (s *studyList) plain(text string) string {
	return strings.Join(strings.Fields(s.withoutMarkup(text)), " ")
}

func (s *studyList) withoutMarkup(text string) string {
	text = sound().ReplaceAllString(text, "")
	if !s.literal {
		text = otherTag().ReplaceAllString(breakingTag().ReplaceAllString(text, " "), "")
		text = entity().ReplaceAllStringFunc(text, html.UnescapeString)
	}
	for range 2 { // neighbours share the space between them
		text = emphasis().ReplaceAllString(text, "$1$2$3")
	}
	return text
}

// isStudyList reports whether a word list is dressed as one: with numbers or bullets, in Markdown, or from Anki.
func isStudyList(data []byte, lines []sampleLine) bool {
	const nearlyAll = 0.7 // there may be a title
	dressed := func(line string) bool {
		if first, _ := utf8.DecodeRuneInString(line); unicode.IsLetter(first) && !hasDigit(line[:min(len(line), 2)]) {
			return false
		}
		numbered := numberMarker().MatchString(line) && hasSign(line) // without a clue, its number is a rank
		return numbered || bullet().MatchString(line) || strings.HasPrefix(line, "|")
	}
	scored := func(line string) bool { return hasDigit(numberMarker().ReplaceAllString(line, "")) }
	fromAnki := strings.HasPrefix(string(data[:min(len(data), 20)]), "#separator:")
	body := texts(lines)
	return len(data) <= MaxClueBytes && (fromAnki || share(body, dressed) >= nearlyAll && share(body, scored) < 0.5)
}
