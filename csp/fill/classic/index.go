package classic

import (
	"context"
	"errors"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A wordSet is a bitset over the words of a lexicon.
type wordSet []uint64

func (s wordSet) and(other wordSet) {
	for i := range s {
		s[i] &= other[i]
	}
}

func (s wordSet) or(other wordSet) {
	for i := range s {
		s[i] |= other[i]
	}
}

func (s wordSet) has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }
func (s wordSet) add(i int)      { s[i>>6] |= 1 << (i & 63) }
func (s wordSet) remove(i int)   { s[i>>6] &^= 1 << (i & 63) }

func (s wordSet) count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

func (s wordSet) countWith(other wordSet) (n int) {
	for i, word := range s {
		n += bits.OnesCount64(word & other[i])
	}
	return n
}

func (s wordSet) meets(other wordSet) bool {
	for i, word := range s {
		if word&other[i] != 0 {
			return true
		}
	}
	return false
}

// A lexicon is the words of a slot, indexed by position and tile.
type lexicon struct {
	words   []fill.Word
	all     wordSet
	with    [][]wordSet
	share   [][]float64 // of the words in each of those sets
	numbers map[string]int
}

func newLexicon(words []fill.Word, length, tiles int) *lexicon {
	width := max(1, (len(words)+63)/64)
	lex := &lexicon{words: words, all: make(wordSet, width), numbers: make(map[string]int, len(words))}
	for range length {
		sets := make([]wordSet, tiles)
		for t := range sets {
			sets[t] = make(wordSet, width)
		}
		lex.with, lex.share = append(lex.with, sets), append(lex.share, make([]float64, tiles))
	}
	for i, word := range words {
		lex.all.add(i)
		lex.numbers[spelling(word)] = i
		for position, t := range word.Tiles {
			lex.with[position][t].add(i)
			lex.share[position][t] += 1 / float64(len(words))
		}
	}
	return lex
}

// spelling tells words apart by tiles, since I and J read like the one tile IJ.
func spelling(word fill.Word) string {
	key := make([]byte, len(word.Tiles))
	for i, t := range word.Tiles {
		key[i] = byte(t)
	}
	return string(key)
}

// A place is a position in a slot.
type place struct{ slot, position int }

// A crossing is where a slot, at its position, meets another.
type crossing struct {
	position int
	other    place
}

// An index is a problem with its words indexed, and its crossings worked out.
type index struct {
	problem   *fill.Problem
	cells     []fill.Cell
	slots     []fill.Slot
	lexicons  []*lexicon   // of each slot; slots with the same words share one
	places    [][]place    // of each cell
	crossings [][]crossing // of each slot
	rivals    [][]int      // of each slot, those that must hold another word
}

func newIndex(ctx context.Context, p *fill.Problem) (*index, error) {
	if p == nil || p.Alphabet() == nil {
		return nil, errors.New("no problem")
	}
	x := &index{problem: p, cells: p.Cells(), slots: p.Slots()}
	x.places = make([][]place, len(x.cells))
	x.crossings = make([][]crossing, len(x.slots))
	x.rivals = make([][]int, len(x.slots))
	for i, slot := range x.slots {
		if err := csp.Poll(ctx); err != nil {
			return nil, err
		}
		x.lexicons = append(x.lexicons, x.lexiconOf(p.Words(i), len(slot.Cells)))
		for position, c := range slot.Cells {
			if c >= 0 {
				x.places[c] = append(x.places[c], place{i, position})
			}
		}
		for k, other := range x.slots {
			if k != i && slot.Distinct && other.Distinct && len(slot.Cells) == len(other.Cells) {
				x.rivals[i] = append(x.rivals[i], k)
			}
		}
	}
	for _, places := range x.places {
		for _, a := range places {
			for _, b := range places {
				if a.slot != b.slot {
					x.crossings[a.slot] = append(x.crossings[a.slot], crossing{a.position, b})
				}
			}
		}
	}
	return x, nil
}

func (x *index) lexiconOf(words []fill.Word, length int) *lexicon {
	for _, lex := range x.lexicons {
		sameTiles := func(a, b fill.Word) bool { return slices.Equal(a.Tiles, b.Tiles) }
		if len(lex.with) == length && slices.EqualFunc(lex.words, words, sameTiles) {
			return lex
		}
	}
	return newLexicon(words, length, x.problem.Alphabet().Len())
}

func (x *index) tile(at place, word int) alphabet.Tile {
	return x.lexicons[at.slot].words[word].Tiles[at.position]
}

// write puts a slot's word into tiles.
func (x *index) write(tiles []alphabet.Tile, slot, word int) {
	for position, c := range x.slots[slot].Cells {
		if c >= 0 {
			tiles[c] = x.tile(place{slot, position}, word)
		}
	}
}

// sameWord returns the number in slot to of a word of slot from, and whether it has that word.
func (x *index) sameWord(from, word, to int) (int, bool) {
	if x.lexicons[from] == x.lexicons[to] {
		return word, true
	}
	number, ok := x.lexicons[to].numbers[spelling(x.lexicons[from].words[word])]
	return number, ok
}

// fitting returns, in room, a slot's words that agree with the crossing words
// placed so far. placed returns a slot's word, or -1.
func (x *index) fitting(room wordSet, slot int, placed func(slot int) int) wordSet {
	lex := x.lexicons[slot]
	room = append(room[:0], lex.all...)
	for _, c := range x.crossings[slot] {
		if word := placed(c.other.slot); word >= 0 {
			room.and(lex.with[c.position][x.tile(c.other, word)])
		}
	}
	return room
}
