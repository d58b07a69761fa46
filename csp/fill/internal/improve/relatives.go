package improve

import (
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// relatives finds the entries of a fill that have something in common, such as a stem. It numbers the
// stems that it meets, and remembers those of each word.
type relatives struct {
	graph   *board.Graph
	find    func(entry string) []string
	numbers map[string]int   // of the stems
	stems   map[string][]int // by the keys of the words
	latest  []stemmed        // by slot; from one fill to the next, few entries change

	having        [][]int // scratch: for each stem, the slots with it
	used, related []int
}

type stemmed struct {
	word  []alphabet.Tile
	stems []int
}

func newRelatives(g *board.Graph, list *wordlist.List, find func(*wordlist.List, string) []string) *relatives {
	inList := func(entry string) []string { return find(list, entry) }
	return &relatives{
		graph: g, find: inList, numbers: map[string]int{}, stems: map[string][]int{}, latest: make([]stemmed, len(g.Slots)),
	}
}

// SharesWords reports whether a fill has a word twice, by [wordforms.Roots].
func SharesWords(g *board.Graph, list *wordlist.List, fill []alphabet.Tile) bool {
	return newRelatives(g, list, wordforms.Roots).any(fill)
}

func (r *relatives) any(fill []alphabet.Tile) bool {
	return slices.ContainsFunc(r.count(fill), func(count int64) bool { return count > 0 })
}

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

// count returns, for each slot, how many others share a stem with its entry. Where repeats are allowed, so are
// relatives.
func (r *relatives) count(fill []alphabet.Tile) []int64 {
	counts := make([]int64, len(r.graph.Slots))
	room := make([]alphabet.Tile, 0, 64)
	used := r.used[:0]
	for slot := range r.graph.Slots {
		if !r.graph.Distinct(slot) {
			continue
		}
		latest, related := &r.latest[slot], r.related[:0]
		if word := r.graph.Layout.Slots[slot].Word(room, fill); !slices.Equal(word, latest.word) {
			latest.word, latest.stems = append(latest.word[:0], word...), r.stemsOf(word)
		}
		for _, stem := range latest.stems {
			related = append(related, r.having[stem]...)
			r.having[stem] = append(r.having[stem], slot)
			used = append(used, stem)
		}
		if r.related = related; len(related) == 0 {
			continue
		}
		slices.Sort(related)
		for _, other := range slices.Compact(related) {
			if r.graph.Slots[slot].Words != nil || r.graph.Slots[other].Words != nil { // two given entries are free
				counts[slot]++
				counts[other]++
			}
		}
	}
	for _, stem := range used {
		r.having[stem] = r.having[stem][:0]
	}
	r.used = used
	return counts
}
