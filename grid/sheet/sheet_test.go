package sheet_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/sheet"
)

func Example() {
	g, _ := grid.Parse("CAT")
	puzzle := &grid.Puzzle{Grid: g}
	puzzle.SetClue(g.Slots()[0], "It purrs")
	var page strings.Builder
	_, err := sheet.Write(&page, puzzle, sheet.Options{})
	fmt.Println(strings.Contains(page.String(), "<b>1</b> <span>It purrs</span>"), err)
	// Output: true <nil>
}

func TestSheet(t *testing.T) {
	Convey("A page", t, func() {
		g, _ := grid.Generate(t.Context(), grid.Spec{Rows: 21})
		g.Set(g.Slots()[0].Cells[0], grid.Cell{Text: "<script>"})
		p := &grid.Puzzle{Grid: g, Title: "</title><script>", Notes: "<script>"}
		write := func(clue string, opts sheet.Options) (string, grid.Report) {
			for _, s := range g.Slots() {
				p.SetClue(s, clue)
			}
			var page strings.Builder
			report, err := sheet.Write(&page, p, opts)
			So(err, ShouldBeNil)
			return page.String(), report
		}
		Convey("has every clue once, as text, and the solution unless told not to", func() {
			page, report := write("<script> ]]> of usual length", sheet.Options{})
			So(report.Warnings, ShouldBeEmpty)
			So(strings.ToLower(page), ShouldNotContainSubstring, "<script")
			So(strings.Count(page, "&lt;script&gt; ]]&gt;"), ShouldEqual, len(g.Slots()))
			So(page, ShouldContainSubstring, "&lt;SCRIPT&gt;")
			page, _ = write("", sheet.Options{NoSolution: true})
			So(page, ShouldNotContainSubstring, "SCRIPT")
		})
		Convey("runs over with a warning, rather than drop a clue", func() {
			page, report := write(strings.Repeat("long ", 100)+"end", sheet.Options{})
			So(report.Warnings, ShouldHaveLength, 1)
			So(strings.Count(page, "long end"), ShouldEqual, len(g.Slots()))
		})
	})
}
