package grid_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
)

func TestEditing(t *testing.T) {
	Convey("A block brings its partners", t, func() {
		for symmetry, want := range map[grid.Symmetry]string{
			grid.HalfTurn: ".#../..../..../..#.", grid.QuarterTurn: ".#../...#/#.../..#.", grid.Mirror: ".##./..../..../....",
			grid.Flip: ".#../..../..../.#..", grid.Diagonal: ".#../#.../..../....",
		} {
			g, _ := grid.New(4, 4)
			So(g.SetBlock(grid.Pos{Col: 1}, true, symmetry), ShouldBeNil)
			So(strings.ReplaceAll(g.String(), "\n", "/"), ShouldEqual, want)
			So(g.Stats().Symmetries, ShouldContain, symmetry)
		}
		So(parse("...").SetBlock(grid.Pos{}, true, grid.Diagonal), ShouldNotBeNil)
	})
	Convey("So does a bar", t, func() {
		g, _ := grid.New(3, 3)
		So(g.SetBar(grid.Pos{}, grid.Pos{Col: 1}, true, grid.QuarterTurn), ShouldBeNil)
		So(g.String(), ShouldEqual, ".|..~\n.~..\n..|.")
		So(g.SetBar(grid.Pos{}, grid.Pos{Row: 1, Col: 1}, true, grid.NoSymmetry), ShouldNotBeNil)
	})
	Convey("A clue stays with its slot through renumbering and transposing", t, func() {
		p := &grid.Puzzle{Grid: parse("...\nCAT~\n...")}
		p.SetClue(p.Grid.Slots()[1], "Pet")
		So(p.Grid.SetBlock(grid.Pos{Col: 1}, true, grid.NoSymmetry), ShouldBeNil)
		turned := p.Transpose()
		So(turned.Grid.String(), ShouldEqual, ".C.\n#A.\n.T|.")
		So(turned.Clue(turned.Grid.SlotsAt(grid.Pos{Col: 1})[1]), ShouldEqual, "Pet")
		So(p.Grid.SetBlock(grid.Pos{Row: 1}, true, grid.NoSymmetry), ShouldBeNil)
		So(p.StrayClues(), ShouldResemble, []string{"Pet"})
	})
}

func TestRules(t *testing.T) {
	broken := func(text string, rules grid.Rules) string { return fmt.Sprint(parse(text).Check(rules)) }
	Convey("Each finding has its cells", t, func() {
		So(broken("...#..", grid.Rules{Connected: true}), ShouldEqual, "[row 1, column 5: 2 cells are cut off from the rest]")
		So(broken("...#..", grid.Rules{MinLength: 3}), ShouldEqual, "[row 1, column 5: 2 Across has 2 cells, fewer than 3]")
		So(broken("#..", grid.Rules{Symmetries: []grid.Symmetry{grid.HalfTurn}}), ShouldContainSubstring, "breaks half-turn")
		So(broken("..\n..", grid.Rules{MaxWords: 3}), ShouldContainSubstring, "4 words")
		So(broken("...\n.#.\n...", grid.British()), ShouldEqual, "[]")
		So(parse("...\n.#.\n...").Check(grid.American(3, 3)), ShouldHaveLength, 4)
		So(broken(".....\n.###.\n.....", grid.British()), ShouldContainSubstring, "3 in a row unchecked")
	})
}

func TestGenerate(t *testing.T) {
	Convey("Patterns are valid, hold their themes, and follow the seed", t, func() {
		for symmetry := range grid.NoSymmetry + 1 {
			spec := grid.Spec{Rows: 15, Words: 76, Symmetry: symmetry, Seed: uint64(symmetry), Themes: []string{"Word for word"}}
			g, err := grid.Generate(t.Context(), spec)
			So(err, ShouldBeNil)
			rules := grid.American(15, 15)
			rules.Symmetries = []grid.Symmetry{symmetry}
			So(g.Check(rules), ShouldBeEmpty)
			So(len(g.Slots()), ShouldBeBetweenOrEqual, 74, 76)
			var entries []string
			for _, s := range g.Slots() {
				entries = append(entries, g.Pattern(s))
			}
			So(entries, ShouldContain, "WORDFORWORD")
			again, _ := grid.Generate(t.Context(), spec)
			So(again.String(), ShouldEqual, g.String())
		}
	})
	Convey("What cannot be made is an error", t, func() {
		_, err := grid.Generate(t.Context(), grid.Spec{Rows: 5, Themes: []string{"toolong"}})
		So(err.Error(), ShouldContainSubstring, "7 letters")
		_, err = grid.Generate(t.Context(), grid.Spec{Rows: 4, Words: 30})
		So(err, ShouldWrap, grid.ErrGaveUp)
	})
}
