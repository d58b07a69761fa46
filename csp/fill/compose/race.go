package compose

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
	"github.com/sator-go/sator/internal/work"
)

// race finds patterns by successive halving (Jamieson and Talwalkar, 2016). It sketches many, lets each
// climb a little, and gives the better half twice as long, until the finalists are left.
// Until there is a puzzle to show, it also tries to fill the leader of each stage.
func (c *constructor) race(ctx context.Context) ([]rating, error) {
	field, err := c.sketchField(ctx)
	for err == nil && len(field) > 0 {
		field = c.ranked(field)
		if len(field) <= c.budget.finalists {
			return field, nil
		}
		if c.best == nil {
			if err := c.fillEach(ctx, field[:1], 0); err != nil {
				return nil, err
			}
		}
		field = field[:max(len(field)/2, c.budget.finalists)]
		err = c.climbEach(ctx, field)
	}
	return nil, err
}

// ranked sorts patterns, the best first, and drops those that come twice.
func (c *constructor) ranked(field []rating) []rating {
	slices.SortStableFunc(field, func(a, b rating) int { return cmp.Compare(a.cost(c.caution), b.cost(c.caution)) })
	return slices.CompactFunc(field, func(a, b rating) bool {
		return a.hardness == b.hardness && slices.Equal(a.pattern.Blocks, b.pattern.Blocks)
	})
}

// sketchField goes on for a while longer if few of its sketches are sound.
func (c *constructor) sketchField(ctx context.Context) (field []rating, err error) {
	const mostTries = 2 // for each sketch that is wanted
	wanted := c.budget.sketches
	if c.brief.isMini() && c.shape != nil { // the shape is all of its pattern
		wanted = 1
	}
	for try := 0; len(field) < wanted && try < mostTries*wanted && err == nil; try += c.opts.Threads {
		var sketches [][]rating
		sketches, err = work.InParallel(c.opts.Threads, c.seeds, func(_ int, r *rand.Rand) ([]rating, error) {
			return c.sketchOne(ctx, r)
		})
		field = append(field, slices.Concat(sketches...)...)
	}
	return field, err
}

// sketchOne returns one pattern with the themes in new places, or none.
func (c *constructor) sketchOne(ctx context.Context, r *rand.Rand) ([]rating, error) {
	bare, found := c.drawBarePattern(ctx, r)
	if !found {
		return nil, outcome.Poll(ctx)
	}
	t := c.newRater(c.caution)
	k, found := t.sketch(ctx, bare, c.budget.moves, r)
	if !found {
		return nil, outcome.Poll(ctx)
	}
	k, err := t.estimate(ctx, k, math.Inf(1))
	return []rating{k}, err
}

// drawBarePattern draws a few sites, and takes the one that forces the fewest cheater squares.
func (c *constructor) drawBarePattern(ctx context.Context, r *rand.Rand) (best pattern, found bool) {
	const tries, contenders = 200, 3
	fewest := math.MaxInt
	for try, drawn := 0, 0; try < tries && drawn < contenders && outcome.Poll(ctx) == nil; try++ {
		s := c.brief.drawSite(c.pinned, c.strict, c.shape, r)
		if s == nil {
			continue
		}
		bare := blocks.Bare(s.Frame)
		if bare == nil {
			continue
		}
		drawn++
		if _, cheaters := bare.Count(); cheaters < fewest {
			best, found, fewest = pattern{bare, s}, true, cheaters
		}
	}
	return best, found
}

// climbEach shares out the steps of one stage.
func (c *constructor) climbEach(ctx context.Context, field []rating) error {
	// A small grid has few patterns.
	steps := max(2, c.budget.steps*min(c.brief.Rows*c.brief.Cols, usualCells)/usualCells/len(field))
	for batch := range slices.Chunk(field, c.opts.Threads) {
		climbed, err := work.InParallel(len(batch), c.seeds, func(i int, r *rand.Rand) (rating, error) {
			return c.newRater(c.caution).climb(ctx, batch[i], steps, r)
		})
		if err != nil {
			return err
		}
		copy(batch, climbed)
	}
	return nil
}
