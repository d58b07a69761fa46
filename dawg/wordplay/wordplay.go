// Package wordplay finds the entries of a theme: phrases that hide a word or start or end with it, pairs that
// differ by some letters, and anagrams of several words. Each query returns its hits, the best first.
//
// The words of a phrase part where the list says so, and a compiled list does not.
package wordplay

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Hit is an entry, with the spaces of its phrase.
type Hit struct {
	Phrase string
	Length int // in tiles
	// Score is the entry's or, for a pair or several words, the lowest of theirs.
	Score int
	// From is, for [Pairs], the entry before the change.
	From string
}

func hitOf(list *wordlist.List, i int) Hit {
	return Hit{Phrase: list.Phrase(i), Length: len(list.Tiles(i)), Score: list.Score(i)}
}

func ranked(hits []Hit) []Hit {
	slices.SortFunc(hits, func(a, b Hit) int {
		return cmp.Or(
			cmp.Compare(b.Score, a.Score),
			strings.Compare(a.Phrase, b.Phrase),
			strings.Compare(a.From, b.From),
		)
	})
	return slices.Compact(hits)
}

func encode(list *wordlist.List, text string) ([]alphabet.Tile, error) {
	if list == nil {
		return nil, errors.New("no word list")
	}
	tiles, err := list.Alphabet().Encode(text)
	if err != nil {
		return nil, fmt.Errorf("%q: %w", text, err)
	}
	return tiles, nil
}

// phrasesWith returns the entries that have a word in a place which test accepts. That is given the first tile of
// the place and the one after its last, and the first tile of each word of the entry, with its length at the end.
func phrasesWith(list *wordlist.List, word string, test func(from, to int, breaks []int) bool) ([]Hit, error) {
	wanted, err := encode(list, word)
	if err == nil && len(wanted) == 0 {
		err = errors.New("the word has no letters")
	}
	if err != nil {
		return nil, err
	}
	var hits []Hit
	for i := range list.Len() {
		for at := range places(list.Tiles(i), wanted) {
			if test(at, at+len(wanted), breaksOf(list, i)) {
				hits = append(hits, hitOf(list, i))
			}
		}
	}
	return ranked(hits), nil
}

// places yields where some tiles stand in a word. No tiles stand everywhere.
func places(word, tiles []alphabet.Tile) iter.Seq[int] {
	return func(yield func(int) bool) {
		for at := 0; at+len(tiles) <= len(word); at++ {
			if slices.Equal(word[at:at+len(tiles)], tiles) && !yield(at) {
				return
			}
		}
	}
}

func breaksOf(list *wordlist.List, i int) []int {
	breaks := []int{0}
	for word := range strings.FieldsFuncSeq(list.Phrase(i), func(r rune) bool { return r == ' ' || r == '-' }) {
		tiles, _ := list.Alphabet().Encode(word) // it is the list's own
		breaks = append(breaks, breaks[len(breaks)-1]+len(tiles))
	}
	return breaks
}

// Hiding returns the phrases in which a word runs across a break, as EAR does in THE ARTS.
// It does not start where one of their words does and also end where one does, since that hides nothing.
func Hiding(list *wordlist.List, word string) ([]Hit, error) {
	return phrasesWith(list, word, func(from, to int, breaks []int) bool {
		isInside := func(at int) bool { return from < at && at < to }
		return slices.ContainsFunc(breaks, isInside) && (!slices.Contains(breaks, from) || !slices.Contains(breaks, to))
	})
}

// Starting returns the phrases whose first words are word.
func Starting(list *wordlist.List, word string) ([]Hit, error) {
	return phrasesWith(list, word, func(from, to int, breaks []int) bool {
		return from == 0 && slices.Contains(breaks[:len(breaks)-1], to)
	})
}

// Ending returns the phrases whose last words are word.
func Ending(list *wordlist.List, word string) ([]Hit, error) {
	return phrasesWith(list, word, func(from, to int, breaks []int) bool {
		return to == breaks[len(breaks)-1] && slices.Contains(breaks[1:], from)
	})
}

// Pairs returns the entries that another becomes if the letters out are replaced once by the letters
// in. So with no letters out it adds some, and with none in it drops some.
func Pairs(list *wordlist.List, out, in string) ([]Hit, error) {
	old, outErr := encode(list, out)
	put, inErr := encode(list, in)
	if err := cmp.Or(outErr, inErr); err != nil {
		return nil, err
	}
	if slices.Equal(old, put) {
		return nil, errors.New("those letters change nothing")
	}
	var hits []Hit
	var changed []alphabet.Tile
	for i := range list.Len() {
		word := list.Tiles(i)
		for at := range places(word, old) {
			changed = append(append(append(changed[:0], word[:at]...), put...), word[at+len(old):]...)
			if k, listed := list.IndexTiles(changed); listed {
				hit := hitOf(list, k)
				hit.From, hit.Score = list.Phrase(i), min(hit.Score, list.Score(i))
				hits = append(hits, hit)
			}
		}
	}
	return ranked(hits), nil
}
