package draftfile_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/csp/fill/draftfile"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/ipuz"
)

func Example() {
	filler := fill.New(nil)
	ink, _ := grid.Parse("C..")
	pencil, _ := grid.Parse("CAT")
	draft, _ := filler.NewDraft(ink, fill.Options{})
	_ = draft.SetPencil(pencil)
	_ = draft.Ban("cot")

	var file bytes.Buffer
	_, _ = draftfile.Write(&file, &grid.Puzzle{Title: "Pets"}, draft)
	puzzle, again, _, err := draftfile.Read(&file, filler, fill.Options{})
	fmt.Println(puzzle.Title, again.Snapshot(), err)
	// Output: Pets {C.. CAT [{COT 0 true}]} <nil>
}

const goldenPath = "testdata/version1.ipuz"

var strayAt = grid.Slot{Direction: grid.Down, Cells: []grid.Pos{{Col: 1}}}

func sample() (*grid.Puzzle, *fill.Draft, error) {
	ink, _ := grid.Parse("(SUN).[AE]\n.#.\n.*[^Q]")
	pencil, _ := grid.Parse(".DA\nN#.\n...")
	p := &grid.Puzzle{Grid: ink, Title: "A <draft>"}
	p.SetClue(ink.Slots()[0], "Day")
	p.SetClue(strayAt, "Behind a block")
	d, err := fill.New(nil).NewDraft(ink, fill.Options{})
	return p, d, errors.Join(err, d.SetPencil(pencil), d.SetWord("sunda", 70), d.Ban("ash"))
}

func TestDraftFile(t *testing.T) {
	golden, _ := os.ReadFile(goldenPath)
	read := func(from, to string) (*grid.Puzzle, *fill.Draft, grid.Report, error) {
		return draftfile.Read(strings.NewReader(strings.Replace(string(golden), from, to, 1)), nil, fill.Options{})
	}
	Convey("Version 1", t, func() {
		p, d, err := sample()
		So(err, ShouldBeNil)
		Convey("opens whole, and is what both the draft and its reading are saved as", func() {
			again, opened, report, err := read("", "")
			So(err, ShouldBeNil)
			So(report.Warnings, ShouldBeEmpty)
			So(fmt.Sprint(opened.Snapshot()), ShouldEqual, fmt.Sprint(d.Snapshot()))
			So(again.Clue(strayAt), ShouldEqual, "Behind a block")
			for puzzle, draft := range map[*grid.Puzzle]*fill.Draft{p: d, again: opened} {
				var out strings.Builder
				report, _ = draftfile.Write(&out, puzzle, draft)
				So(report.Warnings, ShouldBeEmpty)
				So(out.String(), ShouldEqual, string(golden))
			}
		})
		Convey("is a plain ipuz to others", func() {
			plain, _, err := ipuz.Read(bytes.NewReader(golden))
			So(err, ShouldBeNil)
			So(plain.Grid.String(), ShouldEqual, "(SUN)DA\nN#.\n...")
		})
	})
	Convey("A later version and a damaged field are refused", t, func() {
		for _, c := range [][3]string{{`"version":1`, `"version":2`, "later release"}, {`"score":70`, `"score":"x"`, "score"}, {"ASH", "ЖУК", "ЖУК"}} {
			_, _, _, err := read(c[0], c[1])
			So(fmt.Sprint(err), ShouldContainSubstring, c[2])
		}
	})
}

func FuzzRead(f *testing.F) {
	golden, _ := os.ReadFile(goldenPath)
	f.Add(golden)
	f.Fuzz(func(t *testing.T, data []byte) {
		p, d, _, err := draftfile.Read(bytes.NewReader(data), nil, fill.Options{})
		if err != nil {
			return
		}
		var out bytes.Buffer
		_, _ = draftfile.Write(&out, p, d)
		if _, _, _, err := draftfile.Read(&out, nil, fill.Options{}); err != nil {
			t.Fatalf("it does not read back: %v", err)
		}
	})
}
