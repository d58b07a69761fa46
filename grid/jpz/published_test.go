package jpz_test

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puzzlefile"
)

// cup has no element around its <rectangular-puzzle>.
const cup = `<rectangular-puzzle><instructions>Drink up.</instructions><crossword><grid width="3" height="3">
<cell x="1" y="1" solution="T" number="1" solve-state="T" hint="true"/><cell x="2" y="1" solution="E"/><cell x="3" y="1" solution="A" number="2"/>
<cell x="1" y="2" type="block"/><cell x="2" y="2" type="block"/><cell x="3" y="2" solution="S"/>
<cell x="1" y="3" solution="C" number="3"/><cell x="2" y="3" solution="U"/><cell x="3" y="3" solution="P"/></grid>
<word id="1" x="1-3" y="1"/><word id="2" x="1-3" y="3"/><word id="3" x="3" y="1-3"/>
<clues><title>Across</title><clue word="1" number="1" format="3">With 3, china</clue><clue word="2" number="3" format="3">See 1</clue></clues>
<clues><title>Down</title><clue word="3" number="2" format="3">Snake</clue></clues></crossword></rectangular-puzzle>`

func converted(p *grid.Puzzle, format puzzlefile.Format) (content, warnings string) {
	var out strings.Builder
	report, _ := puzzlefile.Write(&out, format, p)
	return out.String(), strings.Join(report.Warnings, "\n")
}

func TestPublishedFiles(t *testing.T) {
	Convey("A newspaper's file", t, func() {
		p, err := read(cup)
		So(err, ShouldBeNil)
		Convey("has its instructions for notes, and keeps them in their place", func() {
			So(p.Notes, ShouldEqual, "Drink up.")
			p.Notes = "Sip."
			content, _ := written(p)
			So(content, ShouldContainSubstring, "<instructions>Sip.</instructions>")
			So(content, ShouldNotContainSubstring, "description")
		})
		Convey("shows its given letter in every format that can, and warns in the others", func() {
			asIpuz, _ := converted(p.Transpose(), puzzlefile.Ipuz)
			again, _, _ := puzzlefile.Read(strings.NewReader(asIpuz))
			content, _ := written(again)
			So(strings.Count(content, `solve-state="T" hint="true"`), ShouldEqual, 1)
			page, _ := converted(p, puzzlefile.HTML)
			So([]int{strings.Count(page, ">T</text>"), strings.Count(page, ">E</text>")}, ShouldResemble, []int{2, 1})
			_, warnings := converted(p, puzzlefile.Puz)
			So(warnings, ShouldContainSubstring, "shown from the start")
		})
		Convey("keeps the word and the enumeration of a clue that refers to another", func() {
			for _, file := range []string{cup, strings.Replace(strings.Replace(cup, `"3">With`, `"3,3">With`, 1), ` format="3">See`, ">See", 1)} {
				p, _ := read(file)
				content, warnings := written(p)
				So(warnings, ShouldBeEmpty)
				So(strings.Count(content, "<word "), ShouldEqual, 3)
				So(strings.Count(content, "format="), ShouldEqual, strings.Count(file, "format="))
			}
		})
		Convey("keeps two words that share a slot", func() {
			p, _ := read(strings.NewReplacer(`y="1"/><word`, `y="1"><cells x="1-3" y="3"/></word><word`,
				`y="1-3"/>`, `y="1-3"><cells x="1-3" y="3"/></word>`).Replace(cup))
			content, _ := written(p)
			again, _ := read(content)
			So(strings.Count(content, "<cells "), ShouldBeGreaterThanOrEqualTo, 12)
			So(describe(again), ShouldEqual, describe(p))
		})
	})
	Convey("A new file has the bars and the lists that Crossword Solver takes", t, func() {
		g, _ := grid.Parse("AB|CD\nEF~GH\nIJKL")
		So(g.AddSlot(grid.Pos{}, grid.Pos{Row: 1, Col: 1}), ShouldBeNil)
		content, warnings := written(&grid.Puzzle{Grid: g})
		So(content, ShouldContainSubstring, `solution="C" number="3" left-bar="true"`)
		So(content, ShouldContainSubstring, `solution="J" top-bar="true"`)
		So(content, ShouldNotContainSubstring, "right-bar")
		So(strings.Count(content, "<clues"), ShouldEqual, 2)
		So(warnings, ShouldContainSubstring, "third list")
	})
}
