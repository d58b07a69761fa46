package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/compose"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/grid"
)

func TestSeriesAndSubjects(t *testing.T) {
	Convey("-avoid reads a folder of any formats, and passes over what is no puzzle", t, func() {
		folder := t.TempDir()
		mini := func(more ...string) clitest.Outcome {
			return clitest.Run(t, run, "", append([]string{"-size", "5", "-seed", "1"}, more...)...)
		}
		So(mini("-o", filepath.Join(folder, "monday.puz")).Status, ShouldEqual, 0)
		So(os.WriteFile(filepath.Join(folder, "notes.ipuz"), []byte("{"), 0o600), ShouldBeNil)
		next := mini("-avoid", folder)
		So(next.Status, ShouldEqual, 0)
		So(next.Out, ShouldNotEqual, mini().Out)
		So(next.Err, ShouldContainSubstring, "notes.ipuz")
		So(mini("-avoid", filepath.Join(folder, "missing.puz")).Status, ShouldEqual, 2)
	})
	Convey("-subject brings its clues, and says which words are in", t, func() {
		words, output := clitest.File(t, "sea.txt", "otter: Furry swimmer\ncrab: Sidestepper\n"), clitest.File(t, "out.ipuz", "")
		outcome := clitest.Run(t, run, "", "-size", "7", "-seed", "1", "-subject", words, "-o", output)
		So(outcome.Err, ShouldContainSubstring, "2 of the subject's 2 words are in: OTTER, CRAB")
		So(strings.Count(clitest.Content(t, output), "Furry swimmer"), ShouldEqual, 1)
	})
	Convey("A pin is read whole, or is an error", t, func() {
		theme, err := parseTheme("SPRING@1,4D")
		So(err, ShouldBeNil)
		So(theme, ShouldResemble, compose.Theme{Text: "SPRING", At: &grid.Pos{Col: 3}, Down: true})
		for _, text := range []string{"SPRING@1", "SPRING@1,4X", "SPRING@", "SPRING@-1,2"} {
			So(clitest.Run(t, run, "", text).Err, ShouldContainSubstring, "cannot read the pin")
		}
	})
}
