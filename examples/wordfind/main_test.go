package main

import (
	"path/filepath"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestWordfind(t *testing.T) {
	Convey("A compiled list answers like its text", t, func() {
		text, compiled := clitest.File(t, "list.txt", "cat;60\ncot;10\nact\n"), filepath.Join(t.TempDir(), "list.dawg")
		So(clitest.Run(t, run, "", "-words", text, "compile", compiled).Status, ShouldEqual, 0)
		for _, list := range []string{text, compiled} {
			find := func(args ...string) clitest.Outcome { return clitest.Run(t, run, "", append(args, "-words", list)...) }
			So(find("stats").Out, ShouldStartWith, "words 3\nstates 5\nedges 6\nbytes ")
			So(find("match", "c?t").Out, ShouldEqual, "CAT\nCOT\n")
			So(find("-min-score", "20", "anagram", "t?c").Out, ShouldEqual, "ACT\nCAT\n")
			So(find("has", "cat").Status, ShouldEqual, 0)
			So(find("has", "dog").Status, ShouldEqual, 1)
			So(find("match", "[a").Status, ShouldEqual, 2)
			So(find("guess").Status, ShouldEqual, 2)
		}
	})
}

func TestAStrayCharacterOnARackIsNamed(t *testing.T) {
	Convey("A star is no blank", t, func() {
		refused := clitest.Run(t, run, "cat\n", "-words", "-", "subanagram", "cat*")
		So(refused.Status, ShouldEqual, 2)
		So(refused.Err, ShouldContainSubstring, "'*'")
	})
}

func TestGameLists(t *testing.T) {
	Convey("Commas part the tiles of a rack", t, func() {
		So(clitest.Run(t, run, "ijs\nsji\n", "-words", "-", "-alphabet", "dutch", "anagram", "I,J,S").Out, ShouldEqual, "SJI\n")
	})
	Convey("A .kwg is known by its name, and an alphabet that is too long gets a warning", t, func() {
		path := clitest.File(t, "tiny.KWG", "\x02\x00\x40\x00\x00\x00\x40\x00\x03\x00\x40\x01\x00\x00\xc0\x02")
		So(clitest.Run(t, run, "", "-words", path, "match", "*").Out, ShouldEqual, "AB\n")
		So(clitest.Run(t, run, "", "-words", path, "-alphabet", "polish", "match", "*").Err, ShouldContainSubstring, "no word has Ż")
	})
	Convey("@game has no names", t, func() {
		So(clitest.Run(t, run, "", "-words", "@game", "has", "paris").Status, ShouldEqual, 1)
	})
}

func TestThemes(t *testing.T) {
	Convey("It finds phrases and pairs, and shows them with their lengths and scores", t, func() {
		words := clitest.File(t, "words.txt", "the arts;60\nheart;70\nhear;40\ntea room;80\n")
		find := func(args ...string) string { return clitest.Run(t, run, "", append(args, "-words", words)...).Out }
		So(find("-scores", "hides", "ear"), ShouldEqual, "TEA ROOM\t7\t80\nTHE ARTS\t7\t60\n")
		So(find("drop", "t"), ShouldEqual, "HEART > HEAR\n")
		So(find("-scores", "prefix", "hear"), ShouldEqual, "HEART\t5\t70\nHEAR\t4\t40\n")
		So(find("respell", "earth hare"), ShouldEqual, "HEART HEAR\n")
	})
}
