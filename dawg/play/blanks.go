package play

import "github.com/sator-go/sator/dawg/alphabet"

// A word that the generator has found is a move once its blanks have places. A tile whose
// count is below zero is owed that many blanks, and each unspent blank may replace any tile.

// A blanking is a word with some of its blanks in place.
type blanking struct {
	blanks        places
	score         int
	owed, unspent int
}

// placeBlanks yields g.move with its blanks in each way that is wanted.
func (g *generator) placeBlanks(squares []square, t tally, unspent int, yield func(Move) bool) bool {
	start := blanking{t.blanks, t.score, g.blanks - unspent, unspent}
	switch {
	case g.blanks == 0:
		return g.emit(t.blanks, t.score, yield)
	case g.distinct:
		return g.cheapestBlanks(squares, t, start, yield)
	}
	return g.everyBlanking(squares, t.wordFactor, t.placed, start, yield)
}

// cheapestBlanks puts each owed blank where its tile is worth least.
func (g *generator) cheapestBlanks(squares []square, t tally, b blanking, yield func(Move) bool) bool {
	for range b.owed {
		isOwed := func(tile alphabet.Tile) bool { return g.counts[tile] < 0 }
		cheapest, loss := g.game.cheapestBlank(squares, g.word[:], t.placed&^b.blanks, t.wordFactor, isOwed)
		g.counts[g.word[cheapest]]++
		b.blanks |= 1 << cheapest
		b.score -= loss
	}
	for paid := b.blanks & t.placed; paid != 0; paid = paid.rest() {
		g.counts[g.word[paid.first()]]--
	}
	return g.emit(b.blanks, b.score, yield)
}

// cheapestBlank returns the first of some places of a word where a blank that is owed loses least, and that loss.
func (g *Game) cheapestBlank(
	squares []square, word []alphabet.Tile, open places, wordFactor int, isOwed func(alphabet.Tile) bool,
) (cheapest, loss int) {
	for cheapest = -1; open != 0; open = open.rest() {
		i := open.first()
		if !isOwed(word[i]) {
			continue
		}
		if worth := g.worth(&squares[i], word[i], wordFactor); cheapest < 0 || worth < loss {
			cheapest, loss = i, worth
		}
	}
	return cheapest, loss
}

// everyBlanking yields b if it owes nothing, and all that more blanks in the open places make of it.
func (g *generator) everyBlanking(
	squares []square, wordFactor int, open places, b blanking, yield func(Move) bool,
) bool {
	if b.owed == 0 && !g.emit(b.blanks, b.score, yield) {
		return false
	}
	if b.owed+b.unspent == 0 {
		return true
	}
	for ; open != 0; open = open.rest() {
		i := open.first()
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
		more.score -= g.game.worth(&squares[i], t, wordFactor)
		g.counts[t]++
		goesOn := g.everyBlanking(squares, wordFactor, open.rest(), more, yield)
		g.counts[t]--
		if !goesOn {
			return false
		}
		if !g.canRepay(i, open.rest()) {
			break
		}
	}
	return true
}

// canRepay reports whether the open places can take the blanks that are owed for tile i of the word.
func (g *generator) canRepay(i int, open places) bool {
	owed := -g.counts[g.word[i]]
	for ; owed > 0 && open != 0; open = open.rest() {
		if g.word[open.first()] == g.word[i] {
			owed--
		}
	}
	return owed <= 0
}
