package ahead

import (
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// This file makes the moves of an endgame.

// mix spreads the bits of a number (Steele, Lea and Flood, 2014).
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

const passKey = 1

func optionOf(m *lanes.Move) option {
	o := option{move: *m}
	for open := m.Placed; open != 0; open = open.Rest() {
		p := m.Placement(open.First())
		o.key ^= mix(uint64(p.Row)<<24 | uint64(p.Col)<<16 | uint64(p.Tile)<<8 | uint64(m.Blanks>>open.First()&1))
	}
	if m.Length == 0 {
		o.key = passKey
	}
	return o
}

// positionKey has only the rack of the side to move, since the other follows from that and the board.
func (e *endgame) positionKey(passes int) uint64 {
	const rackTile, rest = 1 << 40, 2 << 40
	key := mix(rest | uint64(e.racks[0].Blanks)<<8 | uint64(passes))
	for _, t := range e.racks[0].Tiles {
		key += mix(rackTile | uint64(t))
	}
	return key ^ e.key
}

// options lists the moves and the pass, each with a guess at its worth. The list lasts until the next at this depth.
func (e *endgame) options() []option {
	const perTile = 3 // points, for being nearer to going out
	for len(e.plies) <= e.ply {
		e.plies, e.killers = append(e.plies, nil), append(e.killers, 0)
	}
	e.workLeft--
	g, options := e.board.Game, e.plies[e.ply][:0]
	outBonus := 2 * g.PointsOf(e.racks[1])
	e.Finder.Each(e.board, e.racks[0], false, func(m *lanes.Move) bool {
		o := optionOf(m)
		o.order = m.Score + perTile*m.Len()
		for open := m.Placed &^ m.Blanks; open != 0; open = open.Rest() {
			o.order += g.Values[m.Letters[open.First()]]
		}
		if m.Len() == e.racks[0].Len() {
			o.order += outBonus
		}
		options = append(options, o)
		return true
	})
	e.plies[e.ply] = append(options, option{key: passKey})
	return e.plies[e.ply]
}

func (e *endgame) make(o *option) {
	if o.move.Length > 0 {
		_ = e.board.Place(o.move) // it is a move of this board
		e.key ^= o.key
	}
	for tile := range o.move.Placements() {
		e.racks[0].Remove(tile)
	}
	e.racks[0], e.racks[1], e.ply = e.racks[1], e.racks[0], e.ply+1
}

func (e *endgame) unmake(o *option) {
	e.racks[0], e.racks[1], e.ply = e.racks[1], e.racks[0], e.ply-1
	for tile := range o.move.Placements() {
		if tile.Blank {
			tile.Tile = lanes.BlankTile
		}
		e.racks[0].Add(tile.Tile)
	}
	if o.move.Length > 0 {
		e.board.TakeBack()
		e.key ^= o.key
	}
}

// playOut ends the game with static moves, and adds them to a line unless that is nil.
func (e *endgame) playOut(passes int, line *[]match.Turn) int {
	g := e.board.Game
	e.workLeft--
	leave := &lastLeave{g, g.PointsOf(e.racks[1])}
	move, _, found := e.Finder.Top(e.board, e.racks[0], leave)
	if line != nil {
		*line = append(*line, turnOf(&move))
	}
	o := optionOf(&move)
	if gain, isLast := e.lastGain(&o, passes); isLast {
		return gain
	}
	if passes--; found {
		passes = allPasses
	}
	e.make(&o)
	gain := move.Score - e.playOut(passes, line)
	e.unmake(&o)
	return gain
}
