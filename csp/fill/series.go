package fill

import (
	"context"
	"errors"
	"strings"

	"github.com/sator-go/sator/csp/fill/internal/history"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// This file keeps words from coming twice, in one puzzle and in a series.

// Avoiding returns a filler for the next puzzle of a series. Its Fill, Best and Varied use no entry of five letters
// or more that an earlier puzzle has, unless a short search finds no fill without them. They then use
// as few as they can. A shorter entry counts against a fill, and the more so the more often it has come.
func (f *Filler) Avoiding(earlier ...*grid.Grid) *Filler {
	past := history.Of(f.List().Alphabet(), earlier)
	if len(past) == 0 {
		return f
	}
	spread := f.words().Scale.High - f.words().Scale.Low
	if spread == 0 {
		spread = lexicon.FlatRange
	}
	next := f.Favoring(func(word []alphabet.Tile, _ int) int { return -int(past.Handicap(word) * float64(spread)) })
	if next.fresh == nil {
		next.fresh = next.index
	}
	next.fresh = next.fresh.With(past.Banned(next.fresh.Changes()))
	return next
}

// freshFailures is how long a search looks for a fill without the words to avoid.
const freshFailures = 50_000

// freshest returns the words without those to avoid if they have a fill, and else all.
func (f *Filler) freshest(ctx context.Context, g *grid.Grid, opts Options) *Filler {
	if f == nil || f.fresh == nil {
		return f
	}
	opts.Polish, opts.Stats = 0, nil
	if _, isFound, _ := f.fillFresh(ctx, g, opts); isFound {
		return &Filler{index: f.fresh}
	}
	return &Filler{index: f.index}
}

// fillFresh reports false if it is worth trying again with the words to avoid.
func (f *Filler) fillFresh(ctx context.Context, g *grid.Grid, opts Options) (result Result, isOver bool, err error) {
	if opts.MaxFailures <= 0 {
		opts.MaxFailures = freshFailures
	}
	result, err = (&Filler{index: f.fresh}).Fill(ctx, g, opts)
	return result, !errors.Is(err, ErrImpossible) && !errors.Is(err, ErrGaveUp), err
}

// SharedWords returns each two entries of a grid that have a word twice, which no editor would pass. They share a word
// of three letters or more, other than THE and AND, or a form of one with -S, -ED, -ING, UN- or RE-.
// The list says where the words of a phrase part. A slot with an empty cell is left out.
func (f *Filler) SharedWords(g *grid.Grid) (pairs [][2]grid.Slot) {
	if g == nil {
		return nil
	}
	var slots []grid.Slot
	var entries []string
	for _, s := range g.Slots() {
		if entry := g.Pattern(s); !strings.ContainsAny(entry, ".*[") {
			slots, entries = append(slots, s), append(entries, entry)
		}
	}
	for _, pair := range wordforms.Shared(f.List(), entries) {
		pairs = append(pairs, [2]grid.Slot{slots[pair[0]], slots[pair[1]]})
	}
	return pairs
}
