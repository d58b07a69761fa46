package play

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/sator-go/sator/dawg/alphabet"

	_ "embed"

	"golang.org/x/text/unicode/norm"
)

//go:generate go run ./gen

//go:embed classic.worths
var classicWorths string

// Worths say what the tiles that a player keeps are worth, in points. They are a sum of terms: one for each
// tile, for a second and a third copy, for each pair of different tiles, and for the numbers of vowels and
// consonants. They are immutable. The zero value is worth nothing.
type Worths struct {
	abc    *alphabet.Alphabet
	vowels alphabet.Set
	terms  []int32 // in units, at the places below
}

// The places of the terms. A blank counts as one more kind of tile.
const (
	kinds       = alphabet.MaxTiles + 1
	mostCopies  = 3 // and any further one is like the third
	mostCounted = 7 // vowels or consonants
	pairsAt     = kinds * mostCopies
	balancesAt  = pairsAt + kinds*kinds
	termCount   = balancesAt + (mostCounted+1)*(mostCounted+1)
)

func copyTerm(t alphabet.Tile, earlier int) int {
	return int(t)*mostCopies + min(earlier, mostCopies-1)
}
func pairTerm(a, b alphabet.Tile) int { return pairsAt + int(min(a, b))*kinds + int(max(a, b)) }

func balanceTerm(vowels, consonants int) int {
	return balancesAt + min(vowels, mostCounted)*(mostCounted+1) + min(consonants, mostCounted)
}

func newWorths(abc *alphabet.Alphabet) *Worths {
	const vowels = "AEIOUÆØΑΕΗΙΟΥΩАЕИОУЫЭЮЯ" // after any accent is gone
	w := &Worths{abc: abc, terms: make([]int32, termCount)}
	for t := range abc.All().All() {
		if first, _ := utf8.DecodeRuneInString(norm.NFD.String(abc.Letter(t))); strings.ContainsRune(vowels, first) {
			w.vowels |= alphabet.SetOf(t)
		}
	}
	return w
}

// appendTerms appends the places of a rack's terms.
func (w *Worths) appendTerms(terms []int, r Rack) []int {
	var room [16]alphabet.Tile
	distinct := room[:0]
	var copies [kinds]uint8
	vowels := 0
	for i := range r.Len() {
		t := blankTile
		if i < len(r.Tiles) {
			t = min(r.Tiles[i], blankTile)
			vowels += int(w.vowels >> t & 1)
		}
		terms = append(terms, copyTerm(t, int(copies[t])))
		if copies[t] == 0 {
			for _, other := range distinct {
				terms = append(terms, pairTerm(t, other))
			}
			distinct = append(distinct, t)
		}
		copies[t] = min(copies[t]+1, mostCopies)
	}
	if len(r.Tiles) > 0 {
		terms = append(terms, balanceTerm(vowels, len(r.Tiles)-vowels))
	}
	return terms
}

// Of returns the worth of keeping some tiles.
func (w *Worths) Of(kept Rack) float64 { return float64(w.units(kept)) / unit }

func (w *Worths) units(kept Rack) (sum int) {
	if w == nil || w.terms == nil {
		return 0
	}
	var room [40]int
	for _, term := range w.appendTerms(room[:0], kept) {
		sum += int(w.terms[term])
	}
	return sum
}

// Worths returns those that a bot uses unless it is given others. For the classic tiles they were learned
// by self-play. For any others they are a rough guess, which [Game.Learn] improves on.
func (g *Game) Worths() *Worths {
	g = g.built()
	g.findWorths.Do(func() { g.usualWorths = g.findUsualWorths() })
	return g.usualWorths
}

func (g *Game) findUsualWorths() *Worths {
	if slices.Equal(g.rules.Tiles, Classic().Tiles) {
		if w, err := g.ReadWorths(strings.NewReader(classicWorths)); err == nil {
			return w
		}
	}
	// In any language, a blank is worth much, and copies and a lopsided rack cost a little.
	const blankShare, copyCost, lopsidedCost = 0.45, 4, 1
	w := newWorths(g.Alphabet())
	w.terms[copyTerm(blankTile, 0)] = int32(blankShare * float64(g.rules.Bonus) * unit)
	w.terms[copyTerm(blankTile, 1)] = w.terms[copyTerm(blankTile, 0)] / 2
	for t := range g.Alphabet().All().All() {
		w.terms[copyTerm(t, 1)], w.terms[copyTerm(t, 2)] = -copyCost*unit, -2*copyCost*unit
	}
	for vowels := range mostCounted + 1 {
		for consonants := range mostCounted + 1 {
			lead := max(vowels-consonants, consonants-vowels-1)
			w.terms[balanceTerm(vowels, consonants)] = int32(-lopsidedCost * lead * lead * unit)
		}
	}
	return w
}
