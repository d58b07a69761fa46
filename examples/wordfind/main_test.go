package main

import (
	"path/filepath"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestWordfind(t *testing.T) {
	Convey("A compiled list answers like its text", t, func() {
		text, compiled := clitest.File(t, "list.txt", "cat;60\ncot;10\nact\n"), filepath.Join(t.TempDir(), "list.dawg")
		So(clitest.Run(t, run, "", "-words", text, "compile", compiled).Status, ShouldEqual, 0)
		for _, list := range []string{text, compiled} {
			find := func(args ...string) clitest.Outcome { return clitest.Run(t, run, "", append(args, "-words", list)...) }
			So(find("stats").Out, ShouldStartWith, "words 3\nstates 5\nedges 6\nbytes ")
			So(find("match", "c?t").Out, ShouldEqual, "CAT\nCOT\n")
			So(find("-min-score", "20", "anagram", "t?c").Out, ShouldEqual, "ACT\nCAT\n")
			So(find("has", "cat").Status, ShouldEqual, 0)
			So(find("has", "dog").Status, ShouldEqual, 1)
			So(find("match", "[a").Status, ShouldEqual, 2)
			So(find("guess").Status, ShouldEqual, 2)
		}
	})
}

func TestAStrayCharacterOnARackIsNamed(t *testing.T) {
	Convey("A star is no blank", t, func() {
		refused := clitest.Run(t, run, "cat\n", "-words", "-", "subanagram", "cat*")
		So(refused.Status, ShouldEqual, 2)
		So(refused.Err, ShouldContainSubstring, "'*'")
	})
}
