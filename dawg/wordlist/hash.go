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
	place, _ := l.probe(tiles)
	if l.table[place] == 0 {
		return 0, false
	}
	return int(l.table[place]&numberMask) - 1, true
}

// probe returns the place that holds tiles, or the free one where they belong.
func (l *List) probe(tiles []alphabet.Tile) (place int, tag uint32) {
	hash := maphash.Bytes(seed, unsafe.Slice((*byte)(unsafe.SliceData(tiles)), len(tiles)))
	tag = uint32(hash>>32) &^ numberMask
	mask := len(l.table) - 1
	for place = int(hash) & mask; ; place = (place + 1) & mask {
		entry := l.table[place]
		if entry == 0 || entry&^numberMask == tag && slices.Equal(l.Tiles(int(entry&numberMask)-1), tiles) {
			return place, tag
		}
	}
}

// index builds the table and drops repeated words, keeping their last score.
func (l *List) index() {
	l.table = make([]uint32, 1<<bits.Len(uint(l.Len()+l.Len()/2)))
	kept, start := 0, uint32(0)
	for i, score := range l.scores {
		end := l.starts[i+1]
		word := l.tiles[start:end]
		start = end
		place, tag := l.probe(word)
		if entry := l.table[place]; entry != 0 {
			l.scores[entry&numberMask-1] = score
			continue
		}
		if kept < i {
			copy(l.tiles[l.starts[kept]:], word)
			l.starts[kept+1] = l.starts[kept] + uint32(len(word))
			l.scores[kept] = score
		}
		kept++
		l.table[place] = tag | uint32(kept)
	}
	l.tiles, l.starts, l.scores = l.tiles[:l.starts[kept]], l.starts[:kept+1], l.scores[:kept]
}
