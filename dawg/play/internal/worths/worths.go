package worths

import (
	_ "embed"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

//go:embed classic.worths
var classicWorths string

// Worths say what the tiles that a player keeps are worth, in points. They are a sum of terms: one for each
// tile, for a second and a third copy, for each pair of different tiles, and for the numbers of vowels and
// consonants. They are immutable. The zero value is worth nothing.
type Worths struct {
	abc    *alphabet.Alphabet
	vowels alphabet.Set
	Terms  []int32 // in units, at the places below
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

// New returns worths whose terms are all 0.
func New(abc *alphabet.Alphabet) *Worths {
	const vowels = "AEIOUÆØΑΕΗΙΟΥΩАЕИОУЫЭЮЯ" // after any accent is gone
	w := &Worths{abc: abc, Terms: make([]int32, termCount)}
	for t := range abc.All().All() {
		if first, _ := utf8.DecodeRuneInString(norm.NFD.String(abc.Letter(t))); strings.ContainsRune(vowels, first) {
			w.vowels |= alphabet.SetOf(t)
		}
	}
	return w
}

// AppendTerms appends the places of a rack's terms.
func (w *Worths) AppendTerms(terms []int, r lanes.Rack) []int {
	var room [16]alphabet.Tile
	distinct := room[:0]
	var copies [kinds]uint8
	vowels := 0
	for i := range r.Len() {
		t := lanes.BlankTile
		if i < len(r.Tiles) {
			t = min(r.Tiles[i], lanes.BlankTile)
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

// Units returns the worth of keeping some tiles, in the units of package moves.
func (w *Worths) Units(kept lanes.Rack) (sum int) {
	if w == nil || w.Terms == nil {
		return 0
	}
	var room [40]int
	for _, term := range w.AppendTerms(room[:0], kept) {
		sum += int(w.Terms[term])
	}
	return sum
}

// Tabulate is that of [moves.LeaveValue]. It adds one tile at a time to all the choices of those before it.
func (w *Worths) Tabulate(tiles []alphabet.Tile, worths []int) {
	if w.Terms == nil {
		clear(worths)
		return
	}
	isLast := func(i int) bool { return i+1 == len(tiles) || tiles[i+1] != tiles[i] }
	var vowels, consonants uint
	worths[0] = 0
	for i, t := range tiles {
		later := 0
		for !isLast(i + later) {
			later++
		}
		with := worths[1<<i : 2<<i] // first, what the tile adds to each
		with[0] = int(w.Terms[copyTerm(t, later)])
		for j, other := range tiles[:i] {
			pair := 0
			if later == 0 && isLast(j) {
				pair = int(w.Terms[pairTerm(t, other)])
			}
			for chosen, worth := range with[:1<<j] {
				with[1<<j+chosen] = worth + pair
			}
		}
		for chosen := range with {
			with[chosen] += worths[chosen]
		}
		if t != lanes.BlankTile {
			vowels, consonants = vowels|uint(w.vowels>>t&1)<<i, consonants|uint(^w.vowels>>t&1)<<i
		}
	}
	for chosen := range uint(len(worths)) {
		if v, c := bits.OnesCount(chosen&vowels), bits.OnesCount(chosen&consonants); v+c > 0 {
			worths[chosen] += int(w.Terms[balanceTerm(v, c)])
		}
	}
}

// Usual returns the worths that a bot uses unless it is given others.
func Usual(g *lanes.Game) *Worths {
	if slices.Equal(g.Rules.Tiles, rules.Classic().Tiles) {
		if w, err := Read(g, strings.NewReader(classicWorths)); err == nil {
			return w
		}
	}
	// In any language, a blank is worth much, and copies and a lopsided rack cost a little.
	const blankShare, copyCost, lopsidedCost = 0.45, 4, 1
	w := New(g.Alphabet())
	w.Terms[copyTerm(lanes.BlankTile, 0)] = int32(blankShare * float64(g.Rules.Bonus) * moves.Unit)
	w.Terms[copyTerm(lanes.BlankTile, 1)] = w.Terms[copyTerm(lanes.BlankTile, 0)] / 2
	for t := range g.Alphabet().All().All() {
		w.Terms[copyTerm(t, 1)], w.Terms[copyTerm(t, 2)] = -copyCost*moves.Unit, -2*copyCost*moves.Unit
	}
	for vowels := range mostCounted + 1 {
		for consonants := range mostCounted + 1 {
			lead := max(vowels-consonants, consonants-vowels-1)
			w.Terms[balanceTerm(vowels, consonants)] = int32(-lopsidedCost * lead * lead * moves.Unit)
		}
	}
	return w
}
