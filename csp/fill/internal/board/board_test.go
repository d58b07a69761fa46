package board_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/filltest"
)

func Example() {
	g := boardtest.Graph("C..", "cat", "cow", "dog")
	b := board.New(g, g.Tiles, board.LettersOnly, true)
	defer b.Close()
	fmt.Println(b.Begin(), b.Words(0))
	// Output: true 2
}

func tilesOf(b *board.Board) (tiles []alphabet.Set) {
	for c := range b.Graph.Tiles {
		tiles = append(tiles, b.Tiles(c))
	}
	return tiles
}

// fixedPoint narrows tiles the slow way, until every tile is in a fitting word of each of its slots.
func fixedPoint(g *board.Graph, tiles []alphabet.Set) []alphabet.Set {
	for {
		before := slices.Clone(tiles)
		for _, s := range g.Slots {
			supported := make([]alphabet.Set, len(s.Cells))
			for id := range s.Lexicon.Len() {
				word := s.Lexicon.Word(nil, id)
				for i := 0; i < len(word) && slices.EqualFunc(s.Cells, word, func(c int, t alphabet.Tile) bool { return tiles[c].Has(t) }); i++ {
					supported[i] |= alphabet.SetOf(word[i])
				}
			}
			for i, c := range s.Cells {
				tiles[c] &= supported[i]
			}
		}
		if slices.Equal(before, tiles) {
			return tiles
		}
	}
}

func TestSettleIsArcConsistencyAndUndoTakesItBack(t *testing.T) {
	settled := 0
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := boardtest.Graph("....\n....\n....", filltest.Words(r, 4, 90, 3, 4)...)
		b := board.New(g, g.Tiles, board.WithID, true)
		for ok := b.Begin(); ok && b.Depth() < 6; settled++ {
			before, cell := tilesOf(b), r.IntN(len(g.Tiles))
			narrowed := slices.Clone(before)
			narrowed[cell] = alphabet.SetOf(before[cell].First())
			b.Push()
			ok = b.Restrict(int32(cell), narrowed[cell]) && b.Settle()
			if ok && !slices.Equal(tilesOf(b), fixedPoint(g, narrowed)) {
				t.Fatalf("seed %d: the board is not at the fixed point", seed)
			}
			if !ok {
				b.Undo(b.Depth() - 1)
			}
			if !ok && !slices.Equal(tilesOf(b), before) {
				t.Fatalf("seed %d: Undo left other tiles", seed)
			}
		}
		b.Close()
	}
	if settled < 300 {
		t.Fatal("the cases test nothing")
	}
}

func TestAnExactLevelOverLazyOnesCanBeUndone(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		g := boardtest.Graph("....\n....\n....", filltest.Words(r, 14, 90, 3, 4)...)
		b := board.New(g, g.Tiles, board.LettersOnly, false)
		ok := b.Begin()
		for cell := 0; ok && cell < 3; cell++ {
			ok = b.Restrict(int32(cell), ^alphabet.SetOf(b.Tiles(cell).First())) && b.Settle()
		}
		want := fixedPoint(g, tilesOf(b))
		b.SetExact(true)
		for round := 0; ok && round < 2; round++ {
			b.Push()
			if ok = b.Settle(); ok && !slices.Equal(tilesOf(b), want) {
				t.Fatalf("seed %d, round %d: the board is not at the fixed point", seed, round)
			}
			b.Undo(1)
		}
		b.Close()
	}
}
