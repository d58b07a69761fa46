package portfolio

import (
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// placeRequired returns a plan's tiles with each required word in a random slot that can still take it.
// Beliefs see only slots and cells, so they must be told where the words are.
func placeRequired(plan *branch.Plan, r *rand.Rand) []alphabet.Set {
	tiles := slices.Clone(plan.Tiles)
	tilesOf := func(cell int) alphabet.Set { return tiles[cell] }
	for _, w := range plan.Wanted {
		if !w.Required {
			continue
		}
		isBlocked := func(slot int) bool { return !rules.Spells(plan.Graph.Slots[slot].Cells, w.Tiles, tilesOf) }
		slots := slices.DeleteFunc(slices.Clone(w.Slots), isBlocked)
		isGiven := func(slot int) bool { return plan.Graph.Slots[slot].Words == nil }
		if len(slots) == 0 || slices.ContainsFunc(slots, isGiven) {
			continue
		}
		for position, cell := range plan.Graph.Slots[slots[r.IntN(len(slots))]].Cells {
			tiles[cell] = alphabet.SetOf(w.Tiles[position])
		}
	}
	return tiles
}
