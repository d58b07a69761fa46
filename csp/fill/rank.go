package fill

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
)

// This file puts the candidates of a slot in order. An empty slot has tens of
// thousands, and a keystroke waits for them.

// A ranking is the candidates of one slot, best first.
type ranking struct {
	problem    *Problem
	slot       int
	candidates []Candidate
	viable     bool
}

// A rankedWord is a word of the slot's lexicon.
type rankedWord struct {
	merit, doublings float64
	id               int
}

func (p *Problem) rank(ctx context.Context, slot grid.Slot) (ranking, error) {
	r := ranking{problem: p, slot: p.slotWith(slot.Cells)}
	if r.slot < 0 {
		return ranking{}, errNoSlot(slot)
	}
	b, viable, err := p.propagated(ctx, board.WithID)
	if err != nil {
		return ranking{}, err
	}
	defer b.Close()
	r.viable = viable
	if p.graph.Slots[r.slot].Words == nil {
		word := p.fixedWord(r.slot, b.Tiles)
		r.candidates = []Candidate{{Word: word.Text, Score: word.Score, Room: 1, tiles: word.Tiles}}
		return r, ctx.Err()
	}
	lex := p.graph.Slots[r.slot].Lexicon
	words := sortByMerit(p.weigh(b, r.slot), lex)
	r.candidates = slices.Grow(r.candidates, len(words))
	for _, w := range words {
		word := p.word(r.slot, w.id)
		r.candidates = append(r.candidates, Candidate{Word: word.Text, Score: word.Score, Room: math.Exp(w.doublings * math.Ln2), tiles: word.Tiles})
	}
	return r, outcome.Poll(ctx)
}

// slotWith returns the number of the slot with these cells, or -1.
func (p *Problem) slotWith(cells []grid.Pos) int {
	return slices.IndexFunc(p.layout.Slots, func(s layout.Slot) bool { return slices.Equal(s.Slot.Cells, cells) })
}

// weigh returns a slot's live words, less the entries that stand elsewhere.
func (p *Problem) weigh(b *board.Board, slot int) []rankedWord {
	const pointsPerDoubling = 5
	s, rooms := &p.graph.Slots[slot], roomsOf(b, slot)
	var taken []int
	for _, word := range b.LiveRepeats(int32(slot)) {
		taken = append(taken, s.Lexicon.Find(word))
	}
	words := make([]rankedWord, 0, b.Words(int32(slot)))
	tiles := make([]alphabet.Tile, 0, len(s.Cells))
	for row := range cap(words) {
		w := rankedWord{id: b.ID(int32(slot), row)}
		for position, t := range s.Lexicon.Word(tiles, w.id) {
			w.doublings += rooms[position][t]
		}
		w.merit = float64(s.Lexicon.Scores[w.id]) + float64(pointsPerDoubling*w.doublings)
		if !slices.Contains(taken, w.id) {
			words = append(words, w)
		}
	}
	return words
}

// sortByMerit returns the words best first, and equals in the order of their texts.
// It deals them into buckets by merit, which leaves only a few to compare in each.
func sortByMerit(words []rankedWord, lex *lexicon.Lexicon) []rankedWord {
	highest, lowest := math.Inf(-1), math.Inf(1)
	for _, w := range words {
		highest, lowest = max(highest, w.merit), min(lowest, w.merit)
	}
	perPoint := float64(len(words)) / (highest - lowest + 1)
	bucketOf := func(w rankedWord) int { return int((highest - w.merit) * perPoint) }
	next := make([]int32, len(words)+2) // where each bucket's next word goes
	for _, w := range words {
		next[bucketOf(w)+1]++
	}
	for bucket := range len(next) - 1 {
		next[bucket+1] += next[bucket]
	}
	sorted := make([]rankedWord, len(words))
	for _, w := range words {
		place := &next[bucketOf(w)]
		sorted[*place] = w
		*place++
	}
	better := func(x, y rankedWord) int {
		if x.merit != y.merit {
			return cmp.Compare(y.merit, x.merit)
		}
		return cmp.Compare(lex.Spelling(x.id).Text, lex.Spelling(y.id).Text)
	}
	start := int32(0)
	for _, end := range next {
		if end-start > 1 {
			slices.SortFunc(sorted[start:end], better)
		}
		start = end
	}
	return sorted
}

// roomsOf returns, for each position of a slot and each tile, that tile's part in the
// mean logarithm of the number of words left to the slots that cross it.
func roomsOf(b *board.Board, slot int) [][alphabet.MaxTiles]float64 {
	cells := b.Graph.Slots[slot].Cells
	rooms := make([][alphabet.MaxTiles]float64, len(cells))
	crossings := 0.0
	for position, c := range cells {
		if c == layout.Wild || !b.Undecided(int32(c)) {
			continue
		}
		for _, l := range b.Graph.Links[c] {
			if int(l.Slot) == slot {
				continue
			}
			var counts [alphabet.MaxTiles]float32
			for _, t := range b.Column(l) {
				counts[t&63]++
			}
			for t, count := range counts {
				rooms[position][t] += board.Log2(max(count, 0.5))
			}
			crossings++
		}
	}
	for position := range rooms {
		for t := range rooms[position] {
			rooms[position][t] /= max(1, crossings)
		}
	}
	return rooms
}
