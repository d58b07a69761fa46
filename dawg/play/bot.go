package play

import (
	"cmp"

	"github.com/sator-go/sator/dawg/play/internal/bot"
)

// MaxLevel is the level of a bot at its best.
const MaxLevel = 10

// A Bot chooses turns. It adds to a move's score the worth of the tiles that the move keeps, and exchanges when
// that keeps more. Once the bag is empty, it counts what going out would bring. It does not look ahead, never
// bluffs, and does not see the other racks before they follow from the board. The zero value plays its best.
type Bot struct {
	// Level is from 1 to [MaxLevel], which 0 means too. At a lower one, it takes a move that is worth
	// only a part of the best: about a third at level 1.
	Level int
	// Worths are those of its game. Nil means [Game.Worths].
	Worths *Worths
}

// Choose returns the turn that the bot would take for the player to move. Pass it to [Match.Do].
func (b Bot) Choose(m *Match) Turn {
	if m.isMissing() {
		return Turn{}
	}
	inner := bot.Bot{Level: b.Level, Worths: cmp.Or(b.Worths, m.game.Worths()).inner, Finder: m.game.finder}
	return publicTurn(inner.Choose(m.inner))
}
