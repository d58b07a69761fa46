package ahead

import (
	"flag"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/english/game"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/rules"
	"github.com/sator-go/sator/dawg/play/internal/worths"
	"github.com/sator-go/sator/dawg/wordlist"
)

var (
	wordsFile = flag.String("words", "", "the benchmark's word list, in place of @game")
	cgpFile   = flag.String("cgp", "", "a file to write the benchmark's positions to")
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func classicJudge() (*lanes.Game, Judge) {
	list := game.List()
	if *wordsFile != "" {
		var err error
		list, _, err = wordlist.Read(must(os.Open(*wordsFile)), wordlist.Options{})
		must(0, err)
	}
	g := must(lanes.New(must(dawg.FromList(list)), rules.Classic()))
	j := Judge{moves.NewFinder(g), worths.Usual(g)}
	j.Finder.UseIndex()
	return g, j
}

// positionsOf returns those of some static games with at least so many tiles in the bag.
func positionsOf(g *lanes.Game, j Judge, games, inBag int) (all []*Position) {
	for seed := range games {
		for m := must(match.New(g, match.Options{Seed: uint64(seed + 1)})); !m.IsOver && m.Bag.Len() >= inBag; {
			p := Of(m, m.ToMove())
			p.Board = p.Board.Clone()
			all = append(all, &p)
			must(0, m.Do(j.Static(&p)))
		}
	}
	return all
}

func BenchmarkRollouts(b *testing.B) {
	const candidates, deals = 10, 100
	g, j := classicJudge()
	all := positionsOf(g, j, 4, 22) // which two plies cannot empty
	if *cgpFile != "" {
		var lines strings.Builder
		for _, p := range all {
			lines.WriteString(p.CGP() + "\n")
		}
		must(0, os.WriteFile(*cgpFile, []byte(lines.String()), 0o600))
	}
	random, rollouts := rand.New(rand.NewPCG(1, 1)), 0
	for b.Loop() {
		for _, p := range all {
			field, r, deal := j.candidates(p, candidates-1), j.newRollout(p), p.Unseen().All()
			for range deals {
				random.Shuffle(len(deal), func(i, j int) { deal[i], deal[j] = deal[j], deal[i] })
				r.deal(deal)
				for _, c := range field {
					c.prepare(p)
					r.run(c)
					rollouts++
				}
			}
		}
	}
	b.ReportMetric(float64(b.Elapsed().Microseconds())/float64(rollouts), "µs/rollout")
}

func TestAReusedReplyIsTheBestMove(t *testing.T) {
	g, j := classicJudge()
	random, seeker, compared := rand.New(rand.NewPCG(1, 1)), j.Finder.NewSeeker(), 0
	for _, p := range positionsOf(g, j, 3, 0) {
		deal := p.Unseen().All()
		random.Shuffle(len(deal), func(i, j int) { deal[i], deal[j] = deal[j], deal[i] })
		rack, leave := lanes.RackOf(deal[:min(len(deal), 7)]), j.LeaveIn(p)
		seeker.Top(p.Board, rack, leave)
		for _, c := range j.candidates(p, 6) {
			c.prepare(p)
			got, _, _ := seeker.TopAgain(c.board, c.changed)
			if want := append(j.Finder.BestWith(c.board, rack, 1, leave), lanes.Move{})[0]; got != want {
				t.Fatalf("%s after %v: got %v, want %v", p.CGP(), c.Turn.Move, got, want)
			}
			compared++
		}
	}
	if compared < 300 {
		t.Fatalf("only %d replies were compared", compared)
	}
}
