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
}

// New returns a filler for list. With a nil list, as with the zero value, a search returns an error.
func New(list *wordlist.List) *Filler {
	if list == nil {
		return &Filler{lexicon.Missing()}
	}
	return &Filler{lexicon.NewIndex(list)}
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
	return &Filler{f.words().Weighted(func(word []alphabet.Tile, score int) int64 {
		return min(max(int64(weigh(abc.Decode(word), score)), -limit), limit)
	})}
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
