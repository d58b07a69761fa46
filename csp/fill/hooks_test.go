package fill_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func lastCell(s *fill.State) (int, bool) {
	for c := range slices.Backward(s.Cells()) {
		if s.Tiles(c).Len() > 1 {
			return c, true
		}
	}
	return 0, false
}

func lastSlot(s *fill.State) (int, bool) {
	for slot := range slices.Backward(s.Slots()) {
		if s.Count(slot) > 1 {
			return slot, true
		}
	}
	return 0, false
}

func TestHooksKeepTheFills(t *testing.T) {
	reverse := func(_ *fill.State, _ int, words []fill.Word) { slices.Reverse(words) }
	for seed := range testenv.Seeds(1200) {
		c := filltest.Random(seed)
		opts := []fill.Options{{NextCell: lastCell}, {NextSlot: lastSlot}, {OrderWords: reverse}, {NextCell: lastCell, Threads: 2}}[seed%4]
		opts.AllowRepeats = c.Repeats
		want, f := c.Brute(), scoredFiller(c.Words)
		err := errors.Join(c.Agrees(grids(f.All(t.Context(), c.Grid, opts)), want), c.Agrees(grids(f.Varied(t.Context(), c.Grid, opts)), want))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestVetoesAndConstraints(t *testing.T) {
	Convey("On random 3x3 grids", t, func() {
		for seed := range testenv.Seeds(150) {
			c := filltest.Random(seed)
			c.Grid, c.Repeats = must(grid.New(3, 3)), true
			f, all := scoredFiller(c.Words), c.Brute()
			without := func(bad func(key string) bool) []string { return slices.DeleteFunc(slices.Clone(all), bad) }

			veto := fill.Options{AllowRepeats: true, Allow: func(_ grid.Slot, word string, _ int) bool { return word != "ABA" }}
			So(c.Agrees(grids(f.All(t.Context(), c.Grid, veto)), without(func(k string) bool { return strings.Contains(k, "ABA") })), ShouldBeNil)

			rules := fill.Options{AllowRepeats: true, Constraints: []fill.Constraint{
				func(s *fill.State) bool { return s.Keep(0, ^alphabet.SetOf(0)) },
				func(s *fill.State) bool { word, decided := s.Entry(1); return !decided || word.Text != "BAB" },
			}}
			So(c.Agrees(grids(f.All(t.Context(), c.Grid, rules)), without(func(k string) bool { return k[0] == 'A' || k[4:7] == "BAB" })), ShouldBeNil)
		}
	})
	Convey("A faulty heuristic is an error", t, func() {
		g, f := must(grid.Parse("A.#..")), filler("ab", "ac", "bb")
		for _, opts := range []fill.Options{
			{NextCell: func(*fill.State) (int, bool) { return 0, true }},
			{NextSlot: func(*fill.State) (int, bool) { return 9, true }},
			{OrderWords: func(_ *fill.State, _ int, words []fill.Word) { words[0] = words[1] }},
		} {
			_, err := f.Fill(context.Background(), g, opts)
			So(err, ShouldNotBeNil)
			So(errors.Is(err, fill.ErrImpossible), ShouldBeFalse)
		}
	})
}
