package main

import (
	"path/filepath"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestPhase(t *testing.T) {
	Convey("The theorems give the paper's figures", t, func() {
		lo, hi := expectedFills(3, 26, 144)
		So(lo, ShouldAlmostEqual, 1.47771, 5e-6)
		So(hi, ShouldAlmostEqual, 1.47897, 5e-6)
		So(cornerShare(4, 3, 18), ShouldAlmostEqual, 0.997304, 5e-7)
	})
	Convey("Few words never fill a grid, and all words always do", t, func() {
		svg := filepath.Join(t.TempDir(), "plot.svg")
		out := clitest.Run(t, run, "", "-letters", "3", "-from", "5", "-to", "27", "-step", "22", "-trials", "4", "-nd", "complete", "-o", svg)
		So(out.Out, ShouldContainSubstring, "\n5\t0.000\t0.000")
		So(out.Out, ShouldContainSubstring, "\n27\t1.000\t0.000")
		So(clitest.Content(t, svg), ShouldContainSubstring, "<polyline")
		So(clitest.Run(t, run, "", "-letters", "2").Status, ShouldEqual, 2)
	})
}
