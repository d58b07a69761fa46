package wordlist

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/internal/text"
)

// A study list is words with clues, as teachers keep them. Reading one takes four steps:
//
//	rows.go        cut the text into rows, without their numbers, bullets and markup
//	headings.go    take out the title and the headings
//	arrange.go     choose the arrangement that makes the most rows look like a word and a clue,
//	               of those in columns.go, signs.go and pairs.go
//	answer.go      take a part of speech off each word

// MaxClueBytes is the largest list of words with clues, before and after gunzip.
const MaxClueBytes = 16 << 20

// A Clued is a word or phrase, as it was written, with its clue in plain text.
type Clued struct {
	Word, Clue string
	Line       int // from 1
}

// An Order says which comes first in a list of words with clues.
type Order uint8

// The orders.
const (
	AnyOrder Order = iota // the lines themselves decide
	WordFirst
	ClueFirst
)

// ClueOptions say how to read a list of words with clues. The zero value suits most.
type ClueOptions struct {
	Encoding string // as in [Options]
	Order    Order  // a header that names the columns wins over it
}

// A ClueReport says how a list of words with clues was read. Show it to the user.
type ClueReport struct {
	// Layout describes the lines, as in: a word, ":" and its clue.
	Layout string
	// Title is the text above the list, or "".
	Title string
	// Warnings name each line that was left out, has no clue, or has a sentence for its word.
	Warnings []string
}

// ReadClues reads words with their clues: parted by any usual sign or on lines of their own,
// in either order, numbered or not, or in a table from a spreadsheet, Markdown, Anki or Quizlet.
// A list that yields no word at all is an error.
func ReadClues(r io.Reader, opts ClueOptions) ([]Clued, ClueReport, error) {
	data, guessed, err := decode(r, opts.Encoding, MaxClueBytes)
	if err != nil {
		return nil, ClueReport{}, err
	}
	entries, report := readClues(string(data), opts.Order)
	if guessed {
		report.Warnings = append(report.Warnings, "not UTF-8, so read as Windows-1252")
	}
	if len(entries) == 0 {
		return nil, report, errors.New("no words: the list is empty or holds only comments and headings")
	}
	return entries, report, nil
}

func readClues(content string, order Order) (entries []Clued, report ClueReport) {
	s := newStudyList(content, order)
	s.cutTitle()
	found, layout := s.arrange()
	for _, e := range found {
		e.Word, e.Clue = withoutGrammar(s.plain(e.Word), s.plain(e.Clue))
		if strings.ContainsFunc(e.Word, isAlphanumeric) {
			entries = append(entries, e)
		} else if e.Clue != "" {
			s.warn(e.Line, "the clue %s has no word, and is left out", e.Clue)
		}
	}
	s.question(entries)
	return entries, ClueReport{Layout: layout, Title: s.title, Warnings: s.warnings}
}

// question warns of the entries that may have been misread.
func (s *studyList) question(entries []Clued) {
	clued := 0
	for _, e := range entries {
		if e.Clue != "" {
			clued++
		}
	}
	if clued == 0 && len(entries) > 0 {
		s.warnings = append(s.warnings, "no word has a clue")
	}
	for _, e := range entries {
		if isSentence(e.Word) {
			s.warn(e.Line, "the answer %s looks like a sentence", e.Word)
		}
		if e.Clue == "" && clued > 0 {
			s.warn(e.Line, "%s has no clue", e.Word)
		}
	}
}

func (s *studyList) warn(line int, format, quoted string) {
	const most = 50
	switch {
	case len(s.warnings) < most:
		s.warnings = append(s.warnings, fmt.Sprintf("line %d: "+format, line, text.Excerpt(quoted)))
	case len(s.warnings) == most:
		s.warnings = append(s.warnings, "there are more such lines")
	}
}

func isAlphanumeric(r rune) bool { return unicode.In(r, unicode.L, unicode.Nd) }

// Enumeration returns the lengths of the words of a phrase, as a clue shows them:
// "3,5" for "ice cream", "1-5" for "T-shirt", and "3" for "cat".
func Enumeration(phrase string) string {
	var lengths strings.Builder
	letters, joint := 0, ""
	for _, r := range norm.NFC.String(phrase) {
		switch {
		case unicode.IsSpace(r):
			joint = ","
		case unicode.Is(unicode.Pd, r) && joint == "":
			joint = "-"
		case isAlphanumeric(r):
			if joint != "" && letters > 0 {
				lengths.WriteString(strconv.Itoa(letters) + joint)
				letters = 0
			}
			letters, joint = letters+1, ""
		}
	}
	if letters == 0 {
		return ""
	}
	return lengths.String() + strconv.Itoa(letters)
}
