// Package play is the board, the racks and the moves of Scrabble-like games, in any alphabet.
//
// [New] joins a dictionary and [Rules] into a [Game]. Its [Board] lists the legal moves of a
// [Rack] with their scores, picks the best, checks a player's move, and places and takes back
// moves. A [Match] is a whole game in play, with its players, bag and record, and a [Bot] takes turns in one.
//
// Moves are found in the [dawg.DAWG] itself, so there is no second lexicon to build or store.
// One walk of the words that the rack can start serves the whole board: it carries the set of
// squares where the word so far fits, as bits. A game that is asked for many best moves also
// builds an index of anagrams, of a few megabytes, which finds those sooner (best.go, top.go).
package play

import (
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Game is a dictionary and rules. It is immutable, and any number of boards can share it.
// The zero value has the classic rules and no words.
type Game struct {
	words  *dawg.DAWG
	rules  Rules
	values [alphabet.MaxTiles]int
	counts [alphabet.MaxTiles]int

	generators  sync.Pool    // of *generator
	finders     sync.Pool    // of *finder
	isModest    bool         // no score can be large enough to overflow the bounds of top.go
	searches    atomic.Int64 // for a best move, so far
	anagrams    func() *anagramIndex
	findWorths  sync.Once
	usualWorths *Worths
}

// New returns the game of words under rules. The zero Rules are [Classic].
//
// Every tile of the rules must be one tile in the words' alphabet, so read the words in
// [Rules.Alphabet]. A tile that only the alphabet has is not in the bag, and scores nothing.
func New(words *dawg.DAWG, rules Rules) (*Game, error) {
	if words == nil {
		return nil, errors.New("no dictionary")
	}
	rules = rules.orClassic()
	if err := rules.check(); err != nil {
		return nil, err
	}
	g := &Game{words: words, rules: rules.clone()}
	longest := max(len(rules.Board), len(rules.Board[0]))
	g.anagrams = sync.OnceValue(func() *anagramIndex { return newAnagramIndex(words, longest) })
	g.isModest = rules.mostPoints() < boundOffset/unit/2
	var seen alphabet.Set
	for _, kind := range rules.Tiles {
		tiles, err := words.Alphabet().Encode(kind.Letters)
		if err != nil || len(tiles) != 1 {
			return nil, fmt.Errorf("the rules have a tile %q, and the alphabet of the words has none", kind.Letters)
		}
		t := tiles[0]
		if seen.Has(t) {
			return nil, fmt.Errorf("the rules have two tiles that the alphabet of the words reads as %s",
				words.Alphabet().Letter(t))
		}
		seen |= alphabet.SetOf(t)
		g.values[t], g.counts[t] = kind.Value, kind.Count
	}
	return g, nil
}

var wordless = sync.OnceValue(func() *Game {
	g, _ := New(new(dawg.DAWG), Classic()) // cannot fail: both are in A to Z
	return g
})

// built returns g or, for the zero value, a real game without words.
func (g *Game) built() *Game {
	if g == nil || g.words == nil {
		return wordless()
	}
	return g
}

// Alphabet returns the alphabet of the words, which numbers the tiles.
func (g *Game) Alphabet() *alphabet.Alphabet { return g.built().words.Alphabet() }

// Rules returns a copy of the rules.
func (g *Game) Rules() Rules { return g.built().rules.clone() }

// Value returns the points of a tile that is no blank.
func (g *Game) Value(t alphabet.Tile) int {
	if t >= alphabet.MaxTiles {
		return 0
	}
	return g.built().values[t]
}
