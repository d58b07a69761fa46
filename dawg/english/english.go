// Package english is the built-in word list: about 286,000 English words and
// names from SCOWL, sizes 10 to 80, without slurs and obscenities.
//
// Commoner words score higher, from 90 down to 20. The list adds about a
// megabyte to programs that import this package, and to no others. Its licence
// is in [Notice].
package english

import (
	"bytes"
	_ "embed"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

//go:generate go run ./gen

//go:embed words.txt.gz
var words []byte

//go:embed NOTICE
var notice string

var list = sync.OnceValue(func() *wordlist.List {
	l, _, err := wordlist.Read(bytes.NewReader(words), wordlist.Options{Alphabet: alphabet.English()})
	if err != nil {
		panic("english: the embedded list is damaged: " + err.Error())
	}
	return l
})

// List returns the list. It is unpacked on the first call.
func List() *wordlist.List { return list() }

// Notice returns SCOWL's copyright notice, which must accompany copies of the list.
func Notice() string { return notice }
