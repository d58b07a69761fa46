package fill

import (
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Filler is a word list indexed for filling. It is immutable, and indexes each
// word length when a grid first needs it. The zero value has no words.
type Filler struct {
	index *lexicon.Index
}

// New returns a filler for list. A nil list has no words.
func New(list *wordlist.List) *Filler {
	if list == nil {
		list = new(wordlist.List)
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
	if f.index == nil {
		return New(nil).index
	}
	return f.index
}

// encode returns the tiles of a word that a list could hold.
func encode(abc *alphabet.Alphabet, word string) ([]alphabet.Tile, error) {
	tiles, err := abc.Encode(word)
	if err == nil && (len(tiles) == 0 || len(tiles) > wordlist.MaxLength) {
		err = fmt.Errorf("a word has 1 to %d letters", wordlist.MaxLength)
	}
	if err != nil {
		return nil, fmt.Errorf("the word %q: %w", word, err)
	}
	return tiles, nil
}

// withWordRules returns an index with the required and preferred words of opts, and without its banned ones.
func withWordRules(x *lexicon.Index, opts *Options) (*lexicon.Index, error) {
	if len(opts.Banned)+len(opts.Required)+len(opts.Preferred) == 0 {
		return x, nil
	}
	abc, changes := x.List.Alphabet(), x.Changes()
	for _, word := range slices.Concat(opts.Required, opts.Preferred) {
		tiles, err := encode(abc, word)
		if err != nil {
			return nil, err
		}
		key := lexicon.Key(tiles)
		if _, usable := x.Score(tiles); !usable && !changes[key].Banned {
			changes[key] = lexicon.Change{Score: int(min(x.Scale.High, math.MaxInt32))}
		}
	}
	for _, word := range opts.Banned {
		if tiles, err := encode(abc, word); err == nil { // any other cannot come up
			changes[lexicon.Key(tiles)] = lexicon.Change{Banned: true}
		}
	}
	return x.With(changes), nil
}
