package main

import (
	"maps"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func TestConstruct(t *testing.T) {
	Convey("It makes a valid, filled puzzle around its themes", t, func() {
		filled, err := grid.Parse(clitest.Run(t, run, "", "-polish", "0", "-seed", "1", "Word for word", "Figure of speech!", "letterheads").Out)
		So(err, ShouldBeNil)
		So(filled.Check(grid.American(15, 15)), ShouldBeEmpty)
		themes := []string{"WORDFORWORD", "FIGUREOFSPEECH", "LETTERHEADS"}
		pattern := filled.Clone()
		for pos, cell := range filled.Cells() {
			pattern.Set(pos, grid.Cell{Kind: cell.Kind})
		}
		So(filltest.Case{Grid: pattern, Words: slices.AppendSeq(themes, maps.Keys(maps.Collect(crossword.List().All())))}.Check(filled), ShouldBeNil)
		for _, theme := range themes {
			So(strings.Fields(filltest.Key(filled)), ShouldContain, theme)
		}
	})
}

func TestEnumerationsAndSeeds(t *testing.T) {
	Convey("A British puzzle is saved with the lengths of its words", t, func() {
		saved := clitest.File(t, "cryptic.ipuz", "")
		So(clitest.Run(t, run, "", "-polish", "0", "-british", "-o", saved, "sea lions", "penguins").Status, ShouldEqual, 0)
		So(strings.Join(strings.Fields(clitest.Content(t, saved)), ""), ShouldContainSubstring, `"enumeration":"3,5"`)
	})
	Convey("A seed entry may be pinned", t, func() {
		So(clitest.Run(t, run, "", "-polish", "0", "-size", "7", "-seed-entry", "hot take@1,1").Out, ShouldStartWith, "HOTTAKE\n")
	})
}
