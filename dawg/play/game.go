package play

import (
	"errors"
	"sync"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/worths"
)

//go:generate go run ./gen

// A Game is a dictionary and rules. It is immutable, and any number of boards can share it.
// Make one with [New]. Every call that returns an error refuses a nil or zero Game, and its boards and matches.
type Game struct {
	inner  *lanes.Game
	finder *moves.Finder
	worths func() *Worths
}

var errNoGame = errors.New("no game: make one with play.New")

// New returns the game of words under rules. The zero Rules are [Classic].
//
// Every tile of the rules must be one tile in the words' alphabet, so read the words in
// [Rules.Alphabet]. A tile that only the alphabet has is not in the bag, and scores nothing.
func New(words *dawg.DAWG, rules Rules) (*Game, error) {
	inner, err := lanes.New(words, rules.inner())
	if err != nil {
		return nil, err
	}
	usual := sync.OnceValue(func() *Worths { return &Worths{worths.Usual(inner)} })
	return &Game{inner, moves.NewFinder(inner), usual}, nil
}

// wordless answers the calls on a missing game that have no error to return.
var wordless = sync.OnceValue(func() *Game {
	g, _ := New(new(dawg.DAWG), Classic()) // cannot fail: both are in A to Z
	return g
})

func (g *Game) isMissing() bool { return g == nil || g.inner == nil }

func (g *Game) orWordless() *Game {
	if g.isMissing() {
		return wordless()
	}
	return g
}

// Alphabet returns the alphabet of the words, which numbers the tiles.
func (g *Game) Alphabet() *alphabet.Alphabet { return g.orWordless().inner.Alphabet() }

// Rules returns a copy of the rules.
func (g *Game) Rules() Rules { return publicRules(g.orWordless().inner.Rules) }

// Value returns the points of a tile that is no blank.
func (g *Game) Value(t alphabet.Tile) int { return g.orWordless().inner.Value(t) }
