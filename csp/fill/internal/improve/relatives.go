package improve

import (
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// relatives finds the entries of a fill that have something in common, such as a stem. It numbers the stems that it
// meets, and remembers those of each word. From one fill to the next few entries change, so it follows only those.
type relatives struct {
	graph   *board.Graph
	find    func(entry string) []string
	numbers map[string]int   // of the stems
	stems   map[string][]int // by the keys of the words
	slotsAt [][]int          // by cell; where repeats are allowed, so are relatives, and those slots are left out

	// These are of the last fill.
	fill    []alphabet.Tile
	stemsIn [][]int // by slot
	having  [][]int // by stem: the slots with it
	counts  []int64 // by slot: how many others share a stem with its entry
	pairs   int64
}

func newRelatives(g *board.Graph, list *wordlist.List, find func(*wordlist.List, string) []string) *relatives {
	r := &relatives{
		graph: g, find: func(entry string) []string { return find(list, entry) },
		numbers: map[string]int{}, stems: map[string][]int{}, slotsAt: make([][]int, len(g.Tiles)),
		stemsIn: make([][]int, len(g.Slots)), counts: make([]int64, len(g.Slots)),
	}
	for slot := range g.Slots {
		for _, cell := range g.Layout.Slots[slot].Cells {
			if g.Distinct(slot) {
				r.slotsAt[cell] = append(r.slotsAt[cell], slot)
			}
		}
	}
	return r
}

// SharesWords reports whether a fill has a word twice, by [wordforms.Roots].
func SharesWords(g *board.Graph, list *wordlist.List, fill []alphabet.Tile) bool {
	return newRelatives(g, list, wordforms.Roots).any(fill)
}

func (r *relatives) any(fill []alphabet.Tile) bool { return r.follow(fill).pairs > 0 }

func (r *relatives) stemsOf(word []alphabet.Tile) []int {
	key := lexicon.Key(word)
	if stems, known := r.stems[key]; known {
		return stems
	}
	var stems []int
	for _, stem := range r.find(r.graph.Layout.Alphabet.Decode(word)) {
		if _, known := r.numbers[stem]; !known {
			r.numbers[stem] = len(r.having)
			r.having = append(r.having, nil)
		}
		stems = append(stems, r.numbers[stem])
	}
	r.stems[key] = stems
	return stems
}

// follow brings the counts up to a fill.
func (r *relatives) follow(fill []alphabet.Tile) *relatives {
	changed := make([]int, 0, 64)
	for cell, tile := range fill {
		if r.fill == nil || tile != r.fill[cell] {
			changed = append(changed, r.slotsAt[cell]...)
		}
	}
	r.fill = append(r.fill[:0], fill...)
	slices.Sort(changed)
	room := make([]alphabet.Tile, 0, wordlist.MaxLength)
	for _, slot := range slices.Compact(changed) {
		r.count(slot, -1)
		for _, stem := range r.stemsIn[slot] {
			r.having[stem] = slices.DeleteFunc(r.having[stem], func(other int) bool { return other == slot })
		}
		r.stemsIn[slot] = r.stemsOf(r.graph.Layout.Slots[slot].Word(room, fill))
		for _, stem := range r.stemsIn[slot] {
			r.having[stem] = append(r.having[stem], slot)
		}
		r.count(slot, 1)
	}
	return r
}

// count adds the pairs that a slot is in, or for -1 takes them away.
func (r *relatives) count(slot int, sign int64) {
	related := make([]int, 0, 16)
	for _, stem := range r.stemsIn[slot] {
		for _, other := range r.having[stem] {
			areGiven := r.graph.Slots[slot].Words == nil && r.graph.Slots[other].Words == nil // and then free
			if other != slot && !areGiven && !slices.Contains(related, other) {
				related = append(related, other)
				r.counts[other] += sign
			}
		}
	}
	r.counts[slot] += sign * int64(len(related))
	r.pairs += sign * int64(len(related))
}
