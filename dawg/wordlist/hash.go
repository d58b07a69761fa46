package wordlist

import (
	"bytes"
	"hash/maphash"
	"math/bits"
	"slices"
	"sort"
	"sync"
	"sync/atomic"
	"unsafe"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/internal/joints"
)

// A table finds a list's words by open addressing.
type table []uint32

// An entry is 1 + a word's number in its low bits and a few bits of the
// hash above them, which spares most comparisons. 0 is a free place.
const (
	numberBits = 25
	numberMask = 1<<numberBits - 1
)

// The seed differs between runs. That moves words in the table, never in the list.
var seed = maphash.MakeSeed()

// A finder looks up the words of a list. Most lists are sorted, and most uses ask for few words. Those get a binary
// search, and never pay for a table.
type finder struct {
	isSorted bool
	searches atomic.Int32
	table    func() table
}

// IndexTiles is like Index for a word given as tiles. It does not allocate.
func (l *List) IndexTiles(tiles []alphabet.Tile) (int, bool) {
	const wordsPerSearch = 32 // a table takes about as long to build as so many searches save
	f := l.finder
	if f == nil {
		return 0, false
	}
	if f.isSorted && int(f.searches.Load()) < l.Len()/wordsPerSearch {
		f.searches.Add(1)
		if i, found := sort.Find(l.Len(), func(i int) int { return compare(tiles, l.Tiles(i)) }); found {
			return i, true
		}
		return 0, false
	}
	t := f.table()
	place, _ := l.probe(t, tiles, hash(tiles))
	if t[place] == 0 {
		return 0, false
	}
	return int(t[place]&numberMask) - 1, true
}

func bytesOf(tiles []alphabet.Tile) []byte {
	return unsafe.Slice((*byte)(unsafe.SliceData(tiles)), len(tiles))
}

func compare(a, b []alphabet.Tile) int { return bytes.Compare(bytesOf(a), bytesOf(b)) }

func hash(tiles []alphabet.Tile) uint64 { return maphash.Bytes(seed, bytesOf(tiles)) }

// probe returns the place that holds tiles, or the free one where they belong.
func (l *List) probe(t table, tiles []alphabet.Tile, hash uint64) (place int, tag uint32) {
	tag = uint32(hash>>32) &^ numberMask
	mask := len(t) - 1
	for place = int(hash) & mask; ; place = (place + 1) & mask {
		entry := t[place]
		if entry == 0 || entry&^numberMask == tag && slices.Equal(l.Tiles(int(entry&numberMask)-1), tiles) {
			return place, tag
		}
	}
}

// lookAhead is how many words are hashed, and their places fetched, at once. In a
// large table each place is a cache miss, and misses that are asked for together overlap.
const lookAhead = 64

// fetch returns the sum of the entries where the hashes point, only to have them in the cache.
//
//go:noinline
func (t table) fetch(hashes []uint64) (sum uint32) {
	mask := len(t) - 1
	for _, hash := range hashes {
		sum += t[int(hash)&mask]
	}
	return sum
}

// index makes the finder, and drops repeated words, keeping their last or their highest score.
func (l *List) index(keepHighest bool) {
	if l.ascends() {
		l.indexLater(true)
		return
	}
	t, kept := l.newTable(keepHighest)
	l.tiles, l.starts, l.scores = l.tiles[:l.starts[kept]], l.starts[:kept+1], l.scores[:kept]
	l.joints.Cut(kept)
	l.finder = &finder{table: func() table { return t }}
}

func (l *List) ascends() bool {
	for i := 1; i < l.Len(); i++ {
		if compare(l.Tiles(i-1), l.Tiles(i)) >= 0 {
			return false
		}
	}
	return true
}

// indexLater is for a list without repeats. Many are never asked for a word.
func (l *List) indexLater(isSorted bool) {
	l.finder = &finder{isSorted: isSorted, table: sync.OnceValue(func() table {
		t, _ := l.newTable(false)
		return t
	})}
}

// newTable closes the words up over any repeats, and returns how many are left. It changes no list that has none.
func (l *List) newTable(keepHighest bool) (t table, kept int) {
	t = make(table, 1<<bits.Len(uint(l.Len()+l.Len()/2)))
	var hashes [lookAhead]uint64
	for i, score := range l.scores {
		if i%lookAhead == 0 {
			ahead := hashes[:min(lookAhead, l.Len()-i)]
			for k := range ahead {
				ahead[k] = hash(l.Tiles(i + k))
			}
			t.fetch(ahead)
		}
		word := l.Tiles(i)
		place, tag := l.probe(t, word, hashes[i%lookAhead])
		if entry := t[place]; entry != 0 {
			if earlier := &l.scores[entry&numberMask-1]; !keepHighest || score > *earlier {
				*earlier = score
			}
			if j := l.joints.At(i); j != (joints.Set{}) { // a repeat without breaks says nothing against them
				l.setJoints(int(entry&numberMask-1), j)
			}
			continue
		}
		if kept < i {
			copy(l.tiles[l.starts[kept]:], word)
			l.starts[kept+1] = l.starts[kept] + uint32(len(word))
			l.scores[kept] = score
			l.setJoints(kept, l.joints.At(i))
		}
		kept++
		t[place] = tag | uint32(kept)
	}
	return t, kept
}
