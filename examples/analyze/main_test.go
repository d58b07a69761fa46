package main

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestAnalyze(t *testing.T) {
	Convey("In a game of four tiles", t, func() {
		rules := clitest.File(t, "rules", "rack 2\nbonus 0\nblanks 0\ntile A 4 3\nrow . . .\nrow . . .\nrow . . .")
		analyze := func(args ...string) clitest.Outcome {
			return clitest.Run(t, run, "", append(args, "-rules", rules, "-words", clitest.File(t, "words", "aa"))...)
		}
		Convey("an endgame is proved", func() {
			outcome := analyze("3/3/3 AA/ 0/0 0")
			So(outcome.Out, ShouldContainSubstring, " AA gains +18\n")
			So(outcome.Status, ShouldEqual, 0)
			So(analyze(clitest.File(t, "end.cgp", "\ufeff3/3/3 AA/ 0/0 0\r\n")).Out, ShouldEqual, outcome.Out)
		})
		Convey("a record is reviewed", func() {
			record := clitest.File(t, "game.gcg", "#player1 a Ann\n#player2 b Bo\n>a: AA - +0 0\n>b: AA 2A AA +6 6\n")
			So(analyze(record).Out, ShouldStartWith, " 1. Ann, pass: -36.0 points and -100.0% against ")
			So(analyze(record).Out, ShouldEndWith, " 2. Bo, 2A AA: best\n")
		})
		Convey("a bad position is refused", func() {
			So(analyze("3/3 AA/ 0/0 0").Err, ShouldContainSubstring, "2 rows")
		})
	})
}
