package wordplay

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/outcome"
)

// MaxAnagrams is the most hits of [Anagrams], since a long text has millions.
const MaxAnagrams = 10_000

// Anagrams returns the best ways to spell all the letters of a text with up to so many entries, in which the
// longest comes first. If ctx ends, it returns those so far with the error.
func Anagrams(ctx context.Context, list *wordlist.List, text string, mostEntries int) ([]Hit, error) {
	rack, err := encode(list, text)
	if err != nil {
		return nil, err
	}
	if len(rack) > wordlist.MaxLength || mostEntries < 1 {
		return nil, fmt.Errorf("an anagram has up to %d letters, and one entry or more", wordlist.MaxLength)
	}
	letters := alphabet.SetOf(rack...)
	words, err := dawg.FromList(list.Filter(func(i int) bool { return alphabet.SetOf(list.Tiles(i)...)&^letters == 0 }))
	if err != nil {
		return nil, err
	}
	s := &anagramSearch{list: list, last: map[letterCounts][]int{}}
	for word := range words.SubAnagramTiles(rack, 0) {
		i, _ := list.IndexTiles(word)
		s.parts = append(s.parts, part{i, len(word), countsOf(word)})
	}
	// With the best first, the hits come in the order of their scores, each when its poorest entry has its turn.
	slices.SortStableFunc(s.parts, func(a, b part) int { return cmp.Compare(list.Score(b.entry), list.Score(a.entry)) })
	for i := 0; i < len(s.parts) && err == nil; i++ {
		s.last[s.parts[i].counts] = append(s.last[s.parts[i].counts], i)
		rest, _ := countsOf(rack).without(&s.parts[i].counts)
		err = s.extend(ctx, []int{i}, rest, mostEntries-1)
	}
	if errors.Is(err, errEnough) {
		err = nil
	}
	return ranked(s.hits), err
}

type letterCounts [alphabet.MaxTiles]uint8

func countsOf(word []alphabet.Tile) (counts letterCounts) {
	for _, t := range word {
		counts[t]++
	}
	return counts
}

func (c letterCounts) without(some *letterCounts) (rest letterCounts, hasAll bool) {
	for t, n := range some {
		if c[t] < n {
			return c, false
		}
		c[t] -= n
	}
	return c, true
}

// A part is an entry that some of the letters spell.
type part struct {
	entry, length int
	counts        letterCounts
}

type anagramSearch struct {
	list  *wordlist.List
	parts []part
	last  map[letterCounts][]int // the parts that have had their turn
	hits  []Hit
}

var errEnough = errors.New("enough hits")

// extend adds up to so many more parts, of those that do not come after the last chosen.
func (s *anagramSearch) extend(ctx context.Context, chosen []int, rest letterCounts, more int) (err error) {
	latest := chosen[len(chosen)-1]
	switch {
	case rest == letterCounts{}:
		return s.add(chosen)
	case more == 0:
		return nil
	}
	for _, i := range s.last[rest] {
		if i <= latest {
			err = cmp.Or(err, s.add(append(chosen, i)))
		}
	}
	for i := 0; more > 1 && i <= latest && err == nil; i++ {
		if left, fits := rest.without(&s.parts[i].counts); fits && left != (letterCounts{}) {
			err = cmp.Or(outcome.Poll(ctx), s.extend(ctx, append(chosen, i), left, more-1))
		}
	}
	return err
}

func (s *anagramSearch) add(chosen []int) error {
	if len(s.hits) == MaxAnagrams {
		return errEnough
	}
	hit := Hit{Score: s.list.Score(s.parts[chosen[0]].entry)}
	var phrases []string
	byLength := func(a, b int) int { return cmp.Or(s.parts[b].length-s.parts[a].length, a-b) }
	for _, i := range slices.SortedFunc(slices.Values(chosen), byLength) {
		phrases, hit.Length = append(phrases, s.list.Phrase(s.parts[i].entry)), hit.Length+s.parts[i].length
	}
	hit.Phrase = strings.Join(phrases, " ")
	s.hits = append(s.hits, hit)
	return nil
}
