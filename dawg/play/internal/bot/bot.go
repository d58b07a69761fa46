package bot

import (
	"context"
	"math"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
)

// MaxLevel is the level of a bot at its best.
const MaxLevel = 10

// A Bot chooses turns. Package play describes its fields.
type Bot struct {
	ahead.Judge
	Level, Effort int
	Static        bool
}

// These are numbers of searches for moves.
const (
	endgameWork   = 600
	workPerEffort = 6000
)

// Choose returns the turn that the bot would take for the player to move.
func (b Bot) Choose(m *match.Match) match.Turn {
	if m.HasPhony() {
		return match.Turn{Kind: match.Challenged}
	}
	if m.IsOver {
		return match.Turn{}
	}
	return b.ChooseIn(new(ahead.Of(m, m.ToMove())))
}

// ChooseIn returns the turn that the bot would take in a position.
func (b Bot) ChooseIn(p *ahead.Position) match.Turn {
	isWeak := b.Level > 0 && b.Level < MaxLevel
	if !isWeak && !b.Static && (b.Effort > 0 || p.IsEndgame()) {
		work := max(endgameWork, int64(min(b.Effort, math.MaxInt32))*workPerEffort)
		best, _ := b.Best(
			context.Background(),
			p,
			ahead.Options{Work: work, IsForChoice: true},
		) // only its context can fail
		return best.Turns[0].Turn
	}
	turn := b.Judge.Static(p)
	if isWeak && turn.Kind == match.Played {
		turn.Move = weaker(b.Finder, p.Board, p.Rack, turn.Move, b.Level)
	}
	return turn
}

// weaker returns a move that scores about a level's share of the best. It leans to words that the list scores high.
func weaker(f *moves.Finder, board *lanes.Board, rack lanes.Rack, best lanes.Move, level int) lanes.Move {
	const leastShare, pointsPerScore = 0.25, 0.1
	share := leastShare + float64((1-leastShare)*float64(level))/MaxLevel
	aim, words := float64(share*float64(best.Score)), board.Game.Words
	return f.BestBy(board, rack, 1, func(m *lanes.Move, _ lanes.Rack) float64 {
		i, _ := words.IndexTiles(m.Tiles())
		return float64(pointsPerScore*float64(words.Score(i))) - math.Abs(float64(m.Score)-aim)
	})[0]
}
