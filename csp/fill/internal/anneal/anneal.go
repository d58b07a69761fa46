// Package anneal holds the rule by which simulated annealing (Kirkpatrick and others, 1983) takes a worse step.
package anneal

import (
	"math"
	"math/rand/v2"
)

// Tolerance draws how much worse a step may be and still be taken. Its mean is about the temperature.
func Tolerance(temperature float64, r *rand.Rand) float64 {
	return float64(-temperature * math.Ln2 * log2(1-r.Float64()))
}

// Cooling returns the temperature at a step. It falls quickly at first, since most is gained near the end.
func Cooling(hot, cold float64, step, steps int) float64 {
	left := 1 - float64(step)/float64(steps)
	return cold + float64((hot-cold)*left*left)
}

// log2 is read off a float's bits, which is close enough, and is the same on every processor.
func log2(x float64) float64 {
	return float64(int64(math.Float64bits(x))-int64(math.Float64bits(1))) / (1 << 52)
}
