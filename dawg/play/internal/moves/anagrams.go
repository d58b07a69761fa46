package moves

import (
	"math/bits"
	"math/rand/v2"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// An anagramIndex finds the words that some tiles make, in any order. Their key is the sum of a random
// number for each tile. Its tables may also answer with what was not asked for, but they leave nothing out.
type anagramIndex struct {
	filter  [1 << filterBits / 64]uint64 // a bit for each word; it is small enough for a near cache
	buckets []uint32                     // where each one's words start
	words   []alphabet.Tile              // each after its length
	// completions has, for a key, the tiles that may make a word when they are added.
	completions []uint32
	// extensions has, for the key of a word, the tiles that may come next to it in a longer word.
	extensions [1 << extensionBits]struct{ before, after uint32 }
}

const (
	filterBits, bucketBits, completionBits = 22, 18, 20 // 0.5, 1 and 4 MB
	extensionBits                          = 17         // 1 MB
	mostIndexedSide                        = 31         // so that 16 bits can number the spans
	mostIndexedWords                       = 500_000    // more would crowd the tables
	mostIndexedTiles                       = 32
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

func bucketOf(key uint64) uint64     { return key % (1 << bucketBits) }
func completionOf(key uint64) uint64 { return key >> (64 - completionBits) }

// suitsIndex reports whether a search for a rack can use the index.
func (f *Finder) suitsIndex(rack lanes.Rack) bool {
	g := f.game
	isKnown := func(t alphabet.Tile) bool { return int(t) < g.Alphabet().Len() }
	rackSuits := rack.Len() <= min(g.Rules.RackSize, mostRackTiles) && rack.Blanks >= 0 && rack.Blanks <= 2
	for _, t := range rack.Tiles {
		rackSuits = rackSuits && isKnown(t)
	}
	boardSuits := f.isModest && max(len(g.Rules.Board), len(g.Rules.Board[0])) <= mostIndexedSide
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
		x.addExtensions(d.Root(), word)
	})
	for i := 1; i < len(x.buckets); i++ { // each now holds its end, and moves back to its start below
		x.buckets[i] += x.buckets[i-1]
	}
	x.words = make([]alphabet.Tile, x.buckets[len(x.buckets)-1])
	eachWord(d.Root(), make([]alphabet.Tile, 0, longest), func(word []alphabet.Tile) {
		key := keyOf(word)
		bucket := &x.buckets[bucketOf(key)]
		*bucket -= uint32(1 + len(word))
		start := *bucket
		x.filter[key>>(64-filterBits)/64] |= 1 << (key >> (64 - filterBits) % 64)
		x.words[start] = alphabet.Tile(len(word))
		copy(x.words[start+1:], word)
	})
	return x
}

// addExtensions notes the neighbours of each word within a word.
func (x *anagramIndex) addExtensions(root dawg.Cursor, word []alphabet.Tile) {
	for first := range len(word) - 1 {
		var key uint64
		for c, last, isAlive := root, first, true; isAlive && last < len(word); last++ {
			key += tileKeys[word[last]&63]
			if c, isAlive = c.Step(word[last]); !c.Final() {
				continue
			}
			e := &x.extensions[key>>(64-extensionBits)]
			if first > 0 {
				e.before |= 1 << word[first-1]
			}
			if last+1 < len(word) {
				e.after |= 1 << word[last+1]
			}
		}
	}
}

// neighboursOf returns the tiles that may come before and after a run of tiles.
func (x *anagramIndex) neighboursOf(root dawg.Cursor, run []lanes.Square) (before, after alphabet.Set) {
	var key uint64
	for i := range run {
		root, _ = root.Step(run[i].Tile)
		key += tileKeys[run[i].Tile&63]
	}
	if !root.Final() {
		return ^alphabet.Set(0), ^alphabet.Set(0)
	}
	e := x.extensions[key>>(64-extensionBits)]
	return alphabet.Set(e.before), alphabet.Set(e.after)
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

// mayHave returns 0 only if no word has a key, and else 1.
func (x *anagramIndex) mayHave(key uint64) uint64 {
	return x.filter[key>>(64-filterBits)/64] >> (key >> (64 - filterBits) % 64) & 1
}

// wordsOf returns the words of a key and perhaps others, each after its length.
func (x *anagramIndex) wordsOf(key uint64) []alphabet.Tile {
	i := bucketOf(key)
	return x.words[x.buckets[i]:x.buckets[i+1]]
}

// completionsOf returns the tiles, from some tile on, that may make a word when they are added to a key.
func (x *anagramIndex) completionsOf(key uint64, from alphabet.Tile) (tiles uint32) {
	for open := x.completions[completionOf(key)] >> from << from; open != 0; open &= open - 1 {
		t := bits.TrailingZeros32(open) & 31
		tiles |= uint32(x.mayHave(key+tileKeys[t])) << t
	}
	return tiles
}

// mayComplete reports false only if the tiles of a key make no word with so many blanks.
func (x *anagramIndex) mayComplete(key uint64, blanks uint8) bool {
	if blanks == 0 {
		return x.mayHave(key) != 0
	}
	return blanks > 1 || x.completionsOf(key, 0) != 0
}
