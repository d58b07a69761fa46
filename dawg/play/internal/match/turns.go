package match

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// This file holds the steps of a match, which reading a record shares.

// lay checks a move and makes it.
func (m *Match) lay(move lanes.Move, anyWord bool) error {
	move, err := m.Board.Check(slices.Collect(move.Placements())...) // its score may be that of another position
	_, isPhony := errors.AsType[*lanes.WordError](err)
	mayStand := isPhony && anyWord
	if err != nil && !mayStand {
		return err
	}
	left, err := m.Rack().After(move)
	if err != nil {
		return err
	}
	before := m.standing
	if err := m.Board.Place(move); err != nil {
		return err
	}
	m.endTurn(Turn{Kind: Played, Move: move, Score: move.Score, isPhony: isPhony})
	m.draw(before.toMove, left, lanes.Rack{})
	before.challengeable = nil
	m.idle, m.challengeable = 0, &before
	return nil
}

func (m *Match) swap(tiles lanes.Rack) error {
	left, lacking := m.Rack().Without(tiles)
	switch {
	case tiles.Len() < 1 || tiles.Blanks < 0:
		return errors.New("the exchange has no tiles")
	case lacking.Len() > 0:
		return fmt.Errorf("the rack has no %s to exchange", m.Game.FormatRack(lacking))
	case tiles.Len() > m.Bag.Len():
		return fmt.Errorf("the bag has only %d tiles", m.Bag.Len())
	}
	player := m.toMove
	m.endTurn(Turn{Kind: Exchanged, Tiles: tiles.With(lanes.Rack{})})
	m.draw(player, left, tiles)
	return nil
}

// draw refills what a player has kept, and then puts some tiles in the bag.
func (m *Match) draw(player int, kept, returned lanes.Rack) {
	m.players, m.Bag.Tiles = slices.Clone(m.players), slices.Clone(m.Bag.Tiles)
	m.players[player].Rack = m.Bag.Refill(kept)
	m.Bag.Return(returned)
}

// endTurn records a turn of the player to move, and goes on to the next.
func (m *Match) endTurn(t Turn) {
	t.Player = m.toMove
	m.record(t)
	m.toMove, m.idle, m.challengeable = (m.toMove+1)%len(m.players), m.idle+1, nil
	if m.passes++; t.Kind != Passed && (t.Kind != Withdrawn || !m.Game.Rules.WithdrawalPasses) {
		m.passes = 0
	}
}

func (m *Match) record(t Turn) {
	m.players = slices.Clone(m.players)
	p := &m.players[t.Player]
	p.Score += t.Score
	t.Rack, t.Total = p.Rack, p.Score
	if m.known != nil {
		t.Rack = m.known[t.Player]
	}
	m.last = m.last.with(t)
}

// recordBeforeCount records a turn where other programs expect it, if the challenged move has ended the match.
func (m *Match) recordBeforeCount(t Turn) {
	var later []Turn
	if m.IsOver {
		played := m.challengeable.last.len() + 1
		later, m.last, m.players = m.last.since(played), m.last.cut(played), slices.Clone(m.players)
	}
	for _, t := range later {
		m.players[t.Player].Score -= t.Score
	}
	m.recordAll(slices.Insert(later, 0, t))
}

func (m *Match) recordAll(turns []Turn) {
	for _, t := range turns {
		m.record(t)
	}
}

func (m *Match) resign(player int) {
	m.record(Turn{Kind: Resigned, Player: player})
	m.IsOver, m.challengeable = true, nil
}

// challenged returns the move that can be challenged.
func (m *Match) challenged() Turn { return m.last.cut(m.challengeable.last.len() + 1).Turn }

// withdraw goes back to just after the move that can be challenged, but with the racks from before it.
// The caller must record the turn that takes it off the board, and the penalties that have come since.
func (m *Match) withdraw() (withdrawal Turn, penalties []Turn) {
	before := *m.challengeable
	played := m.last.cut(before.last.len() + 1)
	later := m.last.since(played.len())
	m.restore(before)
	m.last, m.players = played, slices.Clone(m.players)
	m.players[played.Player].Score = played.Total
	return Turn{Kind: Withdrawn, Move: played.Move, Score: -played.Score},
		slices.DeleteFunc(later, func(t Turn) bool { return t.Kind != TimePenalty })
}

// wentOut returns the player who has no tile left, or -1.
func (m *Match) wentOut() int {
	return slices.IndexFunc(m.players, func(p Player) bool { return p.Rack.Len() == 0 })
}

func (m *Match) hasEnded() bool {
	return m.wentOut() >= 0 || m.Game.Rules.PassesLeft(len(m.players), len(m.Board.Filled), m.idle, m.passes) <= 0
}

// finishIfOver makes the final count. See [rules.Rules.CountOnce].
func (m *Match) finishIfOver() {
	if m.IsOver || !m.hasEnded() {
		return
	}
	m.IsOver = true
	out, left := m.wentOut(), m.LeftOnRacks()
	if out >= 0 && len(m.players) == 2 && !m.Game.Rules.CountOnce {
		m.record(Turn{Kind: FinalCount, Player: out, Tiles: left, Score: 2 * m.Game.PointsOf(left)})
		return
	}
	if out >= 0 {
		m.record(Turn{Kind: FinalCount, Player: out, Tiles: left, Score: m.Game.PointsOf(left)})
	}
	for i, p := range m.players {
		if i != out {
			m.record(Turn{Kind: FinalCount, Player: i, Tiles: p.Rack, Score: -m.Game.PointsOf(p.Rack)})
		}
	}
}

// LeftOnRacks returns the tiles of all players.
func (m *Match) LeftOnRacks() (left lanes.Rack) {
	for _, p := range m.players {
		left = left.With(p.Rack)
	}
	return left
}
