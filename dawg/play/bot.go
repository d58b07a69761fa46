package play

import (
	"cmp"
	"context"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/bot"
)

// MaxLevel is the level of a bot at its best.
const MaxLevel = 10

// A Bot chooses turns. It adds to a move's score the worth of the tiles that the move keeps, and exchanges when
// that keeps more. With an empty bag and two players, it searches the endgame for some milliseconds. It challenges
// a phony, never bluffs, and sees only its [Position]. The zero value is the best that is quick.
type Bot struct {
	// Level is from 1 to [MaxLevel], which 0 means too. At a lower one, it does not look ahead, and takes
	// a move that is worth only a part of the best: about a third at level 1. Each level adds as many points.
	Level int
	// Worths are those of its game. Nil means [Game.Worths].
	Worths *Worths
	// Effort makes it simulate its best turns, as [Position.Analyze] does. Each unit takes about 0.1 s a turn on
	// average: less where the game is decided, and more near its end.
	Effort int
	// Static keeps it from looking ahead, even at the end.
	Static bool
	// Vocabulary has the only words that it makes, or expects of others. Nil means all. It still challenges only a
	// phony.
	Vocabulary *Vocabulary
}

// A Vocabulary is some of a game's words. It is immutable, and any number of bots can share it.
type Vocabulary struct{ inner *bot.Vocabulary }

// Vocabulary returns the words for which knows is true. That is given each word in upper case, with its score in the
// list.
func (g *Game) Vocabulary(knows func(word string, score int) bool) *Vocabulary {
	return &Vocabulary{bot.NewVocabulary(g.orWordless().inner, knows)}
}

func (g *Game) judge(worths *Worths) ahead.Judge {
	return ahead.Judge{Finder: g.finder, Worths: cmp.Or(worths, g.Worths()).inner}
}

func (b Bot) inner(g *Game) bot.Bot {
	inner := bot.Bot{Judge: g.judge(b.Worths), Level: b.Level, Effort: b.Effort, Static: b.Static}
	if b.Vocabulary != nil {
		inner.Vocabulary = b.Vocabulary.inner
	}
	return inner
}

// Choose returns the turn that the bot would take for the player to move. Pass it to [Match.Do].
func (b Bot) Choose(m *Match) Turn {
	if m.isMissing() {
		return Turn{}
	}
	return publicTurn(b.inner(m.game).Choose(context.Background(), m.inner))
}

// ChooseIn is like Choose for a position, which has no move to challenge. If the context ends, it takes the best turn
// so far.
func (b Bot) ChooseIn(ctx context.Context, p *Position) Turn {
	if p.isMissing() {
		return Turn{}
	}
	return publicTurn(b.inner(p.game).ChooseIn(ctx, p.inner))
}
