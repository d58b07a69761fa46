package bot

import (
	"context"
	"math"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// MaxLevel is the level of a bot at its best.
const MaxLevel = 10

// A Bot chooses turns. Package play describes its fields.
type Bot struct {
	ahead.Judge
	Level, Effort int
	Static        bool
	Vocabulary    *Vocabulary
}

// These are numbers of searches for moves.
const (
	endgameWork   = 600
	workPerEffort = 6000
)

// Choose returns the turn that the bot would take for the player to move.
func (b Bot) Choose(ctx context.Context, m *match.Match) match.Turn {
	if m.HasPhony() {
		return match.Turn{Kind: match.Challenged}
	}
	if m.IsOver {
		return match.Turn{}
	}
	return b.ChooseIn(ctx, ahead.Of(m, m.ToMove()))
}

// ChooseIn returns the turn that the bot would take in a position. Once the context has ended, it takes the best so
// far.
func (b Bot) ChooseIn(ctx context.Context, p ahead.Position) match.Turn {
	if b.Vocabulary != nil {
		v := b.Vocabulary.in(p.Board.Game)
		p.Board, b.Finder = p.Board.In(v.known), v.finder
	}
	isWeak := b.Level > 0 && b.Level < MaxLevel
	if !isWeak && !b.Static && (b.Effort > 0 || p.IsEndgame()) {
		work := max(endgameWork, int64(float64(min(b.Effort, math.MaxInt32))*workPerEffort*ahead.Stakes(&p)))
		if best, err := b.Best(ctx, &p, ahead.Options{Work: work, IsForChoice: true}); err == nil {
			return best.Turns[0].Turn
		}
	}
	turn := b.Judge.Static(&p)
	if isWeak && turn.Kind == match.Played {
		turn.Move = b.weaker(&p, turn.Move)
	}
	return turn
}
