package main

import (
	"regexp"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestSatsolve(t *testing.T) {
	Convey("It answers as in the competition", t, func() {
		So(clitest.Run(t, run, "p cnf 2 2\n1 0 -2 0"), ShouldResemble, clitest.Outcome{Out: "s SATISFIABLE\nv 1 -2 0\n", Status: 10})
		So(clitest.Run(t, run, "p cnf 1 2\n1 0 -1 0", "-engine", "gsat", "-timeout", "1ms"), ShouldResemble, clitest.Outcome{Out: "s UNKNOWN\n"})
		So(clitest.Run(t, run, "p cnf 1 1\n1 x").Status, ShouldEqual, 2)
		proof := clitest.File(t, "proof", "")
		out := clitest.Run(t, run, "p cnf 9 9\n1 2 0 1 -2 0 -1 2 0 -1 -2 0", "-proof", proof)
		So(out.Status, ShouldEqual, 20)
		So(out.Err, ShouldContainSubstring, "warning")
		// Each clause has a false literal once 1 or 2 is set, so any unit and then the empty clause refute the formula.
		So(regexp.MustCompile(`^-?[12] 0\n(-?[12] 0\n)*0\n$`).MatchString(clitest.Content(t, proof)), ShouldBeTrue)
	})
}
