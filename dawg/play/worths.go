package play

import (
	"context"
	"io"

	"github.com/sator-go/sator/dawg/play/internal/bot"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/worths"
)

// Worths say what the tiles that a player keeps are worth, in points. They are a sum of terms: one for each
// tile, for a second and a third copy, for each pair of different tiles, and for the numbers of vowels and
// consonants. They are immutable. The zero value is worth nothing.
type Worths struct{ inner *worths.Worths }

func (w *Worths) orNothing() *worths.Worths {
	if w == nil {
		return nil
	}
	return w.inner
}

func publicWorths(inner *worths.Worths, err error) (*Worths, error) {
	if err != nil {
		return nil, err
	}
	return &Worths{inner}, nil
}

// Of returns the worth of keeping some tiles.
func (w *Worths) Of(kept Rack) float64 {
	return float64(w.orNothing().Units(lanes.Rack(kept))) / moves.Unit
}

// Write saves the worths as text, with a term on each line:
//
//	version 1
//	tile S 7.5 -1.25 -6     # the first copy, the second, and each further one
//	pair Q U 6.5
//	balance 2 3 1.5         # of 2 vowels and 3 consonants
func (w *Worths) Write(to io.Writer) error { return w.orNothing().Write(to) }

// Worths returns those that a bot uses unless it is given others. For the classic tiles they were learned
// by self-play. For any others they are a rough guess, which [Game.Learn] improves on.
func (g *Game) Worths() *Worths { return g.orWordless().worths() }

// ReadWorths reads what [Worths.Write] has saved for a game with the same tiles, up to 1 MiB. Errors name the line.
func (g *Game) ReadWorths(r io.Reader) (*Worths, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	return publicWorths(worths.Read(g.inner, r))
}

// Learn returns worths for this game's rules and words, from so many games of self-play. A thousand take
// a quarter of a minute and give a good bot, and more a slightly better one. The same seed gives the same worths.
func (g *Game) Learn(ctx context.Context, games int, seed uint64) (*Worths, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	return publicWorths(bot.Learn(ctx, g.inner, g.finder, games, seed))
}
