package compose

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Puzzle is a filled grid, which still needs its clues.
type Puzzle struct {
	// Fill has the grid and its entries. The themes and the other given entries are marked as Given.
	Fill    fill.Result
	Measure float64
	// Notes tell the user of what could not be as asked, such as theme entries that cannot pair.
	Notes []string
}

// The budget of one unit of effort.
const (
	sketchRounds   = 48 // patterns that are drawn and filled
	finalists      = 2  // of those, whose fills are polished
	reworkRounds   = 40 // changes to the blocks around a poor entry
	sketchFailures = 1500
)

// Construct yields ever better puzzles for a spec, from the filler's words.
//
// It draws many patterns around the themes and fills each quickly. Then it polishes the
// best, and moves blocks where its fill is worst. If it finds no fill, the error is
// [fill.ErrGaveUp] or the context's. Any other error is a spec that cannot be met.
func Construct(ctx context.Context, filler *fill.Filler, spec Spec, opts Options) iter.Seq2[Puzzle, error] {
	return stream(ctx, func(emit func(Puzzle) error) error {
		c, err := newConstructor(filler, spec, opts, emit)
		if err != nil {
			return err
		}
		return c.run(ctx)
	})
}

type constructor struct {
	spec   Spec
	themes []theme
	abc    *alphabet.Alphabet
	shop   *workshop
	notes  []string
	seeds  *rand.Rand
	emit   func(Puzzle) error

	best     *draft
	sketches []sketch // all that were drawn
	strict   strictness
	caution  float64 // how much it counts that a pattern looks hard; it follows how often they fill
}

func newConstructor(filler *fill.Filler, spec Spec, opts Options, emit func(Puzzle) error) (*constructor, error) {
	if filler == nil {
		return nil, errors.New("no filler")
	}
	abc := filler.List().Alphabet()
	spec, themes, err := spec.resolve(abc)
	if err == nil {
		_, err = newSite(spec, abc, true)
	}
	if err != nil {
		return nil, err
	}
	if filler.List().Len() == 0 {
		return nil, errors.New("the list has no words")
	}
	return &constructor{
		spec: spec, themes: themes, abc: abc, shop: newWorkshop(filler, opts), notes: spec.notes(themes, abc),
		seeds: rand.New(rand.NewPCG(opts.Seed, 1)), emit: emit, caution: 1,
	}, nil
}

func (c *constructor) run(ctx context.Context) error {
	opts := c.shop.opts
	drafts, err := c.sketchMany(ctx, sketchRounds*opts.Effort)
	if err != nil {
		return err
	}
	slices.SortStableFunc(drafts, func(a, b *draft) int { return cmp.Compare(b.measure, a.measure) })
	for batch := range slices.Chunk(drafts[:min(len(drafts), finalists*opts.Effort)], opts.Threads) {
		polished, err := inParallel(len(batch), c.seeds, func(i int, _ *rand.Rand) (*draft, error) { return c.shop.polish(ctx, batch[i]) })
		if err := cmp.Or(c.offer(polished), err); err != nil {
			return err
		}
	}
	rounds := reworkRounds * opts.Effort * max(1, c.spec.Rows*c.spec.Cols/200)
	for round := 0; round < rounds; round += opts.Threads {
		reworked, err := inParallel(opts.Threads, c.seeds, func(_ int, r *rand.Rand) (*draft, error) {
			return c.shop.rework(ctx, c.best, c.caution, r)
		})
		if err := cmp.Or(c.offer(reworked), err); err != nil {
			return err
		}
	}
	return nil
}

// offer passes on each draft that is the best so far. Some may be nil.
func (c *constructor) offer(drafts []*draft) error {
	for _, d := range drafts {
		if d == nil || c.best != nil && !(d.measure > c.best.measure) {
			continue
		}
		c.best = d
		result := d.result
		result.Grid = d.pattern.site.show(result.Grid)
		notes := slices.Clone(c.notes)
		if c.strict != customary && len(c.themes) > 0 {
			notes = append(notes, "the theme entries found no room to lie apart, in their order and longer than the other across entries")
		}
		if err := c.emit(Puzzle{Fill: result, Measure: d.measure, Notes: notes}); err != nil {
			return err
		}
	}
	return nil
}
