package main

import "github.com/sator-go/sator/dawg/english/internal/taste"

// applyTaste takes the unfit entries out of a list, since a program may use it without a least score.
func applyTaste(list entries, judge *taste.Judge) {
	for key, e := range list {
		switch verdict := judge.Of(e.words()...); {
		case verdict >= taste.Unfit:
			delete(list, key)
		case judge.IsUnreal(key):
			list.rescore(key, min(e.score, junk))
		case verdict == taste.Queried:
			list.rescore(key, min(e.score, glue))
		}
	}
}

// isPrintable keeps an unfit phrase from lending its score to a harmless word with the same letters.
func isPrintable(phrase string, judge *taste.Judge) bool {
	return judge.Of(entry{spelling: phrase}.words()...) < taste.Unfit
}
