package classic

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A SlotRule chooses the next slot: the paper's fill strategy.
type SlotRule uint8

// The slot rules.
const (
	MostConstrained SlotRule = iota // fewest matching words
	Ratio                           // lowest share of empty cells
	Estimated                       // fewest matching words, estimated from letter frequencies
)

// A PickRule chooses the words to try in a slot: the paper's pick strategy.
type PickRule uint8

// The pick rules.
const (
	Probabilistic PickRule = iota // random matches, by the estimated matches of their crossings
	Dynamic                       // random matches, by the exact matches of their crossings
	Random                        // random matches
	FirstN                        // the first matches in alphabet order
)

var (
	slotRuleNames = [...]string{"constrained", "ratio", "estimated"}
	pickRuleNames = [...]string{"prob", "dynamic", "random", "first"}
)

// WordByWord places whole words, and checks that every crossing slot still has
// a match. It tries only a few words in each slot, so it may give up on a grid
// that has a fill.
type WordByWord struct {
	Slot SlotRule
	Pick PickRule
	// Tries is the most words tried in a slot. 0 means the paper's 10, and a negative number all.
	Tries int
	// SeedLongest starts with a random word in a longest slot.
	SeedLongest bool
}

// String returns a name such as "words-constrained-prob".
func (w WordByWord) String() string {
	slot := slotRuleNames[int(w.Slot)%len(slotRuleNames)]
	pick := pickRuleNames[int(w.Pick)%len(pickRuleNames)]
	return fmt.Sprintf("words-%s-%s", slot, pick)
}

// All implements [Strategy].
func (w WordByWord) All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error] {
	const paperTries = 10
	return solve(ctx, p, opts, func(x *index) setup {
		r := &wordRun{WordByWord: w, slotModel: newSlotModel(x)}
		r.Tries = cmp.Or(w.Tries, paperTries)
		return r.setup(csp.Options{
			Propagation: csp.ForwardCheck, Variable: r.cheapest(r.cost), Value: r.pick, MaxValues: max(0, r.Tries),
		})
	})
}

type wordRun struct {
	WordByWord
	*slotModel
}

func (r *wordRun) seeding(s *csp.State) bool { return r.SeedLongest && s.Stats().Nodes == 0 }

func (r *wordRun) cost(s *csp.State, slot int) float64 {
	cells := r.slots[slot].Cells
	switch {
	case r.seeding(s):
		return -float64(len(cells))
	case r.Slot == Ratio:
		empty := len(cells)
		for range r.letters(s, slot) {
			empty--
		}
		return float64(empty) / float64(len(cells))
	case r.Slot == Estimated:
		return r.estimate(s, slot)
	}
	return float64(s.Size(r.vars[slot]))
}

// letters yields the positions and tiles that the grid and the placed words give a slot.
func (r *wordRun) letters(s *csp.State, slot int) iter.Seq2[int, alphabet.Tile] {
	return func(yield func(int, alphabet.Tile) bool) {
		placed := r.placed(s)
		for position, c := range r.slots[slot].Cells {
			if c < 0 {
				continue
			}
			tiles := r.cells[c].Tiles
			for _, at := range r.places[c] {
				if word := placed(at.slot); word >= 0 {
					tiles = alphabet.SetOf(r.tile(at, word))
				}
			}
			if tiles.Len() == 1 && !yield(position, tiles.First()) {
				return
			}
		}
	}
}

// estimate is the number of words times the share that has each letter in its place.
func (r *wordRun) estimate(s *csp.State, slot int) float64 {
	lex := r.lexicons[slot]
	matches := float64(len(lex.words))
	for position, t := range r.letters(s, slot) {
		matches *= lex.share[position][t]
	}
	return matches
}

func (r *wordRun) pick(s *csp.State, v csp.Var, words []int) {
	slot := v.Index()
	if r.Pick == FirstN && !r.seeding(s) {
		all := r.lexicons[slot].words
		slices.SortFunc(words, func(a, b int) int { return slices.Compare(all[a].Tiles, all[b].Tiles) })
		return
	}
	csp.Shuffled(s, v, words)
	if r.Tries > 0 {
		words = words[:min(len(words), r.Tries)]
	}
	switch {
	case r.seeding(s):
	case r.Pick == Dynamic:
		r.sortByRoom(s, slot, words, r.exactRoom(s))
	case r.Pick == Probabilistic: // the rest of each estimate is the same for every word
		shareOf := func(at place, t alphabet.Tile) float64 { return r.lexicons[at.slot].share[at.position][t] }
		r.sortByRoom(s, slot, words, shareOf)
	}
}
