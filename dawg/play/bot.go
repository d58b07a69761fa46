package play

import (
	"cmp"
	"math"

	"github.com/sator-go/sator/dawg/alphabet"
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
	if m == nil || m.built().over {
		return Turn{}
	}
	rack, leave := m.rack(), b.leaveIn(m)
	move, value, found := m.board.top(rack, leave)
	if m.canExchange() {
		if kept, worth := bestToKeep(rack, leave); !found || worth > value {
			tiles, _ := rack.without(kept)
			return Turn{Kind: Exchanged, Tiles: tiles}
		}
	}
	if !found {
		return Turn{Kind: Passed}
	}
	if b.Level > 0 && b.Level < MaxLevel {
		move = weaker(m.board, rack, move, b.Level)
	}
	return Turn{Kind: Played, Move: move}
}

// leaveIn returns what kept tiles are worth at this stage of a match.
func (b Bot) leaveIn(m *Match) leaveValue {
	const lostTempo = 10 // points, for not going out
	if m.bag.Len() > 0 {
		return cmp.Or(b.Worths, m.game.Worths()).units
	}
	others := m.game.pointsOf(m.leftOnRacks()) - m.game.pointsOf(m.rack())
	return func(left Rack) int {
		if left.Len() == 0 {
			return 2 * others * unit
		}
		return -(2*m.game.pointsOf(left) + lostTempo) * unit
	}
}

// bestToKeep returns the part of a rack, short of all, that is worth most. Of a huge rack it keeps only some first
// tiles.
func bestToKeep(rack Rack, leave leaveValue) (best Rack, worth int) {
	const mostChosen = 12
	tiles := rack.all()
	choices := 1 << min(len(tiles), mostChosen)
	worth = leave(best)
	room := make([]alphabet.Tile, 0, len(tiles))
	for chosen := places(1); int(chosen) < choices && chosen.count() < len(tiles); chosen++ {
		kept := Rack{Tiles: room}
		for rest := chosen; rest != 0; rest = rest.rest() {
			if t := tiles[rest.first()]; t == blankTile {
				kept.Blanks++
			} else {
				kept.Tiles = append(kept.Tiles, t)
			}
		}
		if value := leave(kept); value > worth {
			best, worth = kept.with(Rack{}), value
		}
	}
	return best, worth
}

// weaker returns a move that scores about a level's share of the best. It leans to words that the list scores high.
func weaker(board *Board, rack Rack, best Move, level int) Move {
	const leastShare, pointsPerScore = 0.25, 0.1
	share := leastShare + float64((1-leastShare)*float64(level))/MaxLevel
	aim, words := float64(share*float64(best.Score)), board.game.words
	return board.BestBy(rack, 1, func(m Move, _ Rack) float64 {
		i, _ := words.IndexTiles(m.Tiles())
		return float64(pointsPerScore*float64(words.Score(i))) - math.Abs(float64(m.Score)-aim)
	})[0]
}
