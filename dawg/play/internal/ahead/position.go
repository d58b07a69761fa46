package ahead

import (
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// A Position is what one player can see.
type Position struct {
	Board        *lanes.Board
	Player       int
	Rack         lanes.Rack
	Scores, Held []int // the points and the number of tiles of each player
	InBag        int
	Idle, Passes int // turns in a row without a move, and passes in a row
}

// Of returns what a player sees of a match. It shares the match's board.
func Of(m *match.Match, player int) Position {
	p := Position{Board: m.Board, Player: player, InBag: m.Bag.Len()}
	p.Idle, p.Passes = m.Idle()
	for i, seat := range m.Players() {
		p.Scores, p.Held = append(p.Scores, seat.Score), append(p.Held, seat.Rack.Len())
		if i == player {
			p.Rack = seat.Rack
		}
	}
	return p
}

// Unseen returns the tiles of the bag and the other racks, in the alphabet's order.
func (p *Position) Unseen() lanes.Rack {
	unseen, _ := p.unseen()
	return unseen
}

// unseen also returns the tiles that the position has more of than the game.
func (p *Position) unseen() (unseen, surplus lanes.Rack) {
	g := p.Board.Game
	counts := append(slices.Clone(g.Counts[:]), g.Rules.Blanks)
	for _, t := range slices.Concat(p.Rack.All(), p.Board.Tiles()) {
		counts[t]--
	}
	var left, over []alphabet.Tile
	for t, count := range counts {
		left = append(left, slices.Repeat([]alphabet.Tile{alphabet.Tile(t)}, max(count, 0))...)
		over = append(over, slices.Repeat([]alphabet.Tile{alphabet.Tile(t)}, max(-count, 0))...)
	}
	return lanes.RackOf(left), lanes.RackOf(over)
}

// IsEndgame reports whether the player knows everything.
func (p *Position) IsEndgame() bool { return p.InBag == 0 && len(p.Scores) == 2 }

func (p *Position) canExchange() bool { return p.InBag >= p.Board.Game.Rules.BagToExchange() }

// leadOf returns a player's points less the most that another has.
func leadOf[N int | float64](scores []N, player int) N {
	best := scores[(player+1)%len(scores)]
	for i, score := range scores {
		if i != player {
			best = max(best, score)
		}
	}
	return scores[player] - best
}
