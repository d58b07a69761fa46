package main

import (
	"fmt"
	"os"
	"regexp"
	"strings"
)

// A listing is where SCOWL first has a word.
type listing struct {
	size    int  // of the smallest dictionary with it: 10 is the commonest words, 80 the rarest
	variant bool // it is not the usual American spelling
}

// A dictionary holds words as they are spelled, with their capitals.
type dictionary map[string]listing

// within reports whether the American dictionary of some size has a word.
func (d dictionary) within(size int, word string) bool {
	l, listed := d[word]
	return listed && l.size <= size && !l.variant
}

func readSCOWL(folder string) (dictionary, error) {
	d := dictionary{}
	for _, spelling := range []string{"english", "american", "variant_1", "british"} {
		variant := spelling != "english" && spelling != "american"
		for _, size := range []int{10, 20, 35, 40, 50, 55, 60, 70, 80} {
			for _, kind := range []string{"words", "upper", "proper-names", "contractions", "abbreviations"} {
				data, err := os.ReadFile(fmt.Sprintf("%s/%s-%s.%d", folder, spelling, kind, size))
				if err != nil && !os.IsNotExist(err) {
					return nil, err
				}
				d.add(string(data), listing{size, variant})
			}
		}
	}
	if len(d) == 0 {
		return nil, fmt.Errorf("no lists in %s: install scowl", folder)
	}
	return d, nil
}

func (d dictionary) add(words string, l listing) {
	for word := range strings.FieldsSeq(words) {
		old, listed := d[word]
		better := !listed || old.variant == l.variant && l.size < old.size
		if better && !strings.HasSuffix(word, "'s") { // possessives are no crossword entries
			d[word] = l
		}
	}
}

// madeUp matches the endings that a speller's dictionary hangs on any word.
var madeUp = regexp.MustCompile(`(nesses|isms|ities|ations|ments|nesse?|ednesse?|ingly|edly|` +
	`lessly|ably|ically|ings|fullest|fuller)$`)

// scoreWord scores a word by the size of dictionary that has it, and by whether
// anyone is known to write or say it.
func scoreWord(word string, l listing, u *usage) (score int, wanted bool) {
	lower := strings.ToLower(word)
	written, spoken := u.written[lower], u.spoken[lower]
	attested := written > 0 || spoken > 0
	switch {
	case l.size > 70 && (!attested || spoken == 0):
		return 0, false
	case l.variant:
		return obscure, attested
	case word != lower:
		return scoreName(l, written, spoken), true
	case len(word) == 2 && l.size > 35:
		return obscure, true
	case !attested:
		return scoreUnattested(word, l), true
	case l.size <= 40 && written > 0 && spoken >= 0.5:
		return good, true
	case l.size <= 50 && written > 0 && spoken > 0:
		return familiar, true
	case l.size <= 50, l.size <= 60 && spoken > 0:
		return fine, true
	case l.size <= 60, spoken > 0:
		return glue, true
	}
	return obscure, true
}

func scoreName(l listing, written int64, spoken float64) int {
	switch {
	case l.size <= 50 && written > 0 && spoken >= 2:
		return familiar
	case l.size <= 60 && spoken >= 0.5:
		return fine
	case l.size <= 60 && spoken > 0:
		return glue
	}
	return obscure
}

func scoreUnattested(word string, l listing) int {
	switch {
	case strings.HasSuffix(word, "nesses"), madeUp.MatchString(word) && l.size > 50:
		return worthless
	case madeUp.MatchString(word):
		return obscure
	case l.size <= 35:
		return fine
	case l.size <= 55:
		return glue
	}
	return obscure
}
