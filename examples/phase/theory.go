package main

import "math"

// expectedFills is the paper's Theorem 1: bounds on the expected number of fills
// without repeats of an open n × n grid, from so many random words.
func expectedFills(n, letters, words int) (lo, hi float64) {
	possible := math.Pow(float64(letters), float64(n))
	hi = math.Pow(possible, float64(n))
	for i := range 2 * n { // the chance that the list has 2n given words
		hi *= max(0, float64(words-i)) / max(1, possible-float64(i))
	}
	return hi * max(0, 1-pairs(2*n)/possible), hi
}

// cornerShare is its Theorem 2: the least expected share of those fills whose
// m × m corner has no repeats either.
func cornerShare(n, m, letters int) float64 {
	a := float64(letters)
	return 1 - pairs(2*m)/math.Pow(a, float64(m)) - (pairs(2*n)-pairs(2*m))/math.Pow(a, float64(n))
}

func pairs(k int) float64 { return float64(k*(k-1)) / 2 }
