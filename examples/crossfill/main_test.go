package main

import (
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english/crossword"
	"github.com/sator-go/sator/examples/internal/clitest"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/filltest"
)

func TestMain(m *testing.M) { clitest.Main(m, main) }

const small = "ab;9\ncd;9\nac;1\nbd;1\nad;5\nbe;5\nde;9\n"

func TestSamples(t *testing.T) {
	paths, _ := filepath.Glob("grids/*.txt")
	words := slices.Collect(maps.Keys(maps.Collect(crossword.List().All())))
	Convey("Every sample grid fills from the built-in list", t, func() {
		So(paths, ShouldNotBeEmpty)
		for _, path := range paths {
			g, _ := grid.Parse(clitest.Content(t, path))
			filled, _ := grid.Parse(clitest.Run(t, run, "", "-seed", "1", path).Out)
			So(filltest.Case{Grid: g, Words: words}.Check(filled), ShouldBeNil)
		}
	})
}

func TestTheDefaultList(t *testing.T) {
	Convey("One fill comes from the crossword list, with a verdict", t, func() {
		filled := clitest.Run(t, run, "ISE.", "-")
		So(filled.Out, ShouldEqual, "ISEE\n")
		So(filled.Err, ShouldStartWith, "test: words from @crossword\ntest: mean score ")
	})
	Convey("Counts come from the dictionary", t, func() {
		counted := clitest.Run(t, run, "SN[L]", "-count", "-")
		So(counted.Out, ShouldEqual, "0\n")
		So(counted.Err, ShouldContainSubstring, "@english")
	})
	Convey("Unfit entries do not come, even when the list is named", t, func() {
		So(clitest.Run(t, run, "FECE.", "-").Status, ShouldEqual, 1)
		So(clitest.Run(t, run, "FECE.", "-words", "@crossword", "-").Status, ShouldEqual, 1)
	})
}

func TestCrossfill(t *testing.T) {
	Convey("With a small list", t, func() {
		list := clitest.File(t, "words", small)
		fill := func(g string, args ...string) clitest.Outcome {
			return clitest.Run(t, run, g, append(args, "-words", list, "-")...)
		}
		all := []string{"AB\nCD", "AB\nDE", "AC\nBD", "AD\nBE"}
		Convey("every engine finds the same fills", func() {
			for _, engine := range []string{"fast", "sat-letter", "sat-word", "sat-log", "nd", "split", "slots-fc-dvo"} {
				So(clitest.Results(fill("..\n..", "-engine", engine, "-all").Out), ShouldResemble, all)
				So(clitest.Results(fill("..\n..", "-engine", engine, "-n", "9").Out), ShouldResemble, all)
				So(fill("..\n..", "-engine", engine, "-count").Out, ShouldEqual, "4\n")
			}
		})
		Convey("-best proves its fill", func() {
			best := fill(".B\n..", "-best", "-json")
			So(best.Out, ShouldStartWith, `{"grid":["AB","DE"]`)
			So(best.Err, ShouldContainSubstring, "proved optimal")
		})
		Convey("the status tells the answers apart", func() {
			So(fill("Q."), ShouldResemble, clitest.Outcome{Err: "test: stdin: no word fits 1 Across (row 1, column 1): Q.\n", Status: 1})
			So(fill("Q.", "-count").Out, ShouldEqual, "0\n")
			So(fill("Q.", "-count").Status, ShouldEqual, 0)
			So(fill("C.\n..").Err, ShouldContainSubstring, "cannot be filled together")
			So(fill(".Ж").Err, ShouldContainSubstring, "line 1, column 2")
			So(fill("..", "-all", "-count").Status, ShouldEqual, 2)
			So(clitest.Run(t, run, strings.Repeat(".........\n", 9), "-timeout", "1ms", "-").Status, ShouldEqual, 3)
		})
		Convey("a puzzle is filled in place, and a failure leaves it alone", func() {
			const draft = "## Metadata\n\nTitle: T\n\n## Grid\n\n.C#\n\n## Clues\n\nA1. Mine ~ .C\n"
			path := clitest.File(t, "draft.xd", draft)
			So(clitest.Run(t, run, "", "-words", list, "-min-score", "2", "-o", path, path).Status, ShouldEqual, 1)
			So(clitest.Content(t, path), ShouldEqual, draft)
			So(clitest.Run(t, run, "", "-words", list, "-o", path, path).Status, ShouldEqual, 0)
			So(clitest.Content(t, path), ShouldEqual, strings.ReplaceAll(draft, ".C", "AC"))
		})
		Convey("a formula is exported", func() {
			path := clitest.File(t, "out.cnf", "")
			So(fill("..\n..", "-o", path).Status, ShouldEqual, 0)
			So(clitest.Content(t, path), ShouldStartWith, "p cnf ")
		})
		Convey("a checkpoint of format 1 resumes, unless it is damaged or for another search", func() {
			golden := clitest.Content(t, "testdata/v1.checkpoint")
			path := clitest.File(t, "checkpoint", golden)
			So(fill(".B\n..", "-count", "-checkpoint", path).Err, ShouldContainSubstring, "another grid")
			So(fill("..\n..", "-count", "-repeats", "-checkpoint", path).Err, ShouldContainSubstring, "other options")
			So(fill("..\n..", "-count", "-min-score", "2", "-checkpoint", path).Err, ShouldContainSubstring, "another word list")
			So(clitest.Content(t, path), ShouldEqual, golden)
			So(fill("..\n..", "-count", "-checkpoint", clitest.File(t, "cut", golden[:100])).Err, ShouldContainSubstring, "damaged")
			So(fill("..\n..", "-count", "-checkpoint", path).Out, ShouldEqual, "4\n")
		})
	})
}

func TestLongSearches(t *testing.T) {
	args := []string{"-min-score", "70", "-all", clitest.File(t, "grid", "#...\n....\n....\n...#")}
	want := clitest.Results(clitest.Run(t, run, "", args...).Out)
	Convey("Shards add up to the whole", t, func() {
		var got []string
		for shard := range 3 {
			got = append(got, clitest.Results(clitest.Run(t, run, "", append(args, "-shard", strconv.Itoa(shard+1)+"/3")...).Out)...)
		}
		So(len(want), ShouldBeGreaterThan, 10_000)
		So(slices.Equal(slices.Sorted(slices.Values(got)), want), ShouldBeTrue)
	})
	if _, err := os.Stat("/dev/full"); err == nil {
		Convey("A full disk stops the run, and the checkpoint counts nothing that was lost", t, func() {
			folder := t.TempDir()
			args := append(args, "-checkpoint", filepath.Join(folder, "checkpoint"), "-o")
			So(clitest.Run(t, run, "", append(args, "/dev/full")...).Err, ShouldContainSubstring, "no space left")
			output := filepath.Join(folder, "fills")
			So(clitest.Run(t, run, "", append(args, output)...).Err, ShouldContainSubstring, "resuming")
			So(slices.Equal(clitest.Results(clitest.Content(t, output)), want), ShouldBeTrue)
		})
	}
	Convey("A run that is killed again and again loses and doubles nothing", t, func() {
		t.Setenv("SATOR_CHECKPOINT_EVERY", "5ms")
		r, folder := rand.New(rand.NewPCG(1, 1)), t.TempDir()
		output := filepath.Join(folder, "fills")
		args := append(args, "-checkpoint", filepath.Join(folder, "checkpoint"), "-o", output)
		size := func() int64 {
			if info, err := os.Stat(output); err == nil {
				return info.Size()
			}
			return 0
		}
		const rounds = 6
		for round := range int64(rounds) {
			cmd := clitest.Start(t, clitest.Command(t, append(args, "-j", strconv.Itoa(1+r.IntN(3)))...))
			for tries := 0; size() < int64(len(want)*len(want[0]))*(round+1)/(rounds+1) && tries < 60_000; tries++ {
				time.Sleep(time.Millisecond)
			}
			time.Sleep(time.Duration(r.IntN(5000)) * time.Microsecond)
			clitest.Kill(cmd)
		}
		So(clitest.Run(t, run, "", args...).Status, ShouldEqual, 0)
		So(slices.Equal(clitest.Results(clitest.Content(t, output)), want), ShouldBeTrue)
	})
}

func TestTheFloorOfAFill(t *testing.T) {
	Convey("A word that scores 0, or is junk in the built-in list, is used only if -min-score says so", t, func() {
		for _, c := range [][2]string{{"CA.", clitest.File(t, "mine.txt", "CAT;0\nDOG;50\n")}, {"DEADNESSE.", "@crossword"}} {
			So(clitest.Run(t, run, c[0], "-words", c[1], "-").Status, ShouldEqual, 1)
			So(clitest.Run(t, run, c[0], "-words", c[1], "-min-score", "0", "-").Status, ShouldEqual, 0)
		}
	})
}

func TestWordsThatComeTwice(t *testing.T) {
	Convey("The summary names a shared word that is left", t, func() {
		list := clitest.File(t, "words", "did\nundid\n")
		So(clitest.Run(t, run, "...##\n#####\n.....", "-words", list, "-").Err, ShouldContainSubstring, "DID and UNDID")
	})
	Convey("-avoid keeps an earlier puzzle's entry out", t, func() {
		list, earlier := clitest.File(t, "words", "apple;90\nangle;30\n"), clitest.File(t, "monday.txt", "APPLE")
		So(clitest.Run(t, run, ".....", "-words", list, "-avoid", earlier, "-").Out, ShouldEqual, "ANGLE\n")
	})
}
