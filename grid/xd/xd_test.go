package xd_test

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/xd"
)

const odd = `Title: Gaps
Editor: Kept
Rebus: 1=ONE
Special: shaded


1b_
#C.


A1. {*Bold*}\line ~ ONEB
A1 ^Hint: kept


Some notes.
`

func TestOddFile(t *testing.T) {
	Convey("A file without headings is understood, and keeps what is not", t, func() {
		p, _, err := xd.Read(strings.NewReader(odd))
		So(err, ShouldBeNil)
		So(p.Grid.String(), ShouldEqual, "(ONE)B:\n#C.")
		So(p.Grid.At(grid.Pos{Col: 1}).Shaded, ShouldBeTrue)
		So(p.Clue(p.Grid.Slots()[0])+p.Notes, ShouldEqual, "Bold\nlineSome notes.")
		var out strings.Builder
		_, _ = xd.Write(&out, p)
		for _, kept := range []string{"Editor: Kept", "1b_", "{*Bold*}", "A1 ^Hint: kept"} {
			So(out.String(), ShouldContainSubstring, kept)
		}
	})
	Convey("The answers say whether a dot is a block", t, func() {
		for answer, want := range map[string]string{"AB": "AB#", "AB.": "AB."} {
			p, _, _ := xd.Read(strings.NewReader("## Grid\nAB.\n## Clues\nA1. x ~ " + answer))
			So(p.Grid.String(), ShouldEqual, want)
		}
	})
	Convey("A fault is named", t, func() {
		for content, why := range map[string]string{"Title: x": "no grid", "## Grid\nAB\nC": "line 3", "## Grid\nAB\n## Clues\nwhat": "line 4"} {
			_, _, err := xd.Read(strings.NewReader(content))
			So(err.Error(), ShouldContainSubstring, why)
		}
	})
}

func FuzzRead(f *testing.F) {
	f.Add(odd)
	f.Add("Title: x\nRebus: 1=:\n\n1A")
	f.Fuzz(func(t *testing.T, content string) {
		if p, _, err := xd.Read(strings.NewReader(content)); err == nil {
			var out strings.Builder
			_, _ = xd.Write(&out, p.Transpose().Transpose())
			if again, _, err := xd.Read(strings.NewReader(out.String())); err != nil || again.Grid.Rows() != p.Grid.Rows() {
				t.Fatalf("it does not read back: %v\n%s", err, &out)
			}
		}
	})
}
