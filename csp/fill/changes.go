package fill

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A change adds, rescores or bans one word.
type change struct {
	score  int
	banned bool
}

// key returns word in a form that a map can hold.
func key(word []alphabet.Tile) string {
	bytes := make([]byte, 0, wordlist.MaxLength)
	for _, t := range word {
		bytes = append(bytes, byte(t))
	}
	return string(bytes)
}

func unkey(k string) []alphabet.Tile {
	word := make([]alphabet.Tile, len(k))
	for i := range word {
		word[i] = alphabet.Tile(k[i])
	}
	return word
}

// encode returns the tiles of a word that a list could hold.
func (f *Filler) encode(word string) ([]alphabet.Tile, error) {
	tiles, err := f.list.Alphabet().Encode(word)
	if err == nil && (len(tiles) == 0 || len(tiles) > wordlist.MaxLength) {
		err = fmt.Errorf("a word has 1 to %d letters", wordlist.MaxLength)
	}
	if err != nil {
		return nil, fmt.Errorf("the word %q: %w", word, err)
	}
	return tiles, nil
}

// lookUp returns the score of a word, and whether it may be used.
func (f *Filler) lookUp(word []alphabet.Tile) (score int, ok bool) {
	if len(f.changes) > 0 {
		if c, changed := f.changes[key(word)]; changed {
			return c.score, !c.banned
		}
	}
	i, ok := f.list.IndexTiles(word)
	if !ok {
		return 0, false
	}
	return f.list.Score(i), true
}

// withChanges returns a filler with these changes to the list in place of f's. It
// shares the index of every length that they leave as it is.
func (f *Filler) withChanges(changes map[string]change) *Filler {
	next := *f
	next.changes = changes
	var stale [wordlist.MaxLength + 1]bool
	for _, pair := range [][2]map[string]change{{changes, f.changes}, {f.changes, changes}} {
		for k, c := range pair[0] {
			if other, ok := pair[1][k]; !ok || other != c {
				stale[len(k)] = true
			}
		}
	}
	for length := range stale {
		if stale[length] {
			next.lexicons[length] = changedLexicon(f.list, f.byLength, f.scale, length, changes)
		}
	}
	return &next
}

// changedLexicon makes the words of one length when they are first needed.
func changedLexicon(list *wordlist.List, byLength func() [][]int32, sc scale, length int, changes map[string]change) func() *lexicon {
	return sync.OnceValue(func() *lexicon {
		ids := byLength()[length]
		var added []string
		var gone []int32
		for _, k := range slices.Sorted(maps.Keys(changes)) {
			if len(k) != length {
				continue
			}
			if i, listed := list.IndexTiles(unkey(k)); listed {
				gone = append(gone, int32(i))
			}
			if !changes[k].banned {
				added = append(added, k)
			}
		}
		if slices.Sort(gone); gone != nil {
			ids = slices.DeleteFunc(slices.Clone(ids), func(id int32) bool {
				_, found := slices.BinarySearch(gone, id)
				return found
			})
		}
		return newLexicon(length, len(ids)+len(added), sc, func(i int) ([]alphabet.Tile, int) {
			if i >= len(ids) {
				return unkey(added[i-len(ids)]), changes[added[i-len(ids)]].score
			}
			return list.Tiles(int(ids[i])), list.Score(int(ids[i]))
		})
	})
}

// following returns the filler that obeys the word rules of opts.
func (f *Filler) following(opts *Options) (*Filler, error) {
	if len(opts.Banned)+len(opts.Required)+len(opts.Preferred) == 0 {
		return f, nil
	}
	changes := map[string]change{}
	maps.Copy(changes, f.changes)
	for _, word := range slices.Concat(opts.Required, opts.Preferred) {
		tiles, err := f.encode(word)
		if err != nil {
			return nil, err
		}
		if _, listed := f.lookUp(tiles); !listed && !f.changes[key(tiles)].banned {
			changes[key(tiles)] = change{score: int(min(f.scale.hi, math.MaxInt32))}
		}
	}
	for _, word := range opts.Banned {
		if tiles, err := f.encode(word); err == nil { // any other cannot come up
			changes[key(tiles)] = change{banned: true}
		}
	}
	return f.withChanges(changes), nil
}
