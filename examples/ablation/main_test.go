package main

import (
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestAblation(t *testing.T) {
	Convey("Each strategy has a row", t, func() {
		out := clitest.Run(t, run, "..\n..", "-seeds", "2", "-timeout", "1m", "-words", clitest.File(t, "w", "ab\ncd\nac\nbd"), "-")
		for _, row := range []string{"words-ratio-first", "letters-mazlack", "slots", "slots-ac3-fc-dvo-cbj", "split"} {
			So(out.Out, ShouldContainSubstring, "| "+row+" | 2/2; ")
		}
	})
}
