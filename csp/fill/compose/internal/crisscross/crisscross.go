// Package crisscross lays out a few words, and no others, so that they cross. It uses no filler.
package crisscross

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/text"
	"github.com/sator-go/sator/internal/work"
)

// A Layout is words that cross each other, in one piece.
type Layout struct {
	Grid *grid.Grid // with blocks between the words
	// Slots holds the slot of each word, in the order given. That of an unplaced word has no cells.
	Slots     []grid.Slot
	Unplaced  []Unplaced
	Crossings int
}

// An Unplaced is a word that a layout lacks.
type Unplaced struct {
	Index  int // among the words given
	Reason string
}

// Options are those of package compose, with their defaults filled in.
type Options struct {
	Rows, Cols      int // limits, or 0 for none
	Seed            uint64
	Threads, Effort int
	Measure         func(*grid.Grid) float64 // may be nil
}

// LayOut passes ever better layouts of some words, of which there must be one at least, to emit.
func LayOut(ctx context.Context, words []string, opts Options, emit func(Layout) error) error {
	side := func(limit int) int { return min(cmp.Or(limit, grid.MaxSide), grid.MaxSide) }
	limit := box{side(opts.Rows), side(opts.Cols)}
	set := newWordSet(words, limit)
	if len(set.words) == 0 {
		return fmt.Errorf("no word can be placed: %q %s", words[0], set.refused[0].Reason)
	}
	return set.layOut(ctx, limit, opts, emit)
}

type box struct{ rows, cols int }

// A wordSet is the words that can be laid out, with the others set aside.
type wordSet struct {
	words   [][]rune // each sign is its number in signs, from 1
	signs   []string
	indexes []int // of those among the words given
	refused []Unplaced
	letters int
	longest int
}

func newWordSet(texts []string, limit box) *wordSet {
	set, seen := &wordSet{}, map[string]bool{}
	numbers := map[string]rune{}
	for i, written := range texts {
		var word []rune
		for _, sign := range text.Signs(written) {
			if numbers[sign] == 0 {
				set.signs = append(set.signs, sign)
				numbers[sign] = rune(len(set.signs))
			}
			word = append(word, numbers[sign])
		}
		switch {
		case len(word) < 2:
			set.refused = append(set.refused, Unplaced{i, "has fewer than two letters"})
		case len(word) > max(limit.rows, limit.cols):
			set.refused = append(set.refused, Unplaced{i, "is longer than the grid"})
		case seen[fmt.Sprint(word)]:
			set.refused = append(set.refused, Unplaced{i, "comes twice"})
		default:
			set.words, set.indexes = append(set.words, word), append(set.indexes, i)
			set.letters += len(word)
			set.longest = max(set.longest, len(word))
		}
		seen[fmt.Sprint(word)] = true
	}
	return set
}

// layOut starts in a roomy box. Whenever the words all fit, it takes a row or a column away
// and works them in again. At the end it goes back to the smallest box that held them, to add crossings.
func (set *wordSet) layOut(ctx context.Context, limit box, opts Options, emit func(Layout) error) error {
	const cellsPerLetter, rounds = 5, 60
	side := max(set.longest, int(math.Sqrt(float64(cellsPerLetter*set.letters))))
	room := box{min(side, limit.rows), min(side, limit.cols)}
	room = box{min(max(side, side*side/room.cols), limit.rows), min(max(side, side*side/room.rows), limit.cols)}
	seeds := rand.New(rand.NewPCG(opts.Seed, 3))
	steps := max(4, min(250, 12_000/len(set.words)))
	var best, current arrangement
	bestMeasure := math.Inf(-1)
	for round := 0; round < rounds*opts.Effort; round++ {
		if round == rounds*opts.Effort*5/6 {
			current, room = best, best.size
		}
		found, _ := work.InParallel(opts.Threads, seeds, func(_ int, r *rand.Rand) (arrangement, error) {
			return newPacker(set, room).improve(ctx, current, steps, r), nil
		})
		current = slices.MaxFunc(found, func(a, b arrangement) int { return cmp.Compare(a.merit(), b.merit()) })
		if len(current.words) >= max(1, len(best.words)) {
			layout := set.layoutOf(current)
			if measure := current.measure(layout, opts); len(current.words) > len(best.words) || measure > bestMeasure {
				best, bestMeasure = current, measure
				if err := emit(layout); err != nil {
					return err
				}
			}
			// A word that is still out after the first rounds may never fit.
			if round < rounds*opts.Effort*5/6 && (len(best.words) == len(set.words) || round > rounds/3) {
				room = current.size.shrunk(set.longest)
			}
		}
		if err := outcome.Poll(ctx); err != nil {
			return err
		}
	}
	return nil
}

// shrunk takes a line off the longer side, but leaves room for the longest word.
func (b box) shrunk(longest int) box {
	rowsFirst := b.rows >= b.cols
	if max(b.rows, b.cols) == longest && b.rows != b.cols {
		rowsFirst = !rowsFirst
	}
	if rowsFirst {
		return box{max(1, b.rows-1), b.cols}
	}
	return box{b.rows, max(1, b.cols-1)}
}

func (a arrangement) measure(layout Layout, opts Options) float64 {
	if opts.Measure != nil {
		return opts.Measure(layout.Grid)
	}
	return float64(a.crossings)/(1<<20) - float64(a.size.rows*a.size.cols)
}

func (set *wordSet) layoutOf(a arrangement) Layout {
	g, _ := grid.New(a.size.rows, a.size.cols) // it is within the limits
	for pos := range g.Cells() {
		g.Set(pos, grid.Cell{Kind: grid.Block})
	}
	for _, w := range a.words {
		for i, letter := range set.words[w.word] {
			g.Set(w.cell(i), grid.Cell{Text: set.signs[letter-1]})
		}
	}
	unset := make([]grid.Slot, len(set.words)+len(set.refused))
	layout := Layout{Grid: g, Slots: unset, Unplaced: slices.Clone(set.refused), Crossings: a.crossings}
	slots := g.Slots()
	for _, w := range a.words {
		isWord := func(s grid.Slot) bool { return s.Cells[0] == w.first && s.Cells[1] == w.cell(1) }
		at := slices.IndexFunc(slots, isWord)
		layout.Slots[set.indexes[w.word]] = slots[at]
	}
	for _, index := range set.indexes {
		if layout.Slots[index].Cells == nil {
			layout.Unplaced = append(layout.Unplaced, Unplaced{index, "has no place where it crosses the others"})
		}
	}
	slices.SortFunc(layout.Unplaced, func(a, b Unplaced) int { return a.Index - b.Index })
	return layout
}
