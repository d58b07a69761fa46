package main

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/text"
)

// An entry is a line of the file of -only.
type entry struct {
	word, clue string
	line       int
}

// enumeration returns the lengths of the words of an answer that has several, or "".
func (e entry) enumeration() string {
	var lengths []string
	for word := range strings.FieldsSeq(norm.NFC.String(e.word)) {
		letters := slices.DeleteFunc([]rune(word), func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Nd) })
		if len(letters) > 0 {
			lengths = append(lengths, strconv.Itoa(len(letters)))
		}
	}
	if len(lengths) < 2 {
		return ""
	}
	return strings.Join(lengths, ",")
}

// readEntries reads a word and perhaps its clue from each line. Most lines must use the same sign between them.
func readEntries(r io.Reader) ([]entry, error) {
	data, err := text.ReadAll(r, grid.MaxBytes)
	if err == nil {
		data, _, err = text.Decode(data, nil)
	}
	if err != nil {
		return nil, err
	}
	var entries []entry
	for i, line := range strings.Split(string(data), "\n") {
		line = strings.TrimSpace(line)
		if strings.Trim(line, ",;\t\" ") != "" && !strings.HasPrefix(line, "#") && !strings.HasPrefix(line, "//") && !strings.HasPrefix(line, "sep=") {
			entries = append(entries, entry{word: line, line: i + 1})
		}
	}
	separator := findSeparator(entries)
	for i := range entries {
		entries[i].word, entries[i].clue = cut(entries[i].word, separator)
	}
	return withoutHeader(entries), nil
}

// findSeparator returns the sign that comes first on most lines. A space counts only if
// most lines are a word in capitals and then other text, or are too long to be an answer.
func findSeparator(entries []entry) string {
	const longestAnswer = 4 // words
	votes := map[string]int{}
	signs := []string{"\t", ";", "|", ":", "=", " - ", " – ", " — ", ",", " "}
	for _, e := range entries {
		first, at := "", len(e.word)
		for _, sign := range signs[:len(signs)-1] {
			if i := strings.Index(e.word, sign); i >= 0 && i < at {
				first, at = sign, i
			}
		}
		head, rest, _ := strings.Cut(e.word[:at], " ")
		if head == strings.ToUpper(head) && rest != strings.ToUpper(rest) && len(head) > 1 || strings.Count(rest, " ") >= longestAnswer-1 {
			first = " "
		}
		votes[first]++
	}
	best := slices.MaxFunc(signs, func(a, b string) int { return votes[a] - votes[b] })
	if votes[best] == 0 || best == " " && 2*votes[best] <= len(entries) {
		return ""
	}
	return best
}

// cut parts a line at its first separator. A spreadsheet may have quoted the fields.
func cut(line, separator string) (word, clue string) {
	if separator == "" {
		return line, ""
	}
	if quoted := line[0] == '"' || strings.Contains(line, separator+`"`); quoted && len(separator) == 1 && separator != " " {
		reader := csv.NewReader(strings.NewReader(line))
		reader.Comma = rune(separator[0])
		if fields, err := reader.Read(); err == nil && len(fields) > 1 {
			return strings.TrimSpace(fields[0]), strings.TrimSpace(fields[1])
		}
	}
	word, clue, _ = strings.Cut(line, separator)
	return strings.TrimSpace(word), strings.TrimSpace(strings.TrimRight(clue, separator))
}

// withoutHeader drops a header, with any title above it, and follows it if it has the clues first.
func withoutHeader(entries []entry) []entry {
	isWord := func(name string) bool {
		return slices.Contains([]string{"word", "words", "answer", "answers", "entry"}, strings.ToLower(name))
	}
	isClue := func(name string) bool {
		return slices.Contains([]string{"clue", "clues", "hint", "definition", "question"}, strings.ToLower(name))
	}
	for i, e := range entries[:min(len(entries), 3)] {
		if isWord(e.word) && isClue(e.clue) {
			return entries[i+1:]
		}
		if isClue(e.word) && isWord(e.clue) {
			for k := range entries {
				entries[k].word, entries[k].clue = entries[k].clue, entries[k].word
			}
			return entries[i+1:]
		}
	}
	return entries
}
