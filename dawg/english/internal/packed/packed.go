// Package packed writes and reads the files that the built-in lists embed.
package packed

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"maps"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/atomicfile"
)

// Write saves scored words as sorted WORD;SCORE lines in gzip.
func Write(path string, scores map[string]int) error {
	var packed bytes.Buffer
	z, err := gzip.NewWriterLevel(&packed, gzip.BestCompression)
	if err != nil {
		return err
	}
	for _, word := range slices.Sorted(maps.Keys(scores)) {
		fmt.Fprintf(z, "%s;%d\n", word, scores[word])
	}
	if err := z.Close(); err != nil {
		return err
	}
	return atomicfile.WriteFile(path, packed.Bytes())
}

// Lazy returns a function that unpacks such a file on its first call.
func Lazy(file []byte) func() *wordlist.List {
	return sync.OnceValue(func() *wordlist.List {
		list, _, err := wordlist.Read(bytes.NewReader(file), wordlist.Options{Alphabet: alphabet.English()})
		if err != nil {
			panic("a built-in word list is damaged: " + err.Error())
		}
		return list
	})
}
