package play

import (
	"context"
	"iter"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// AnalysisOptions bound an analysis. The zero value works for about a second, on one thread.
type AnalysisOptions struct {
	// Work is the number of searches for moves, for each position. 0 means [DefaultWork].
	Work int64
	// Threads share the rollouts. An endgame is searched on one.
	Threads int
	// Seed decides the deals. With the same work and threads, it gives the same answer.
	Seed uint64
	// Worths are those of the game. Nil means [Game.Worths].
	Worths *Worths
}

// DefaultWork takes about a second.
const DefaultWork = 40_000

func (o AnalysisOptions) inner() ahead.Options {
	const mostThreads = 256
	if o.Work <= 0 {
		o.Work = DefaultWork
	}
	return ahead.Options{Work: o.Work, Threads: min(o.Threads, mostThreads), Seed: o.Seed}
}

// Advice is a turn with its prospects.
type Advice struct {
	Turn Turn
	// Chance is that of winning, from 0 to 1, in which a draw counts half. Lead is the lead to expect at the end.
	Chance, Lead float64
}

// An Analysis ranks the turns of a position.
type Analysis struct {
	// Turns are the turns that were worth playing out, the best first. A poorer one has had fewer rollouts,
	// so its figures are rougher. An endgame has the best and, once that is proved, up to seven more with exact
	// leads.
	Turns []Advice
	// Line is the play of both sides to the end, if there are two players and the bag is empty, and else nil.
	// Two passes in a row stand for all that end the match.
	Line []Turn
	// Gain is what the player gains on the other by that line, and Proved says that neither can do better.
	Gain   int
	Proved bool
}

func publicAdvice(a ahead.Advice) Advice { return Advice{publicTurn(a.Turn), a.Chance, a.Lead} }

// Analyze yields ever better analyses. While tiles are hidden, it plays the best turns out on random deals of them.
// With an empty bag and two players, it solves the game. If the context ends after the first analysis, the last one
// stands.
func (p *Position) Analyze(ctx context.Context, opts AnalysisOptions) iter.Seq2[Analysis, error] {
	return func(yield func(Analysis, error) bool) {
		err := errNoGame
		if !p.isMissing() && slices.Min(p.inner.Held) == 0 {
			err = match.ErrOver
		} else if !p.isMissing() {
			err = p.game.judge(opts.Worths).Analyze(ctx, &p.inner, opts.inner(), func(a ahead.Analysis) bool {
				return yield(
					Analysis{convert(a.Turns, publicAdvice), convert(a.Line, publicTurn), a.Gain, a.IsProved},
					nil,
				)
			})
		}
		if err != nil {
			yield(Analysis{}, err)
		}
	}
}

// A Verdict compares a turn of a match with the best. What the turn lost is the difference of their leads and chances.
type Verdict struct {
	// Number is the turn's place in [Match.Turns].
	Number int
	// Best is Taken again if no turn was found to be better.
	Taken, Best Advice
	// Proved says that both leads are exact.
	Proved bool
}

// Review yields a verdict on each move, exchange and pass so far, from what its player could see.
// It leaves out a turn whose record does not show the whole rack.
func (m *Match) Review(ctx context.Context, opts AnalysisOptions) iter.Seq2[Verdict, error] {
	return func(yield func(Verdict, error) bool) {
		err := errNoGame
		if !m.isMissing() {
			emit := func(v ahead.Verdict) bool {
				return yield(Verdict{v.Number, publicAdvice(v.Taken), publicAdvice(v.Best), v.IsProved}, nil)
			}
			err = m.game.judge(opts.Worths).
				Review(ctx, m.inner.Game, len(m.Players()), m.inner.Turns(), opts.inner(), emit)
		}
		if err != nil {
			yield(Verdict{}, err)
		}
	}
}
