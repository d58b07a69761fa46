package lexicon

import (
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// An Index is a word list with any changes to it. It builds the lexicon of each
// length when that is first needed.
type Index struct {
	List       *wordlist.List
	Scale      scores.Scale
	Commonness *Commonness

	changes  Changes
	classOf  func(word []alphabet.Tile, score int) byte
	bonus    func(word []alphabet.Tile, score int) int32 // or nil
	weighted bool                                        // the classes do not come from the scores
	byLength func() [][]int32                            // the numbers of the list's words
	lexicons [wordlist.MaxLength + 1]func() *Lexicon
}

// NewIndex returns the index of a list. It reads their scores, and only a sample of the words.
func NewIndex(list *wordlist.List) *Index {
	var tileCounts [alphabet.MaxTiles]int
	for _, i := range scores.Sample(list) {
		for _, t := range list.Tiles(i) {
			tileCounts[t]++
		}
	}
	x := &Index{List: list, Scale: scores.Of(list), Commonness: newCommonness(&tileCounts)}
	scale := x.Scale
	x.classOf = func(_ []alphabet.Tile, score int) byte { return ClassOf(scale, int64(score)) }
	x.byLength = sync.OnceValue(func() [][]int32 { return groupByLength(list) })
	for length := range x.lexicons {
		x.lexicons[length] = x.lazyLexicon(length)
	}
	return x
}

// Weighted returns an index of the same words, whose classes come from their weights instead of their scores.
func (x *Index) Weighted(weigh func(word []alphabet.Tile, score int) int64) *Index {
	var weights []int64
	for _, i := range scores.Sample(x.List) {
		weights = append(weights, weigh(x.List.Tiles(i), x.List.Score(i)))
	}
	next, scale := *x, scores.NewScale(weights)
	next.classOf = func(word []alphabet.Tile, score int) byte { return ClassOf(scale, weigh(word, score)) }
	next.weighted = true
	for length := range next.lexicons {
		next.lexicons[length] = next.lazyLexicon(length)
	}
	return &next
}

// Favoring returns an index of the same words, which are worth their scores, any earlier bonus, and this one.
func (x *Index) Favoring(bonus func(word []alphabet.Tile, score int) int32) *Index {
	next, earlier, scale := *x, x.bonus, x.Scale
	next.bonus = bonus
	if earlier != nil {
		next.bonus = func(word []alphabet.Tile, score int) int32 { return earlier(word, score) + bonus(word, score) }
	}
	if total := next.bonus; !x.weighted {
		if scale.Low == scale.High { // or every word would be in one class
			scale.Low -= FlatRange
		}
		next.classOf = func(word []alphabet.Tile, score int) byte {
			return ClassOf(scale, int64(score)+int64(total(word, score)))
		}
	}
	for length := range next.lexicons {
		next.lexicons[length] = next.lazyLexicon(length)
	}
	return &next
}

// FlatRange stands in for the range of the scores of a list in which all are the same.
const FlatRange = 60

// HasBonuses reports whether x came from Favoring.
func (x *Index) HasBonuses() bool { return x.bonus != nil }

// IsWeighted reports whether x came from Weighted.
func (x *Index) IsWeighted() bool { return x.weighted }

// Lexicon returns the words of one length.
func (x *Index) Lexicon(length int) *Lexicon { return x.lexicons[length]() }

// Score returns the score of a word, and whether it may be used.
func (x *Index) Score(word []alphabet.Tile) (score int, usable bool) {
	if len(x.changes) > 0 {
		if change, changed := x.changes[Key(word)]; changed {
			return change.Score, !change.Banned
		}
	}
	i, listed := x.List.IndexTiles(word)
	if !listed {
		return 0, false
	}
	return x.List.Score(i), true
}

func groupByLength(list *wordlist.List) [][]int32 {
	var counts [wordlist.MaxLength + 1]int
	for i := range list.Len() {
		counts[len(list.Tiles(i))]++
	}
	groups := make([][]int32, len(counts))
	for length, n := range counts {
		groups[length] = make([]int32, 0, n)
	}
	for i := range list.Len() {
		length := len(list.Tiles(i))
		groups[length] = append(groups[length], int32(i))
	}
	return groups
}

// Commonness says how often the tiles of a set occur in a list. Entry [k][b] is
// the sum for the tiles in byte k of a set, if that byte is b.
type Commonness [8][256]float32

func newCommonness(tileCounts *[alphabet.MaxTiles]int) *Commonness {
	c := new(Commonness)
	for k := range c {
		for b := 1; b < 256; b++ {
			lowest := 8*k + int(alphabet.Set(b).First())
			c[k][b] = c[k][b&(b-1)] + float32(tileCounts[lowest]+1)
		}
	}
	return c
}

// Of returns the commonness of a set, which is above 0 unless the set is empty.
func (c *Commonness) Of(set alphabet.Set) float32 {
	sum := c.OfHalf(0, uint32(set))
	if set>>32 != 0 {
		sum += c.OfHalf(4, uint32(set>>32))
	}
	return sum
}

// OfHalf is Of for the 32 tiles from byte 0 or byte 4 of a set. It is small enough to be inlined.
func (c *Commonness) OfHalf(from int, half uint32) float32 {
	return c[from][byte(half)] + c[from+1][byte(half>>8)] + c[from+2][byte(half>>16)] + c[from+3][half>>24]
}

var missingList = new(wordlist.List)

// Missing returns the index of a filler that was given no list.
func Missing() *Index { return NewIndex(missingList) }

// IsMissing reports whether x came from [Missing], and has had no word added.
func (x *Index) IsMissing() bool { return x.List == missingList && len(x.changes) == 0 }
