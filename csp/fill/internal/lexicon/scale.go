package lexicon

import (
	"math/bits"
	"slices"
)

// Classes is the number of score classes: what a narrow kernel can hold in a set.
const Classes = 32

// A Scale maps scores to classes, and never gives a higher score a lower class. It
// spreads the bulk of the scores, from Low to High, so that a few extreme ones don't flatten the rest.
type Scale struct{ Low, High int64 }

// NewScale returns the scale for a sample of scores, which it sorts.
func NewScale(sample []int64) Scale {
	if len(sample) == 0 {
		return Scale{}
	}
	slices.Sort(sample)
	margin := len(sample) / 200
	return Scale{sample[margin], sample[len(sample)-1-margin]}
}

// Class returns the class of a score.
func (s Scale) Class(score int64) byte {
	const bottom, spread = 4, 23 // scores beyond the bulk stand well apart from it
	switch {
	case score < s.Low:
		return 0
	case score > s.High:
		return Classes - 1
	case s.Low == s.High:
		return Classes / 2
	}
	high, low := bits.Mul64(uint64(score-s.Low), spread) // an objective's values may need all 64 bits
	step, _ := bits.Div64(high, low, uint64(s.High-s.Low))
	return byte(bottom + step)
}
