package main

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestWordsquare(t *testing.T) {
	Convey("With a small list", t, func() {
		square := func(args ...string) clitest.Outcome {
			return clitest.Run(t, run, "ab;9\nba;9\nac;1\ncd;1\nbd;1", append(args, "-words", "-")...)
		}
		So(square("-size", "2", "-kind", "double", "-all").Out, ShouldEqual, "AB\nCD\n")
		So(square("-size", "2", "-count").Out, ShouldEqual, "5\n")
		So(square("-size", "2", "-best", "-given", "A", "-json").Out, ShouldEqual, `{"across":["AB","BA"],"down":["AB","BA"],"score":9}`+"\n")
		So(clitest.Results(square("-size", "2", "-best", "-n", "2").Out), ShouldResemble, []string{"AB\nBA", "BA\nAB"})
		So(square("-size", "2", "-best", "-all").Status, ShouldEqual, 2)
		So(square("-size", "2", "-estimate").Out, ShouldContainSubstring, "full search")
		So(square("-size", "3"), ShouldResemble, clitest.Outcome{Err: "test: the list has no word of 3 letters, only of 2\n", Status: 1})
		So(square("-size", "3", "-count").Out, ShouldEqual, "0\n")
		So(square("-size", "0").Status, ShouldEqual, 2)
		So(square("-size", "2x3", "-kind", "symmetric").Status, ShouldEqual, 2)
	})
}
