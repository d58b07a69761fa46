package main

import (
	"maps"
	"slices"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func TestHeuristic(t *testing.T) {
	Convey("The fill is right, and has its letters", t, func() {
		result, err := solve(t.Context())
		So(err, ShouldBeNil)
		g, _ := grid.Parse("#....\n.....\n.....\n.....\n....#")
		So(filltest.Case{Grid: g, Words: slices.Collect(maps.Keys(maps.Collect(english.List().All())))}.Check(result.Grid), ShouldBeNil)
		So(result.String(), ShouldContainSubstring, "J")
		So(result.String(), ShouldContainSubstring, "Z")
	})
}
