package wordlist

import (
	"fmt"
	"slices"
	"strings"
)

// A Shape is the way that the lines of a list are laid out.
type Shape string

// The shapes. In each, # and // start a comment.
const (
	// Plain is an entry a line, with or without a score after a semicolon, comma or tab.
	Plain Shape = "plain"
	// Phrases is an entry a line, with any number or comma in it: Route 66.
	Phrases Shape = "phrases"
	// WordCount is an entry and then a number, parted by anything: the 23135.
	WordCount Shape = "word-count"
	// CountWord is a number and then an entry. A running number is a rank, and is no score.
	CountWord Shape = "count-word"
	// Lexicon is a word and then its definition or clue, which is ignored.
	Lexicon Shape = "lexicon"
	// Hunspell is a .dic file. Its stems are read, and their affixes are not expanded.
	Hunspell Shape = "hunspell"
	// Table is columns that a header names, in any order.
	Table Shape = "table"
)

var shapes = []Shape{Plain, Phrases, WordCount, CountWord, Lexicon, Hunspell, Table}

// ParseShape returns the shape with a name, which is its value as a string.
func ParseShape(name string) (Shape, error) {
	if slices.Contains(shapes, Shape(name)) {
		return Shape(name), nil
	}
	names := make([]string, len(shapes))
	for i, shape := range shapes {
		names[i] = string(shape)
	}
	return "", fmt.Errorf("unknown shape %q: choose from %s", name, strings.Join(names, ", "))
}

// describe returns the name of a shape with what it means.
func (s Shape) describe() string {
	meanings := map[Shape]string{
		Plain:     "an entry a line, and perhaps its score",
		Phrases:   "each whole line is an entry",
		WordCount: "an entry, then its score",
		CountWord: "a number, then the entry",
		Lexicon:   "a word, then text that is ignored",
		Hunspell:  "stems only; affixes are not expanded",
		Table:     "the header names the columns",
	}
	return fmt.Sprintf("%s (%s)", string(s), meanings[s])
}
