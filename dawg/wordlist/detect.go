package wordlist

import (
	"cmp"
	"errors"
	"slices"
	"strings"
	"unicode"
)

// This file works out the layout of a list from a sample of its lines. No single
// line decides anything, so an odd one costs only itself.

// Shares of the sampled lines. A habit of the file shows in most of them, though real files have odd lines.
const (
	most      = 0.5
	usually   = 0.8 // for a sign that a line may well lack
	nearlyAll = 0.9 // for a sign that phrases show too, now and then
)

// detect returns the layout of a file. If shape is not "", it finds only the details.
func detect(data []byte, shape Shape) (layout, error) {
	lines := sample(data)
	if shape == Hunspell || shape == "" && isHunspell(lines) {
		return hunspellLayout(lines), nil
	}
	if (shape == "" || shape == Lexicon) && isStudyList(data, lines) {
		entries, report := readClues(string(data), AnyOrder)
		return layout{shape: Lexicon, title: report.Title, entries: entries, scoreField: noField}, nil
	}
	title, lines := cutTitle(lines)
	l, err := detectBody(lines, shape)
	l.title = title
	if title != "" {
		l.firstLine = max(l.firstLine, lines[0].number)
	}
	return l, err
}

func detectBody(lines []sampleLine, shape Shape) (layout, error) {
	if shape == Phrases {
		return layout{shape: Phrases, scoreField: noField}, nil
	}
	var header []string
	firstLine, separator := 0, ""
	if len(lines) > 0 {
		header, separator = readHeader(lines[0].text, texts(lines[1:]))
	}
	if header != nil {
		firstLine, lines = lines[0].number+1, lines[1:]
	}
	body := texts(lines)
	separator = cmp.Or(separator, findSeparator(body))
	l, named := tableLayout(header, separator, body)
	switch {
	case named && (shape == "" || shape == Table):
	case shape == Table:
		return l, errors.New("a table needs a first line that names a column word, entry or answer")
	case shape == Plain:
		l = plainLayout(separator)
	case separator != "":
		l = delimitedLayout(body, separator, shape)
	default:
		l = spacedLayout(body, shape)
	}
	l.firstLine = firstLine
	l.studyNumbers(body)
	return l, nil
}

func plainLayout(separator string) layout {
	if !isUsual(separator) {
		separator = ";"
	}
	return layout{shape: Plain, separator: separator, scoreField: 1}
}

// isUsual reports whether a separator is one of those that a plain list may mix.
func isUsual(separator string) bool {
	return len(separator) == 1 && strings.Contains(usualSeparators, separator)
}

// findSeparator returns the sign that parts the fields of most lines, or "".
func findSeparator(lines []string) string {
	best, bestWeight := "", 0.0
	for _, separator := range []string{"\t", ";", "|", ",", ":", "=", " - ", " – ", " — "} {
		// A sign before a number is a separator. One in a definition may be anything.
		weight, having := 0.0, 0
		for _, line := range lines {
			if !strings.Contains(line, separator) {
				continue
			}
			fields := split(nil, line, separator)
			if len(fields) < 2 || separator == "," && endsInGroupedNumber(line) {
				continue
			}
			having++
			weight += 1 + 1/float64(2+len(fields[0])) // of two signs in every line, the earlier wins
			if slices.ContainsFunc(fields, isNumber) {
				weight++
			}
		}
		isInMost := 2*having >= len(lines)
		if isInMost && weight > bestWeight {
			best, bestWeight = separator, weight
		}
	}
	return best
}

// endsInGroupedNumber recognises a line such as "the 23,135", whose comma parts nothing.
func endsInGroupedNumber(line string) bool {
	words := strings.Fields(line)
	numbers := slices.DeleteFunc(slices.Clone(words), func(word string) bool { return !strings.Contains(word, ",") })
	grouped := func(word string) bool { return commaGroups.MatchString(word) }
	return len(words) > 1 && share(numbers, grouped) == 1
}

// delimitedLayout looks at what each column of a file without a header holds.
func delimitedLayout(lines []string, separator string, shape Shape) layout {
	columns := columnsOf(lines, separator)
	numeric := func(column []string) bool { return share(column, isNumber) >= most }
	l := layout{separator: separator, scoreField: noField}
	isText := func(column []string) bool { return len(column) > 0 && !numeric(column) }
	l.wordField = max(0, slices.IndexFunc(columns, isText))
	if shape == WordCount || shape == Lexicon {
		l.wordField = 0
	}
	for field, column := range columns {
		isRank := field < l.wordField && isRunning(column)
		couldScore := field != l.wordField && numeric(column) && !isRank
		if couldScore && l.scoreField < l.wordField { // the nearest after the word, or else the nearest before it
			l.scoreField = field
		}
	}
	switch {
	case shape == Lexicon && insideDefinitions(lines, columns):
		return spacedLayout(lines, Lexicon)
	case shape == Lexicon:
		l.shape, l.scoreField = Lexicon, noField
	case l.wordField > 0:
		l.shape = CountWord
	case l.scoreField == 1 && isUsual(separator) && shape == "":
		l.shape = Plain
	case l.scoreField > 0 || shape != "":
		l.shape, l.scoreField = WordCount, max(1, l.scoreField)
	default:
		return unscoredLayout(lines, columns, separator)
	}
	return l
}

// unscoredLayout decides whether the text after a separator is a clue, or more of a phrase.
func unscoredLayout(lines []string, columns [][]string, separator string) layout {
	if len(columns) < 2 || share(columns[1], startsWithDigit) >= most || len(columns[1]) == 0 {
		return plainLayout(separator) // its scores are missing or mistyped
	}
	lexicon := layout{shape: Lexicon, separator: separator, scoreField: noField}
	if insideDefinitions(lines, columns) {
		return spacedLayout(lines, "")
	}
	asInProse := func(line string) bool { return strings.Contains(line, strings.TrimSpace(separator)+" ") }
	isPunctuation := !slices.Contains([]string{"\t", ";", "|", "="}, separator)
	couldBeProse := isPunctuation && share(lines, asInProse) >= most
	hasHeadwords := share(columns[0], isUpper) >= nearlyAll && share(columns[1], isUpper) < most
	switch {
	case !couldBeProse || hasHeadwords:
	case share(lines, asInProse) < nearlyAll || len(lines) == 1:
		return layout{shape: Phrases, alternative: Lexicon, scoreField: noField}
	default:
		lexicon.alternative = Phrases
	}
	return lexicon
}

// insideDefinitions recognises "OWL a bird, mostly", where the space is the true separator.
func insideDefinitions(lines []string, columns [][]string) bool {
	sure, _ := looksDefined(lines)
	return sure && share(columns[0], hasSpace) > most
}

// isHunspell looks for the count on the first line, or for flags after most words.
func isHunspell(lines []sampleLine) bool {
	if len(lines) < 2 {
		return false
	}
	flagged := func(line string) bool {
		stem, flags, found := strings.Cut(strings.Fields(line)[0], "/")
		return found && stem != "" && flags != "" && !strings.Contains(flags, ";")
	}
	const (
		fewestUncounted = 4    // lines; fewer may be phrases such as AC/DC
		someFlagged     = 0.05 // many stems have no flags
		fewNumbers      = 0.1  // with more, the first line is one entry of many
	)
	body := texts(lines[1:])
	if hasCount := isDigits(lines[0].text); !hasCount {
		return share(body, flagged) > most && len(body) >= fewestUncounted
	}
	isBareWords := share(body, startsWithDigit) < fewNumbers && findSeparator(body) == ""
	return share(body, flagged) > someFlagged || isBareWords
}

func hunspellLayout(lines []sampleLine) layout {
	l := layout{shape: Hunspell, scoreField: noField}
	if len(lines) > 0 && isDigits(strings.Fields(lines[0].text)[0]) {
		l.firstLine = lines[0].number + 1
	}
	return l
}

// columnsOf returns the fields of each column that are not empty.
func columnsOf(lines []string, separator string) (columns [][]string) {
	const mostColumns = 32
	for _, line := range lines {
		fields := split(nil, line, separator)
		for i, content := range fields[:min(len(fields), mostColumns)] {
			if i == len(columns) {
				columns = append(columns, nil)
			}
			if content != "" {
				columns[i] = append(columns[i], content)
			}
		}
	}
	return columns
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

// share returns the part of the texts for which a test holds, or 0 if there are none.
func share(texts []string, test func(string) bool) float64 {
	count := 0
	for _, text := range texts {
		if test(text) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(texts)))
}

func hasSpace(s string) bool        { return strings.Contains(s, " ") }
func isDigits(s string) bool        { return s != "" && !strings.ContainsFunc(s, isNoDigit) }
func isNoDigit(r rune) bool         { return r < '0' || r > '9' }
func startsWithDigit(s string) bool { return s != "" && isDigits(s[:1]) }

func isUpper(s string) bool {
	return strings.ContainsFunc(s, unicode.IsUpper) && !strings.ContainsFunc(s, unicode.IsLower)
}
