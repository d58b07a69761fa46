package branch

import (
	"math"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// mostDiscordant looks again at the crossings that are nearly as tight as the tightest, and
// prefers the one whose two slots agree least, since deciding it removes the most pairs of words.
func (f *firstFillBrancher) mostDiscordant(tightest int32, leastSlack float64) int32 {
	const nearly = 8
	best, least := tightest, math.Inf(1)
	for _, cell := range f.graph.Order {
		links := f.graph.Links[cell]
		if len(links) < 2 || !f.board.Undecided(cell) {
			continue
		}
		slack := f.slacks[links[0].Slot] * f.slacks[links[1].Slot]
		if slack > nearly*leastSlack {
			continue
		}
		cost := slack * f.agreement(links[0], links[1])
		if cost < least {
			best, least = cell, cost
		}
	}
	return best
}

// agreement estimates the share of the pairs of words that have the same tile at a crossing.
func (f *firstFillBrancher) agreement(a, b board.Link) float64 {
	const sample = 32
	ours, theirs := f.board.Column(a), f.board.Column(b)
	ours = ours[:min(len(ours), sample)]
	theirs = theirs[:min(len(theirs), sample)]
	var counts [alphabet.MaxTiles]uint8
	for _, tile := range ours {
		counts[tile&63]++
	}
	agreeing := 1
	for _, tile := range theirs {
		agreeing += int(counts[tile&63])
	}
	return float64(agreeing) / float64(len(ours)*len(theirs))
}
