package play

import (
	"errors"
	"fmt"
	"slices"
)

// This file holds the steps of a match, which reading a record shares.

// lay checks a move and makes it.
func (m *Match) lay(move Move, anyWord bool) error {
	move, err := m.board.Check(slices.Collect(move.Placements())...) // its score may be that of another position
	_, isPhony := errors.AsType[*WordError](err)
	mayStand := isPhony && anyWord
	if err != nil && !mayStand {
		return err
	}
	left, err := m.rack().After(move)
	if err != nil {
		return err
	}
	before := m.standing
	if err := m.board.Place(move); err != nil {
		return err
	}
	m.laid = append(slices.Clip(m.laid), move)
	m.endTurn(Turn{Kind: Played, Move: move, Score: move.Score})
	m.draw(before.toMove, left, Rack{})
	before.challengeable = nil
	m.idle, m.challengeable = 0, &before
	return nil
}

func (m *Match) swap(tiles Rack) error {
	left, lacking := m.rack().without(tiles)
	switch {
	case tiles.Len() < 1 || tiles.Blanks < 0:
		return errors.New("the exchange has no tiles")
	case lacking.Len() > 0:
		return fmt.Errorf("the rack has no %s to exchange", m.game.FormatRack(lacking))
	case tiles.Len() > m.bag.Len():
		return fmt.Errorf("the bag has only %d tiles", m.bag.Len())
	}
	player := m.toMove
	m.endTurn(Turn{Kind: Exchanged, Tiles: tiles.with(Rack{})})
	m.draw(player, left, tiles)
	return nil
}

// draw refills what a player has kept, and then puts some tiles in the bag.
func (m *Match) draw(player int, kept, returned Rack) {
	m.players, m.bag.tiles = slices.Clone(m.players), slices.Clone(m.bag.tiles)
	m.players[player].Rack = m.bag.Refill(kept)
	m.bag.Return(returned)
}

// endTurn records a turn of the player to move, and goes on to the next.
func (m *Match) endTurn(t Turn) {
	t.Player = m.toMove
	m.record(t)
	m.toMove, m.idle, m.challengeable = (m.toMove+1)%len(m.players), m.idle+1, nil
}

func (m *Match) record(t Turn) {
	m.players = slices.Clone(m.players)
	p := &m.players[t.Player]
	p.Score += t.Score
	t.Rack, t.Total = p.Rack, p.Score
	m.turns = append(slices.Clip(m.turns), t)
}

// withdraw takes the move that can be challenged off the board, and leaves it in the record.
func (m *Match) withdraw() {
	before := *m.challengeable
	played := m.turns[len(before.turns)]
	m.restore(before)
	m.record(played)
	m.endTurn(Turn{Kind: Withdrawn, Move: played.Move, Score: -played.Score})
}

// wentOut returns the player who has no tile left, or -1.
func (m *Match) wentOut() int {
	return slices.IndexFunc(m.players, func(p Player) bool { return p.Rack.Len() == 0 })
}

func (m *Match) hasEnded() bool { return m.wentOut() >= 0 || m.idle >= idleRounds*len(m.players) }

// finishIfOver makes the final count. Each player loses the points on their rack, and one who has gone out gains them
// all. Of two players, as in tournaments, the one who has gone out gains them twice instead.
func (m *Match) finishIfOver() {
	if m.over || !m.hasEnded() {
		return
	}
	m.over = true
	out, left := m.wentOut(), m.leftOnRacks()
	if out >= 0 && len(m.players) == 2 {
		m.record(Turn{Kind: FinalCount, Player: out, Tiles: left, Score: 2 * m.game.pointsOf(left)})
		return
	}
	if out >= 0 {
		m.record(Turn{Kind: FinalCount, Player: out, Tiles: left, Score: m.game.pointsOf(left)})
	}
	for i, p := range m.players {
		if i != out {
			m.record(Turn{Kind: FinalCount, Player: i, Tiles: p.Rack, Score: -m.game.pointsOf(p.Rack)})
		}
	}
}

func (m *Match) leftOnRacks() (left Rack) {
	for _, p := range m.players {
		left = left.with(p.Rack)
	}
	return left
}
