package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestEstimate(t *testing.T) {
	open := func(size int) string { return strings.Repeat(strings.Repeat(".", size)+"\n", size) }
	Convey("-estimate prints the number alone, and exits with 0", t, func() {
		list := clitest.File(t, "words", small)
		Convey("a count in full", func() {
			got := clitest.Run(t, run, "A.", "-estimate", "-words", list, "-")
			So(got.Out, ShouldEqual, "3\n")
			So(got.Err, ShouldContainSubstring, "exact")
			So(clitest.Run(t, run, "A.", "-estimate", "-json", "-words", list, "-").Out, ShouldEqual, `{"fills":3,"exact":true}`+"\n")
		})
		Convey("0 only with a proof", func() {
			got := clitest.Run(t, run, "Z.", "-estimate", "-words", list, "-")
			So(got.Out, ShouldEqual, "0\n")
			So(got.Err, ShouldContainSubstring, "proved")
			So(got.Status, ShouldEqual, 0)
		})
		Convey("an estimate to two digits, with the tightest part", func() {
			got := clitest.Run(t, run, open(9), "-estimate", "-")
			So(got.Out[3:5], ShouldEqual, "e-")
			So(got.Err, ShouldContainSubstring, "no proof")
			So(got.Err, ShouldContainSubstring, "Across")
			So(got.Status, ShouldEqual, 0)
		})
	})
	Convey("-estimate goes with no other kind of search", t, func() {
		So(clitest.Run(t, run, "..", "-estimate", "-count", "-").Status, ShouldEqual, 2)
	})
	Convey("A search of a hopeless grid warns, goes on, and gives up", t, func() {
		got := clitest.Run(t, run, open(9), "-j", "1", "-timeout", "2500ms", "-")
		So(got.Err, ShouldContainSubstring, "very likely has no fill")
		So(got.Status, ShouldEqual, 3)
	})
}
