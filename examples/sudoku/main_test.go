package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/internal/clitest"
)

func TestSudoku(t *testing.T) {
	const solved = "123456789456789123789123456214365897365897214897214365531642978642978531978531642"
	Convey("It solves, proves and refuses", t, func() {
		So(clitest.Run(t, run, strings.ReplaceAll(solved, "5", ".\r\n"), "-").Out, ShouldEqual, solved+"\n")
		So(clitest.Run(t, run, "11"+strings.Repeat("0", 79), "-").Status, ShouldEqual, 1)
		So(clitest.Run(t, run, "1\n2x", "-").Err, ShouldContainSubstring, "line 2, column 2")
	})
}

func FuzzRead(f *testing.F) {
	f.Add(strings.Repeat("1. |", 41))
	f.Fuzz(func(t *testing.T, content string) {
		if cells, err := read(strings.NewReader(content)); err == nil && len(cells)%81 != 0 {
			t.Fatal("part of a puzzle")
		}
	})
}
