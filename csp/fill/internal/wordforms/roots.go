package wordforms

import (
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist"
)

// strangers only look like a form of another word.
var strangers = strings.Fields(`UNITS UNION UNIONS UNCLE UNDER UNTIL READS REALS REAPS REARS REBEL REBUS REGAL
	RELIC RENAL RESIN RESINS RETRO REPEL REPAIR REALLY READER RESENT RESORT RETAIL RETIRE RELENT REPORT REMAIN RECENT
	RECORD RELEASE REWARD RESIGN REVEAL REFUSE RELATE REDRESS REEL REEDS REINS RENTS RESTS SHED SEED FEED NEED WEED HEED
	TEED STRING SPRING THING SWING STING EARRING HERRING EVENING MORNING`)

// Roots returns the words of three letters or more in an upper-case entry, but for THE and AND, and the words
// that those are a form of with -S, -ED, -ING, UN- or RE-. Two entries with a root in common have a word twice.
// An entry without breaks takes them from the list.
func Roots(list *wordlist.List, entry string) (roots []string) {
	if i, listed := list.Index(entry); listed && !strings.ContainsAny(entry, " -") {
		entry = list.Phrase(i)
	}
	words := strings.FieldsFunc(entry, func(r rune) bool { return r == ' ' || r == '-' })
	if len(words) > 1 {
		words = append(words, strings.Join(words, "")) // so that SEA LION and SEA LIONS meet in any spelling
	}
	for _, word := range words {
		if len(word) >= shortestStem && word != "THE" && word != "AND" {
			roots = appendBases(roots, list, word)
		}
	}
	slices.Sort(roots)
	return slices.Compact(roots)
}

func appendBases(roots []string, list *wordlist.List, word string) []string {
	roots = append(roots, word)
	if base, found := strings.CutSuffix(
		word,
		"S",
	); found && len(base) >= shortestStem &&
		!strings.HasSuffix(base, "S") {
		roots = appendBases(roots, list, base)
	}
	if slices.Contains(strangers, word) {
		return roots
	}
	var bases []string
	if strings.HasSuffix(word, "ED") || strings.HasSuffix(word, "ING") || strings.HasSuffix(word, "ES") {
		bases = slices.DeleteFunc(
			appendUninflected(nil, word),
			func(base string) bool { return len(base) >= len(word) },
		)
	}
	if strings.HasPrefix(word, "UN") || strings.HasPrefix(word, "RE") {
		bases = append(bases, word[2:])
	}
	for _, base := range bases {
		if _, listed := list.Index(base); listed && len(base) >= shortestStem && base != "THE" && base != "AND" {
			roots = appendBases(roots, list, base)
		}
	}
	return roots
}

// Shared returns the places of each two entries that have a word twice, by [Roots].
func Shared(list *wordlist.List, entries []string) [][2]int {
	return pairsBy(entries, func(entry string) []string { return Roots(list, entry) })
}
