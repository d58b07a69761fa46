package wordlist

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A table entry is 1 + a word's number in its low bits and a few bits of the
// hash above them, which spares most comparisons. 0 is a free place.
const (
	numberBits = 25
	numberMask = 1<<numberBits - 1
)

// The seed differs between runs. That moves words in the table, never in the list.
var seed = maphash.MakeSeed()

// IndexTiles is like Index for a word given as tiles. It does not allocate.
func (l *List) IndexTiles(tiles []alphabet.Tile) (int, bool) {
	if l.table == nil {
		return 0, false
	}
	place, _ := l.probe(tiles, hash(tiles))
	if l.table[place] == 0 {
		return 0, false
	}
	return int(l.table[place]&numberMask) - 1, true
}

func hash(tiles []alphabet.Tile) uint64 {
	return maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.SliceData(tiles)), len(tiles)))
}

// probe returns the place that holds tiles, or the free one where they belong.
func (l *List) probe(tiles []alphabet.Tile, hash uint64) (place int, tag uint32) {
	tag = uint32(hash>>32) &^ numberMask
	mask := len(l.table) - 1
	for place = int(hash) & mask; ; place = (place + 1) & mask {
		entry := l.table[place]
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
func (l *List) fetch(hashes []uint64) (sum uint32) {
	mask := len(l.table) - 1
	for _, hash := range hashes {
		sum += l.table[int(hash)&mask]
	}
	return sum
}

// index builds the table and drops repeated words, keeping their last or their highest score.
func (l *List) index(keepHighest bool) {
	l.table = make([]uint32, 1<<bits.Len(uint(l.Len()+l.Len()/2)))
	var hashes [lookAhead]uint64
	kept := 0 // words 0 to kept-1 are done, and have closed up
	for i, score := range l.scores {
		if i%lookAhead == 0 {
			ahead := hashes[:min(lookAhead, l.Len()-i)]
			for k := range ahead {
				ahead[k] = hash(l.Tiles(i + k))
			}
			l.fetch(ahead)
		}
		word := l.Tiles(i)
		place, tag := l.probe(word, hashes[i%lookAhead])
		if entry := l.table[place]; entry != 0 {
			if earlier := &l.scores[entry&numberMask-1]; !keepHighest || score > *earlier {
				*earlier = score
			}
			if j := l.jointsAt(i); j != (joints{}) { // most lists leave the breaks out, which says nothing against them
				l.setJoints(int(entry&numberMask-1), j)
			}
			continue
		}
		if kept < i {
			copy(l.tiles[l.starts[kept]:], word)
			l.starts[kept+1] = l.starts[kept] + uint32(len(word))
			l.scores[kept] = score
			if l.joints != nil {
				l.setJoints(kept, l.jointsAt(i))
			}
		}
		kept++
		l.table[place] = tag | uint32(kept)
	}
	l.tiles, l.starts, l.scores = l.tiles[:l.starts[kept]], l.starts[:kept+1], l.scores[:kept]
	l.joints = l.joints[:min(kept, len(l.joints))]
}
