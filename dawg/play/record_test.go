package play_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/dawg/wordlist"
)

func gameIn(rules play.Rules, words string) *play.Game {
	list, _, err := wordlist.Read(strings.NewReader(words), wordlist.Options{Alphabet: must(rules.Alphabet())})
	return must(play.New(must(dawg.FromList(must(list, err))), rules))
}

// tiny has a bag for two racks of two, so that the first move can go out.
func tiny(change func(*play.Rules)) *play.Game {
	rules := must(play.ReadRules(strings.NewReader("rack 2\nbonus 0\nblanks 0\ntile A 4 3\nrow . . .\nrow . . .\nrow . . .")))
	change(&rules)
	return gameIn(rules, "aa")
}

func stored(m *play.Match) []byte { return must(json.Marshal(m)) }

// act takes one of all that can happen in a match, which may be refused.
func act(m *play.Match, choice int) {
	rack := m.Players()[m.ToMove()].Rack
	switch choice {
	case 0:
		_ = m.Pass()
	case 1:
		_ = m.Exchange(rack)
	case 2, 3:
		_, _ = m.Challenge()
	case 4:
		m.TakeBack()
	case 5:
		_ = m.Penalize(0, 10)
	case 6:
		if turn := (play.Bot{}).Choose(m); turn.Kind == play.Played && len(rack.Tiles) > 0 {
			var tiles []play.Placement
			for p := range turn.Move.Placements() {
				tiles = append(tiles, p)
			}
			last := len(tiles) - 1
			tiles[0].Row, tiles[0].Col, tiles[last].Row, tiles[last].Col = tiles[last].Row, tiles[last].Col, tiles[0].Row, tiles[0].Col
			phony, _ := m.Board().Check(tiles...)
			_ = m.Bluff(phony)
		}
	default:
		_ = m.Do(play.Bot{}.Choose(m))
	}
}

func TestAStoredMatch(t *testing.T) {
	Convey("A match that is stored and restored at every step goes as one that never is", t, func() {
		for seed := range uint64(12) {
			opts := play.MatchOptions{Players: []string{"A", "B", "C"}[:2+seed%2], Seed: seed + 1, ChallengePoints: 5 * int(seed/2%2)}
			live, restored, r := must(english().NewMatch(opts)), must(english().NewMatch(opts)), rand.New(rand.NewPCG(seed, 0))
			for range 70 {
				choice := r.IntN(14)
				act(live, choice)
				act(restored, choice)
				restored = must(english().ReadMatch(bytes.NewReader(stored(restored))))
				So(fmt.Sprint(restored.Players()), ShouldEqual, fmt.Sprint(live.Players()))
			}
			So(recordOf(must(english().ReadGCG(strings.NewReader(recordOf(live))))), ShouldEqual, recordOf(live))
			for live.TakeBack() {
				So(restored.TakeBack(), ShouldBeTrue)
				So(recordOf(restored), ShouldEqual, recordOf(live))
				So(restored.Board().String(), ShouldEqual, live.Board().String())
			}
			So(live.Board().String(), ShouldEqual, english().NewBoard().String())
		}
	})
	Convey("Format 1 opens, with its last move still open to a challenge", t, func() {
		golden := must(os.ReadFile("testdata/version1.match"))
		m := must(english().ReadMatch(bytes.NewReader(golden)))
		So(string(stored(m)), ShouldEqual, strings.TrimSpace(string(golden)))
		So(must(m.Challenge()), ShouldBeFalse)
		So(m.Players()[0].Score, ShouldEqual, 44+5)

		_, err := gameIn(must(play.Named("french")), "quiz").ReadMatch(bytes.NewReader(golden))
		So(err.Error(), ShouldContainSubstring, "other rules")
		So(json.Unmarshal(golden, new(play.Match)).Error(), ShouldContainSubstring, "Game.ReadMatch")
	})
	Convey("A move keeps its word in JSON", t, func() {
		for text, g := range map[string]*play.Game{"8H QUiZ": english(), "H8 [CH]e": gameIn(must(play.Named("spanish")), "che")} {
			var back play.Move
			So(json.Unmarshal(must(json.Marshal(must(g.NewBoard().Parse(text)))), &back), ShouldBeNil)
			So(back.String(), ShouldEqual, text)
			So(g.NewBoard().Place(back), ShouldBeNil)
		}
	})
}

func FuzzReadMatch(f *testing.F) {
	f.Add(must(os.ReadFile("testdata/version1.match")))
	f.Add([]byte(`{"Tiles":[1,2],"Placed":[0],"Alphabet":["A","B","C"]}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		var move play.Move
		if json.Unmarshal(data, &move) == nil {
			_ = english().NewBoard().Place(move)
		}
		m, err := english().ReadMatch(bytes.NewReader(data))
		for choice := 7; err == nil && choice >= 0; choice-- {
			if _, err := english().ReadMatch(bytes.NewReader(stored(m))); err != nil {
				t.Fatal(err)
			}
			act(m, choice)
		}
	})
}

func TestAServersMatch(t *testing.T) {
	Convey("Without a seed, matches and records deal differently", t, func() {
		deals := map[string]bool{}
		for range 10 {
			for _, m := range []*play.Match{must(english().NewMatch(play.MatchOptions{})), must(replay(""))} {
				deals[english().FormatRack(m.Players()[0].Rack)] = true
			}
		}
		So(len(deals), ShouldBeGreaterThan, 15)
	})
	Convey("A player who resigns loses, even when ahead, and the record keeps that", t, func() {
		m := must(replay(">a: QUIZABC 8H QUIZ +44 44\n"))
		So(m.Winners(), ShouldBeNil)
		So(m.Resign(2), ShouldNotBeNil)
		So(m.Resign(0), ShouldBeNil)
		So(m.Penalize(1, 10), ShouldBeNil)
		m = must(english().ReadGCG(strings.NewReader(recordOf(m))))
		So(m.Winners(), ShouldResemble, []int{1})
		So(m.Players()[1].Score, ShouldEqual, -10)
	})
	Convey("A zero bag draws what it is given", t, func() {
		var bag play.Bag
		bag.Return(play.Rack{Blanks: 2})
		So(bag.Refill(play.Rack{}).Blanks, ShouldEqual, 2)
	})
	Convey("A long record takes little memory", t, func() {
		var before, after runtime.MemStats
		english()
		runtime.ReadMemStats(&before)
		So(must(replay(strings.Repeat(">a: - +0 0\n>b: - +0 0\n", 1000))).Turns(), ShouldHaveLength, 2000)
		runtime.ReadMemStats(&after)
		So(after.TotalAlloc-before.TotalAlloc, ShouldBeLessThan, 20<<20)
	})
}

func TestRulesOfTheEnd(t *testing.T) {
	turnsToEnd := func(language string, choice int) (turns int) {
		m := must(gameIn(must(play.Named(language)), "aa").NewMatch(play.MatchOptions{Seed: 1}))
		for ; !m.Over() && turns < 50; turns++ {
			act(m, choice)
		}
		return turns
	}
	Convey("Passes and exchanges end a match as its language has it", t, func() {
		So([]int{turnsToEnd("english", 0), turnsToEnd("spanish", 0), turnsToEnd("german", 0)}, ShouldResemble, []int{6, 4, 4})
		So([]int{turnsToEnd("english", 1), turnsToEnd("spanish", 1), turnsToEnd("german", 1)}, ShouldResemble, []int{6, 50, 50})
	})
	Convey("A record has the six idle turns that other programs want, and reads back with four", t, func() {
		g := gameIn(must(play.Named("german")), "aa")
		m := must(g.NewMatch(play.MatchOptions{Seed: 1}))
		for !m.Over() {
			act(m, 0)
		}
		So(strings.Count(recordOf(m), " - +0 0"), ShouldEqual, 6)
		read := must(g.ReadGCG(strings.NewReader(recordOf(m))))
		So(read.Turns(), ShouldHaveLength, len(m.Turns()))
		So(recordOf(read), ShouldEqual, recordOf(m))
	})
	Convey("In Spanish, exchanges end a match once it has begun, and a withdrawn move is a pass", t, func() {
		record := "#player1 a\n#player2 b\n>a: AA 8H AA +4 4\n"
		g := gameIn(must(play.Named("spanish")), "aa")
		m, turns := must(g.ReadGCG(strings.NewReader(record))), 0
		for ; !m.Over(); turns++ {
			act(m, 1)
		}
		So(turns, ShouldEqual, 12)
		for language, want := range map[string]bool{"spanish": true, "german": false} {
			m = must(gameIn(must(play.Named(language)), "ab").ReadGCG(strings.NewReader(record)))
			So(must(m.Challenge()), ShouldBeTrue)
			for range 3 {
				must(0, m.Pass())
			}
			So(m.Over(), ShouldEqual, want)
		}
	})
	Convey("The rules say where it starts and how the end is counted", t, func() {
		g := tiny(func(r *play.Rules) { r.Start, r.CountOnce = &play.Square{}, true })
		m := must(g.NewMatch(play.MatchOptions{}))
		So(describe(m.Board().Best(m.Players()[0].Rack, 9)), ShouldHaveLength, 2)
		_, err := m.Board().Parse("2B AA")
		So(err, ShouldBeError, "A1: the first move must cover it")
		play.UseIndex(g)
		So(m.Do(play.Bot{}.Choose(m)), ShouldBeNil)
		So([]int{m.Players()[0].Score, m.Players()[1].Score}, ShouldResemble, []int{12, -6})
	})
	Convey("A low bag allows an exchange if the rules do, and the bot asks for no more than it has", t, func() {
		rules := tiny(func(r *play.Rules) { r.Tiles[0].Count, r.ExchangeMinimum = 5, 1 }).Rules()
		m := must(gameIn(rules, "aaa").NewMatch(play.MatchOptions{}))
		So(m.Do(play.Bot{}.Choose(m)), ShouldBeNil)
		So(m.Turns()[0].Kind, ShouldEqual, play.Exchanged)
	})
	Convey("Format 2 of the rules opens", t, func() {
		want := play.Classic()
		want.Start, want.ExchangeMinimum, want.IdleRounds, want.PassRounds, want.CountOnce = &play.Square{Col: 2}, 1, 6, 2, true
		So(must(play.ReadRules(bytes.NewReader(must(os.ReadFile("testdata/version2.rules"))))), ShouldResemble, want)
		_, err := play.ReadRules(strings.NewReader("start 16 1"))
		So(err, ShouldBeError, "the row of the start must be 1 to 15, not 16")
	})
}

func TestOtherProgramsRecords(t *testing.T) {
	Convey("Only a bracket makes one tile of two Spanish letters, and Catalan needs none", t, func() {
		g := gameIn(must(play.Named("spanish")), "las")
		m := must(g.ReadGCG(strings.NewReader(twoPlayers + ">a: AELLRRS 8G LAS +6 6\n#rack2 [CH][L]L\n")))
		So(m.Turns()[0].Rack.Len(), ShouldEqual, 7)
		So(recordOf(m), ShouldContainSubstring, "#tile-distribution spanish\n")
		So(recordOf(m), ShouldEndWith, ">Ann: AELLRRS 8G LAS +6 6\n#rack1 ELRR\n#rack2 [CH]LL\n")
		m = must(gameIn(must(play.Named("catalan")), "any").ReadGCG(strings.NewReader(twoPlayers + "#rack1 A[NY]\n")))
		So(recordOf(m), ShouldEndWith, "Bo\n#rack1 ANY\n")
	})
	Convey("Slips are named, and the recorded scores kept", t, func() {
		var slips []string
		opts := play.RecordOptions{OnSlip: func(err error) { slips = append(slips, err.Error()) }}
		record := twoPlayers + ">a: QUIZABC 8H QUIZ +45 45\n>b: Z - +0 0\n>a: DEFGHIJ - +0 50\n"
		m := must(english().ReadGCGWith(strings.NewReader(record), opts))
		So(slips, ShouldResemble, []string{
			"line 3: the turn scores 44, and the record says 45",
			"line 4: there is no Z left for the rack: all are on the board or on a rack",
			"line 5: the player's total is 45, and the record says 50",
		})
		So(must(english().ReadMatch(bytes.NewReader(stored(m)))).Players()[0].Score, ShouldEqual, 50)
		must(english().ReadGCGWith(strings.NewReader(twoPlayers+">a: QUIZABC 8H QUIZ +44 44\n#rack1 DEFGHIJ"), opts))
		So(slips[3], ShouldEqual, "line 4: the rack lacks ABC, which the player has kept")
	})
	Convey("A deduction that the record leaves out is made", t, func() {
		m := must(replay(strings.Repeat(">a: AEINRST - +0 0\n>b: AEINRSZ - +0 0\n", 3) + ">a: AEINRST (AEINRST) +-7 -7\n"))
		So(m.Players()[1].Score, ShouldEqual, -16)
	})
	Convey("A match that goes on from a record has its options, and shows the rack of its next turn", t, func() {
		opts := play.RecordOptions{ChallengePoints: 5, Seed: 1}
		m := must(english().ReadGCGWith(strings.NewReader(twoPlayers+">a: 8H QUIZ +44 44\n"), opts))
		So(recordOf(m), ShouldEndWith, ">Ann: IQUZ 8H QUIZ +44 44\n")
		So(must(m.Challenge()), ShouldBeFalse)
		So(m.Pass(), ShouldBeNil)
		So([]int{m.Players()[0].Score, m.Turns()[2].Rack.Len()}, ShouldResemble, []int{49, 7})
	})
	Convey("With a move that goes out", t, func() {
		g := tiny(func(*play.Rules) {})
		Convey("a failed challenge comes before the final count", func() {
			m := must(g.NewMatch(play.MatchOptions{Players: []string{"a", "b"}, ChallengePoints: 5}))
			So(m.Do(play.Bot{}.Choose(m)), ShouldBeNil)
			So(must(m.Challenge()), ShouldBeFalse)
			So(recordOf(m), ShouldEndWith, ">a:  (challenge) +5 11\n>a:  (AA) +12 23\n")
		})
		Convey("taking back its withdrawal ends the match again", func() {
			m := must(g.ReadGCG(strings.NewReader(twoPlayers + ">a: AA 2A AA +6 6\n>a: AA -- -6 0\n")))
			So(m.TakeBack(), ShouldBeTrue)
			So(m.Over(), ShouldBeTrue)
			So(m.Players()[0].Score, ShouldEqual, 18)
		})
	})
}
