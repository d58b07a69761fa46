package main

import (
	"math"
	"os"
	"regexp"
	"strings"
)

// taste knows the words that a newspaper would not print.
type taste struct {
	offends func(word string) bool // a slur or an obscenity
	unfit   *regexp.Regexp         // matches a whole word in upper case
}

// readTaste reads patterns for whole words, parted by spaces.
func readTaste(path string, offends func(word string) bool) (*taste, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	var patterns []string
	for line := range strings.Lines(string(data)) {
		if !strings.HasPrefix(line, "#") {
			patterns = append(patterns, strings.Fields(strings.ToUpper(line))...)
		}
	}
	pattern, err := regexp.Compile("^(" + strings.Join(patterns, "|") + ")$")
	return &taste{offends, pattern}, err
}

// limit returns the highest score that a phrase of these words may have.
func (t *taste) limit(words []string) int {
	limit := math.MaxInt
	for _, word := range words {
		word = letters(word)
		if t.offends(word) {
			return slur
		}
		if t.unfit.MatchString(word) {
			limit = unfit
		}
	}
	return limit
}

// apply removes the slurs from a list, and sends unfit words to its bottom.
func (t *taste) apply(list scores) {
	for entry, score := range list {
		list[entry] = min(score, t.limit([]string{entry}))
		if list[entry] == slur || entry == "" {
			delete(list, entry)
		}
	}
}
