package puz_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/puz"
)

const acrossLiteText = `<ACROSS PUZZLE V2>
<TITLE>
	Ring
<AUTHOR>
<SIZE>
	4x3
<GRID>
	1OgS
	R.U.
	YAM.
<REBUS>
	MARK;
	1:HOTD:H
<ACROSS>
	Franks (4)
	<GRID>
<DOWN>
	Arid

	Chew
<NOTEPAD>
One
two
`

func TestReadText(t *testing.T) {
	read := func(from, to string) (*grid.Puzzle, grid.Report, error) {
		return puz.ReadText(strings.NewReader(strings.ReplaceAll(acrossLiteText, from, to)))
	}
	Convey("Across Lite text has rebuses, circles, clues and notes", t, func() {
		p, _, err := read("\n", " \r\n")
		So(err, ShouldBeNil)
		s := p.Grid.Slots()
		So(p.Grid.String(), ShouldEqual, "(HOTD)OGS\nR#U#\nYAM#")
		So(p.Grid.At(grid.Pos{Col: 2}).Circled, ShouldBeTrue)
		So([]string{p.Title, p.Notes, p.Enumeration(s[0]), p.Clue(s[1]), p.Clue(s[3])}, ShouldResemble, []string{"Ring", "One\ntwo", "4", "<GRID>", "Chew"})
	})
	Convey("A fault is named with its line", t, func() {
		for _, c := range [][3]string{
			{"R.U.", "R.U", "line 9: a row of 3"}, {"4x3", "4x4", "line 7: <GRID> has 3 rows"}, {"4x3", "four", "line 6: the size"},
			{"Chew", "Chew\nMore", "line 17: <DOWN> has 3 clues"}, {"1:HOTD:H", "1", "line 13"}, {"<SIZE>", "", "is missing"},
		} {
			_, _, err := read(c[0], c[1])
			So(fmt.Sprint(err), ShouldContainSubstring, c[2])
		}
	})
}

func FuzzReadText(f *testing.F) {
	f.Add(acrossLiteText)
	f.Fuzz(func(t *testing.T, content string) {
		if p, _, err := puz.ReadText(strings.NewReader(content)); err == nil && p.Grid.Rows() == 0 {
			t.Fatal("a puzzle without a grid")
		}
	})
}
