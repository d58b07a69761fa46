package main

import (
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
)

// taste knows the words that a newspaper would not print.
type taste struct {
	offends func(word string) bool // a slur or an obscenity
	unfit   *regexp.Regexp         // matches a whole word in upper case
	queried *regexp.Regexp         // likewise, for a word that an editor would ask about and might let pass
}

func readTaste(folder string, offends func(word string) bool) (*taste, error) {
	unfit, err := readPatterns(folder + "/unfit.txt")
	if err != nil {
		return nil, err
	}
	queried, err := readPatterns(folder + "/queried.txt")
	return &taste{offends, unfit, queried}, err
}

// readPatterns reads patterns for whole words, parted by spaces.
func readPatterns(path string) (*regexp.Regexp, error) {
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
	return regexp.Compile("^(" + strings.Join(patterns, "|") + ")$")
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
func (t *taste) apply(list entries) {
	for key, e := range list {
		e.score = min(e.score, t.limit([]string{key}))
		if t.isQueried(key, e) {
			e.score = min(e.score, glue)
		}
		list[key] = e
		if e.score == slur {
			delete(list, key)
		}
	}
}

func (t *taste) isQueried(key string, e entry) bool {
	return t.queried.MatchString(key) || slices.ContainsFunc(e.words(), t.queried.MatchString)
}
