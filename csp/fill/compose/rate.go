package compose

import (
	"context"
	"math"

	"github.com/sator-go/sator/csp/fill"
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
	return &rater{judge: j, screen: screen{counter: j.counter}, caution: caution}
}

// glance rates a pattern without the estimate. It reports false if the pattern is in pieces,
// or if its looks and scarcity cost more than a limit.
func (t *rater) glance(p pattern, limit float64) (rating, bool) {
	l := p.looks()
	k := rating{pattern: p, sound: l.isSound(), looks: l.cost(p.site.brief), scarcity: t.screen.scarcity(p)}
	if k.looks+k.scarcity > limit {
		return k, false
	}
	flow, isWithin := p.flowCost(limit - k.looks - k.scarcity)
	k.looks += flow
	return k, isWithin
}

// The cost of a pattern's entries was fitted to the estimates of some patterns and their polished fills.
const (
	costPerPower  = 0.6  // of ten, by which there are fewer good fills
	roomyPerCell  = 0.13 // powers of ten, beyond which the entries get no better
	tightCost     = 0.6  // of each power of ten that the tightest part is short of roomyPart
	roomyPart     = 2
	powersPerWord = 2.5 // that a word of a subject uses up
	// Below these the fill is hopeless, and only the scarcity shows the way out.
	mostShortPerCell, mostTight = 0.35, 20
	scarcityShare               = 0.3 // since the estimate sees most of it too
)

// estimate adds the hardness to a glance. It leaves out the tightest part if the cost is above a limit anyway.
func (t *rater) estimate(ctx context.Context, k rating, limit float64) (rating, error) {
	p := k.pattern
	e, err := t.filler.EstimateGood(ctx, p.grid(), t.estimating)
	if err != nil {
		return k, err
	}
	cells := len(p.Blocks)
	roomy := weigh(roomyPerCell, cells)
	if subject := p.site.brief.Subject; subject != nil && len(p.site.given) == 0 {
		roomy = min(roomy+weigh(powersPerWord, len(subject)), weigh(mostShortPerCell, cells))
	}
	short := min(max(roomy-e.Log10, 0), weigh(mostShortPerCell, cells))
	k.hardness, k.tightest = float64(costPerPower*short)+float64(scarcityShare*k.scarcity), nil
	if k.cost(t.caution) > limit {
		return k, nil
	}
	slots, fills := e.Tightest()
	for _, slot := range slots {
		k.tightest = append(k.tightest, p.site.numbers(slot.Cells)...)
	}
	k.hardness += float64(tightCost * min(max(roomyPart-log10(fills), 0), mostTight))
	return k, nil
}

// log10 is exact to a tenth or so, and the same on every processor.
func log10(x float64) float64 {
	fraction, exponent := math.Frexp(x)
	return float64((float64(exponent) + float64(2*fraction) - 2) * (math.Ln2 / math.Ln10))
}

// estimateOptions leaves out Allow, which would be asked about every word for every pattern.
func estimateOptions(opts fill.Options) fill.Options {
	opts.Allow = nil
	return opts
}
