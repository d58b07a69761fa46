package play

import "reflect"

// SameState reports whether two boards have the same tiles, anchors, cross-checks and cross-scores.
func SameState(a, b *Board) bool { return reflect.DeepEqual(a.lanes, b.lanes) }

// Rebuilt returns a fresh board with the tiles of b, on which every square is worked out.
func Rebuilt(b *Board) *Board {
	fresh := b.game.NewBoard()
	for row := range b.rows {
		for col := range b.cols {
			if p, ok := b.At(row, col); ok {
				fresh.cover(p)
			}
		}
	}
	for at := range fresh.squares {
		fresh.refresh(at, b.game.words)
	}
	return fresh
}

// UseIndex makes a game find every best move by its index of anagrams, where that suits.
func UseIndex(g *Game) { g.searches.Store(1 << 40) }
