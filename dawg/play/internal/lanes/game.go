package lanes

import (
	"errors"
	"fmt"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// A Game is a dictionary and rules. It is immutable, and any number of boards can share it.
type Game struct {
	Words  *dawg.DAWG
	Rules  rules.Rules
	Values [alphabet.MaxTiles]int
	Counts [alphabet.MaxTiles]int
}

// New returns the game of words under rules. The zero Rules are [Classic].
//
// Every tile of the rules must be one tile in the words' alphabet, so read the words in
// [Rules.Alphabet]. A tile that only the alphabet has is not in the bag, and scores nothing.
func New(words *dawg.DAWG, r rules.Rules) (*Game, error) {
	if words == nil {
		return nil, errors.New("no dictionary")
	}
	r = r.OrClassic()
	if err := r.Check(); err != nil {
		return nil, err
	}
	g := &Game{Words: words, Rules: r}
	var seen alphabet.Set
	for _, kind := range r.Tiles {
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
		g.Values[t], g.Counts[t] = kind.Value, kind.Count
	}
	return g, nil
}

// Alphabet returns the alphabet of the words, which numbers the tiles.
func (g *Game) Alphabet() *alphabet.Alphabet { return g.Words.Alphabet() }

// Value returns the points of a tile that is no blank.
func (g *Game) Value(t alphabet.Tile) int {
	if t >= alphabet.MaxTiles {
		return 0
	}
	return g.Values[t]
}
