// Package game is the built-in word list for games: about 250,000 English words from SCOWL,
// sizes 10 to 80, without names, abbreviations, contractions, slurs and obscenities.
//
// Commoner words score higher, from 90 down to 25, so [wordlist.List.AtLeast] gives a bot a
// smaller vocabulary. It is no tournament's list. Its licence is in [Notice].
package game

import (
	"bytes"
	_ "embed"
	"slices"
	"strings"
	"unicode"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
)

//go:generate go run ./gen
//go:generate go run ../internal/pack

//go:embed words.bin
var words []byte

//go:embed NOTICE
var notice string

var automaton, list = packed.LazyDictionary(words)

// List returns the list. It is unpacked on the first call.
func List() *wordlist.List { return list() }

// DAWG returns the same words as an automaton, several times sooner than [dawg.FromList] would.
func DAWG() *dawg.DAWG { return automaton() }

//go:embed unsuitable.txt.gz
var unsuitableWords []byte

var unsuitable = packed.Lazy(bytes.NewReader(unsuitableWords))

// SuitsFamily reports whether a word or phrase suits a puzzle for all ages, such as a Spelling Bee or a word
// search. It is false for slurs and obscenities, and for the words of sex, gore, drugs and insult, many of which
// [List] has. It does not say whether a word exists, and it knows only English. Its verdicts are model-labelled.
func SuitsFamily(word string) bool {
	isUnsuitable := func(text string) bool {
		_, listed := unsuitable().Index(text)
		return listed
	}
	parts := strings.FieldsFunc(word, func(r rune) bool { return !unicode.IsLetter(r) && r != '\'' })
	return !isUnsuitable(strings.Join(parts, "")) && !slices.ContainsFunc(parts, isUnsuitable)
}

// Notice returns SCOWL's copyright notice, which must accompany copies of the list.
func Notice() string { return notice }
