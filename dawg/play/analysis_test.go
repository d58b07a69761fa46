package play_test

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play"
)

func final[T any](results iter.Seq2[T, error]) (last T) {
	for result, err := range results {
		last = must(result, err)
	}
	return last
}

func leadIn(m *play.Match, player int) int {
	return m.Players()[player].Score - m.Players()[1-player].Score
}

// bestLead tries every turn of the match itself, with all the passes that its rules want.
func bestLead(m *play.Match, known map[string]int) int {
	me := m.ToMove()
	key := m.Position(me).String()
	if lead, found := known[key]; found {
		return lead
	}
	turns := []play.Turn{{Kind: play.Passed}}
	for move := range m.Board().Moves(m.Players()[me].Rack) {
		turns = append(turns, play.Turn{Kind: play.Played, Move: move})
	}
	best := math.MinInt
	for _, t := range turns {
		must(0, m.Do(t))
		if m.Over() {
			best = max(best, leadIn(m, me))
		} else {
			best = max(best, -bestLead(m, known))
		}
		m.TakeBack()
	}
	known[key] = best
	return best
}

func smallEndgame(seed uint64) *play.Match {
	r := rand.New(rand.NewPCG(seed, 0))
	rules := must(play.ReadRules(strings.NewReader(
		"rack 3\nbonus 4\nblanks 1\ntile A 4 1\ntile B 3 3\ntile C 2 9\nrow 2W . . 3L\nrow . . . .\nrow . 2L . .\nrow . . . 2W")))
	rules.CountOnce, rules.PassRounds = r.IntN(2) == 0, r.IntN(3)
	var words []string
	for range 14 {
		word := ""
		for range 2 + r.IntN(3) {
			word += string("aabbc"[r.IntN(5)])
		}
		words = append(words, word)
	}
	m := must(gameIn(rules, strings.Join(words, "\n")).NewMatch(play.MatchOptions{Seed: seed + 1}))
	for !m.Over() && m.InBag() > 0 {
		must(0, m.Do(play.Bot{}.Choose(m)))
	}
	for passes := r.IntN(6); passes > 0 && seed%2 == 0; passes-- {
		_ = m.Pass()
	}
	return m
}

func TestEndgamesAgainstBruteForce(t *testing.T) {
	solved := 0
	for seed := range uint64(250) {
		m := smallEndgame(seed)
		if m.Over() {
			continue
		}
		solved++
		me := m.ToMove()
		want := bestLead(m, map[string]int{})
		got := final(m.Position(me).Analyze(t.Context(), play.AnalysisOptions{Work: []int64{9000, 20_000, 120_000}[seed%3]}))
		if !got.Proved || leadIn(m, me)+got.Gain != want || got.Turns[0].Lead != float64(want) {
			t.Fatalf("seed %d, %v: got %+v, want a lead of %d", seed, m.Position(me), got, want)
		}
		checkRunnersUp(t, m, got)
		for _, turn := range got.Line {
			must(0, m.Do(turn))
		}
		for !m.Over() {
			must(0, m.Pass())
		}
		if leadIn(m, me) != want {
			t.Fatalf("seed %d: the line ends with a lead of %d, and not %d", seed, leadIn(m, me), want)
		}
	}
	if solved < 100 {
		t.Fatalf("only %d matches came to an endgame", solved)
	}
}

func checkRunnersUp(t *testing.T, m *play.Match, got play.Analysis) {
	me, known := m.ToMove(), map[string]int{}
	turns := 1
	for range m.Board().Moves(m.Players()[me].Rack) {
		turns++
	}
	if len(got.Turns) < min(turns, 3) {
		t.Fatalf("%v: only %d of %d turns are ranked", m.Position(me), len(got.Turns), turns)
	}
	for i, a := range got.Turns {
		must(0, m.Do(a.Turn))
		want := leadIn(m, me)
		if !m.Over() {
			want = -bestLead(m, known)
		}
		m.TakeBack()
		if a.Lead != float64(want) || a.Lead > got.Turns[max(i-1, 0)].Lead {
			t.Fatalf("%v: turn %d leads by %d, in %+v", m.Position(me), i, want, got.Turns)
		}
	}
}

const emptyRows = "15/15/15/15/15/15/15/"

func TestPositions(t *testing.T) {
	Convey("A position hides the other rack, and survives CGP", t, func() {
		seen := func(other string) *play.Position {
			return must(replay(">a: QUI?ABC 8H QUIz +24 24\n#rack2 AEINRST\n#rack1 ABC" + other)).Position(1)
		}
		p := seen("DDDD")
		So(p.String(), ShouldEqual, emptyRows+"7QUIz4/"+emptyRows[:20]+" AEINRST/ 0/24 0")
		So([]int{p.InBag(), p.Unseen().Len(), p.Unseen().Blanks}, ShouldResemble, []int{82, 89, 1})
		So(must(english().ParseCGP(p.String()+" lex CSW21;")).String(), ShouldEqual, p.String())
		opts := play.AnalysisOptions{Work: 200}
		So(final(seen("EEEE").Analyze(t.Context(), opts)), ShouldResemble, final(p.Analyze(t.Context(), opts)))
	})
	Convey("Bad CGP is refused with its cause", t, func() {
		rows := emptyRows + emptyRows
		for line, want := range map[string]string{
			"15 A/ 0/0 0": "1 rows", rows + "14 A/ 0/0 0": "row 15", rows + "15 ZZ/ 0/0 0": "more tiles than the game: Z",
			rows + "15 A/ 0 0": "a score for each", rows + "15 /A 0/0 0": "1 to 7 tiles", rows + "15 A/ 0/x 0": `"x"`,
		} {
			_, err := english().ParseCGP(line)
			So(fmt.Sprint(err), ShouldContainSubstring, want)
		}
	})
}

func FuzzParseCGP(f *testing.F) {
	f.Add("AA1/3/3 A/A 6/0 1")
	g := tiny(func(*play.Rules) {})
	f.Fuzz(func(t *testing.T, line string) {
		if p, err := g.ParseCGP(line); err == nil {
			final(p.Analyze(t.Context(), play.AnalysisOptions{Work: 20}))
			if again := must(g.ParseCGP(p.String())); again.String() != p.String() {
				t.Fatalf("%v became %v", p, again)
			}
		}
	})
}

func TestAnalysis(t *testing.T) {
	opening := func(rack, scores string) *play.Position {
		return must(english().ParseCGP(emptyRows + emptyRows + "15 " + rack + " " + scores + " 0"))
	}
	opts := play.AnalysisOptions{Work: 600, Threads: 2}
	Convey("It ranks exchanges too, and its chances follow the score", t, func() {
		So(final(opening("UUUVVWW/", "0/0").Analyze(t.Context(), opts)).Turns[0].Turn.Kind, ShouldEqual, play.Exchanged)
		ahead, behind := final(opening("AEINRST/", "0/0").Analyze(t.Context(), opts)), final(opening("AEINRST//", "0/0/300").Analyze(t.Context(), opts))
		So(ahead.Turns[0].Turn.Move.Len(), ShouldEqual, 7)
		So(ahead.Turns[0].Chance, ShouldBeBetween, 0.6, 0.8)
		So(behind.Turns[0].Chance, ShouldBeLessThan, 0.05)
	})
	Convey("Its figures are in the order of its turns", t, func() {
		turns := final(opening("AEGLNOW/", "0/0").Analyze(t.Context(), opts)).Turns
		So(len(turns), ShouldBeGreaterThan, 8)
		for i, a := range turns[1:] {
			So(a.Chance+a.Lead/2000, ShouldBeLessThanOrEqualTo, turns[i].Chance+turns[i].Lead/2000+1e-9)
		}
	})
	Convey("A bot makes only words of its vocabulary, across and down, in any game that it is given", t, func() {
		known := english().Vocabulary(func(word string, _ int) bool { return len(word) != 4 && !strings.Contains(word, "A") })
		for _, g := range []*play.Game{english(), must(play.New(must(dawg.FromList(game.List().AtLeast(60))), play.Rules{}))} {
			m, moves := must(g.NewMatch(play.MatchOptions{Seed: 1})), 0
			for !m.Over() {
				turn := play.Bot{Vocabulary: known, Level: 10 - m.ToMove()*4}.Choose(m)
				must(0, m.Do(turn))
				moves += min(turn.Move.Len(), 1)
				So(len(turn.Move.Word()), ShouldNotEqual, 4)
			}
			So(moves, ShouldBeGreaterThan, 2)
			So(strings.ToUpper(strings.SplitN(m.Board().String(), "\n", 2)[1]), ShouldNotContainSubstring, "A")
		}
	})
	Convey("A context that has ended is an error", t, func() {
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		var errs []error
		for _, err := range opening("AEINRST/", "0/0").Analyze(ctx, opts) {
			errs = append(errs, err)
		}
		So(errs, ShouldResemble, []error{context.Canceled})
	})
	Convey("A review finds a missed bonus, and passes over a turn without its rack", t, func() {
		var verdicts []play.Verdict
		for v, err := range must(replay(">a: AEINRST 8H AT +4 4\n>b: - +0 0\n")).Review(t.Context(), opts) {
			verdicts = append(verdicts, must(v, err))
		}
		So(verdicts, ShouldHaveLength, 1)
		So(verdicts[0].Best.Turn.Move.Len(), ShouldEqual, 7)
		So(verdicts[0].Best.Lead-verdicts[0].Taken.Lead, ShouldBeBetween, 15, 70)
	})
	Convey("A review of an endgame says exactly what a pass lost", t, func() {
		for seed := uint64(1); seed < 40; seed += 2 {
			if m := smallEndgame(seed); !m.Over() {
				best := bestLead(m, map[string]int{})
				must(0, m.Pass())
				if v := final(m.Review(t.Context(), play.AnalysisOptions{Work: 4000})); !m.Over() {
					So([]float64{v.Best.Lead, v.Taken.Lead}, ShouldResemble, []float64{float64(best), float64(-bestLead(m, map[string]int{}))})
				}
			}
		}
	})
	Convey("The bot challenges a phony and nothing else, even in a restored match", t, func() {
		for word, want := range map[string]bool{"8H QZ +40 40": true, "8H QUIZ +44 44": false} {
			m := must(english().ReadMatch(strings.NewReader(string(stored(must(replay(">a: QUIZABC " + word)))))))
			So(m.Do(play.Bot{Effort: 1}.Choose(m)), ShouldBeNil)
			So(slices.ContainsFunc(m.Turns(), func(t play.Turn) bool { return t.Kind == play.Withdrawn }), ShouldEqual, want)
		}
	})
}
