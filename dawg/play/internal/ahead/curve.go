package ahead

import (
	"math"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A curve turns a lead into a chance of winning. It is normal, and narrows with the bag. Its figures were fitted to
// 5,000 classic games of the bot against itself, and other tiles stretch them by their mean value.
type curve struct{ scale float64 }

func curveOf(g *lanes.Game) curve {
	const classicMean = 1.87
	points, tiles := 0, g.Rules.Blanks
	for t, count := range g.Counts {
		points, tiles = points+count*g.Values[t], tiles+count
	}
	return curve{float64(max(points, 1)) / float64(max(tiles, 1)) / classicMean}
}

// tempo returns the points that it is worth to be on turn. That is less for a player who must empty the bag.
func (c curve) tempo(inBag int) float64 { return float64(c.scale * float64(min(19, 6+4*inBag))) }

// chance is for a lead that allows for the tempo.
func (c curve) chance(lead float64, inBag int) float64 {
	const perRootTile, tilesToCome = 9.8, 10
	return normal(lead / (c.scale * perRootTile * math.Sqrt(float64(inBag+tilesToCome))))
}

// finalChance is for the lead after static moves, which end a game only roughly as a player would.
func (c curve) finalChance(lead float64) float64 {
	const deviation = 10
	return normal(lead / (c.scale * deviation))
}

// normal is rounded, so that it is the same on every processor.
func normal(z float64) float64 {
	const steps = 1 << 20
	return math.Round(steps/2*math.Erfc(-z/math.Sqrt2)) / steps
}

// Stakes returns how much a turn deserves of a usual turn's work. Most games are won or lost by thought in the last few
// turns, and no thought helps where the lead is large.
func Stakes(p *Position) float64 {
	const early, late, decided = 0.75, 3, 0.15
	c := curveOf(p.Board.Game)
	chance := c.chance(float64(leadOf(p.Scores, p.Player))+c.tempo(p.InBag), p.InBag)
	doubt := max(4*chance*(1-chance), decided)
	if p.InBag < lowBag {
		return late * doubt
	}
	return early * doubt
}
