// Package wordforms finds English entries that are forms of one word, such as
// EAT, EATS, ATE and EATUP, or that share one, as KNEE and THE BEES KNEES do.
//
// It has two tests. [Roots] is the rule that no puzzle has a word twice. [Stems] is wider, and now and then pairs
// strangers (TIE and TIER), so it only serves a preference. Both go by spelling alone.
package wordforms

import (
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/wordlist"
)

// shortestStem keeps RING and RED from being forms of R.
const shortestStem = 3

// particles end verb phrases. Longer ones come first.
var particles = strings.Fields("INTO ONTO OVER DOWN AWAY OUT OFF FOR UP ON IN AT TO IT")

// irregular maps a form to its word.
var irregular = func() map[string]string {
	const families = `EAT ATE EATEN, SEE SAW SEEN, SIT SAT, RUN RAN, GET GOT,
	ARE WAS WERE, GOES GONE WENT, DOES DID DONE,
		HAVE HAS HAD, SAY SAID, LEAD LED, MEET MET, RIDE RODE, RISE RISEN AROSE ARISE, TEAR TORE TORN, TAKE TOOK TAKEN,
		SEND SENT, LEND LENT, LOSE LOST, SELL SOLD, TELL TOLD, STEAL STOLE, SLEEP SLEPT, LAY LAID LAIN, WIN WON,
		MAKE MADE, COME CAME, GIVE GAVE GIVEN, MAN MEN, FOOT FEET, TOOTH TEETH, GOOSE GEESE, MOUSE MICE`
	words := map[string]string{}
	for family := range strings.SplitSeq(families, ",") {
		forms := strings.Fields(family)
		for _, form := range forms[1:] {
			words[form] = forms[0]
		}
	}
	return words
}()

// functionWords may come in several phrases of one puzzle.
var functionWords = strings.Fields(`THE AND BUT FOR NOT ALL ONE ONES OUT OFF YOU YOUR
	ITS ARE WAS HAS HAD HAVE THAT THATS
	THIS WHAT WITH FROM INTO ONTO OVER DOWN AWAY HIS HER OUR WHO HOW CAN DONT TOO NOW`)

// Stems returns an upper-case entry and the words that it may be a form of. Those of a phrase with
// spaces or hyphens include the stems of its words. Two entries are related if they have a stem in common.
func Stems(entry string) []string {
	words := strings.FieldsFunc(entry, func(r rune) bool { return r == ' ' || r == '-' })
	whole := strings.Join(words, "")
	stems := appendUninflected(nil, whole)
	if len(words) == 1 {
		stems = appendVerb(stems, whole)
	}
	for _, word := range words {
		if len(word) >= shortestStem && !slices.Contains(functionWords, word) {
			stems = appendUninflected(stems, word)
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

// appendVerb adds the stems of EAT for EATUP.
func appendVerb(stems []string, entry string) []string {
	for _, particle := range particles {
		if verb, found := strings.CutSuffix(entry, particle); found && len(verb) >= shortestStem {
			return appendUninflected(stems, verb)
		}
	}
	return stems
}

// StemsIn is like [Stems], but takes the breaks of an entry that has none from a list. An
// entry that is not listed either is mostly a theme, in which any long run of letters may be a word.
func StemsIn(list *wordlist.List, entry string) []string {
	const shortestHidden, longestHidden = 4, 12
	if strings.ContainsAny(entry, " -") {
		return Stems(entry)
	}
	if i, listed := list.Index(entry); listed {
		return Stems(list.Phrase(i))
	}
	stems := Stems(entry)
	for start := range len(entry) {
		for end := start + shortestHidden; end <= min(len(entry), start+longestHidden); end++ {
			stems = append(stems, entry[start:end])
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
}

// Pairs returns the places of each two entries that are related, by [StemsIn] or [Roots].
// Of many that share a stem, each is paired only with the first few.
func Pairs(list *wordlist.List, entries []string) [][2]int {
	return pairsBy(entries, func(entry string) []string { return append(StemsIn(list, entry), Roots(list, entry)...) })
}

func pairsBy(entries []string, stemsOf func(string) []string) (pairs [][2]int) {
	const few = 5
	having := map[string][]int{}
	for i, entry := range entries {
		var related []int
		for _, stem := range slices.Compact(slices.Sorted(slices.Values(stemsOf(entry)))) {
			related = append(related, having[stem]...)
			if len(having[stem]) < few {
				having[stem] = append(having[stem], i)
			}
		}
		slices.Sort(related)
		for _, earlier := range slices.Compact(related) {
			pairs = append(pairs, [2]int{earlier, i})
		}
	}
	return pairs
}

// Related reports whether two entries' stems have one in common.
func Related(stems, others []string) bool {
	return slices.ContainsFunc(stems, func(stem string) bool { return slices.Contains(others, stem) })
}

func appendUninflected(stems []string, word string) []string {
	stems = append(stems, word)
	if base, known := irregular[word]; known {
		return append(stems, base)
	}
	add := func(stem string) {
		if len(stem) >= shortestStem {
			stems = append(stems, stem)
		}
	}
	if stem, found := strings.CutSuffix(word, "S"); found && !strings.HasSuffix(stem, "S") {
		add(stem)
	}
	for _, ending := range []string{"ED", "ING", "ER", "ERS", "EST", "ES"} {
		stem, found := strings.CutSuffix(word, ending)
		if !found || len(stem) < 2 {
			continue
		}
		last := len(stem) - 1
		add(stem + "E") // USED
		switch {
		case stem[last] == 'I': // TRIED
			add(stem[:last] + "Y")
		case stem[last] == stem[last-1]: // TAPPED, but also PASSED
			add(stem[:last])
			add(stem)
		case ending != "ES" || strings.ContainsRune("SXZHO", rune(stem[last])):
			add(stem)
		}
	}
	return stems
}
