package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/anneal"
	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
)

// This file moves blocks by simulated annealing, on two levels. A walk goes by looks alone, and takes
// microseconds a step. A climb goes by the estimate, and each of its steps is a short walk.

// A walk is a stretch of annealing by looks and scarcity.
type walk struct {
	cells []int // at which it moves blocks; nil is all
	moves int
	hot   float64
	// bulkWeight is a cost for open space. Without it, the fewest blocks would always look best.
	bulkWeight float64
}

// walk returns the best sound pattern that it comes to, other than the first. It reports false if there is none.
func (t *rater) walk(ctx context.Context, from rating, w walk, r *rand.Rand) (best rating, found bool) {
	const cold, pollEvery = 0.1, 32
	current, now := from, from.looks+from.scarcity+weigh(w.bulkWeight, from.pattern.Bulk())
	lowest := math.Inf(1)
	// Most moves are not taken, so two patterns take turns to be the current one and the room for the next.
	current.pattern.Pattern = from.pattern.Clone()
	p := pattern{new(blocks.Pattern), from.pattern.site}
	for move := range w.moves {
		if move%pollEvery == 0 && outcome.Poll(ctx) != nil {
			break
		}
		if !p.Become(current.pattern.Pattern, current.pattern.RandomMove(w.cells, r)) {
			continue
		}
		bulk := weigh(w.bulkWeight, p.Bulk())
		next, taken := t.glance(p, now-bulk+anneal.Tolerance(anneal.Cooling(w.hot, cold, move, w.moves), r))
		if !taken {
			continue
		}
		p, current, now = current.pattern, next, next.looks+next.scarcity+bulk
		if current.sound && now < lowest && !slices.Equal(current.pattern.Blocks, from.pattern.Blocks) {
			best, found, lowest = current, true, now
			best.pattern.Pattern = current.pattern.Clone()
		}
	}
	return best, found
}

// drawBulkWeight varies, since only the estimate knows how much bulk a list can fill.
func (t *rater) drawBulkWeight(b *brief, r *rand.Rand) float64 {
	const usual, lattice = 0.0012, 0.0002
	weight := usual
	if b.Style == British {
		weight = lattice
	}
	return weight * t.caution * (0.3 + r.Float64())
}

// sketch walks from a site's bare pattern. It reports false if it comes to no sound pattern.
func (t *rater) sketch(ctx context.Context, bare pattern, movesPerCell int, r *rand.Rand) (rating, bool) {
	const hot = 1.5
	start, connected := t.glance(bare, math.Inf(1))
	if !connected {
		return start, false
	}
	w := walk{moves: movesPerCell * len(bare.Blocks), hot: hot, bulkWeight: t.drawBulkWeight(bare.site.brief, r)}
	// A mini is best left bare, which no walk would choose.
	if k, found := t.walk(ctx, start, w, r); found && (!start.sound || r.IntN(4) > 0) {
		return k, true
	}
	return start, start.sound
}

// step takes a short walk among some cells, or anywhere for nil.
func (t *rater) step(ctx context.Context, from rating, cells []int, r *rand.Rand) (rating, bool) {
	const fewestMoves, mostMoves, hot = 10, 300, 1.5
	w := walk{cells: cells, moves: fewestMoves + r.IntN(mostMoves), hot: hot}
	w.bulkWeight = t.drawBulkWeight(from.pattern.site.brief, r)
	return t.walk(ctx, from, w, r)
}

// climb takes so many steps from a rated pattern, mostly in its tightest part, and returns the best that it has seen.
func (t *rater) climb(ctx context.Context, from rating, steps int, r *rand.Rand) (best rating, err error) {
	const hot, cold = 0.6, 0.15
	best, current := from, from
	seen := map[string]bool{}
	for step := range steps {
		var near []int
		if r.IntN(3) > 0 {
			near = current.pattern.site.Near(current.tightest, 1)
		}
		next, found := t.step(ctx, current, near, r)
		if !found || seen[next.pattern.Key()] {
			continue
		}
		seen[next.pattern.Key()] = true
		limit := current.cost(t.caution) + anneal.Tolerance(anneal.Cooling(hot, cold, step, steps), r)
		if next, err = t.estimate(ctx, next, limit); err != nil {
			return best, err
		}
		if next.cost(t.caution) <= limit {
			current = next
		}
		if current.cost(t.caution) < best.cost(t.caution) {
			best = current
		}
	}
	return best, ctx.Err()
}
