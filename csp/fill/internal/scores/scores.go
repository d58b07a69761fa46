// Package scores says where the scores of a list lie, and how much a low one spoils a fill.
package scores

import (
	"slices"

	"github.com/sator-go/sator/dawg/wordlist"
)

// Samples is about how many words stand for a list.
const Samples = 2048

// A Scale is the bulk of some scores. It leaves out a few at each end, which would flatten the rest.
type Scale struct{ Low, Median, High int64 }

// NewScale returns the scale of a sample, which it sorts.
func NewScale(sample []int64) Scale {
	slices.Sort(sample)
	return scaleOf(len(sample), func(rank int) int64 { return sample[rank] })
}

func scaleOf(n int, ranked func(rank int) int64) Scale {
	if n == 0 {
		return Scale{}
	}
	margin := n / 200
	return Scale{Low: ranked(margin), Median: ranked(n / 2), High: ranked(n - 1 - margin)}
}

// Sample returns the numbers of words from all over a list.
func Sample(list *wordlist.List) (numbers []int) {
	for i := 0; i < list.Len(); i += list.Len()/Samples + 1 {
		numbers = append(numbers, i)
	}
	return numbers
}

// Of returns the scale of a list. Usual scores are all counted: they come in a few large steps, so with a sample, luck
// would decide on which step the scale ends.
func Of(list *wordlist.List) Scale {
	var counts [256]int
	for i := range list.Len() {
		score := list.Score(i)
		if uint(score) >= uint(len(counts)) {
			return ofSample(list)
		}
		counts[score]++
	}
	return scaleOf(list.Len(), func(rank int) int64 {
		score := 0
		for ; rank >= counts[score]; score++ {
			rank -= counts[score]
		}
		return int64(score)
	})
}

func ofSample(list *wordlist.List) Scale {
	var sample []int64
	for _, i := range Sample(list) {
		sample = append(sample, int64(list.Score(i)))
	}
	return NewScale(sample)
}

// Penalty says how much an entry spoils a fill: 0 at High, and 1 at Low. It grows ever faster as the
// score falls, so that two fair entries beat a good one with a poor one.
func (s Scale) Penalty(score int64) float64 {
	const cubeShare, furthest = 0.65, 2
	shortfall := min(float64(s.High-score)/float64(max(1, s.High-s.Low)), furthest)
	if shortfall < 0 { // a preferred word, or one of a few with a very high score
		return max(shortfall, -furthest)
	}
	cube := float64(shortfall*shortfall) * shortfall
	return float64(cubeShare*cube) + float64((1-cubeShare)*shortfall)
}
