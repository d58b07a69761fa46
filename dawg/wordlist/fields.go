package wordlist

import (
	"strings"
	"unicode"
)

// usualSeparators may be mixed in a plain list, as they are when lists are pasted together.
const usualSeparators = ";,\t"

// clean returns a line without its comment and outer spaces, or "" if nothing else is on it.
func clean(line string) string {
	line = trimSpaces(line)
	if isComment(strings.TrimLeft(line, "\t\"")) || isEmpty(line) {
		return ""
	}
	if strings.Count(line, `"`) == 2 && line[0] == '"' && line[len(line)-1] == '"' && isScored(line[1:len(line)-1]) {
		return line[1 : len(line)-1] // a spreadsheet quotes a whole WORD;50
	}
	if !strings.ContainsAny(line, usualSeparators) {
		return withoutComment(line)
	}
	return line
}

// trimSpaces leaves tabs, which may part empty fields.
func trimSpaces(line string) string {
	return strings.TrimFunc(line, func(r rune) bool { return r != '\t' && unicode.IsSpace(r) })
}

// isEmpty reports whether a line is a rule, or has only empty fields.
func isEmpty(line string) bool {
	bare := strings.TrimLeft(line, "\t\"")
	isRule := len(bare) >= 3 && strings.Trim(bare, "-=_*~") == ""
	return isRule || strings.Trim(line, usualSeparators+`" `) == ""
}

// firstWord returns "" for a line that has none.
func firstWord(line string) string {
	for word := range strings.FieldsSeq(line) {
		return word
	}
	return ""
}

func isComment(line string) bool {
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "sep=")
}

func withoutComment(text string) string {
	text, _, _ = strings.Cut(text, " #")
	text, _, _ = strings.Cut(text, " //")
	return strings.TrimSpace(text)
}

// split is like splitFields, and takes a comment off each field.
func split(fields []string, line, separator string) []string {
	start := len(fields)
	fields = splitFields(fields, line, separator)
	for i := start; i < len(fields); i++ {
		fields[i] = withoutComment(fields[i])
	}
	return fields
}

// splitFields appends the fields of a line, which may be quoted. An empty separator
// stands for the first of the usual ones on the line.
func splitFields(fields []string, line, separator string) []string {
	for {
		line = strings.TrimLeft(line, " ")
		quoted := closingQuote(line)
		if separator == "" {
			separator = ";"
			if at := strings.IndexAny(line[quoted:], usualSeparators); at >= 0 {
				separator = line[quoted+at:][:1]
			}
		}
		content, rest, more := strings.Cut(line[quoted:], separator)
		if quoted > 0 && strings.TrimSpace(content) == "" {
			content = strings.ReplaceAll(line[1:quoted-1], `""`, `"`)
		} else {
			content = line[:quoted+len(content)]
		}
		fields = append(fields, content)
		if !more {
			return fields
		}
		line = rest
	}
}

// closingQuote returns the length of the quoted text that a line starts with, or 0.
func closingQuote(line string) int {
	for at := 1; at < len(line) && line[0] == '"'; at++ {
		if strings.HasPrefix(line[at:], `""`) {
			at++
		} else if line[at] == '"' {
			return at + 1
		}
	}
	return 0
}

// entryAndScore returns the two fields of a clean line that count. The score may be "".
func (l *layout) entryAndScore(line string) (entry, score string) {
	var room [8]string
	var fields []string
	switch {
	case l.shape == Hunspell:
		return hunspellStem(line), ""
	case l.separator == "":
		return line, ""
	case l.separator == " " && l.shape == Lexicon:
		fields = strings.Fields(line)
	case l.separator == " ":
		fields = l.splitSpaced(room[:0], line)
	case l.shape == Plain || l.shape == WordCount:
		fields = l.splitScored(room[:0], line)
	default:
		fields = split(room[:0], line, l.separator)
	}
	entry, score = field(fields, l.wordField), field(fields, l.scoreField)
	if l.shape == Lexicon {
		entry = strings.TrimRight(entry, "#+$*^") // tournament lists mark their new words so
	}
	return entry, score
}

func field(fields []string, i int) string {
	if i < 0 || i >= len(fields) {
		return ""
	}
	return fields[i]
}

// splitScored splits a line that starts with its entry. It allows for the other
// usual separators, for tabs that only align, and for commas inside the entry or the number.
func (l *layout) splitScored(fields []string, line string) []string {
	line = strings.TrimLeft(line, "\t")
	fields = split(fields, line, l.separator)
	if len(fields) == 1 || !isNumber(fields[1]) && l.scoreField == 1 {
		fields = split(fields[:0], line, "")
	}
	for l.scoreField == 1 && len(fields) > 2 && fields[1] == "" && strings.Contains(line, "\t\t") {
		fields = append(fields[:1], fields[2:]...)
	}
	for len(fields) > 1 && !isNumber(fields[1]) && !startsWithDigit(fields[1]) &&
		strings.Contains(line, ", "+fields[1]) && fields[1] != "" {
		fields[1] = fields[0] + ", " + fields[1]
		fields = fields[1:]
	}
	if l.numbers.splitGroups && len(fields) > 2 {
		fields = append(fields[:1], strings.Join(fields[1:], ""))
	}
	return fields
}

// splitSpaced returns the fields before the entry, the entry with its spaces, and those after it.
func (l *layout) splitSpaced(fields []string, line string) []string {
	words := strings.Fields(line)
	belongs := func(word string) bool { return l.shape == Table || isNumber(word) }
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
	for l.numbers.splitGroups && end > 1 && end < len(words) && isGroup(words[end]) && isDigits(words[end-1]) {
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

// withoutPunctuation drops the signs that phrases are written with: What, me worry?
// It keeps those that suggest a note or damage, so that such a line is reported.
func withoutPunctuation(entry string) string {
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
