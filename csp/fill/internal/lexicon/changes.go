package lexicon

import (
	"maps"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Change adds, rescores or bans one word.
type Change struct {
	Score  int
	Banned bool
}

// Changes holds changes by the keys of their words.
type Changes map[string]Change

// Key returns a word in a form that a map can hold.
func Key(word []alphabet.Tile) string {
	bytes := make([]byte, 0, wordlist.MaxLength)
	for _, t := range word {
		bytes = append(bytes, byte(t))
	}
	return string(bytes)
}

// Unkey is the inverse of [Key].
func Unkey(key string) []alphabet.Tile {
	word := make([]alphabet.Tile, len(key))
	for i := range word {
		word[i] = alphabet.Tile(key[i])
	}
	return word
}

// Changes returns a copy of the changes, which is never nil.
func (x *Index) Changes() Changes {
	changes := Changes{}
	maps.Copy(changes, x.changes)
	return changes
}

// With returns an index of the same list with other changes, which it keeps. The two
// share the lexicon of every length in which they do not differ.
func (x *Index) With(changes Changes) *Index {
	next := *x
	next.changes = changes
	var differs [wordlist.MaxLength + 1]bool
	markMissing := func(some, others Changes) {
		for key, change := range some {
			if other, has := others[key]; !has || other != change {
				differs[len(key)] = true
			}
		}
	}
	markMissing(changes, x.changes)
	markMissing(x.changes, changes)
	for length := range differs {
		if differs[length] {
			next.lexicons[length] = next.lazyLexicon(length)
		}
	}
	return &next
}

func (x *Index) lazyLexicon(length int) func() *Lexicon {
	// The function must not hold x, or a draft would keep every index that it ever had.
	list, byLength, classOf, changes, bonus := x.List, x.byLength, x.classOf, x.changes, x.bonus
	return sync.OnceValue(func() *Lexicon {
		kept, added := changes.apply(list, byLength()[length], length)
		lex := newLexicon(list.Alphabet(), length, len(kept)+len(added), classOf, func(i int) ([]alphabet.Tile, int) {
			if i < len(kept) {
				return list.Tiles(int(kept[i])), list.Score(int(kept[i]))
			}
			key := added[i-len(kept)]
			return Unkey(key), changes[key].Score
		})
		room := make([]alphabet.Tile, 0, length)
		for id := 0; bonus != nil && id < lex.Len(); id++ {
			lex.Bonuses = append(lex.Bonuses, bonus(lex.Word(room, id), int(lex.Scores[id])))
		}
		return lex
	})
}

// apply returns the numbers of the list's words of one length that have no change, and the keys of those to add.
func (changes Changes) apply(list *wordlist.List, numbers []int32, length int) (kept []int32, added []string) {
	var gone []int32
	for _, key := range slices.Sorted(maps.Keys(changes)) {
		if len(key) != length {
			continue
		}
		if i, listed := list.IndexTiles(Unkey(key)); listed {
			gone = append(gone, int32(i))
		}
		if !changes[key].Banned {
			added = append(added, key)
		}
	}
	if gone == nil {
		return numbers, added
	}
	slices.Sort(gone)
	return slices.DeleteFunc(slices.Clone(numbers), func(number int32) bool {
		_, found := slices.BinarySearch(gone, number)
		return found
	}), added
}
