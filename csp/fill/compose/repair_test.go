package compose_test

import (
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/grid"
)

func TestRepairs(t *testing.T) {
	Convey("Given a grid where two themes leave a down entry without a word", t, func() {
		g, _ := grid.Parse("...#...\n...#...\nJUKEBOX\nQUARTET\n.......\n...#...\n...#...")
		repairs, err := collect(compose.Repairs(t.Context(), filler, g, compose.Options{}))
		So(err, ShouldBeNil)
		So(repairs, ShouldNotBeEmpty)
		for _, r := range repairs {
			So(r.Description, ShouldNotBeBlank)
			So(r.Cells, ShouldNotBeEmpty)
			if r.Kind != compose.AllowUnlisted {
				So(check(r.Fill.Grid), ShouldBeNil)
			}
			kept := strings.Count(r.Fill.Grid.String(), "JUKEBOX") + strings.Count(r.Fill.Grid.String(), "QUARTET")
			So(kept == 2 || kept == 1 && r.Kind == compose.DropEntry, ShouldBeTrue)
		}
	})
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
	Convey("One pair of blocks is found, wherever the search happened to fail", t, func() {
		g, _ := grid.Parse("...#...\n...#...\nJACKPOT\n.......\nBUZZSAW\n...#...\n...#...")
		repairs, err := collect(compose.Repairs(t.Context(), fill.New(crossword.List()), g, compose.Options{Seed: 1}))
		So(err, ShouldBeNil)
		onePair := func(r compose.Repair) bool { return r.Kind == compose.ChangeBlocks && len(r.Cells) == 2 }
		So(slices.ContainsFunc(repairs, onePair), ShouldBeTrue)
	})
	Convey("A grid with a good fill needs none", t, func() {
		g, _ := grid.New(3, 3)
		repairs, err := collect(compose.Repairs(t.Context(), filler, g, compose.Options{}))
		So(err, ShouldBeNil)
		So(repairs, ShouldBeEmpty)
	})
}
