// Package fair shares work among searches that take turns. Work is counted and not timed, so that a seed repeats.
package fair

// A Claim is the work that a search has done, and the share of all work that it should get.
type Claim struct{ Work, Share float64 }

// Due returns the number of the claim that is furthest behind its share, and of several the first.
// A claim without a share is passed over, and if all are, Due returns -1.
func Due(claims ...Claim) int {
	due := -1
	for i, c := range claims {
		if c.Share > 0 && (due < 0 || c.Work/c.Share < claims[due].Work/claims[due].Share) {
			due = i
		}
	}
	return due
}
