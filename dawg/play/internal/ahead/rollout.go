package ahead

import (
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
	curve    curve
	board    *lanes.Board
	searches int

	dealt    []lanes.Rack
	dealtBag []alphabet.Tile
	// replies has searched the next player's rack before any candidate, if hasReplied.
	replies, seeker *moves.Seeker
	hasReplied      bool

	racks        []lanes.Rack
	scores, kept []float64 // kept is the worth of what each player last kept
	bag          []alphabet.Tile
	toMove       int
	idle, passes int
	isOver       bool
}

func (j Judge) newRollout(p *Position) *rollout {
	n := len(p.Scores)
	r := &rollout{
		Judge:   j,
		from:    p,
		curve:   curveOf(p.Board.Game),
		board:   p.Board.Clone(),
		replies: j.Finder.NewSeeker(),
		seeker:  j.Finder.NewSeeker(),
		dealt: make(
			[]lanes.Rack,
			n,
		),
		racks:  make([]lanes.Rack, n),
		scores: make([]float64, n),
		kept:   make([]float64, n),
	}
	r.dealt[p.Player] = p.Rack
	return r
}

// deal gives the unseen tiles to the other players and the bag, in their order.
func (r *rollout) deal(tiles []alphabet.Tile) {
	for i, held := range r.from.Held {
		if i != r.from.Player {
			r.dealt[i] = lanes.Rack{Tiles: r.dealt[i].Tiles[:0]}
			r.dealt[i].Add(tiles[:held]...)
			tiles = tiles[held:]
		}
	}
	r.dealtBag, r.hasReplied = tiles, false
}

// run takes a turn, and then a static move for each player, or moves to the end once the bag is empty.
func (r *rollout) run(c *candidate) (chance, lead float64) {
	p := r.from
	for i, rack := range r.dealt {
		rack.Tiles = append(r.racks[i].Tiles[:0], rack.Tiles...)
		r.scores[i], r.kept[i], r.racks[i] = float64(p.Scores[i]), 0, rack
	}
	r.bag, r.toMove, r.idle, r.passes, r.isOver = r.dealtBag, p.Player, p.Idle, p.Passes, false
	r.board.Become(c.board)
	r.take(&c.Turn)
	goesOn := func(ply int) bool { return !r.isOver && (ply < len(r.racks) || len(r.bag) == 0) }
	for ply := 0; goesOn(ply); ply++ {
		turn := turnOf(new(r.staticMove(c, ply)))
		if r.take(&turn); turn.Kind == match.Played && goesOn(ply+1) {
			_ = r.board.Place(turn.Move) // it is a move of this board
		}
	}
	if r.isOver {
		lead = leadOf(r.scores, p.Player)
		return r.curve.finalChance(lead), lead
	}
	for i, worth := range r.kept {
		r.scores[i] += worth
	}
	lead = leadOf(r.scores, p.Player) - r.curve.tempo(len(r.bag))
	return r.curve.chance(lead, len(r.bag)), lead
}

// staticMove returns the zero move for a pass.
func (r *rollout) staticMove(c *candidate, ply int) (move lanes.Move) {
	r.searches++
	switch {
	case len(r.bag) == 0:
		move, _, _ = r.seeker.Top(r.board, r.racks[r.toMove], &lastLeave{r.board.Game, r.othersPoints()})
	case ply > 0:
		move, _, _ = r.seeker.Top(r.board, r.racks[r.toMove], r.Worths)
	default:
		if !r.hasReplied {
			r.replies.Top(r.from.Board, r.dealt[r.toMove], r.Worths)
			r.hasReplied = true
		}
		move, _, _ = r.replies.TopAgain(r.board, c.changed)
	}
	return move
}

func (r *rollout) othersPoints() (points int) {
	for i, rack := range r.racks {
		if i != r.toMove {
			points += r.board.Game.PointsOf(rack)
		}
	}
	return points
}

// take does all of a turn but place its tiles.
func (r *rollout) take(t *match.Turn) {
	g, rack := r.board.Game, &r.racks[r.toMove]
	r.idle, r.passes = r.idle+1, r.passes+1
	switch t.Kind {
	case match.Played:
		for tile := range t.Move.Placements() {
			rack.Remove(tile)
		}
		r.scores[r.toMove] += float64(t.Move.Score)
		r.idle, r.passes = 0, 0
	case match.Exchanged:
		*rack, _ = rack.Without(t.Tiles)
		r.passes = 0
	}
	r.kept[r.toMove] = float64(r.Worths.Units(*rack)) / moves.Unit
	// The others draw from the far end of the bag, so that every candidate has the same luck.
	if n := max(0, min(g.Rules.RackSize-rack.Len(), len(r.bag))); r.toMove == r.from.Player {
		rack.Add(r.bag[:n]...)
		r.bag = r.bag[n:]
	} else {
		rack.Add(r.bag[len(r.bag)-n:]...)
		r.bag = r.bag[:len(r.bag)-n]
	}
	if t.Kind == match.Exchanged {
		r.bag = slices.Insert(slices.Clone(r.bag), len(r.bag)/2, t.Tiles.All()...)
	}
	if r.isOver = rack.Len() == 0 ||
		g.Rules.PassesLeft(len(r.racks), len(r.board.Filled), r.idle, r.passes) <= 0; r.isOver {
		if rack.Len() == 0 {
			r.scores[r.toMove] += float64(r.othersPoints())
		}
		for i, left := range r.racks { // of two players, either count gives the same lead
			r.scores[i] -= float64(g.PointsOf(left))
		}
	}
	r.toMove = (r.toMove + 1) % len(r.racks)
}
