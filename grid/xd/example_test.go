package xd_test

import (
	"bytes"
	"fmt"

	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/grid/xd"
)

func Example() {
	g, _ := grid.Parse("(SUN)DAY")
	puzzle := &grid.Puzzle{Grid: g, Title: "Q&A"}
	puzzle.SetClue(g.Slots()[0], "Big puzzle's day")
	var file bytes.Buffer
	_, _ = xd.Write(&file, puzzle)
	again, _, err := xd.Read(&file)
	fmt.Println(again.Title, again.Grid, again.Clue(g.Slots()[0]), err)
	// Output: Q&A (SUN)DAY Big puzzle's day <nil>
}
