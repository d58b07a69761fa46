package moves

import (
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A word that the generator has found is a move once its blanks have places. A tile whose
// count is below zero is owed that many blanks, and each unspent blank may replace any tile.

// A blanking is a word with some of its blanks in place.
type blanking struct {
	blanks        lanes.Places
	score         int
	owed, unspent int
}

// placeBlanks yields g.move with its blanks in each way that is wanted.
func (g *generator) placeBlanks(squares []lanes.Square, t lanes.Tally, unspent int, yield func(*lanes.Move) bool) bool {
	start := blanking{t.Blanks, t.Score, g.blanks - unspent, unspent}
	switch {
	case g.blanks == 0:
		return g.emit(t.Blanks, t.Score, yield)
	case g.distinct:
		return g.cheapestBlanks(squares, t, start, yield)
	}
	return g.everyBlanking(squares, t.WordFactor, t.Placed, start, yield)
}

// cheapestBlanks puts each owed blank where its tile is worth least.
func (g *generator) cheapestBlanks(
	squares []lanes.Square,
	t lanes.Tally,
	b blanking,
	yield func(*lanes.Move) bool,
) bool {
	for range b.owed {
		isOwed := func(tile alphabet.Tile) bool { return g.counts[tile] < 0 }
		cheapest, loss := cheapestBlank(g.game, squares, g.word[:], t.Placed&^b.blanks, t.WordFactor, isOwed)
		g.counts[g.word[cheapest]]++
		b.blanks |= 1 << cheapest
		b.score -= loss
	}
	for paid := b.blanks & t.Placed; paid != 0; paid = paid.Rest() {
		g.counts[g.word[paid.First()]]--
	}
	return g.emit(b.blanks, b.score, yield)
}

// cheapestBlank returns the first of some places of a word where a blank that is owed loses least, and that loss.
func cheapestBlank(g *lanes.Game,
	squares []lanes.Square, word []alphabet.Tile, open lanes.Places, wordFactor int, isOwed func(alphabet.Tile) bool,
) (cheapest, loss int) {
	for cheapest = -1; open != 0; open = open.Rest() {
		i := open.First()
		if !isOwed(word[i]) {
			continue
		}
		if worth := g.Worth(&squares[i], word[i], wordFactor); cheapest < 0 || worth < loss {
			cheapest, loss = i, worth
		}
	}
	return cheapest, loss
}

// everyBlanking yields b if it owes nothing, and all that more blanks in the open places make of it.
func (g *generator) everyBlanking(
	squares []lanes.Square, wordFactor int, open lanes.Places, b blanking, yield func(*lanes.Move) bool,
) bool {
	if b.owed == 0 && !g.emit(b.blanks, b.score, yield) {
		return false
	}
	if b.owed+b.unspent == 0 {
		return true
	}
	for ; open != 0; open = open.Rest() {
		i := open.First()
		t := g.word[i]
		more := b
		switch {
		case g.counts[t] < 0:
			more.owed--
		case b.unspent > 0:
			more.unspent--
		default:
			continue
		}
		more.blanks |= 1 << i
		more.score -= g.game.Worth(&squares[i], t, wordFactor)
		g.counts[t]++
		goesOn := g.everyBlanking(squares, wordFactor, open.Rest(), more, yield)
		g.counts[t]--
		if !goesOn {
			return false
		}
		if !g.canRepay(i, open.Rest()) {
			break
		}
	}
	return true
}

// canRepay reports whether the open places can take the blanks that are owed for tile i of the word.
func (g *generator) canRepay(i int, open lanes.Places) bool {
	owed := -g.counts[g.word[i]]
	for ; owed > 0 && open != 0; open = open.Rest() {
		if g.word[open.First()] == g.word[i] {
			owed--
		}
	}
	return owed <= 0
}
