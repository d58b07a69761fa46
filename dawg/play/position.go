package play

import (
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
)

// A Position is what one player can see: the board, their rack, the scores and the unseen tiles.
// It is immutable. Make one with [Match.Position] or [Game.ParseCGP].
type Position struct {
	game  *Game
	inner ahead.Position
}

// Position returns what a player sees now. To a bot or an analysis, it is that player's turn.
func (m *Match) Position(player int) *Position {
	if m.isMissing() {
		return &Position{}
	}
	inner := ahead.Of(m.inner, player)
	_ = inner.Scores[player] // a player out of range panics, as with a slice
	inner.Board = inner.Board.Clone()
	return &Position{m.game, inner}
}

// ParseCGP reads a position in the one-line form of macondo and MAGPIE: the rows, the racks, the scores and the number
// of turns since the last move. It is that of the first player. The other racks stay unseen, and what follows is
// ignored.
func (g *Game) ParseCGP(line string) (*Position, error) {
	if g.isMissing() {
		return nil, errNoGame
	}
	inner, err := ahead.ParseCGP(g.inner, line)
	if err != nil {
		return nil, publicError(err)
	}
	return &Position{g, inner}, nil
}

func (p *Position) isMissing() bool { return p == nil || p.game == nil }

func (p *Position) orFresh() *ahead.Position {
	if p.isMissing() {
		return new(ahead.Of((*Match)(nil).orFresh(), 0))
	}
	return &p.inner
}

// Board returns a copy of the board.
func (p *Position) Board() *Board {
	if p.isMissing() {
		return &Board{}
	}
	return &Board{p.game, p.inner.Board.Clone()}
}

// Player returns the number of the player who sees it.
func (p *Position) Player() int { return p.orFresh().Player }

// Rack returns that player's rack.
func (p *Position) Rack() Rack {
	return Rack{slices.Clone(p.orFresh().Rack.Tiles), p.orFresh().Rack.Blanks}
}

// Scores returns the points of each player.
func (p *Position) Scores() []int { return slices.Clone(p.orFresh().Scores) }

// Unseen returns the tiles of the bag and the other racks together, in the alphabet's order.
func (p *Position) Unseen() Rack { return Rack(p.orFresh().Unseen()) }

// InBag returns the number of tiles in the bag.
func (p *Position) InBag() int { return p.orFresh().InBag }

// String returns the position as CGP, with its player first.
func (p *Position) String() string { return p.orFresh().CGP() }

// MarshalText returns the same, so that JSON has it.
func (p *Position) MarshalText() ([]byte, error) { return []byte(p.String()), nil }
