// Package history remembers the entries of earlier puzzles, and says how much it counts against one to come again.
package history

import (
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
)

// Long is the length from which an entry should not come again at all.
const Long = 5

// Uses counts the puzzles that have each entry, by its [lexicon.Key].
type Uses map[string]int

// Of returns the whole entries of some grids, as far as an alphabet spells them.
func Of(abc *alphabet.Alphabet, grids []*grid.Grid) Uses {
	uses := Uses{}
	for _, g := range grids {
		if g == nil {
			continue
		}
		for _, s := range g.Slots() {
			if word, err := abc.Encode(g.Pattern(s)); err == nil && len(word) > 0 && len(word) <= wordlist.MaxLength {
				uses[lexicon.Key(word)]++
			}
		}
	}
	return uses
}

// Handicap returns what a word loses, as a share of the range of the scores. That of a short one
// levels off, since a year of puzzles has used all the good ones, and junk must not take their place.
func (u Uses) Handicap(word []alphabet.Tile) float64 {
	const mostForShort = 0.2
	switch uses := float64(u[lexicon.Key(word)]); {
	case uses == 0:
		return 0
	case len(word) >= Long:
		return 2
	default:
		return mostForShort * uses / (uses + 2)
	}
}

// Banned adds a ban of each long entry to some changes.
func (u Uses) Banned(changes lexicon.Changes) lexicon.Changes {
	for key := range u {
		if len(key) >= Long {
			changes[key] = lexicon.Change{Banned: true}
		}
	}
	return changes
}
