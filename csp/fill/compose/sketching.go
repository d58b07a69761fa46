package compose

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/internal/outcome"
)

// sketchMany draws and fills patterns, for so many rounds and then until one has filled.
// While none does, it asks less of the themes' places and of the words, and searches longer.
func (c *constructor) sketchMany(ctx context.Context, rounds int) (drafts []*draft, err error) {
	const patience, hopeless, easing, tightening = 60, 400, 0.93, 1.12
	threads, patterns := c.shop.opts.Threads, 0
	for round := 0; round < rounds || drafts == nil; round += threads {
		if drafts == nil && round >= hopeless*c.shop.opts.Effort {
			return nil, c.giveUp(patterns)
		}
		if drafts == nil && (round >= patience*int(1+c.strict) || patterns == 0 && round >= 8*int(1+c.strict)) {
			c.strict = min(c.strict+1, anywhere)
		}
		attempts, err := inParallel(threads, c.seeds, func(_ int, r *rand.Rand) (attempt, error) { return c.sketchOne(ctx, round, r) })
		for _, a := range attempts {
			switch {
			case a.easy:
				c.caution = max(c.caution*easing, 0.2)
			case a.drawn:
				c.caution = min(c.caution*tightening, 3)
			}
			if a.drawn {
				patterns++
				c.remember(a.sketch)
			}
			if a.draft != nil {
				drafts = append(drafts, a.draft)
			}
			if err := c.offer([]*draft{a.draft}); err != nil {
				return nil, err
			}
		}
		if err := cmp.Or(err, outcome.Poll(ctx)); err != nil {
			return nil, err
		}
	}
	return drafts, nil
}

func (c *constructor) giveUp(patterns int) error {
	if patterns == 0 {
		return fmt.Errorf("%w: found no %dx%d pattern of at most %d words and %d blocks with %v symmetry around %d theme entries",
			fill.ErrGaveUp, c.spec.Rows, c.spec.Cols, c.spec.MaxWords, c.spec.MaxBlocks, c.spec.Symmetry, len(c.themes))
	}
	return fmt.Errorf("%w: none of %d patterns has a fill from this list", fill.ErrGaveUp, patterns)
}

// An attempt is how one round went.
type attempt struct {
	drawn  bool // there was a pattern
	easy   bool // it filled from the better half of the list
	draft  *draft
	sketch sketch
}

func (c *constructor) sketchOne(ctx context.Context, round int, r *rand.Rand) (a attempt, err error) {
	k := c.drawSketch(ctx, r)
	if k.pattern == nil || !k.pattern.isSound() {
		return a, nil
	}
	a.drawn, a.sketch = true, k
	a.draft, err = c.shop.fill(ctx, k.pattern, k.pattern.grid(), c.shop.quickly(c.shop.scale.median, sketchFailures, r))
	a.easy = a.draft != nil
	if a.draft == nil && err == nil && c.best == nil {
		a.draft, err = c.shop.fill(ctx, k.pattern, k.pattern.grid(), c.shop.quickly(math.MinInt, sketchFailures+100*int64(round), r))
	}
	return a, err
}

// How long and how hot patterns are annealed. Moves are counted for each cell.
const (
	roughMoves, roughHeat = 3, 1.0
	fineMoves, fineHeat   = 15, 0.8
)

// drawSketch anneals a pattern: a promising earlier one again, or one with the themes in new places.
func (c *constructor) drawSketch(ctx context.Context, r *rand.Rand) sketch {
	const enoughToChoose = 6
	var start sketch
	if len(c.sketches) >= enoughToChoose && r.IntN(2) == 0 {
		start = c.promisingSketch(r)
	} else {
		start = c.roughSketch(ctx, r)
	}
	if start.pattern == nil {
		return start
	}
	heat := fineHeat * max(1, (1+c.caution)/2)
	return newGuesser(c.shop.census, start.pattern.site).anneal(ctx, start.pattern, fineMoves, heat, c.caution, r)
}

// promisingSketch returns the best of a few earlier sketches, by today's caution.
func (c *constructor) promisingSketch(r *rand.Rand) sketch {
	const contenders = 8
	best := sketch{cost: math.Inf(1)}
	for range contenders {
		k := c.sketches[r.IntN(len(c.sketches))]
		k.cost = k.pattern.shape().cost(c.spec.Rows) + float64(c.caution*k.hardness)
		if k.cost < best.cost {
			best = k
		}
	}
	return best
}

// roughSketch tries the themes in a few places, anneals each briefly, and returns the best.
func (c *constructor) roughSketch(ctx context.Context, r *rand.Rand) sketch {
	const siteTries, contenders = 400, 4
	best := sketch{cost: math.Inf(1)}
	for try, drawn := 0, 0; try < siteTries && drawn < contenders; try++ {
		s := c.drawSite(c.strict, r)
		if s == nil {
			continue
		}
		bare := newPattern(s, slices.Clone(s.blocked))
		k := newGuesser(c.shop.census, s).anneal(ctx, bare, roughMoves, roughHeat, c.caution, r)
		if k.pattern != nil {
			drawn++
		}
		if k.cost < best.cost {
			best = k
		}
	}
	return best
}

func (c *constructor) remember(k sketch) {
	isSame := func(old sketch) bool { return slices.Equal(old.pattern.blocks, k.pattern.blocks) }
	if !slices.ContainsFunc(c.sketches, isSame) {
		c.sketches = append(c.sketches, k)
	}
}
