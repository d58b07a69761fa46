package compose

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose/internal/crisscross"
	"github.com/sator-go/sator/grid"
)

// MaxCrissCrossWords is the most words in a criss-cross.
const MaxCrissCrossWords = 1000

// A Layout is words that cross each other, in one piece.
type Layout struct {
	Grid *grid.Grid // with blocks between the words
	// Slots holds the slot of each word, in the order given. That of an unplaced word has no cells.
	Slots     []grid.Slot
	Unplaced  []Unplaced
	Crossings int
}

// OnPaper returns the grid with missing cells for its blocks, so that it prints with white paper around the words.
func (l Layout) OnPaper() *grid.Grid {
	if l.Grid == nil {
		return nil
	}
	g := l.Grid.Clone()
	for pos, cell := range g.Cells() {
		if cell.Kind == grid.Block {
			g.Set(pos, grid.Cell{Kind: grid.Missing})
		}
	}
	return g
}

// An Unplaced is a word that a layout lacks.
type Unplaced struct {
	Index  int // among the words given
	Reason string
}

// CrissCross yields ever better layouts of some words: with more of them, then in a smaller
// rectangle, then with more crossings. Only their letters and digits count, in upper case. A cell
// holds what a reader sees as one sign, such as a letter with its marks, or a Hindi or Korean syllable.
// rows and cols are limits, or 0 for none. If Options.Measure is set, it decides among layouts
// of as many words.
func CrissCross(ctx context.Context, words []string, rows, cols int, opts Options) iter.Seq2[Layout, error] {
	return stream(ctx, func(emit func(Layout) error) error {
		switch {
		case len(words) == 0:
			return errors.New("there are no words")
		case len(words) > MaxCrissCrossWords:
			return fmt.Errorf("there are %d words, and the limit is %d", len(words), MaxCrissCrossWords)
		case min(rows, cols) < 0:
			return errors.New("a side cannot be negative")
		}
		opts := opts.withDefaults()
		inner := crisscross.Options{Rows: rows, Cols: cols, Seed: opts.Seed, Threads: opts.Threads, Effort: opts.Effort}
		if opts.Measure != nil {
			inner.Measure = func(g *grid.Grid) float64 { return opts.Measure(allGiven(g)) }
		}
		return crisscross.LayOut(ctx, words, inner, func(l crisscross.Layout) error {
			layout := Layout{Grid: l.Grid, Slots: l.Slots, Crossings: l.Crossings}
			for _, u := range l.Unplaced {
				layout.Unplaced = append(layout.Unplaced, Unplaced(u))
			}
			return emit(layout)
		})
	})
}

// allGiven returns a grid as a fill in which every entry is given.
func allGiven(g *grid.Grid) fill.Result {
	result := fill.Result{Grid: g}
	for _, s := range g.Slots() {
		result.Entries = append(result.Entries, fill.Entry{Slot: s, Word: g.Pattern(s), Given: true})
	}
	return result
}
