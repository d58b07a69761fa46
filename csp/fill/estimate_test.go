package fill_test

import (
	"context"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
	"github.com/sator-go/sator/internal/testenv"
)

func ExampleFiller_Estimate() {
	g := must(grid.Parse("...\n.##\n.##"))
	e, _ := filler("cat", "cow", "cub", "dog", "den").Estimate(context.Background(), g, fill.Options{})
	fmt.Println(e, "fills, exact:", e.Exact)
	for _, tile := range e.Tiles(grid.Pos{}) {
		fmt.Println(tile.Text, tile.Share)
	}
	// Output:
	// 8 fills, exact: true
	// C 0.75
	// D 0.25
}

// The cases have rebus, wild and unchecked cells, bars and given entries.
func TestEstimatesOfAnyGridAgainstBruteForce(t *testing.T) {
	for seed := range testenv.Seeds(1500) {
		c := filltest.Random(seed)
		e, err := filler(c.Words...).Estimate(t.Context(), c.Grid, fill.Options{AllowRepeats: c.Repeats})
		want := float64(len(c.Brute()))
		if err != nil || e.Exact && e.Fills != want || !e.Exact && math.Abs(e.Log10-math.Log10(want)) > 1 {
			t.Fatalf("seed %d: about %v fills, exact %t; want %v: %v%v", seed, e, e.Exact, want, err, c)
		}
		e.Tightest()
		for _, slot := range c.Grid.Slots() {
			sum := 0.0
			for _, w := range e.Words(slot) {
				sum += w.Share
			}
			isTame := func(pos grid.Pos) bool { return c.Grid.At(pos).Kind != grid.Wild }
			if slices.ContainsFunc(slot.Cells, isTame) && math.Abs(sum-min(want, 1)) > 1e-6 {
				t.Fatalf("seed %d: the shares of %v add up to %v%v", seed, slot, sum, c)
			}
			for _, pos := range slot.Cells {
				e.Tiles(pos)
			}
		}
	}
}

func TestEstimate(t *testing.T) {
	f := fill.New(crossword.List())
	estimate := func(pattern string, opts fill.Options) fill.Estimate {
		return must(f.Estimate(t.Context(), must(grid.Parse(pattern)), opts))
	}
	Convey("Where there are too many fills to count at once", t, func() {
		g := must(grid.Parse("#PLAN\nCRO..\n.....\n.....\n....#"))
		e := must(f.Estimate(t.Context(), g, fill.Options{}))
		count := float64(must(f.Count(t.Context(), g, fill.Options{})))
		Convey("the estimate is near their number, and says that it is one", func() {
			So(e.Exact, ShouldBeFalse)
			So(e.Fills, ShouldBeBetween, count/2, count*2)
			So(e.String(), ShouldEqual, fmt.Sprintf("%.1e", e.Fills))
		})
		Convey("a word's share is near that of the fills with it", func() {
			slot := g.Slots()[1]
			first := e.Words(slot)[0]
			only := func(s grid.Slot, word string, _ int) bool { return s.String() != slot.String() || word == first.Text }
			share := float64(must(f.Count(t.Context(), g, fill.Options{Allow: only}))) / count
			So(first.Share, ShouldBeBetween, share/3, share*3)
		})
	})
	Convey("A hopeless part speaks for a grid, however roomy the rest is, and is no proof", t, func() {
		e := estimate(strings.Repeat(".........#...#...\n", 3)+strings.Repeat(".........########\n", 6), fill.Options{})
		So(e.Exact, ShouldBeFalse)
		So(e.Fills, ShouldBeBetween, 0, 0.01)
		slots, _ := e.Tightest()
		So(slots, ShouldNotBeEmpty)
		for _, slot := range slots {
			So(slot.Cells, ShouldHaveLength, 9)
		}
	})
	Convey("An impossible grid has exactly none", t, func() {
		e := estimate("QXQ..", fill.Options{})
		So(e.String(), ShouldEqual, "0")
		So(e.Exact, ShouldBeTrue)
	})
	Convey("A number beyond floats still prints", t, func() {
		row := strings.Repeat("...#", 8) + "\n"
		e := estimate(strings.Repeat(strings.Repeat(row, 3)+strings.Repeat("#", 32)+"\n", 8), fill.Options{})
		So(e.Log10, ShouldBeGreaterThan, 308)
		So(e.String(), ShouldContainSubstring, fmt.Sprintf("e+%d", int(e.Log10)))
	})
	Convey("A heuristic can follow the beliefs", t, func() {
		g := must(grid.Parse("#....\n.....\n.....\n.....\n....#"))
		var logs []float64
		result, err := f.Fill(t.Context(), g, fill.Options{NextCell: func(s *fill.State) (int, bool) {
			logs = append(logs, s.Estimate().Log10)
			return lastCell(s)
		}})
		So(err, ShouldBeNil)
		So(result.Entries, ShouldHaveLength, 10)
		So(logs[0], ShouldAlmostEqual, must(f.Estimate(t.Context(), g, fill.Options{})).Log10, 0.5)
		So(logs[len(logs)-1], ShouldBeLessThan, 2)
	})
	Convey("The end of the context is an error", t, func() {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := f.Estimate(ctx, must(grid.New(5, 5)), fill.Options{})
		So(err, ShouldWrap, context.Canceled)
	})
}

func TestEstimateGood(t *testing.T) {
	Convey("Good words count for more, in the figure and in the shares", t, func() {
		scored := map[string]int{"ab": 90, "cd": 10, "ce": 10, "abc": 10, "abd": 10, "abe": 10}
		f := fill.New(must(wordlist.New(nil, maps.All(scored))))
		two, three := must(grid.New(1, 2)), must(grid.New(1, 3))
		good, poor := must(f.EstimateGood(t.Context(), two, fill.Options{})), must(f.EstimateGood(t.Context(), three, fill.Options{}))
		So(good.Exact, ShouldBeFalse)
		So(good.Fills, ShouldBeGreaterThan, 1)
		So(poor.Fills, ShouldBeLessThan, 1)
		words := good.Words(two.Slots()[0])
		So(words[0].Text, ShouldEqual, "AB")
		So(words[0].Share, ShouldBeGreaterThan, 0.9)
		So(must(f.EstimateGood(t.Context(), must(grid.Parse("Z.")), fill.Options{})).Fills, ShouldBeLessThan, poor.Fills)
	})
}

// Each grid has too many fills to count, so only the beliefs can get it right.
func TestEstimatesOfManyFills(t *testing.T) {
	f := fill.New(crossword.List())
	log10 := func(pattern string, opts fill.Options) float64 {
		return must(f.Estimate(t.Context(), must(grid.Parse(pattern)), opts)).Log10
	}
	const plain = ".....#.....\n###########\n"
	Convey("Cells that lie only in slots with wild cells add no fills", t, func() {
		So(log10(plain+"...*#######", fill.Options{}), ShouldAlmostEqual, log10(plain, fill.Options{}), 0.1)
	})
	Convey("A required word leaves only the fills that have it", t, func() {
		const rows = plain + plain
		given := log10("WORDS"+rows[5:], fill.Options{})
		So(log10(rows, fill.Options{Required: []string{"WORDS"}}), ShouldAlmostEqual, given+math.Log10(4), 0.2)
	})
}
