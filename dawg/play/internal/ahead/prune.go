package ahead

import (
	"maps"
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
)

// pruningWork is the least work that pays for a smaller dictionary.
const pruningWork = 10_000

// prune goes on with only the words that the two racks can still make in some lane.
func (e *endgame) prune() {
	pool := e.racks[0].With(e.racks[1])
	w := laneWalk{squares: e.board.Squares, blanks: pool.Blanks, words: map[string]bool{}}
	for _, t := range pool.Tiles {
		w.counts[t]++
	}
	for at := 1; at < len(w.squares); at++ {
		if !w.squares[at-1].Covered() {
			w.extend(e.board.Game.Words.Root(), at)
		}
	}
	builder := dawg.NewBuilder(e.board.Game.Alphabet())
	for _, word := range slices.Sorted(maps.Keys(w.words)) {
		_ = builder.Add([]alphabet.Tile(word), 0) // they are in order, and from a dictionary
	}
	game := *e.board.Game
	game.Words, _ = builder.Finish()
	e.board = e.board.In(&game)
	e.Finder = moves.NewFinder(&game)
}

// A laneWalk spells words along the lanes, without regard to the crossing words, which may yet change.
type laneWalk struct {
	squares []lanes.Square
	counts  [alphabet.MaxTiles]int
	blanks  int
	word    []alphabet.Tile
	words   map[string]bool
}

func (w *laneWalk) extend(c dawg.Cursor, at int) {
	s, next := &w.squares[at], c.Next()
	if c.Final() && !s.Covered() {
		w.words[string(w.word)] = true
	}
	if s.IsBorder() {
		return
	}
	if s.Covered() {
		next &= alphabet.SetOf(s.Tile)
	}
	for t := range next.All() {
		source := new(1) // a tile of the board is free
		if !s.Covered() {
			if source = &w.counts[t]; *source == 0 {
				source = &w.blanks
			}
		}
		if *source > 0 {
			*source--
			after, _ := c.Step(t)
			w.word = append(w.word, t)
			w.extend(after, at+1)
			w.word = w.word[:len(w.word)-1]
			*source++
		}
	}
}
