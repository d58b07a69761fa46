package wordlist

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// This file tells an answer from a clue by their looks, and from the grammar around it.

const (
	fullParts = `(?:proper |plural |phrasal )?(?:noun|verb)|adjective|adverb|` +
		`pronoun|preposition|conjunction|interjection`
	shortParts = `n|v|vb|vt|vi|adj|adv|pron|prep|conj|interj|pl`
	anyPart    = `(?:` + fullParts + `|(?:` + shortParts + `)\.?)`
	anyParts   = anyPart + `(?: ?[,/&] ?` + anyPart + `)*`
)

var (
	partOfSpeech = lazily(`(?i)^[(\[]?` + anyParts + `[)\]]?$`)
	// A note in brackets stands apart from the word, or is a part of speech. So (HEART)BREAK has none.
	noteOnWord = lazily(`(?i)\s(?:\([^()]*\)|\[[^\[\]]*\]|/[^/\s]+/)|^\([^()]*\)\s|\(` + anyParts + `\)`)
	partAfter  = lazily(`(?i)(?:,\s*` + anyPart + `|\s(?:` + shortParts + `)\.|\s(?:adj|adv))$`)
	partBefore = lazily(`^(?:(?i:[(\[]` + anyParts + `[)\]])\s*[-–—:]?|(?i:` + anyParts + `)(?:\s[-–—]|:)\s|` +
		`(?:` + fullParts + `|` + shortParts + `)\.\s)\s*`)
)

// withoutGrammar takes off a part of speech, wherever it stands, and other notes on the word.
func withoutGrammar(word, clue string) (bareWord, bareClue string) {
	return bareAnswer(word), partBefore().ReplaceAllString(clue, "")
}

func bareAnswer(word string) string {
	word = strings.TrimSpace(noteOnWord().ReplaceAllString(word, ""))
	return strings.Trim(partAfter().ReplaceAllString(word, ""), ` "“”:`)
}

// likeness says, from 0 to 1, how much a text looks like an answer: a word or two, without punctuation.
func likeness(text string) float64 {
	const longest = 200 // bytes, with any notes
	if len(text) > longest {
		return 0
	}
	text = bareAnswer(text)
	words := strings.Fields(text)
	byWords := []float64{0, 1, 0.8, 0.55, 0.3, 0.15, 0.05}
	value := byWords[min(len(words), len(byWords)-1)]
	switch {
	case !strings.ContainsFunc(text, unicode.IsLetter):
		return value / 4
	case strings.ContainsAny(text, ",;:=|/?_\t–—→()") || strings.Contains(text, "- ") || strings.Contains(text, " -"):
		return value / 4
	case len(words) > 1 && isArticle(words[0]), strings.HasSuffix(text, "."):
		return value * 0.7
	}
	return value
}

func isArticle(word string) bool {
	return slices.Contains([]string{"a", "an", "the", "to"}, strings.ToLower(word))
}

// lead says how much more the first of two texts looks like the answer than the second.
// Of a text in one case and one that starts with a capital, the second is mostly the clue.
func lead(first, second string) float64 {
	const caseHint = 0.25
	value := likeness(first) - likeness(second)
	switch a, b := caseOf(first), caseOf(second); {
	case a == b:
	case a == upperCase, b == sentenceCase:
		value += caseHint
	default:
		value -= caseHint
	}
	return value
}

type letterCase int

const (
	lowerCase letterCase = iota // or none
	sentenceCase
	upperCase
)

func caseOf(text string) letterCase {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case isUpper(text) && len(text) > size:
		return upperCase
	case unicode.IsUpper(first):
		return sentenceCase
	}
	return lowerCase
}

func isSentence(answer string) bool {
	const longestPhrase, shortestSentence = 4, 3 // words
	words := strings.Fields(answer)
	if len(words) < shortestSentence {
		return false
	}
	return len(words) > longestPhrase || isArticle(words[0]) || strings.ContainsAny(answer, ".?!,;:_")
}
