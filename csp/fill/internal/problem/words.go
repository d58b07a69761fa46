package problem

import (
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// Encode returns the tiles of a word that a list could hold.
func Encode(abc *alphabet.Alphabet, word string) ([]alphabet.Tile, error) {
	tiles, err := abc.Encode(word)
	if err == nil && (len(tiles) == 0 || len(tiles) > wordlist.MaxLength) {
		err = fmt.Errorf("a word has 1 to %d letters", wordlist.MaxLength)
	}
	if err != nil {
		return nil, fmt.Errorf("the word %q: %w", word, err)
	}
	return tiles, nil
}

// WithWordRules returns an index with the required and preferred words of opts, and without its banned ones.
func WithWordRules(x *lexicon.Index, opts *Options) (*lexicon.Index, error) {
	if len(opts.Banned)+len(opts.Required)+len(opts.Preferred) == 0 {
		return x, nil
	}
	abc, changes := x.List.Alphabet(), x.Changes()
	for _, word := range slices.Concat(opts.Required, opts.Preferred) {
		tiles, err := Encode(abc, word)
		if err != nil {
			return nil, err
		}
		key := lexicon.Key(tiles)
		if _, usable := x.Score(tiles); !usable && !changes[key].Banned {
			changes[key] = lexicon.Change{Score: int(min(x.Scale.High, math.MaxInt32))}
		}
	}
	for _, word := range opts.Banned {
		if tiles, err := Encode(abc, word); err == nil { // any other cannot come up
			changes[lexicon.Key(tiles)] = lexicon.Change{Banned: true}
		}
	}
	return x.With(changes), nil
}

// A Word is a word of a slot.
type Word struct {
	lexicon.Spelling
	Score int
	ID    int // in the slot's lexicon, unless the grid gives it whole
}

// Word returns word id of a slot's lexicon.
func (p *Problem) Word(slot, id int) Word {
	lex := p.Graph.Slots[slot].Lexicon
	return Word{Spelling: lex.Spelling(id), Score: int(lex.Scores[id]), ID: id}
}

// FixedWord returns the entry of a slot whose cells have one tile each.
func (p *Problem) FixedWord(slot int, tiles rules.Tiles) Word {
	var w Word
	for _, c := range p.Graph.Slots[slot].Cells {
		w.Tiles = append(w.Tiles, tiles(c).First())
	}
	w.Text = p.Layout.Alphabet.Decode(w.Tiles)
	w.Score, _ = p.indexes[slot].Score(w.Tiles)
	return w
}

// Words returns the words that fit a slot's given letters, except entries given
// elsewhere. Of words that differ only in wild cells, it returns one.
func (p *Problem) Words(slot int) []Word {
	table := p.Graph.Slots[slot].Words
	if table == nil {
		return []Word{p.FixedWord(slot, TilesIn(p.Graph.Tiles))}
	}
	var words []Word
	for row := range table.N {
		if word := p.Word(slot, table.ID(row)); p.usable(slot, word.Tiles) {
			words = append(words, word)
		}
	}
	return words
}

// ScoreUnder is like the index's Score, with the words that opts wish for.
func ScoreUnder(x *lexicon.Index, opts *Options, word []alphabet.Tile) (score int, usable bool) {
	if score, usable = x.Score(word); usable {
		return score, true
	}
	ruled, err := WithWordRules(x, opts)
	if err != nil {
		return 0, false
	}
	return ruled.Score(word)
}
