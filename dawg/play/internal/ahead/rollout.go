package ahead

import (
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
)

// A rollout plays on from a position, with one deal of its unseen tiles. It belongs to one goroutine.
type rollout struct {
	Judge
	from     *Position
	board    *lanes.Board
	searches int

	racks        []lanes.Rack
	scores, kept []float64 // kept is the worth of what each player last kept
	bag          []alphabet.Tile
	toMove       int
	idle, passes int
	isOver       bool
}

func (j Judge) newRollout(p *Position) *rollout {
	n := len(p.Scores)
	return &rollout{
		Judge: j, from: p, board: p.Board.Clone(),
		racks: make([]lanes.Rack, n), scores: make([]float64, n), kept: make([]float64, n),
	}
}

// run takes a turn, and then a static move for each player, or moves to the end once the bag is empty.
func (r *rollout) run(c *candidate, deal []alphabet.Tile) (chance, lead float64) {
	p := r.from
	for i := range r.racks {
		r.scores[i], r.kept[i], r.racks[i] = float64(p.Scores[i]), 0, lanes.Rack{Tiles: r.racks[i].Tiles[:0]}
		if i != p.Player {
			give(&r.racks[i], deal[:p.Held[i]]...)
			deal = deal[p.Held[i]:]
		}
	}
	r.racks[p.Player] = lanes.Rack{Tiles: append(r.racks[p.Player].Tiles, p.Rack.Tiles...), Blanks: p.Rack.Blanks}
	r.bag, r.toMove, r.idle, r.passes, r.isOver = deal, p.Player, p.Idle, p.Passes, false
	r.take(&c.turn)
	for ply := 0; !r.isOver && (ply < len(r.racks) || len(r.bag) == 0); ply++ {
		r.takeStatic()
	}
	for len(r.board.Filled) > len(p.Board.Filled) {
		r.board.TakeBack()
	}
	if r.isOver {
		lead = leadOf(r.scores, p.Player)
		return finalChance(lead), lead
	}
	for i, worth := range r.kept {
		r.scores[i] += worth
	}
	lead = leadOf(r.scores, p.Player) - tempo
	return chanceOf(lead, len(r.bag)), lead
}

func give(rack *lanes.Rack, tiles ...alphabet.Tile) {
	for _, t := range tiles {
		if t == lanes.BlankTile {
			rack.Blanks++
		} else {
			rack.Tiles = append(rack.Tiles, t)
		}
	}
}

func (r *rollout) takeStatic() {
	leave := r.Worths.Units
	if len(r.bag) == 0 {
		leave = lastLeave(r.board.Game, r.othersPoints())
	}
	r.searches++
	turn := match.Turn{Kind: match.Passed}
	if move, _, found := r.Finder.Top(r.board, r.racks[r.toMove], leave); found {
		turn.Kind, turn.Move = match.Played, move
	}
	r.take(&turn)
}

func (r *rollout) othersPoints() (points int) {
	for i, rack := range r.racks {
		if i != r.toMove {
			points += r.board.Game.PointsOf(rack)
		}
	}
	return points
}

func (r *rollout) take(t *match.Turn) {
	g, rack := r.board.Game, &r.racks[r.toMove]
	r.idle, r.passes = r.idle+1, r.passes+1
	switch t.Kind {
	case match.Played:
		for tile := range t.Move.Placements() {
			rack.Remove(tile)
		}
		_ = r.board.Place(t.Move) // it is a move of this board
		r.scores[r.toMove] += float64(t.Move.Score)
		r.idle, r.passes = 0, 0
	case match.Exchanged:
		*rack, _ = rack.Without(t.Tiles)
		r.passes = 0
	}
	r.kept[r.toMove] = float64(r.Worths.Units(*rack)) / moves.Unit
	// The others draw from the far end of the bag, so that every candidate has the same luck.
	if n := max(0, min(g.Rules.RackSize-rack.Len(), len(r.bag))); r.toMove == r.from.Player {
		give(rack, r.bag[:n]...)
		r.bag = r.bag[n:]
	} else {
		give(rack, r.bag[len(r.bag)-n:]...)
		r.bag = r.bag[:len(r.bag)-n]
	}
	if t.Kind == match.Exchanged {
		r.bag = slices.Insert(slices.Clone(r.bag), len(r.bag)/2, t.Tiles.All()...)
	}
	if r.isOver = rack.Len() == 0 || g.Rules.PassesLeft(len(r.racks), r.idle, r.passes) <= 0; r.isOver {
		if rack.Len() == 0 {
			r.scores[r.toMove] += float64(r.othersPoints())
		}
		for i, left := range r.racks { // of two players, either count gives the same lead
			r.scores[i] -= float64(g.PointsOf(left))
		}
	}
	r.toMove = (r.toMove + 1) % len(r.racks)
}

// These suit the classic game.
const (
	tempo        = 16.0 // points that it is worth to be on turn
	spreadFactor = 9.3  // times the root of the tiles to come, is the deviation of the final lead
	spreadTiles  = 12
	finalSpread  = 5.7 // since static moves end a game only roughly as a player would
)

// chanceOf turns a lead into a chance of winning, by a normal curve that narrows with the bag.
func chanceOf(lead float64, inBag int) float64 {
	return normal(lead / (spreadFactor * math.Sqrt(float64(inBag+spreadTiles))))
}

func finalChance(lead float64) float64 { return normal(lead / finalSpread) }

// normal is rounded, so that it is the same on every processor.
func normal(z float64) float64 {
	const steps = 1 << 20
	return math.Round(steps/2*math.Erfc(-z/math.Sqrt2)) / steps
}
