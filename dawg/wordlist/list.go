// Package wordlist reads, merges, filters and writes scored word lists.
//
// [Read] takes a list as people save it: one word a line or WORD;SCORE, a
// frequency list, a lexicon or a table (see [Shape]), with comments, any line end,
// gzip, and the usual encodings. A [List] holds each word once, as tiles of its alphabet.
package wordlist

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/joints"
)

// DefaultScore is the score of an entry that has none.
const DefaultScore = 50

// Limits on a list.
const (
	// MaxLength is the most tiles in a word: solvers keep a word's positions in one machine word.
	MaxLength = 64
	// MaxWords is the most entries in a list, so that 32 bits index their tiles.
	MaxWords = 30_000_000
	// MaxBytes is the largest file, before and after gunzip.
	MaxBytes = 1 << 30
)

// A List is an immutable set of scored words, numbered from 0 in an order that
// depends only on the input. The zero value is empty, in the alphabet A to Z.
type List struct {
	abc    *alphabet.Alphabet
	tiles  []alphabet.Tile
	starts []uint32 // word i is tiles[starts[i]:starts[i+1]]
	scores []int32
	joints joints.Column
	finder *finder // nil in the zero value
}

// Of returns a list of words, each with the default score, in an inferred alphabet.
func Of(words ...string) (*List, error) {
	return New(nil, func(yield func(string, int) bool) {
		for _, word := range words {
			if !yield(word, DefaultScore) {
				return
			}
		}
	})
}

// New returns a list of words with their scores; the last score of a word wins.
// A nil alphabet is inferred. Unlike [Read], New fails on a word that it cannot hold.
func New(abc *alphabet.Alphabet, entries iter.Seq2[string, int]) (*List, error) {
	if entries == nil {
		return nil, errors.New("no entries")
	}
	var failure error
	b := newBuilder(abc, func(_ int, word string, err error) {
		if failure == nil {
			failure = fmt.Errorf("word %q: %w", word, err)
		}
	})
	for word, score := range entries {
		b.add(0, word, score)
		if failure != nil {
			return nil, failure
		}
	}
	list, err := b.finish()
	if err = errors.Join(failure, err); err != nil {
		return nil, err
	}
	return list, nil
}

// FromTiles is like [New] for n words given as tiles of abc.
func FromTiles(abc *alphabet.Alphabet, n int, entries iter.Seq2[[]alphabet.Tile, int]) (*List, error) {
	if abc == nil || entries == nil {
		return nil, errors.New("no alphabet, or no entries")
	}
	if n > MaxWords {
		return nil, errTooMany
	}
	b := newBuilder(abc, nil)
	b.list.scores = make([]int32, 0, max(n, 0))
	for tiles, score := range entries {
		if len(tiles) == 0 || len(tiles) > MaxLength || int(slices.Max(tiles)) >= abc.Len() ||
			score != int(int32(score)) {
			return nil, fmt.Errorf("word %d needs 1 to %d tiles of the alphabet and a score of 32 bits",
				b.list.Len(), MaxLength)
		}
		b.list.push(tiles, int32(score))
		if b.full() {
			break
		}
	}
	return b.finish()
}

// Merge returns the words of all lists; for a word in several, the later score
// wins. If their alphabets differ, the result has the first of them that holds
// every word as it is spelled, or else an inferred one. It fails if none does.
func Merge(lists ...*List) (*List, error) {
	if slices.Contains(lists, nil) {
		return nil, errors.New("no word list")
	}
	if len(lists) == 1 {
		return lists[0], nil
	}
	var abc *alphabet.Alphabet
	for i, l := range lists {
		if i == 0 {
			abc = l.Alphabet()
		} else if !abc.Equal(l.Alphabet()) {
			return mergeText(lists)
		}
	}
	b := newBuilder(abc, nil)
	words, tiles := 0, 0
	for _, l := range lists {
		words, tiles = words+l.Len(), tiles+len(l.tiles)
	}
	if words > MaxWords {
		return nil, errTooMany
	}
	b.reserve(words, tiles)
	for _, l := range lists {
		for i := range l.Len() {
			b.list.pushFrom(l, i)
		}
	}
	return b.finish()
}

func mergeText(lists []*List) (merged *List, err error) {
	entries := func(yield func(string, int) bool) {
		for _, l := range lists {
			for i := range l.Len() {
				if !yield(l.Phrase(i), l.Score(i)) {
					return
				}
			}
		}
	}
	var candidates []*alphabet.Alphabet
	for _, l := range lists {
		candidates = append(candidates, l.Alphabet())
	}
	for _, abc := range append(candidates, nil) {
		merged, err = New(abc, entries)
		if err == nil {
			err = merged.spells(lists)
			if err == nil {
				return merged, nil
			}
		}
	}
	return nil, fmt.Errorf("cannot merge lists in different alphabets: %w", err)
}

func (l *List) spells(lists []*List) error {
	for _, other := range lists {
		for word := range other.All() {
			if i, _ := l.Index(word); l.Word(i) != word {
				return fmt.Errorf("%s would become %s", word, l.Word(i))
			}
		}
	}
	return nil
}

// Alphabet returns the alphabet of the words.
func (l *List) Alphabet() *alphabet.Alphabet {
	if l.abc == nil {
		return alphabet.English()
	}
	return l.abc
}

// Len returns the number of words.
func (l *List) Len() int { return len(l.scores) }

// Word returns word i in upper case.
func (l *List) Word(i int) string { return l.abc.Decode(l.Tiles(i)) }

// Tiles returns word i as tiles. The caller must not change them.
func (l *List) Tiles(i int) []alphabet.Tile {
	return l.tiles[l.starts[i]:l.starts[i+1]:l.starts[i+1]]
}

// Score returns the score of word i.
func (l *List) Score(i int) int { return int(l.scores[i]) }

// Index returns the number of word, and whether it is listed.
func (l *List) Index(word string) (int, bool) {
	tiles, err := l.Alphabet().Append(make([]alphabet.Tile, 0, MaxLength), word)
	if err != nil {
		return 0, false
	}
	return l.IndexTiles(tiles)
}

// All yields every word with its score.
func (l *List) All() iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		for i := range l.Len() {
			if !yield(l.Word(i), l.Score(i)) {
				return
			}
		}
	}
}

// Filter returns the list of the words i for which keep(i) holds. A nil keep keeps all.
func (l *List) Filter(keep func(i int) bool) *List {
	if keep == nil {
		return l
	}
	kept := make([]bool, l.Len())
	words, tiles := 0, 0
	for i := range kept {
		if kept[i] = keep(i); kept[i] {
			words, tiles = words+1, tiles+int(l.starts[i+1]-l.starts[i])
		}
	}
	b := newBuilder(l.Alphabet(), nil)
	b.reserve(words, tiles)
	out := b.list
	for from, to := 0, 0; from < len(kept); from = to + 1 { // a run of kept words at a time
		shift := l.starts[from] - uint32(len(out.tiles))
		for to = from; to < len(kept) && kept[to]; to++ {
			out.starts = append(out.starts, l.starts[to+1]-shift)
		}
		out.tiles = append(out.tiles, l.tiles[l.starts[from]:l.starts[to]]...)
		out.scores = append(out.scores, l.scores[from:to]...)
	}
	out.joints = l.joints.Filter(kept)
	out.indexLater(l.finder != nil && l.finder.isSorted)
	return out
}

// AtLeast returns the list of the words that score minScore or more.
func (l *List) AtLeast(minScore int) *List {
	for _, score := range l.scores {
		if int(score) < minScore {
			return l.Filter(func(i int) bool { return l.Score(i) >= minScore })
		}
	}
	return l
}

// WithoutBans returns the list without the words that score 0, which is how constructors' lists ban one.
func (l *List) WithoutBans() *List {
	if !slices.Contains(l.scores, 0) {
		return l
	}
	return l.Filter(func(i int) bool { return l.Score(i) != 0 })
}

// Write writes the list to w as WORD;SCORE lines in UTF-8.
func (l *List) Write(w io.Writer) error {
	if w == nil {
		return errors.New("no writer")
	}
	out := bufio.NewWriter(w)
	for word, score := range l.All() {
		if _, err := out.WriteString(word + ";" + strconv.Itoa(score) + "\n"); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (l *List) push(tiles []alphabet.Tile, score int32) {
	l.tiles = append(l.tiles, tiles...)
	l.endWord(score)
}

func (l *List) pushFrom(other *List, i int) {
	l.push(other.Tiles(i), other.scores[i])
	l.setJoints(l.Len()-1, other.joints.At(i))
}

// endWord makes a word of the tiles appended since the last one.
func (l *List) endWord(score int32) {
	l.starts = append(l.starts, uint32(len(l.tiles)))
	l.scores = append(l.scores, score)
}
