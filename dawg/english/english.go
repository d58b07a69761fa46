// Package english is the built-in word list: about 286,000 English words and
// names from SCOWL, sizes 10 to 80, without slurs and obscenities.
//
// Commoner words score higher, from 90 down to 20. The list adds about a
// megabyte to programs that import this package, and to no others. Its licence
// is in [Notice].
package english

import (
	_ "embed"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/internal/packed"
	"github.com/sator-go/sator/dawg/wordlist"
)

//go:generate go run ./gen
//go:generate go run ./internal/pack

//go:embed words.bin
var words []byte

//go:embed NOTICE
var notice string

var automaton, list = packed.LazyDictionary(words)

// List returns the list. It is unpacked on the first call.
func List() *wordlist.List { return list() }

// DAWG returns the same words as an automaton, several times sooner than [dawg.FromList] would.
func DAWG() *dawg.DAWG { return automaton() }

// Notice returns SCOWL's copyright notice, which must accompany copies of the list.
func Notice() string { return notice }
