package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/internal/anneal"
	"github.com/sator-go/sator/internal/blocks"
	"github.com/sator-go/sator/internal/outcome"
)

// A pattern is rated by its looks, and by the fill that [fill.Filler.EstimateGood] expects of it. That takes
// about a millisecond. So a pattern is first sketched by looks alone, and only the likely moves are rated.

// A rating is what a pattern is likely to cost once it is filled.
type rating struct {
	pattern  pattern
	sound    bool
	looks    float64 // with its flow
	scarcity float64
	hardness float64
	tightest []int // the cells of the part with the fewest fills
}

// cost weighs the hardness by some caution, which is 1 unless patterns have failed to fill.
func (k rating) cost(caution float64) float64 { return k.looks + float64(caution*k.hardness) }

// A rater rates the patterns of one site. It belongs to one goroutine.
type rater struct {
	*judge
	screen  screen
	caution float64
}

func (j *judge) newRater(caution float64) *rater {
	return &rater{judge: j, screen: screen{j.counter, map[int]float64{}}, caution: caution}
}

// glance rates a pattern without the estimate. It reports false if the pattern is in pieces,
// or if its looks and scarcity cost more than a limit.
func (t *rater) glance(p pattern, limit float64) (rating, bool) {
	l := p.looks()
	k := rating{pattern: p, sound: l.isSound(), looks: l.cost(p.site.brief), scarcity: t.screen.scarcity(p)}
	if k.looks+k.scarcity > limit {
		return k, false
	}
	flow, connected := p.flowCost()
	k.looks += flow
	return k, connected && k.looks+k.scarcity <= limit
}

// The cost of a pattern's entries was fitted to the estimates of some hundred patterns and their polished fills.
const (
	costPerPower  = 0.45 // of ten, by which there are fewer good fills
	roomyPerCell  = 0.1  // powers of ten, beyond which the entries get no better
	tightCost     = 0.5  // of each power of ten that the tightest part is short of roomyPart
	roomyPart     = 2
	hopelessPower = -40 // lower estimates say little, so they count less
)

// estimate adds the hardness to a glance.
func (t *rater) estimate(ctx context.Context, k rating) (rating, error) {
	p := k.pattern
	e, err := t.filler.EstimateGood(ctx, p.grid(), t.estimating)
	if err != nil {
		return k, err
	}
	slots, fills := e.Tightest()
	k.tightest = nil
	for _, slot := range slots {
		k.tightest = append(k.tightest, p.site.numbers(slot.Cells)...)
	}
	cells := float64(len(p.Blocks))
	short := float64(roomyPerCell*cells) - e.Log10
	// No part has fewer fills than 1e-20 unless it has none, and that has no degrees.
	tightBy := roomyPart - max(log10(fills), -20)
	k.hardness = float64(costPerPower*min(max(short, 0), cells/2)) + float64(tightCost*max(tightBy, 0)) + k.scarcity
	return k, nil
}

// log10 is exact to a tenth or so, and the same on every processor.
func log10(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	return float64((float64(exponent) + float64(2*fraction) - 2) * (math.Ln2 / math.Ln10))
}

// sketch anneals a site's bare pattern by its looks, with a cost for bulk that stands in for the estimate.
// It reports false if it comes to no sound pattern.
func (t *rater) sketch(ctx context.Context, s *site, r *rand.Rand) (best rating, found bool) {
	const movesPerCell, hot, cold = 12, 1.0, 0.1
	bare := blocks.Bare(s.Frame)
	if bare == nil {
		return best, false
	}
	current, connected := t.glance(pattern{bare, s}, math.Inf(1))
	bulkWeight := t.drawBulkWeight(s.brief, r)
	bulkCost := func(p pattern) float64 { return weigh(bulkWeight, p.Bulk()) }
	total := func(k rating) float64 { return k.looks + k.scarcity + bulkCost(k.pattern) }
	best, found = current, connected && current.sound
	moves := movesPerCell * len(bare.Blocks)
	for move := 0; connected && move < moves && outcome.Poll(ctx) == nil; move++ {
		p, allowed := current.pattern.after(current.pattern.RandomMove(nil, r))
		if !allowed {
			continue
		}
		limit := total(current) + anneal.Tolerance(anneal.Cooling(hot, cold, move, moves), r)
		next, taken := t.glance(p, limit-bulkCost(p))
		if !taken {
			continue
		}
		current = next
		if current.sound && (!found || total(current) < total(best)) {
			best, found = current, true
		}
	}
	return best, found
}

// drawBulkWeight varies, since only the estimate knows how much bulk a list can fill.
func (t *rater) drawBulkWeight(b *brief, r *rand.Rand) float64 {
	const usual, lattice = 0.0015, 0.0002
	weight := usual
	if b.Style == British {
		weight = lattice
	}
	return weight * t.caution * (0.5 + r.Float64())
}

// climb anneals a rated pattern for so many estimates, and returns the best that it has seen.
func (t *rater) climb(ctx context.Context, from rating, estimates int, r *rand.Rand) (best rating, err error) {
	const hot, cold = 0.6, 0.15
	best, current := from, from
	for step := range estimates {
		var near []int
		if r.IntN(3) > 0 {
			near = current.pattern.site.Near(current.tightest, 1)
		}
		next, found := t.likelyMove(current, near, r)
		if !found {
			break
		}
		if next, err = t.estimate(ctx, next); err != nil {
			return best, err
		}
		tolerance := anneal.Tolerance(anneal.Cooling(hot, cold, step, estimates), r)
		if next.cost(t.caution) <= current.cost(t.caution)+tolerance {
			current = next
		}
		if current.cost(t.caution) < best.cost(t.caution) {
			best = current
		}
	}
	return best, nil
}

// likelyMove glances at moves among some cells, or anywhere for nil, until one does not look much worse.
func (t *rater) likelyMove(from rating, cells []int, r *rand.Rand) (rating, bool) {
	const tries = 300
	const leeway = 1.0 // about what an easier fill can make up for
	for try := range tries {
		p, allowed := from.pattern.after(from.pattern.RandomMove(cells, r))
		// Two steps reach what one cannot, such as a block added here and dropped there.
		if allowed && try%2 == 1 {
			p, allowed = p.after(p.RandomMove(nil, r))
		}
		if !allowed || slices.Equal(p.Blocks, from.pattern.Blocks) {
			continue
		}
		limit := from.looks + from.scarcity + anneal.Tolerance(leeway*t.caution, r)
		if next, taken := t.glance(p, limit); taken && next.sound {
			return next, true
		}
	}
	return from, false
}

// estimateOptions leaves out Allow, which would be asked about every word for every pattern.
func estimateOptions(opts fill.Options) fill.Options {
	opts.Allow = nil
	return opts
}
