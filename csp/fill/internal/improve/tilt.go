package improve

import (
	"math"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/kernel"
)

// canTilt reports whether some words are worth more than others.
func (sp *space) canTilt() bool { return sp.deviation > 0 }

// priors tilts the beliefs towards good fills. A word that is worth one deviation
// more than another weighs e^tilt times as much.
func (sp *space) priors(tilt float64) []*belief.Prior {
	stepsPerValue := tilt / sp.deviation * (kernel.StepsPerBit / math.Ln2)
	priors := make([]*belief.Prior, len(sp.valuations))
	shared := map[*Valuation]*belief.Prior{nil: nil}
	for slot, v := range sp.valuations {
		if _, known := shared[v]; !known {
			shared[v] = v.prior(stepsPerValue)
		}
		priors[slot] = shared[v]
	}
	return priors
}

// prior charges each class for its distance from the best. A few outstanding words
// get only so much of a lead that the rest can still be told apart.
func (v *Valuation) prior(stepsPerValue float64) *belief.Prior {
	const mostLead = 14 * kernel.StepsPerBit
	median := float64(v.median)
	top := min(float64(v.highest(v.words.Classes)), median+mostLead/stepsPerValue)
	var prior belief.Prior
	for class, mean := range v.means {
		cost := math.Round((top - mean) * stepsPerValue)
		prior[class] = byte(min(max(cost, 0), kernel.MaxCost))
	}
	return &prior
}
