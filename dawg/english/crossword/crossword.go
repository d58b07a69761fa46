// Package crossword is the built-in word list for fills: the words, phrases,
// names and short forms that American crosswords are made of.
//
// A score says how glad a constructor is of an entry:
//
//	80 and 90  lively
//	60 and 70  familiar; no long plain word scores more than 60
//	50         fine, or a dull form of a long word
//	40         glue
//	30         obscure
//	20 and 10  junk, or made up
//
// Fill from the entries that score [MinScore] or more. What a family newspaper would not print is left out.
// Its phrases have their breaks: see [wordlist.List.Phrase].
//
// The list is no dictionary, since it holds ISEE and SNL: for that, see package
// english. It adds about 2 MB to programs that import this package, and to
// no others. Its sources and their licences are in [Notice].
package crossword

import (
	_ "embed"

	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/internal/frontcoded"
	"github.com/sator-go/sator/dawg/wordlist"
)

//go:generate go run ./gen
//go:generate go run ../internal/pack -phrases

// MinScore is the lowest score of an entry that is fit to print.
const MinScore = 25

//go:embed words.bin
var words []byte

//go:embed NOTICE
var notice string

var list = packed.Lazy(frontcoded.File(words))

// List returns the list. It is unpacked on the first call.
func List() *wordlist.List { return list() }

// Notice returns the sources' copyright notices, which must accompany copies of the list.
func Notice() string { return notice }
