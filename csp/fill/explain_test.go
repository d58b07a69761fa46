package fill_test

import (
	"slices"
	"testing"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

// part returns the case of some slots, with the letters of some cells.
func part(c filltest.Case, slots []grid.Slot, givens []grid.Pos) filltest.Case {
	g := must(grid.NewFreeForm(c.Grid.Rows(), c.Grid.Cols()))
	for pos, cell := range c.Grid.Cells() {
		if !slices.Contains(givens, pos) {
			cell.Text, cell.Choices = "", ""
		}
		g.Set(pos, cell)
	}
	for _, s := range slots {
		_ = g.AddSlot(s.Cells...)
	}
	return filltest.Case{Grid: g, Words: c.Words, Repeats: c.Repeats}
}

func TestAReasonIsUnfillableAndMinimal(t *testing.T) {
	for seed := range testenv.Seeds(1500) {
		c := filltest.Random(seed)
		reason := must(scoredFiller(c.Words).Explain(t.Context(), c.Grid, fill.Options{AllowRepeats: c.Repeats}))
		ok := len(c.Brute()) > 0
		if len(reason.Slots) > 0 {
			ok = !ok && reason.Minimal && len(part(c, reason.Slots, reason.Givens).Brute()) == 0
		}
		for i := range reason.Slots {
			ok = ok && len(part(c, slices.Delete(slices.Clone(reason.Slots), i, i+1), reason.Givens).Brute()) > 0
		}
		if !ok {
			t.Fatalf("seed %d: wrong reason %v; case %v", seed, reason, c)
		}
	}
}
