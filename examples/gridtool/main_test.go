package main

import (
	"path/filepath"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestGridtool(t *testing.T) {
	Convey("It converts, checks and draws", t, func() {
		path := filepath.Join(t.TempDir(), "new.puz")
		So(clitest.Run(t, run, "", "-size", "9", "generate", path).Status, ShouldEqual, 0)
		So(clitest.Run(t, run, "", "check", path).Status, ShouldEqual, 0)
		So(clitest.Run(t, run, "", "draw", path).Out, ShouldStartWith, "<svg")
		So(clitest.Run(t, run, "AB#", "transpose", "-", "-").Out, ShouldEqual, "A\nB\n#\n")
		So(clitest.Run(t, run, "AB#", "check", "-").Status, ShouldEqual, 1)
		So(clitest.Run(t, run, "DID##\n#####\nUNDID", "check", "-").Out, ShouldContainSubstring, "DID, shares a word with")
		So(clitest.Run(t, run, "A|B", "convert", "-", path).Err, ShouldContainSubstring, "cannot hold bars")
	})
}
