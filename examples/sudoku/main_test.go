package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func sudoku(t *testing.T, puzzles string) clitest.Outcome {
	var out, errs strings.Builder
	status := run(t.Context(), []string{"-"}, strings.NewReader(puzzles), &out, &errs)
	return clitest.Outcome{Out: out.String(), Err: errs.String(), Status: status}
}

func TestSudoku(t *testing.T) {
	const solved = "123456789456789123789123456214365897365897214897214365531642978642978531978531642"
	Convey("It solves, proves and refuses", t, func() {
		So(sudoku(t, strings.ReplaceAll(solved, "5", ".\r\n")).Out, ShouldEqual, solved+"\n")
		So(sudoku(t, "11"+strings.Repeat("0", 79)).Status, ShouldEqual, 1)
		So(sudoku(t, "1\n2x").Err, ShouldContainSubstring, "line 2, column 2")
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
