package play_test

import (
	"context"
	"errors"
	"math"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
)

var english = sync.OnceValue(func() *play.Game {
	return must(play.New(must(dawg.FromList(game.List().AtLeast(50))), play.Classic()))
})

const twoPlayers = "#player1 a Ann\n#player2 b Bo\n"

func replay(turns string) (*play.Match, error) {
	return english().ReadGCG(strings.NewReader(twoPlayers + turns))
}

func recordOf(m *play.Match) string {
	var record strings.Builder
	must(0, m.WriteGCG(&record))
	return record.String()
}

func TestAMatch(t *testing.T) {
	Convey("With known racks", t, func() {
		m := must(replay("#rack1 QUIZABC\n#rack2 DEFGHIJ\n"))
		start := recordOf(m)
		move := func(text string) play.Move { mv, _ := m.Board().Parse(text); return mv }
		Convey("a move scores and draws, and can be taken back", func() {
			So(m.Play(move("8H QUIZ")), ShouldBeNil)
			So([]int{m.Players()[0].Score, m.Players()[0].Rack.Len(), m.InBag(), m.ToMove()}, ShouldResemble, []int{44, 7, 82, 1})
			So(m.TakeBack(), ShouldBeTrue)
			So(recordOf(m), ShouldEqual, start)
			So(m.TakeBack(), ShouldBeFalse)
		})
		Convey("a refused turn changes nothing", func() {
			So(m.Play(move("8H DOG")), ShouldNotBeNil)
			So(m.Play(move("8H QZ")), ShouldBeError, "not in the dictionary: QZ")
			So(m.Exchange(must(english().ParseRack("QQ"))), ShouldBeError, "the rack has no Q to exchange")
			So(recordOf(m), ShouldEqual, start)
		})
		Convey("a challenge takes a bluff off", func() {
			So(m.Bluff(move("8H QZ")), ShouldBeNil)
			So(must(m.Challenge()), ShouldBeTrue)
			So(recordOf(m), ShouldContainSubstring, ">Ann: ABCIQUZ 8H QZ +40 40\n>Ann: ABCIQUZ -- -40 0\n#rack1 ABCIQUZ")
			So([]int{m.ToMove(), m.InBag()}, ShouldResemble, []int{1, 86})
			So(m.TakeBack(), ShouldBeTrue)
			So(m.Players()[0].Score, ShouldEqual, 40)
		})
		Convey("a challenge of a good move costs the turn, once", func() {
			So(m.Play(move("8H QUIZ")), ShouldBeNil)
			So(must(m.Challenge()), ShouldBeFalse)
			So(m.ToMove(), ShouldEqual, 0)
			_, err := m.Challenge()
			So(err, ShouldNotBeNil)
		})
		Convey("six turns without a move end it, and each loses their rack", func() {
			for range 6 {
				So(m.Pass(), ShouldBeNil)
			}
			So(m.Pass(), ShouldEqual, play.ErrOver)
			So([]int{m.Players()[0].Score, m.Players()[1].Score}, ShouldResemble, []int{-29, -22})
		})
	})
}

func TestWholeMatchesReplay(t *testing.T) {
	for seed := range uint64(9) {
		names := []string{"A b", "A b", "C:\n>", "D"}[:2+seed%3]
		m := must(english().NewMatch(play.MatchOptions{Players: names, Seed: seed, ChallengePoints: 5}))
		for turn := 0; !m.Over(); turn++ {
			must(0, m.Do(play.Bot{Level: 10 - turn%2*int(seed)}.Choose(m)))
			if turn%7 == 0 {
				_, _ = m.Challenge() // an exchange cannot be challenged
			}
		}
		record := recordOf(m)
		again, err := english().ReadGCG(strings.NewReader(record))
		if err != nil || !again.Over() || recordOf(again) != record {
			t.Fatalf("seed %d: %v\n%s", seed, err, record)
		}
		for m.TakeBack() {
		}
		if m.InBag() != 100-7*len(names) || len(m.Turns()) > 0 || m.Board().String() != english().NewBoard().String() {
			t.Fatalf("seed %d: taking all back leaves\n%s", seed, recordOf(m))
		}
	}
}

func TestRecords(t *testing.T) {
	Convey("A record may show parts of racks, and is written as it was read", t, func() {
		const turns = ">Ann: IQUZ 8H QUIZ +44 44\n>Bo:  -3 +0 0\n>Ann: ?EST K8 .EsT +24 68\n"
		m := must(english().ReadGCG(strings.NewReader("\ufeff#player1 Ann\r#player2 Bo\r#note a\rnote\r" + turns)))
		So(recordOf(m), ShouldContainSubstring, turns)
	})
	Convey("One that does not add up names the line", t, func() {
		for turns, message := range map[string]string{
			">a: QUIZ 8H QUIZ +45 45":                       "line 3: the turn scores 44, and the record says 45",
			">a: QUIZ 8H QUIZ +44 45":                       "line 3: the player's total is 44, and the record says 45",
			">a: QUITABC 8H QUIZ +44 44":                    "line 3: the rack has no Z",
			">a: QUIZ 8H QUIZ +44 44\n>b: Q - +0 0":         "line 4: there is no Q left",
			">a: QUIZ 8H QUIZ +44 44\n>a: A - +0 44":        "line 4: it is the turn of b",
			">a: AAAAAAA - +0 0\n>b: - +0 0\n>a: E - +0 0":  "line 5: the rack lacks AAAAAAA",
			">c: QUIZ 8H QUIZ +44 44":                       `line 3: "c" is none of the players`,
			">a: QUIZ 1A QUIZ +44 44":                       "line 3: ",
			">a: QUIZ 8H QUIZ +44 44\n>a: (ABC) +14 58":     "line 4: the player has not gone out",
			">a: QUIZ 8H QUIZ +44 44\n>b: ABC -- -44 -44\n": "line 4: the player has not just made a move",
		} {
			_, err := replay(turns)
			So(err, ShouldNotBeNil)
			So(err.Error(), ShouldStartWith, message)
		}
	})
}

func FuzzReadGCG(f *testing.F) {
	f.Add(">a: QUIZ 8H QUIZ +44 44\n>a: QUIZ -- -44 0\n>b: AB -2 +0 0\n>a: (challenge) +5 5\n>a: Q (Q) -10 -5\n#rack2 ?E")
	g := classic("QUIZ")
	f.Fuzz(func(t *testing.T, turns string) {
		m, err := g.ReadGCG(strings.NewReader(twoPlayers + turns))
		if err != nil {
			return
		}
		if _, err := g.ReadGCG(strings.NewReader(recordOf(m))); err != nil {
			t.Fatalf("%v in\n%s", err, recordOf(m))
		}
		for m.TakeBack() {
		}
	})
}

func TestTheBotAgainstBruteForce(t *testing.T) {
	g, exchanges := english(), 0
	play.UseIndex(g)
	for seed := range uint64(12) {
		for m := must(g.NewMatch(play.MatchOptions{Seed: seed + 1})); m.InBag() > 0; {
			board, rack := m.Board(), m.Players()[m.ToMove()].Rack
			worthOf := func(mv play.Move) float64 { return float64(mv.Score) + g.Worths().Of(must(rack.After(mv))) }
			best := math.Inf(-1)
			for mv := range board.Moves(rack) {
				best = max(best, worthOf(mv))
			}
			letters := g.FormatRack(rack)
			for kept := 0; m.InBag() >= 7 && kept < 1<<7-1; kept++ {
				part := ""
				for i := range letters {
					part += letters[i : i+kept>>i&1]
				}
				best = max(best, g.Worths().Of(must(g.ParseRack(part))))
			}
			turn, got := play.Bot{}.Choose(m), math.Inf(-1)
			switch turn.Kind {
			case play.Played:
				got = worthOf(turn.Move)
			case play.Exchanged:
				for _, gone := range g.FormatRack(turn.Tiles) {
					letters = strings.Replace(letters, string(gone), "", 1)
				}
				got, exchanges = g.Worths().Of(must(g.ParseRack(letters))), exchanges+1
			}
			if two := board.Best(rack, 2); got != best || !slices.Equal(board.Best(rack, 1), two[:min(1, len(two))]) {
				t.Fatalf("seed %d: with %s the bot takes %v of %v\n%v", seed, g.FormatRack(rack), got, best, board)
			}
			must(0, m.Do(turn))
		}
	}
	if exchanges == 0 {
		t.Fatal("the bot never exchanged")
	}
}

func TestLevelsAndLearning(t *testing.T) {
	g := english()
	Convey("A higher level scores more", t, func() {
		var totals []int
		for _, level := range []int{1, 5, 10} {
			m := must(g.NewMatch(play.MatchOptions{Seed: 3}))
			for range 12 {
				must(0, m.Do(play.Bot{Level: level}.Choose(m)))
			}
			totals = append(totals, m.Players()[0].Score+m.Players()[1].Score)
		}
		So(totals[0], ShouldBeLessThan, totals[1])
		So(totals[1], ShouldBeLessThan, totals[2])
	})
	Convey("Self-play learns that a blank is worth more than two Us, and that survives a file", t, func() {
		worths := must(g.Learn(t.Context(), 20, 1))
		var file strings.Builder
		So(worths.Write(&file), ShouldBeNil)
		So(must(g.ReadWorths(strings.NewReader(file.String()))), ShouldResemble, worths)
		So(worths.Of(play.Rack{Blanks: 1}), ShouldBeGreaterThan, 10+worths.Of(must(g.ParseRack("UU"))))
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		_, err := g.Learn(ctx, 1000, 1)
		So(errors.Is(err, context.Canceled), ShouldBeTrue)
	})
	Convey("Worths of version 1 open", t, func() {
		worths := must(g.ReadWorths(strings.NewReader(string(must(os.ReadFile("testdata/version1.worths"))))))
		So(worths.Of(must(g.ParseRack("QUSS?"))), ShouldEqual, 7.5-1.25+6.5+25+1.5)
		_, err := g.ReadWorths(strings.NewReader("version 1\npair Q 7 1"))
		So(err.Error(), ShouldStartWith, "line 2")
	})
}

func FuzzReadWorths(f *testing.F) {
	f.Add(string(must(os.ReadFile("testdata/version1.worths"))))
	g := classic("QUIZ")
	f.Fuzz(func(t *testing.T, file string) {
		if worths, err := g.ReadWorths(strings.NewReader(file)); err == nil && math.IsNaN(worths.Of(play.Rack{Blanks: 2})) {
			t.Fatal("not a number")
		}
	})
}

func TestTileSets(t *testing.T) {
	Convey("Each language has its bag and its order", t, func() {
		for language, want := range map[string][2]int{
			"english": {100, 26}, "spanish": {100, 28}, "catalan": {100, 26}, "french": {102, 26},
			"german": {102, 29}, "dutch": {102, 26}, "polish": {100, 32}, "norwegian": {100, 32},
		} {
			rules := must(play.Named(language))
			words := must(dawg.NewBuilder(must(rules.Alphabet())).Finish())
			g := must(play.New(words, rules))
			So([2]int{g.NewBag(1).Len(), g.Alphabet().Len()}, ShouldEqual, want)
		}
		catalan := must(must(play.Named("catalan")).Alphabet())
		So(must(catalan.Encode("col·legi")), ShouldHaveLength, 6)
		So(must(must(play.Named("polish")).Alphabet()).Letter(1), ShouldEqual, "Ą")
	})
}

func TestTheRulesOfAMatch(t *testing.T) {
	Convey("A match ends when each player has had three idle turns, however many there are", t, func() {
		for players := 2; players <= 5; players++ {
			m := must(english().NewMatch(play.MatchOptions{Players: make([]string, players), Seed: 1}))
			turns := 0
			for ; !m.Over(); turns++ {
				So(m.Pass(), ShouldBeNil)
			}
			So(turns, ShouldEqual, 3*players)
		}
	})
	Convey("An exchange needs a rack's worth in the bag, and no more", t, func() {
		for inBag, isAllowed := range map[int]bool{6: false, 7: true, 8: true} {
			rules := play.Classic()
			rules.Tiles, rules.Blanks = []play.TileKind{{Letters: "A", Count: 14 + inBag, Value: 1}}, 0
			m := must(must(play.New(must(dawg.New("AA")), rules)).NewMatch(play.MatchOptions{Seed: 1}))
			So(m.Exchange(play.Rack{Tiles: m.Players()[0].Rack.Tiles[:1]}) == nil, ShouldEqual, isAllowed)
		}
	})
	Convey("A missing game is an error, and so is a turn in its match or on its board", t, func() {
		for _, g := range []*play.Game{nil, new(play.Game)} {
			_, noMatch := g.NewMatch(play.MatchOptions{})
			_, noRecord := g.ReadGCG(strings.NewReader(twoPlayers))
			_, noMove := g.NewBoard().Parse("8H QUIZ")
			_, noWorths := g.Learn(t.Context(), 1, 1)
			for _, err := range []error{noMatch, noRecord, noMove, noWorths, new(play.Match).Pass()} {
				So(err, ShouldBeError, "no game: make one with play.New")
			}
		}
	})
	Convey("A fault in a record keeps its type", t, func() {
		_, err := replay(">a: QUIZ 1A QUIZ +44 44")
		_, isOfASquare := errors.AsType[*play.SquareError](err)
		So(isOfASquare, ShouldBeTrue)
	})
}
