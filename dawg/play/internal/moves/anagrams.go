package moves

import (
	"math/bits"
	"math/rand/v2"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// An anagramIndex finds the words that some tiles make, in any order. Their key is the sum of a random
// number for each tile. Both its tables may also answer with what was not asked for, but they leave nothing out.
type anagramIndex struct {
	// buckets has, in its low bits, where a bucket's words start. The bits above are a filter: a word sets one of them.
	buckets []uint32
	words   []alphabet.Tile // each after its length
	// completions has, for a key, the tiles that may make a word when they are added.
	completions []uint32
}

const (
	bucketBits, completionBits = 19, 20 // 2 and 4 MB
	offsetBits                 = 24
	mostIndexedWords           = 500_000 // more would crowd the tables
	mostIndexedTiles           = 32
)

var tileKeys = func() (keys [alphabet.MaxTiles]uint64) {
	random := rand.NewPCG(1, 2)
	for t := range keys {
		keys[t] = random.Uint64()
	}
	return keys
}()

func keyOf(tiles []alphabet.Tile) (key uint64) {
	for _, t := range tiles {
		key += tileKeys[t&63]
	}
	return key
}

func bucketOf(key uint64) uint64     { return key >> (64 - bucketBits) }
func filterBit(key uint64) uint32    { return 1 << (offsetBits + key>>16&7) }
func completionOf(key uint64) uint64 { return key >> (64 - completionBits) }

// suitsIndex reports whether a search for a rack can use the index.
func (f *Finder) suitsIndex(rack lanes.Rack) bool {
	g := f.game
	const longestWord = 1<<offsetBits/mostIndexedWords - 2
	isKnown := func(t alphabet.Tile) bool { return int(t) < g.Alphabet().Len() }
	rackSuits := rack.Len() <= min(g.Rules.RackSize, mostRackTiles) && rack.Blanks >= 0 && rack.Blanks <= 2
	for _, t := range rack.Tiles {
		rackSuits = rackSuits && isKnown(t)
	}
	boardSuits := f.isModest && max(len(g.Rules.Board), len(g.Rules.Board[0])) <= longestWord
	return rackSuits && boardSuits && g.Words.Len() <= mostIndexedWords && g.Alphabet().Len() <= mostIndexedTiles
}

func newAnagramIndex(d *dawg.DAWG, longest int) *anagramIndex {
	x := &anagramIndex{buckets: make([]uint32, 1<<bucketBits+1), completions: make([]uint32, 1<<completionBits)}
	eachWord(d.Root(), make([]alphabet.Tile, 0, longest), func(word []alphabet.Tile) {
		key := keyOf(word)
		x.buckets[bucketOf(key)] += uint32(1 + len(word))
		for _, t := range word {
			x.completions[completionOf(key-tileKeys[t])] |= 1 << t
		}
	})
	for i := 1; i < len(x.buckets); i++ { // each now holds its end, and moves back to its start below
		x.buckets[i] += x.buckets[i-1]
	}
	x.words = make([]alphabet.Tile, x.buckets[len(x.buckets)-1])
	eachWord(d.Root(), make([]alphabet.Tile, 0, longest), func(word []alphabet.Tile) {
		key := keyOf(word)
		bucket := &x.buckets[bucketOf(key)]
		*bucket = (*bucket - uint32(1+len(word))) | filterBit(key)
		start := *bucket & (1<<offsetBits - 1)
		x.words[start] = alphabet.Tile(len(word))
		copy(x.words[start+1:], word)
	})
	return x
}

// eachWord visits the words after a cursor that fit the capacity of word.
func eachWord(c dawg.Cursor, word []alphabet.Tile, visit func([]alphabet.Tile)) {
	if c.Final() {
		visit(word)
	}
	for tiles := c.Next(); tiles != 0 && len(word) < cap(word); tiles &= tiles - 1 {
		after, _ := c.Step(tiles.First())
		eachWord(after, append(word, tiles.First()), visit)
	}
}

// wordsOf returns the words of a key and perhaps others, each after its length.
func (x *anagramIndex) wordsOf(key uint64) []alphabet.Tile {
	const offset = 1<<offsetBits - 1
	i := bucketOf(key)
	if x.buckets[i]&filterBit(key) == 0 {
		return nil
	}
	return x.words[x.buckets[i]&offset : x.buckets[i+1]&offset]
}

// mayComplete reports false only if the tiles of a key make no word with so many blanks.
func (x *anagramIndex) mayComplete(key uint64, blanks int) bool {
	if blanks != 1 {
		return blanks > 1 || x.wordsOf(key) != nil
	}
	for tiles := x.completions[completionOf(key)]; tiles != 0; tiles &= tiles - 1 {
		if x.wordsOf(key+tileKeys[bits.TrailingZeros32(tiles)]) != nil {
			return true
		}
	}
	return false
}
