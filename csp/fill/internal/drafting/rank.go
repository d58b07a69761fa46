package drafting

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
)

// This file puts the candidates of a slot in order. An empty slot has tens of
// thousands, and a keystroke waits for them.

// A Ranking is the candidates of one slot, best first.
type Ranking struct {
	problem *problem.Problem
	slot    int
	viable  bool
	words   []rankedWord
	given   *problem.Word // the one candidate of a slot that is given whole
}

// A Candidate is a word for a slot.
type Candidate struct {
	problem.Word
	Room float64 // the geometric mean of the candidates that it leaves the slots that cross it
}

// Len returns the number of candidates.
func (r *Ranking) Len() int { return len(r.words) }

// At returns one of them.
func (r *Ranking) At(i int) Candidate {
	if r.given != nil {
		return Candidate{*r.given, 1}
	}
	w := r.words[i]
	return Candidate{r.problem.Word(r.slot, w.id), math.Exp(w.doublings * math.Ln2)}
}

func (r *Ranking) all() []Candidate {
	candidates := make([]Candidate, r.Len())
	for i := range candidates {
		candidates[i] = r.At(i)
	}
	return candidates
}

// A rankedWord is a word of the slot's lexicon.
type rankedWord struct {
	merit, doublings float64
	id               int
}

func rank(ctx context.Context, p *problem.Problem, slot grid.Slot) (Ranking, error) {
	r := Ranking{problem: p, slot: p.SlotWith(slot.Cells)}
	if r.slot < 0 {
		return Ranking{}, errNoSlot(slot)
	}
	b, viable, err := propagated(ctx, p, board.WithID)
	if err != nil {
		return Ranking{}, err
	}
	defer b.Close()
	r.viable = viable
	if p.Graph.Slots[r.slot].Words == nil {
		word := p.FixedWord(r.slot, b.Tiles)
		r.given, r.words = &word, make([]rankedWord, 1)
		return r, ctx.Err()
	}
	r.words = sortByMerit(weigh(p, b, r.slot), p.Graph.Slots[r.slot].Lexicon)
	return r, outcome.Poll(ctx)
}

// weigh returns a slot's live words, less the entries that stand elsewhere.
func weigh(p *problem.Problem, b *board.Board, slot int) []rankedWord {
	const pointsPerDoubling = 5
	s, rooms := &p.Graph.Slots[slot], roomsOf(b, slot)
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
