package main

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/internal/clitest"
)

func TestQueens(t *testing.T) {
	Convey("It counts, places, proves and refuses", t, func() {
		So(clitest.Run(t, run, "", "-count", "8").Out, ShouldEqual, "92\n")
		So(clitest.Run(t, run, "", "4").Out, ShouldBeIn, ".Q..\n...Q\nQ...\n..Q.\n", "..Q.\nQ...\n...Q\n.Q..\n")
		So(clitest.Run(t, run, "", "3").Status, ShouldEqual, 1)
		So(clitest.Run(t, run, "", "x").Status, ShouldEqual, 2)
	})
}
