package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func queens(t *testing.T, args ...string) clitest.Outcome {
	var out, errs strings.Builder
	status := run(t.Context(), args, &out, &errs)
	return clitest.Outcome{Out: out.String(), Err: errs.String(), Status: status}
}

func TestQueens(t *testing.T) {
	Convey("It counts, places, proves and refuses", t, func() {
		So(queens(t, "-count", "8").Out, ShouldEqual, "92\n")
		So(queens(t, "4").Out, ShouldBeIn, ".Q..\n...Q\nQ...\n..Q.\n", "..Q.\nQ...\n...Q\n.Q..\n")
		So(queens(t, "3").Status, ShouldEqual, 1)
		So(queens(t, "x").Status, ShouldEqual, 2)
	})
}
