package main

import (
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestEntries(t *testing.T) {
	Convey("A printed criss-cross has its title, white paper around it, and perhaps a word bank", t, func() {
		words, page := clitest.File(t, "words.txt", "Treats\n\n1. ice cream - Cold\n2. cake - Baked\n"), clitest.File(t, "out.html", "")
		outcome := clitest.Run(t, run, "", "-only", words, "-word-bank", "-o", page)
		So(outcome.Err, ShouldContainSubstring, "read as a word, then a dash and its clue")
		So(clitest.Content(t, page), ShouldContainSubstring, "<h1>Treats</h1>")
		So(clitest.Content(t, page), ShouldContainSubstring, "CAKE\u2003 ICE\u00a0CREAM")
		So(clitest.Content(t, page), ShouldNotContainSubstring, `fill="black"`)
		So(clitest.Run(t, run, "", "-only", words, "-word-bank").Status, ShouldEqual, 2)
	})
	Convey("With -only, the clues are in the puzzle and a word left out is named", t, func() {
		words, output := clitest.File(t, "words.txt", "apple;Red fruit\nzzz;Snore\npear;Green fruit\n"), clitest.File(t, "out.ipuz", "")
		outcome := clitest.Run(t, run, "", "-only", words, "-o", output)
		So(outcome.Err, ShouldContainSubstring, `not placed: "zzz", on line 2`)
		So(clitest.Content(t, output), ShouldContainSubstring, "Red fruit")
		So(clitest.Content(t, output), ShouldContainSubstring, "Green fruit")
	})
}

func FuzzParseTheme(f *testing.F) {
	f.Add("TEA@1,2")
	f.Fuzz(func(t *testing.T, text string) {
		if theme, err := parseTheme(text); err == nil && !strings.HasPrefix(text, theme.Text) {
			t.Fatalf("%q became %q", text, theme.Text)
		}
	})
}
