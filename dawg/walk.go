package dawg

import (
	"iter"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Matcher is a query: a machine with states of type S that reads a word tile
// by tile. [Walk] runs it over an automaton, so a prefix is read only once.
type Matcher[S any] interface {
	// Start returns the state before the first tile.
	Start() S
	// Next returns the tiles that are worth reading in a state.
	Next(S) alphabet.Set
	// Step returns the state after one of those tiles, leaving the old state usable.
	Step(S, alphabet.Tile) S
	// Accepts reports whether a word that ends in this state is a match.
	Accepts(S) bool
}

// Walk yields the words of d that m accepts, in alphabet order. The slice is reused.
func Walk[S any](d *DAWG, m Matcher[S]) iter.Seq[[]alphabet.Tile] {
	if d == nil || m == nil {
		return func(func([]alphabet.Tile) bool) {}
	}
	return func(yield func([]alphabet.Tile) bool) {
		walk(d.Root(), m, m.Start(), make([]alphabet.Tile, 0, wordlist.MaxLength), yield)
	}
}

func walk[S any](c Cursor, m Matcher[S], state S, word []alphabet.Tile, yield func([]alphabet.Tile) bool) bool {
	if c.Final() && m.Accepts(state) && !yield(word) {
		return false
	}
	for rest := c.Next() & m.Next(state); rest != 0; rest &= rest - 1 {
		t := rest.First()
		after, _ := c.Step(t)
		if !walk(after, m, m.Step(state, t), append(word, t), yield) {
			return false
		}
	}
	return true
}

// words is Walk as text.
func words[S any](d *DAWG, m Matcher[S]) iter.Seq[string] {
	return func(yield func(string) bool) {
		for word := range Walk(d, m) {
			if !yield(d.abc.Decode(word)) {
				return
			}
		}
	}
}

func noWords(func(string) bool) {}
