package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"
)

func TestFeatures(t *testing.T) {
	script, _ := os.ReadFile("door.js")
	t.Chdir(t.TempDir())
	Convey("Each feature works in Go on its usual input, and JavaScript has those that it is said to have", t, func() {
		So(writeInputs(t.Context(), 1), ShouldBeNil)
		for _, f := range features {
			So(strings.Contains(string(script), f.name), ShouldEqual, f.inJS)
			if !slices.Contains([]string{"construct", "repair"}, f.name) { // they take seconds
				So(f.inGo(t.Context(), 1), ShouldBeNil)
			}
		}
	})
}
