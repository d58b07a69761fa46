package wordlist

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg/wordlist/internal/clues"
	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
	"github.com/sator-go/sator/internal/text"
)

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
	Order    Order  // it wins over a header
	Layout   Layout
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
// A line that does not fit the others is left out, with a warning. A list that yields no word
// at all is an error, and so is one whose layout is in doubt: see [ErrUnclear].
func ReadClues(r io.Reader, opts ClueOptions) ([]Clued, ClueReport, error) {
	said, err := opts.Layout.inner()
	if err != nil {
		return nil, ClueReport{}, err
	}
	data, err := decode(r, opts.Encoding, MaxClueBytes)
	if err != nil {
		return nil, ClueReport{}, err
	}
	list, err := clues.Read(rows.Study(data, said), clues.Choice{
		Columns:   clues.Columns{Word: opts.Layout.WordColumn - 1, Clue: opts.Layout.OtherColumn - 1},
		WordFirst: opts.Order == WordFirst, ClueFirst: opts.Order == ClueFirst, IsPartedAsSaid: said.Separator != "",
	})
	report := ClueReport{Layout: list.Layout, Title: list.Title, Warnings: list.Warnings}
	switch {
	case err != nil:
		return nil, report, err
	case len(list.Entries) == 0 && len(list.Warnings) > 0:
		return nil, report, fmt.Errorf("no words: no line fits; %s", list.Warnings[0])
	case len(list.Entries) == 0:
		return nil, report, errors.New("no words: the list is empty or holds only comments and headings")
	}
	entries := make([]Clued, len(list.Entries))
	for i, e := range list.Entries {
		entries[i] = Clued(e)
	}
	return entries, report, nil
}

// Enumeration returns the lengths of the words of a phrase, as a clue shows them:
// "3,5" for "ice cream", "1-5" for "T-shirt", and "3" for "cat".
func Enumeration(phrase string) string {
	var lengths []string
	for word := range strings.FieldsSeq(phrase) {
		var parts []string
		for part := range strings.FieldsFuncSeq(word, func(r rune) bool { return unicode.Is(unicode.Pd, r) }) {
			if n := len(text.Signs(part)); n > 0 {
				parts = append(parts, strconv.Itoa(n))
			}
		}
		if parts != nil {
			lengths = append(lengths, strings.Join(parts, "-"))
		}
	}
	return strings.Join(lengths, ",")
}
