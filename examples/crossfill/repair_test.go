package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestRepair(t *testing.T) {
	list := clitest.File(t, "words", "cat\nare\nten\ncar\nrot\nate\ntea\nbat\nbar\nred\nage\nted\nago\ntot")
	Convey("Each repair is printed with its fill, and the first is saved", t, func() {
		saved := clitest.File(t, "out.txt", "")
		out := clitest.Run(t, run, "QQ.\n.#.\n...", "-words", list, "-repair", "-seed", "1", "-o", saved, "-")
		So(out.Status, ShouldEqual, 0)
		So(out.Out, ShouldContainSubstring, "clear the Q at row 1, column 1; the Q at row 1, column 2")
		So(out.Out, ShouldContainSubstring, clitest.Content(t, saved))
	})
	Convey("-keep leaves the rest of a fill as it is", t, func() {
		kept := clitest.File(t, "kept.txt", "BAT\nA#O\nROT")
		out := clitest.Run(t, run, "Q..\n.#.\n...", "-words", list, "-repair", "-keep", kept, "-")
		So(out.Out, ShouldContainSubstring, "(0 letters rewritten; ")
		So(strings.HasSuffix(out.Out, "BAT\nA#O\nROT\n"), ShouldBeTrue)
		So(clitest.Run(t, run, "...", "-keep", kept, "-").Status, ShouldEqual, 2)
	})
}
