package compose

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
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

func (c *constructor) sketchField(ctx context.Context) (field []rating, err error) {
	for drawn := 0; drawn < c.budget.sketches && err == nil; drawn += c.opts.Threads {
		var sketches [][]rating
		sketches, err = inParallel(c.opts.Threads, c.seeds, func(_ int, r *rand.Rand) ([]rating, error) {
			return c.sketchOne(ctx, r)
		})
		field = append(field, slices.Concat(sketches...)...)
	}
	return field, err
}

// sketchOne returns one pattern with the themes in new places, or none.
func (c *constructor) sketchOne(ctx context.Context, r *rand.Rand) ([]rating, error) {
	const siteTries = 200
	for range siteTries {
		if err := outcome.Poll(ctx); err != nil {
			return nil, err
		}
		s := c.brief.drawSite(c.pinned, c.strict, r)
		if s == nil || blocks.Bare(s.Frame) == nil {
			continue
		}
		t := c.newRater(c.caution)
		k, found := t.sketch(ctx, s, r)
		if !found {
			break
		}
		k, err := t.estimate(ctx, k)
		return []rating{k}, err
	}
	return nil, outcome.Poll(ctx)
}

// climbEach shares out the estimates of one stage.
func (c *constructor) climbEach(ctx context.Context, field []rating) error {
	// A small grid has few patterns.
	estimates := max(2, c.budget.estimates*min(c.brief.Rows*c.brief.Cols, 225)/225/len(field))
	for batch := range slices.Chunk(field, c.opts.Threads) {
		climbed, err := inParallel(len(batch), c.seeds, func(i int, r *rand.Rand) (rating, error) {
			return c.newRater(c.caution).climb(ctx, batch[i], estimates, r)
		})
		if err != nil {
			return err
		}
		copy(batch, climbed)
	}
	return nil
}
