// Package wordforms finds English entries that are forms of one word, such as
// EAT, EATS, ATE and EATUP.
//
// It goes by spelling alone, so it now and then pairs strangers (NEW and NEWS)
// and misses relatives. That suits a preference, and would not suit a rule.
package wordforms

import (
	"slices"
	"strings"
)

// shortestStem keeps RING and RED from being forms of R.
const shortestStem = 3

// particles end verb phrases. Longer ones come first.
var particles = strings.Fields("INTO ONTO OVER DOWN AWAY OUT OFF FOR UP ON IN AT TO IT")

// irregular maps a form to its word.
var irregular = func() map[string]string {
	const families = `EAT ATE EATEN, SEE SAW SEEN, SIT SAT, RUN RAN, GET GOT, ARE WAS WERE, GOES GONE WENT, DOES DID DONE,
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

// Stems returns an upper-case entry and the words that it may be a form of. Two
// entries are related if they have a stem in common.
func Stems(entry string) []string {
	stems := appendUninflected(nil, entry)
	for _, particle := range particles {
		if verb, found := strings.CutSuffix(entry, particle); found && len(verb) >= shortestStem {
			stems = appendUninflected(stems, verb)
			break
		}
	}
	slices.Sort(stems)
	return slices.Compact(stems)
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
