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
	leave := j.LeaveIn(p)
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

// LeaveIn returns what the tiles that the player keeps are worth.
func (j Judge) LeaveIn(p *Position) moves.LeaveValue {
	if p.InBag > 0 {
		return j.Worths
	}
	return &lastLeave{p.Board.Game, p.Board.Game.PointsOf(p.Unseen())}
}

// A lastLeave says what kept tiles are worth once the bag is empty.
type lastLeave struct {
	game   *lanes.Game
	others int // the points on their racks
}

const lostTempo = 10 // points, for not going out

func (l *lastLeave) Units(left lanes.Rack) int {
	if left.Len() == 0 {
		return 2 * l.others * moves.Unit
	}
	return -(2*l.game.PointsOf(left) + lostTempo) * moves.Unit
}

func (l *lastLeave) Tabulate(tiles []alphabet.Tile, worths []int) {
	worths[0] = -lostTempo * moves.Unit
	for i, t := range tiles {
		for chosen, worth := range worths[:1<<i] {
			worths[1<<i+chosen] = worth - 2*l.game.Value(t)*moves.Unit
		}
	}
	worths[0] = l.Units(lanes.Rack{})
}

func bestExchange(p *Position, leave moves.LeaveValue) (turn match.Turn, worth int) {
	kept, worth := BestToKeep(p.Rack, leave)
	tiles, _ := p.Rack.Without(kept)
	if tiles.Len() > p.InBag { // some rules let a low bag exchange
		tiles = lanes.RackOf(tiles.All()[:p.InBag])
		kept, _ = p.Rack.Without(tiles)
		worth = leave.Units(kept)
	}
	return match.Turn{Kind: match.Exchanged, Tiles: tiles}, worth
}

// BestToKeep returns the part of a rack, short of all, that is worth most. Of a huge rack it keeps only some first
// tiles.
func BestToKeep(rack lanes.Rack, leave moves.LeaveValue) (best lanes.Rack, worth int) {
	const mostChosen = 12
	tiles := rack.All()
	choices := 1 << min(len(tiles), mostChosen)
	worth = leave.Units(best)
	room := make([]alphabet.Tile, 0, len(tiles))
	for chosen := lanes.Places(1); int(chosen) < choices && chosen.Count() < len(tiles); chosen++ {
		kept := lanes.Rack{Tiles: room}
		for rest := chosen; rest != 0; rest = rest.Rest() {
			kept.Add(tiles[rest.First()])
		}
		if value := leave.Units(kept); value > worth {
			best, worth = kept.With(lanes.Rack{}), value
		}
	}
	return best, worth
}

// A candidate is a turn with its static worth in points, and what its rollouts have come to.
type candidate struct {
	Advice
	kept  lanes.Rack
	worth float64
	tally

	board   *lanes.Board // after the turn, once it has been played out
	changed lanes.SquareSet
}

// prepare makes the candidate's board, which its rollouts share.
func (c *candidate) prepare(p *Position) {
	if c.board != nil {
		return
	}
	if c.board = p.Board.Clone(); c.Turn.Kind == match.Played {
		_ = c.board.Place(c.Turn.Move) // it is a move of this board
	}
	c.changed = c.board.ChangesSince(p.Board)
}

func candidateOf(p *Position, turn match.Turn, leave moves.LeaveValue) *candidate {
	c := &candidate{Advice: Advice{Turn: turn}}
	c.kept, _ = p.Rack.Without(turn.Tiles)
	c.kept, _ = c.kept.After(turn.Move) // the turn is one of that rack
	c.worth = float64(turn.Move.Score) + float64(leave.Units(c.kept))/moves.Unit
	return c
}

// candidates returns the best n moves and the best exchange or else a pass, the best first.
func (j Judge) candidates(p *Position, n int) (all []*candidate) {
	leave := j.LeaveIn(p)
	for _, move := range j.Finder.BestWith(p.Board, p.Rack, n, leave) {
		all = append(all, candidateOf(p, match.Turn{Kind: match.Played, Move: move}, leave))
	}
	if p.canExchange() {
		turn, _ := bestExchange(p, leave)
		all = append(all, candidateOf(p, turn, leave))
	} else {
		all = append(all, candidateOf(p, match.Turn{Kind: match.Passed}, leave))
	}
	slices.SortStableFunc(all, func(a, b *candidate) int { return cmp.Compare(b.worth, a.worth) })
	return all
}
