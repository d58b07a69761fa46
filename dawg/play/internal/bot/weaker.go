package bot

import (
	"math"

	"github.com/sator-go/sator/dawg/play/internal/ahead"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/moves"
)

// shares of the best score, by level, are fitted so that each level adds as many points to a game.
var shares = [MaxLevel]float64{1: 0.33, 0.365, 0.44, 0.52, 0.595, 0.66, 0.735, 0.815, 0.89}

// weaker returns a move that scores about a level's share of the best. The lower the level, the less it minds the tiles
// that it keeps, and the more it leans to words that the list scores high.
func (b Bot) weaker(p *ahead.Position, best lanes.Move) lanes.Move {
	const pointsPerScore = 0.1
	skill, words := float64(b.Level-1)/(MaxLevel-1), p.Board.Game.Words
	aim, leave := float64(shares[b.Level]*float64(best.Score)), b.LeaveIn(p)
	return b.Finder.BestBy(p.Board, p.Rack, 1, func(m *lanes.Move, left lanes.Rack) float64 {
		i, _ := words.IndexTiles(m.Tiles())
		commonness := float64(pointsPerScore * float64(words.Score(i)))
		kept := float64(leave.Units(left)) / moves.Unit
		return float64((1-skill)*commonness) + float64(skill*kept) - math.Abs(float64(m.Score)-aim)
	})[0]
}
