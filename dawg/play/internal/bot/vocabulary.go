package bot

import (
	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// A Vocabulary is a game with only some of its words.
type Vocabulary struct {
	whole, known *lanes.Game
	finder       *moves.Finder
	knows        func(word string, score int) bool
}

// NewVocabulary keeps the words for which knows is true.
func NewVocabulary(g *lanes.Game, knows func(word string, score int) bool) *Vocabulary {
	builder := dawg.NewBuilder(g.Alphabet())
	for tiles := range g.Words.SubAnagramTiles(nil, rules.MaxSide) { // every word that a board can hold
		i, _ := g.Words.IndexTiles(tiles)
		if score := g.Words.Score(i); knows(g.Alphabet().Decode(tiles), score) {
			_ = builder.Add(tiles, score) // they are in order, and from a dictionary
		}
	}
	known := *g
	known.Words, _ = builder.Finish()
	return &Vocabulary{g, &known, moves.NewFinder(&known), knows}
}

// in returns the same choice of words for a game.
func (v *Vocabulary) in(g *lanes.Game) *Vocabulary {
	if v.whole == g {
		return v
	}
	return NewVocabulary(g, v.knows)
}
