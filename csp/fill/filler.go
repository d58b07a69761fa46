package fill

import (
	"math/bits"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Filler is a word list indexed for filling. It is immutable, and indexes each
// word length when a grid first needs it. The zero value has no words.
type Filler struct {
	list     *wordlist.List
	lexicons [wordlist.MaxLength + 1]func() *lexicon
	byLength func() [][]int32 // the numbers of the list's words
	scale    scale
	// commonness[k][b] is how often the tiles in byte k of a set occur, if that byte is b.
	commonness *[8][256]float32
	changes    map[string]change // to the list, by the words' keys
}

// New returns a filler for list. A nil list has no words.
func New(list *wordlist.List) *Filler {
	const samples = 2048
	if list == nil {
		list, _ = wordlist.Of() // cannot fail without words
	}
	f := &Filler{list: list, commonness: new([8][256]float32)}
	var counts [alphabet.MaxTiles]int
	scores := make([]int, 0, 2*samples)
	for i := 0; i < list.Len(); i += list.Len()/samples + 1 {
		scores = append(scores, list.Score(i))
		for _, t := range list.Tiles(i) {
			counts[t]++
		}
	}
	f.scale = newScale(scores)
	for k := range f.commonness {
		for b := 1; b < 256; b++ {
			lowest := 8*k + int(alphabet.Set(b).First())
			f.commonness[k][b] = f.commonness[k][b&(b-1)] + float32(counts[lowest]+1)
		}
	}
	f.byLength = sync.OnceValue(func() [][]int32 { return groupByLength(list) })
	for length := range f.lexicons {
		f.lexicons[length] = changedLexicon(list, f.byLength, f.scale, length, nil)
	}
	return f
}

// built returns f or, for the zero value, a real filler without words.
func (f *Filler) built() *Filler {
	if f.list == nil {
		return New(nil)
	}
	return f
}

// List returns the filler's word list.
func (f *Filler) List() *wordlist.List { return f.built().list }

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

// classes is the number of score classes: what a narrow kernel can hold in a set.
const classes = 32

// A scale maps scores to classes, in order. It spreads the bulk of the scores,
// so that a few extreme ones don't flatten the rest.
type scale struct{ lo, hi int64 }

func newScale(sample []int) scale {
	if len(sample) == 0 {
		return scale{}
	}
	slices.Sort(sample)
	margin := len(sample) / 200
	return scale{int64(sample[margin]), int64(sample[len(sample)-1-margin])}
}

func (s scale) class(value int64) byte {
	const bottom, spread = 4, 23 // scores beyond the bulk stand well apart from it
	switch {
	case value < s.lo:
		return 0
	case value > s.hi:
		return classes - 1
	case s.lo == s.hi:
		return classes / 2
	default:
		hi, lo := bits.Mul64(uint64(value-s.lo), spread)
		step, _ := bits.Div64(hi, lo, uint64(s.hi-s.lo))
		return byte(bottom + step)
	}
}
