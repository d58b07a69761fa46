package lexicon

import (
	"math/bits"

	"github.com/sator-go/sator/csp/fill/internal/scores"
)

// Classes is the number of score classes: what a narrow kernel can hold in a set.
const Classes = 32

// The bulk of a list's scores are spread over the classes from Lowest to Highest. Scores beyond it stand well apart.
const (
	Lowest  = 4
	Highest = 27
)

// ClassOf returns the class of a score. It never gives a higher score a lower class.
func ClassOf(s scores.Scale, score int64) byte {
	switch {
	case score < s.Low:
		return 0
	case score > s.High:
		return Classes - 1
	case s.Low == s.High:
		return Classes / 2
	}
	high, low := bits.Mul64(uint64(score-s.Low), Highest-Lowest) // an objective's values may need all 64 bits
	step, _ := bits.Div64(high, low, uint64(s.High-s.Low))
	return byte(Lowest + step)
}
