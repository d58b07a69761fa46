package play_test

import (
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/dawg/wordlist"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// gameOf returns the classic game with other tiles.
func gameOf(tiles string, words ...string) *play.Game {
	rules := play.Classic()
	rules.Tiles = nil
	for letters := range strings.FieldsSeq(tiles) {
		rules.Tiles = append(rules.Tiles, play.TileKind{Letters: letters, Count: 2, Value: len([]rune(letters))})
	}
	list, _, err := wordlist.Read(strings.NewReader(strings.Join(words, "\n")), wordlist.Options{Alphabet: must(rules.Alphabet())})
	return must(play.New(must(dawg.FromList(must(list, err))), rules))
}

func classic(words ...string) *play.Game {
	return must(play.New(must(dawg.New(words...)), play.Rules{}))
}

func played(g *play.Game, moves ...string) *play.Board {
	board := g.NewBoard()
	for _, move := range moves {
		must(0, board.Place(must(board.Parse(move))))
	}
	return board
}

func TestTheClassicGame(t *testing.T) {
	Convey("The bag has 100 tiles worth 187 points, and a whole rack earns 50", t, func() {
		g := classic("MUZJIKS")
		bag, points, blanks := g.NewBag(1), 0, 0
		So(bag.Len(), ShouldEqual, 100)
		for bag.Len() > 0 {
			rack := bag.Refill(play.Rack{})
			blanks += rack.Blanks
			for _, t := range rack.Tiles {
				points += g.Value(t)
			}
		}
		So([]int{points, blanks}, ShouldResemble, []int{187, 2})
		So(g.NewBoard().Best(must(g.ParseRack("ijkmsuz")), 1)[0].Score, ShouldEqual, 128)
	})
}

func TestChecking(t *testing.T) {
	Convey("Given a board with a word", t, func() {
		g := classic("QUIZ", "ZOO", "QI", "UT", "IT", "ZOOS")
		board := played(g, "8H QUIz")
		Convey("the tiles of the board can be written in any of the usual ways", func() {
			for _, text := range []string{"K8 ZOO", "k8 zOO", "K8 .OO", " K8  (Z)OO\n"} {
				m := must(board.Parse(text))
				So(fmt.Sprint(m, m.Score), ShouldEqual, "K8 zOO 2")
			}
		})
		Convey("an error names the square or the words", func() {
			for text, want := range map[string]string{
				"1A ZOO": "A1: the move touches no tile", "K8 TOO": "K8: it already holds Z", "K9 OO": "K9: the word runs into",
				"9N ZOO": "P9: it is off the board", "9H TO": "dictionary: TO, QT, UO", "9H I.": "I9: a dot", "8H QUIZ": "no tile",
				"QUIZ": "is no move", "9H I?": "I9: write the blank", "9H É!": `"!" is not in`, "9A ZOOZOOZO": "a rack holds 7",
			} {
				_, err := board.Parse(text)
				So(fmt.Sprint(err), ShouldContainSubstring, want)
			}
			_, err := board.Check(play.Placement{Row: 8, Col: 7}, play.Placement{Row: 8, Col: 9})
			So(err, ShouldResemble, &play.SquareError{Row: 8, Col: 8, Cause: "the move leaves a gap here"})
			_, err = g.NewBoard().Parse("7H QI")
			So(err, ShouldBeError, "H8: the first move must cover it")
			_, err = must(g.ParseRack("O?")).After(must(board.Parse("K8 ZOO")))
			So(err, ShouldBeError, "K10: the rack has no O for it")
		})
		Convey("a word that is not listed can be placed, and challenged off", func() {
			m, err := board.Parse("K8 ZAP")
			_, unlisted := errors.AsType[*play.WordError](err)
			So(unlisted, ShouldBeTrue)
			So(board.Place(m), ShouldBeNil)
			So(board.Place(m), ShouldBeError, "K9: it already holds A")
			So(board.TakeBack(), ShouldBeTrue)
			So(board.String(), ShouldEqual, played(g, "8H QUIz").String())
		})
		Convey("a loop over the moves can look ahead, and ends if it leaves a move", func() {
			rack := must(g.ParseRack("IOOT?"))
			var seen []play.Move
			for m := range board.Moves(rack) {
				must(0, board.Place(m))
				board.Best(rack, 3)
				board.TakeBack()
				seen = append(seen, m)
			}
			So(seen, ShouldResemble, slices.Collect(board.Moves(rack)))
			turns := 0
			for m := range board.Moves(rack) {
				must(0, board.Place(m))
				turns++
			}
			So(turns, ShouldEqual, 1)
		})
	})
}

func TestOtherAlphabets(t *testing.T) {
	Convey("Moves read back as they print, in any alphabet", t, func() {
		for _, c := range []struct{ tiles, word, typed, printed string }{
			{"A C CH E H", "CHA", "8H chA", "8H [ch]A"},
			{"A C CH E H", "CHA", "8H [CH]a", "8H [CH]a"},
			{"A I L L·L N NY Y", "AL·LANY", "8H AL·LAny", "8H A[L·L]A[ny]"},
			{"I J IJ S", "IJS", "8H ijS", "8H [ij]S"},
			{"I İ K", "KIİ", "8H Kıi", "8H Kıi"},
			{"א ב", "אב", "8H א?ב", "8H א?ב"},
			{"A N Ñ O", "AÑO", "8H An\u0303O", "8H AñO"},
		} {
			board := gameOf(c.tiles, c.word).NewBoard()
			m := must(board.Parse(c.typed))
			So(m.String(), ShouldEqual, c.printed)
			So(must(board.Parse(c.printed)), ShouldEqual, m)
		}
	})
	Convey("I and J on a Dutch rack are not IJ", t, func() {
		g := gameOf("I J IJ S", "IJS")
		apart, joined := must(g.ParseRack("I J S")), must(g.ParseRack("IJS"))
		So(g.FormatRack(apart), ShouldEqual, "[I]JS")
		So(must(g.ParseRack("[I]JS")), ShouldResemble, apart)
		So(g.NewBoard().Best(apart, 1), ShouldBeEmpty)
		So(g.NewBoard().Best(joined, 1)[0].Score, ShouldEqual, 6)
	})
	Convey("Rules with a tile that the words lack are refused", t, func() {
		rules := play.Classic()
		rules.Tiles[0].Letters = "CH"
		_, err := play.New(must(dawg.New("CHA")), rules)
		So(fmt.Sprint(err), ShouldContainSubstring, `tile "CH"`)
	})
}

func TestTheLargestBoardAndTheLongestWord(t *testing.T) {
	rules, word := play.Classic(), strings.Repeat("AB", 32)
	rules.Board, rules.RackSize = slices.Repeat([][]play.Premium{make([]play.Premium, play.MaxSide)}, play.MaxSide), 64
	board := must(play.New(must(dawg.New(word)), rules)).NewBoard()
	moves := slices.Collect(board.Moves(play.Rack{Blanks: 70}))
	if len(moves) != 128 || must(board.Parse(moves[127].String())) != moves[127] {
		t.Fatal(moves)
	}
}

func TestRulesFiles(t *testing.T) {
	golden := string(must(os.ReadFile("testdata/version1.rules")))
	read := func(text string) (play.Rules, error) { return play.ReadRules(strings.NewReader(text)) }
	Convey("Version 1 reads whole, also as Windows and spreadsheets save it", t, func() {
		rules := must(read(golden))
		So([]int{rules.RackSize, rules.Bonus, rules.Blanks, len(rules.Board)}, ShouldResemble, []int{3, 20, 1, 3})
		So(rules.Tiles[2], ShouldResemble, play.TileKind{Letters: "CH", Count: 1, Value: 5})
		So(rules.Board[0], ShouldResemble, []play.Premium{{Word: 3}, {}, {Letter: 2}, {}, {Word: 3}})
		So(must(read("\ufeff"+strings.NewReplacer("\n", ";;\r\n", " ", ";", "3W", "tw").Replace(golden))), ShouldResemble, rules)
	})
	Convey("What a file leaves out is classic", t, func() {
		So(must(read("bonus 50")), ShouldResemble, play.Classic())
	})
	Convey("Errors name the line", t, func() {
		for text, want := range map[string]string{
			"version 3": "line 1: the rules have format 3", "\nrack seven": "line 2", "row . 2X": "square 2", "row . .\nrow .": "line 2: row 2",
			"tile A 1 1\ntile a 1 1": "line 2", "tile A 1": "its value", "bonsu 5": `"bonsu"`, "# nothing": "no rules",
		} {
			_, err := read(text)
			So(fmt.Sprint(err), ShouldContainSubstring, want)
		}
	})
}

func FuzzReadRules(f *testing.F) {
	f.Add("rack 3\ntile A 1 1\ntile B 1 1\nrow 2W . TL")
	f.Fuzz(func(_ *testing.T, text string) {
		if rules, err := play.ReadRules(strings.NewReader(text)); err == nil {
			g := must(play.New(must(dawg.NewBuilder(must(rules.Alphabet())).Finish()), rules))
			g.NewBoard().Best(g.NewBag(1).Refill(play.Rack{}), 1)
		}
	})
}

func FuzzParse(f *testing.F) {
	g := gameOf("A C CH E H", "CHA", "ACE")
	board := played(g, "8H [CH]A")
	f.Add("I8 (A)Ce")
	f.Add("H7 ?A.[c]H")
	f.Fuzz(func(t *testing.T, text string) {
		if m, _ := board.Parse(text); m.Len() > 0 {
			if again, _ := board.Parse(m.String()); again != m {
				t.Fatalf("%v reads back as %v", m, again)
			}
		}
		if rack, err := g.ParseRack(text); err == nil && !slices.Equal(must(g.ParseRack(g.FormatRack(rack))).Tiles, rack.Tiles) {
			t.Fatalf("the rack %v does not read back", rack)
		}
	})
}

type position struct {
	board *play.Board
	rack  play.Rack
}

// positions returns those of whole games in which each move is the best.
func positions(games int) (all []position) {
	g := must(play.New(must(dawg.FromList(game.List())), play.Classic()))
	for seed := range uint64(games) {
		board, bag := g.NewBoard(), g.NewBag(seed+1)
		for rack := bag.Refill(play.Rack{}); len(board.Best(rack, 1)) > 0; rack = bag.Refill(rack) {
			all = append(all, position{board.Clone(), rack})
			m := board.Best(rack, 1)[0]
			must(0, board.Place(m))
			rack = must(rack.After(m))
		}
	}
	return all
}

func TestMovesAllocateNothing(t *testing.T) {
	if info, _ := debug.ReadBuildInfo(); slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector empties pools at random")
	}
	p, count := positions(1)[5], 0
	p.rack.Blanks = 1
	allocations := testing.AllocsPerRun(10, func() {
		for m := range p.board.Moves(p.rack) {
			count += m.Len()
		}
	})
	if allocations > 0 || count == 0 {
		t.Fatalf("%v allocations for %d tiles", allocations, count)
	}
}

func BenchmarkPositions(b *testing.B) {
	all := positions(40)
	for name, run := range map[string]func(position){
		"Moves": func(p position) { p.board.Moves(p.rack)(func(play.Move) bool { return true }) },
		"Best":  func(p position) { p.board.Best(p.rack, 1) },
	} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				run(all[i%len(all)])
			}
		})
	}
}

func TestTheGeneratorKeepsToItsPromises(t *testing.T) {
	Convey("A rack that is too full places no more tiles than the rules allow", t, func() {
		g := classic("retained")
		So(g.NewBoard().Best(must(g.ParseRack("RETAINED")), 1), ShouldBeEmpty)
	})
	Convey("The best move is the first of any longer list, also where a tile is worth nothing", t, func() {
		rules := play.Classic()
		rules.Tiles[0].Value = 0
		g := must(play.New(must(dawg.New("at", "tat")), rules))
		for _, tiles := range []string{"AT??", "A??", "AA??"} {
			rack := must(g.ParseRack(tiles))
			So(g.NewBoard().Best(rack, 1)[0].String(), ShouldEqual, g.NewBoard().Best(rack, 2)[0].String())
		}
	})
}
