package compose_test

import (
	"context"
	"regexp"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/grid"
)

// repairsOf returns the best repair of each kind, having put every one through the checker.
func repairsOf(text string, opts compose.Options, given ...string) map[compose.RepairKind]compose.Repair {
	g, err := grid.Parse(text)
	So(err, ShouldBeNil)
	repairs, err := collect(compose.Repairs(context.Background(), filler, g, opts))
	So(err, ShouldBeNil)
	best := map[compose.RepairKind]compose.Repair{}
	for _, r := range repairs {
		So(r.Description, ShouldNotBeBlank)
		more := given
		if r.Kind == compose.AllowUnlisted {
			exempt := r.Fill.Grid.Pattern(grid.Slot{Cells: r.Cells})
			So(regexp.MustCompile("^"+r.Pattern+"$").MatchString(exempt), ShouldBeTrue)
			more = append(more, exempt)
		}
		So(check(r.Fill.Grid, more...), ShouldBeNil)
		for pos, cell := range r.Grid.Cells() {
			filled := r.Fill.Grid.At(pos)
			So(filled.Kind == cell.Kind && (cell.Text == "" || cell.Text == filled.Text), ShouldBeTrue)
			changed, listed := cell != g.At(pos), slices.Contains(r.Cells, pos)
			So(changed == listed || listed && r.Kind >= compose.AllowUnlisted, ShouldBeTrue)
		}
		best[r.Kind] = r
	}
	return best
}

func TestEveryKindOfRepair(t *testing.T) {
	Convey("Two entries that clash are parted, or one is dropped", t, func() {
		best := repairsOf("...#...\n...#...\nJACKPOT\n.......\nBUZZSAW\n...#...\n...#...", compose.Options{Seed: 1})
		So(best[compose.ChangeBlocks].Cells, ShouldHaveLength, 2)
		So(best[compose.DropEntry].Description, ShouldStartWith, "drop ")
	})
	Convey("A swap lists only the letters that change, and one slot may go without a word", t, func() {
		best := repairsOf("AXE\n.##\n.##\n.##\n.##\nQXE", compose.Options{}, "QXE")
		So(best[compose.SwapEntries].Cells, ShouldResemble, []grid.Pos{{Row: 0}, {Row: 5}})
		So(best[compose.AllowUnlisted].Pattern, ShouldEqual, "A....Q")
	})
	Convey("A few impossible letters are cleared", t, func() {
		best := repairsOf("QQ...\n.....\n.....\n.....\n.....", compose.Options{})
		So(best[compose.DropEntry].Description, ShouldStartWith, "clear the Q at row 1, column ")
	})
}

func TestRepairsStayLocal(t *testing.T) {
	Convey("With the fill at hand, the far corners keep their letters", t, func() {
		g, _ := grid.Parse(`.....#....#....
			.....#....#....
			.....#....#....
			...............
			###...#...#....
			....#....#...##
			.......#.......
			...#.......#...
			.......#.......
			##...#....#....
			....#...#...###
			...............
			....#....#.....
			....#....#.....
			....#....#.....`)
		kept, err := filler.Fill(t.Context(), g, fill.Options{Seed: 1})
		So(err, ShouldBeNil)
		stuck := "JAZZY" + g.String()[5:16] + "QUAFF" + g.String()[21:]
		best := repairsOf(stuck, compose.Options{Keep: kept.Grid})
		So(best, ShouldContainKey, compose.DropEntry)
		for _, r := range best {
			var differing []grid.Pos
			for pos, cell := range r.Fill.Grid.Cells() {
				old := kept.Grid.At(pos).Text
				isTyped := pos.Row < 2 && pos.Col < 5
				if old != "" && cell.Text != "" && cell.Text != old && !isTyped {
					differing = append(differing, pos)
				}
			}
			So(r.Rewritten, ShouldResemble, differing)
			So(len(differing), ShouldBeLessThan, 50)
		}
		_, err = collect(compose.Repairs(t.Context(), filler, g, compose.Options{Keep: &grid.Grid{}}))
		So(err.Error(), ShouldContainSubstring, "the fill to keep is 0x0")
	})
}

func TestRepairs(t *testing.T) {
	Convey("A slot that no word fits is parted by blocks, which keep the symmetry", t, func() {
		g, _ := grid.Parse("#...#....\n....#....\n.........\nSQUEEZE##\n.........\n##JUKEBOX\n.........\n....#....\n....#...#")
		repairs, err := collect(compose.Repairs(t.Context(), filler, g, compose.Options{}))
		So(err, ShouldBeNil)
		moved := 0
		for _, r := range repairs {
			if r.Kind == compose.ChangeBlocks {
				moved++
				So(check(r.Fill.Grid), ShouldBeNil)
				So(across(r.Fill.Grid), ShouldContain, "SQUEEZE")
				So(across(r.Fill.Grid), ShouldContain, "JUKEBOX")
				So(r.Grid.Check(grid.Rules{Symmetries: []grid.Symmetry{grid.HalfTurn}, MinLength: 3}), ShouldBeEmpty)
			}
		}
		So(moved, ShouldBeGreaterThan, 0)
	})
	Convey("A grid with a good fill needs none", t, func() {
		g, _ := grid.New(3, 3)
		repairs, err := collect(compose.Repairs(t.Context(), filler, g, compose.Options{}))
		So(err, ShouldBeNil)
		So(repairs, ShouldBeEmpty)
	})
}
