package play

import "reflect"

// SameState reports whether two boards have the same tiles, anchors, cross-checks and cross-scores.
func SameState(a, b *Board) bool {
	x, y := a.inner, b.inner
	return reflect.DeepEqual(
		[]any{x.Squares, x.Fitting, x.Holding, x.Vacant, x.Anchors}, []any{y.Squares, y.Fitting, y.Holding, y.Vacant, y.Anchors})
}

// Rebuilt returns a fresh board that has had all the tiles of b put on it at once.
func Rebuilt(b *Board) *Board {
	var tiles []Placement
	for row := range b.inner.Rows {
		for col := range b.inner.Cols {
			if p, ok := b.At(row, col); ok {
				tiles = append(tiles, p)
			}
		}
	}
	fresh := b.game.NewBoard()
	_ = fresh.Put(tiles...)
	return fresh
}

// UseIndex makes a game find every best move by its index of anagrams, where that suits.
func UseIndex(g *Game) { g.finder.UseIndex() }
