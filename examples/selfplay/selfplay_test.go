package main

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/examples/internal/clitest"
)

func TestSelfPlay(t *testing.T) {
	share := func(args ...string) float64 {
		got := clitest.Run(t, run, "", args...)
		So(got.Status, ShouldEqual, 0)
		percent, err := strconv.ParseFloat(strings.TrimSuffix(got.Out, "%\n"), 64)
		So(err, ShouldBeNil)
		return percent
	}
	Convey("The bot beats the greedy player, unless it is made weak", t, func() {
		So(share("-games", "200", "-min-score", "50"), ShouldBeGreaterThan, 55)
		So(share("-games", "6", "-min-score", "50", "-level", "1"), ShouldBeLessThan, 20)
	})
	Convey("Other tiles get learned worths, and the games are saved with the seats swapped", t, func() {
		folder := t.TempDir()
		worths := filepath.Join(folder, "es.worths")
		args := []string{"-rules", "spanish", "-words", clitest.File(t, "es.txt", "el\nla\nse\nes\nas\nal\nde\nen\nan\nchao\naño"),
			"-games", "2", "-gcg", folder, "-worths", worths}
		So(share(append(args, "-learn", "4")...), ShouldEqual, share(args...))
		So(clitest.Content(t, worths), ShouldContainSubstring, "tile LL")
		So(clitest.Content(t, filepath.Join(folder, "game-00001.gcg")), ShouldContainSubstring, "#player1 bot")
		So(clitest.Content(t, filepath.Join(folder, "game-00002.gcg")), ShouldContainSubstring, "#player2 bot")
		So(clitest.Content(t, filepath.Join(folder, "game-00004.gcg")), ShouldContainSubstring, "#player2 bot")
	})
	Convey("A file wins over a language of its name", t, func() {
		t.Chdir(t.TempDir())
		So(os.WriteFile("french", []byte("rack many"), 0o600), ShouldBeNil)
		So(clitest.Run(t, run, "", "-rules", "french").Err, ShouldContainSubstring, "line 1")
		So(clitest.Run(t, run, "", "-rules", "klingon").Err, ShouldContainSubstring, "norwegian")
	})
}
