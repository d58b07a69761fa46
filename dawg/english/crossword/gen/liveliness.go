package main

import (
	"regexp"
	"slices"
	"strings"
)

// A long entry is what a solver remembers, so being familiar is not enough. Rules hold plain words and
// dull forms down, and the files in liveliness/ judge entries one by one.

const (
	longEntry = 8  // letters
	lively    = 80 // from which on an earlier judgement stands
	weak      = 45 // between glue and fine
)

// scoreLiveliness scores the long entries anew. A line of the files is several entries, parted by commas.
func scoreLiveliness(list entries, folder string, d dictionary) error {
	for key, e := range list {
		if len(key) >= longEntry && e.score < lively {
			list.rescore(key, min(e.score, ceiling(e, d)))
		}
	}
	return readScoredLines(folder, func(line string, score int) {
		for text := range strings.SplitSeq(line, ",") {
			if _, listed := list[letters(text)]; listed {
				list.rescore(text, score)
			}
		}
	})
}

var particles = strings.Fields("ABOUT AGAINST AROUND AS AT AWAY BACK BY DOWN FOR FROM IN INTO OF " +
	"OFF ON ONTO OUT OVER " +
	"THROUGH TO UP UPON WITH")

// ceiling returns the most that a long entry can score unless it is judged. The commoner of two words stays ahead.
func ceiling(e entry, d dictionary) int {
	const step = 5
	words := e.words()
	isName := e.spelling != strings.ToLower(e.spelling)
	switch {
	case len(words) == 2 && strings.HasSuffix(words[0], "ING") && slices.Contains(particles, words[1]):
		return weak
	case len(words) > 1 || isName:
		return good
	case isDullForm(e.spelling, d) && e.score >= familiar:
		return fine
	case isDullForm(e.spelling, d):
		return weak
	case e.score >= good:
		return familiar
	}
	return familiar - step
}

var dullEnding = regexp.MustCompile(`(?:s|es|ed|ing|ings|er|ers|est|ly|ness)$`)

// isDullForm reports whether a word is another with an ending, as INTERESTS and SACREDNESS are.
func isDullForm(word string, d dictionary) bool {
	const usual = 60 // the size of dictionary
	if singular, found := strings.CutSuffix(word, "s"); found && d.within(usual, singular) {
		return true
	}
	stem := dullEnding.ReplaceAllString(word, "")
	if stem == word || len(stem) < 2 {
		return false
	}
	cut := stem[:len(stem)-1]
	bases := []string{stem, stem + "e", stem + "le"}
	if strings.HasSuffix(stem, "i") {
		bases = append(bases, cut+"y")
	}
	if stem[len(stem)-1] == cut[len(cut)-1] {
		bases = append(bases, cut)
	}
	return slices.ContainsFunc(bases, func(base string) bool { return base != word && d.within(usual, base) })
}
