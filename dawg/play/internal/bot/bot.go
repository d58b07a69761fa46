package bot

import (
	"math"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/worths"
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
	Worths *worths.Worths
	Finder *moves.Finder
}

// Choose returns the turn that the bot would take for the player to move. Pass it to [Match.Do].
func (b Bot) Choose(m *match.Match) match.Turn {
	if m.IsOver {
		return match.Turn{}
	}
	rack, leave := m.Rack(), b.leaveIn(m)
	move, value, found := b.Finder.Top(m.Board, rack, leave)
	if m.CanExchange() {
		if kept, worth := bestToKeep(rack, leave); !found || worth > value {
			tiles, _ := rack.Without(kept)
			tiles = lanes.RackOf(tiles.All()[:min(tiles.Len(), m.Bag.Len())]) // some rules let a low bag exchange
			return match.Turn{Kind: match.Exchanged, Tiles: tiles}
		}
	}
	if !found {
		return match.Turn{Kind: match.Passed}
	}
	if b.Level > 0 && b.Level < MaxLevel {
		move = weaker(b.Finder, m.Board, rack, move, b.Level)
	}
	return match.Turn{Kind: match.Played, Move: move}
}

// leaveIn returns what kept tiles are worth at this stage of a match.
func (b Bot) leaveIn(m *match.Match) moves.LeaveValue {
	const lostTempo = 10 // points, for not going out
	if m.Bag.Len() > 0 {
		return b.Worths.Units
	}
	others := m.Game.PointsOf(m.LeftOnRacks()) - m.Game.PointsOf(m.Rack())
	return func(left lanes.Rack) int {
		if left.Len() == 0 {
			return 2 * others * moves.Unit
		}
		return -(2*m.Game.PointsOf(left) + lostTempo) * moves.Unit
	}
}

// bestToKeep returns the part of a rack, short of all, that is worth most. Of a huge rack it keeps only some first
// tiles.
func bestToKeep(rack lanes.Rack, leave moves.LeaveValue) (best lanes.Rack, worth int) {
	const mostChosen = 12
	tiles := rack.All()
	choices := 1 << min(len(tiles), mostChosen)
	worth = leave(best)
	room := make([]alphabet.Tile, 0, len(tiles))
	for chosen := lanes.Places(1); int(chosen) < choices && chosen.Count() < len(tiles); chosen++ {
		kept := lanes.Rack{Tiles: room}
		for rest := chosen; rest != 0; rest = rest.Rest() {
			if t := tiles[rest.First()]; t == lanes.BlankTile {
				kept.Blanks++
			} else {
				kept.Tiles = append(kept.Tiles, t)
			}
		}
		if value := leave(kept); value > worth {
			best, worth = kept.With(lanes.Rack{}), value
		}
	}
	return best, worth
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
