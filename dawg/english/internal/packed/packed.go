// Package packed writes and reads the files of the built-in lists.
//
// A list's source is text in gzip. Inflating and parsing that would take longer than most uses of the list, so programs
// embed a copy in the form that suits it: an automaton for a dictionary, and a front-coded list for phrases.
package packed

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/frontcoded"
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

// Lazy returns a function that reads a source, or what [Phrases] has made, on its first call.
func Lazy(file io.Reader) func() *wordlist.List {
	return sync.OnceValue(func() *wordlist.List {
		list, _, err := wordlist.Read(file, wordlist.Options{Alphabet: alphabet.English()})
		return must(list, err)
	})
}

// Phrases returns the file to embed for a list with phrases.
func Phrases(list *wordlist.List) ([]byte, error) {
	return frontcoded.Encode(func(yield func(string, int) bool) {
		for _, word := range slices.Sorted(maps.Keys(maps.Collect(list.All()))) {
			if i, _ := list.Index(word); !yield(list.Phrase(i), list.Score(i)) {
				return
			}
		}
	})
}

// Dictionary returns the file to embed for single words: their number in 32 bits, a byte for each score, and a
// compiled list without scores.
func Dictionary(list *wordlist.List) ([]byte, error) {
	d, err := dawg.FromList(list)
	if err != nil {
		return nil, err
	}
	file := binary.LittleEndian.AppendUint32(nil, uint32(d.Len()))
	for i := range d.Len() {
		if file = append(file, byte(d.Score(i))); d.Score(i) != int(file[len(file)-1]) {
			return nil, fmt.Errorf("the score of %s does not fit a byte", d.Word(i))
		}
	}
	return append(file, d.WithoutScores().Bytes()...), nil
}

// LazyDictionary returns functions that read such a file on their first call.
func LazyDictionary(file []byte) (automaton func() *dawg.DAWG, list func() *wordlist.List) {
	automaton = sync.OnceValue(func() *dawg.DAWG {
		scores := file[4:][:binary.LittleEndian.Uint32(file)]
		return must(dawg.Load(file[4+len(scores):])).WithScores(func(i int) int32 { return int32(scores[i]) })
	})
	return automaton, sync.OnceValue(func() *wordlist.List { return must(automaton().List()) })
}

func must[T any](value T, err error) T {
	if err != nil {
		panic("a built-in word list is damaged: " + err.Error())
	}
	return value
}
