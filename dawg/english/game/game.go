// Package game is the built-in word list for games: about 250,000 English words from SCOWL,
// sizes 10 to 80, without names, abbreviations, contractions, slurs and obscenities.
//
// Commoner words score higher, from 90 down to 25, so [wordlist.List.AtLeast] gives a bot a
// smaller vocabulary. It is no tournament's list. Its licence is in [Notice].
package game

import (
	_ "embed"

	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
)

//go:generate go run ./gen

//go:embed words.txt.gz
var words []byte

//go:embed NOTICE
var notice string

var list = packed.Lazy(words)

// List returns the list. It is unpacked on the first call.
func List() *wordlist.List { return list() }

// Notice returns SCOWL's copyright notice, which must accompany copies of the list.
func Notice() string { return notice }
