package fill

import (
	"math"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Filler is a word list indexed for filling. It is immutable, and indexes each
// word length when a grid first needs it. The zero value has no words.
type Filler struct {
	index *lexicon.Index
	fresh *lexicon.Index // the same without the words to avoid, or nil
}

// New returns a filler for list. With a nil list, as with the zero value, a search returns an error.
func New(list *wordlist.List) *Filler {
	if list == nil {
		return &Filler{index: lexicon.Missing()}
	}
	return &Filler{index: lexicon.NewIndex(list)}
}

// Weighted returns a filler with the same words and scores, whose searches try the words
// with higher weights first. Unlike [Options.OrderWords], it keeps their speed, since a weight only
// leans the choice of tiles. weigh is asked about a word once or twice, perhaps on another
// goroutine, so make the filler once and share it. Best and Polish still go by the scores.
func (f *Filler) Weighted(weigh func(word string, score int) int) *Filler {
	if weigh == nil {
		return f
	}
	const limit = math.MaxInt64 / 4
	abc := f.List().Alphabet()
	return f.changed(func(x *lexicon.Index) *lexicon.Index {
		return x.Weighted(func(word []alphabet.Tile, score int) int64 {
			return min(max(int64(weigh(abc.Decode(word), score)), -limit), limit)
		})
	})
}

// Favoring returns a filler with the same words and scores, whose searches take each word to be worth its score
// and a bonus, which may be negative. Unlike a weight, that counts for Polish and Best too. It is cut to a million.
// bonus is asked about a word a few times, perhaps on another goroutine, so make the filler once and share it.
func (f *Filler) Favoring(bonus func(word []alphabet.Tile, score int) int) *Filler {
	if bonus == nil {
		return f
	}
	const limit = 1_000_000
	return f.changed(func(x *lexicon.Index) *lexicon.Index {
		return x.Favoring(func(word []alphabet.Tile, score int) int32 {
			return int32(min(max(bonus(word, score), -limit), limit))
		})
	})
}

func (f *Filler) changed(change func(*lexicon.Index) *lexicon.Index) *Filler {
	next := &Filler{index: change(f.words())}
	if f != nil && f.fresh != nil {
		next.fresh = change(f.fresh)
	}
	return next
}

// List returns the filler's word list.
func (f *Filler) List() *wordlist.List { return f.words().List }

// words returns the index, also of the zero value.
func (f *Filler) words() *lexicon.Index {
	if f == nil || f.index == nil {
		return New(nil).index
	}
	return f.index
}
