package grid_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/grid"
)

func Example() {
	g, _ := grid.Parse("CAT\n.#.\n...")
	for _, slot := range g.Slots() {
		fmt.Println(slot, g.Pattern(slot))
	}
	// Output:
	// 1 Across CAT
	// 3 Across ...
	// 1 Down C..
	// 2 Down T..
}

func parse(text string) *grid.Grid {
	g, err := grid.Parse(text)
	if err != nil {
		panic(err)
	}
	return g
}

func TestParse(t *testing.T) {
	Convey("A grid reads the same however it was typed", t, func() {
		for _, typed := range []string{
			"#A.\n..É\n", "#a_\r\n??é  \r\n\r\n", "\ufeff# A .\n. .\tE\u0301", "# a comment\n2 3\n#A.\n..É", "#A.\r..É",
			"\xff\xfe#\x00A\x00.\x00\n\x00.\x00.\x00\xc9\x00",
		} {
			So(parse(typed).String(), ShouldEqual, "#A.\n..É")
		}
	})
	Convey("Every kind of cell survives the text form", t, func() {
		const text = "[AEI][^S]|(HEART)\n*:~(A\\))"
		So(parse(text).String(), ShouldEqual, text)
	})
	Convey("A fault names its line and column", t, func() {
		for text, why := range map[string]string{
			"...\n..":                  "line 2, column 3: this row has 2 cells",
			"..\n\n. . .":              "line 3, column 5",
			".!.":                      "line 1, column 2: unknown character '!'",
			"..[AB":                    "line 1, column 3: [ is never closed",
			"3 3\n...":                 "line 1: it says 3 rows",
			" \n":                      "no rows",
			strings.Repeat(".", 256):   "limit of 255 columns",
			strings.Repeat(".\n", 256): "limit of 255 rows",
		} {
			_, err := grid.Parse(text)
			So(err.Error(), ShouldContainSubstring, why)
		}
	})
}

func TestSlots(t *testing.T) {
	Convey("Bars end slots, and free slots follow the others", t, func() {
		g := parse("..|.\n...~\n...")
		So(g.AddSlot(grid.Pos{}, grid.Pos{Row: 1, Col: 1}), ShouldBeNil)
		So(fmt.Sprint(g.Slots()), ShouldEqual, "[1 Across 4 Across 5 Across 1 Down 2 Down 3 Down 1 Free]")
		So(g.Slots()[5].Cells, ShouldHaveLength, 2)
		So(g.SlotsAt(grid.Pos{}), ShouldHaveLength, 3)
		So(g.AddSlot(grid.Pos{Row: 9}), ShouldNotBeNil)
	})
}

func FuzzParse(f *testing.F) {
	f.Add("( \x02)")
	f.Add("2 3\n[AB](CD)|#\n*:é~")
	f.Fuzz(func(t *testing.T, text string) {
		if g, err := grid.Parse(text); err == nil {
			if again, err := grid.Parse(g.String()); err != nil || len(again.Slots()) != len(g.Slots()) {
				t.Fatalf("%q does not read back: %v", g, err)
			}
		}
	})
}
