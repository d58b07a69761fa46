package ahead

import (
	"cmp"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
	"github.com/sator-go/sator/dawg/play/internal/moves"
	"github.com/sator-go/sator/dawg/play/internal/worths"
)

// A Judge has what it takes to judge the positions of one game.
type Judge struct {
	Finder *moves.Finder
	Worths *worths.Worths
}

// Static returns the turn whose score and kept tiles are worth most.
func (j Judge) Static(p *Position) match.Turn {
	leave := j.leaveIn(p)
	move, value, found := j.Finder.Top(p.Board, p.Rack, leave)
	if p.canExchange() {
		if turn, worth := bestExchange(p, leave); !found || worth > value {
			return turn
		}
	}
	if !found {
		return match.Turn{Kind: match.Passed}
	}
	return match.Turn{Kind: match.Played, Move: move}
}

func (j Judge) leaveIn(p *Position) moves.LeaveValue {
	if p.InBag > 0 {
		return j.Worths.Units
	}
	return lastLeave(p.Board.Game, p.Board.Game.PointsOf(p.Unseen()))
}

// lastLeave returns what kept tiles are worth once the bag is empty, when the others hold so many points.
func lastLeave(g *lanes.Game, others int) moves.LeaveValue {
	const lostTempo = 10 // points, for not going out
	return func(left lanes.Rack) int {
		if left.Len() == 0 {
			return 2 * others * moves.Unit
		}
		return -(2*g.PointsOf(left) + lostTempo) * moves.Unit
	}
}

func bestExchange(p *Position, leave moves.LeaveValue) (turn match.Turn, worth int) {
	kept, worth := BestToKeep(p.Rack, leave)
	tiles, _ := p.Rack.Without(kept)
	if tiles.Len() > p.InBag { // some rules let a low bag exchange
		tiles = lanes.RackOf(tiles.All()[:p.InBag])
		kept, _ = p.Rack.Without(tiles)
		worth = leave(kept)
	}
	return match.Turn{Kind: match.Exchanged, Tiles: tiles}, worth
}

// BestToKeep returns the part of a rack, short of all, that is worth most. Of a huge rack it keeps only some first
// tiles.
func BestToKeep(rack lanes.Rack, leave moves.LeaveValue) (best lanes.Rack, worth int) {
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

// A candidate is a turn with its static worth in points, and what its rollouts have come to.
type candidate struct {
	turn  match.Turn
	kept  lanes.Rack
	worth float64
	tally
}

func (j Judge) candidateOf(p *Position, turn match.Turn) *candidate {
	c := &candidate{turn: turn}
	c.kept, _ = p.Rack.Without(turn.Tiles)
	c.kept, _ = c.kept.After(turn.Move) // the turn is one of that rack
	c.worth = float64(turn.Move.Score) + float64(j.leaveIn(p)(c.kept))/moves.Unit
	return c
}

// candidates returns the best n moves and the best exchange or else a pass, the best first.
func (j Judge) candidates(p *Position, n int) (all []*candidate) {
	leave := j.leaveIn(p)
	value := func(m *lanes.Move, left lanes.Rack) float64 { return float64(m.Score*moves.Unit + leave(left)) }
	for _, move := range j.Finder.BestBy(p.Board, p.Rack, n, value) {
		all = append(all, j.candidateOf(p, match.Turn{Kind: match.Played, Move: move}))
	}
	if p.canExchange() {
		turn, _ := bestExchange(p, leave)
		all = append(all, j.candidateOf(p, turn))
	} else {
		all = append(all, j.candidateOf(p, match.Turn{Kind: match.Passed}))
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.worth, a.worth) })
	return all
}
