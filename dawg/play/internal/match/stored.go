package match

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/internal/text"
)

// This file stores a match as JSON. It holds each standing as it was, and not the seed and the turns, so that it
// does not depend on how a release draws its tiles.

const (
	storedFormat, storedVersion = "sator match", 1
	mostStoredBytes             = 16 << 20
)

type storedMatch struct {
	Format          string           `json:"format"`
	Version         int              `json:"version"`
	Players         []string         `json:"players"`
	ChallengePoints int              `json:"challengePoints"`
	Standings       []storedStanding `json:"standings"` // those to take back to, and then the present one
}

type storedStanding struct {
	// Its record is the first Kept turns of that of the standing before it, and then Turns.
	Kept   int          `json:"kept"`
	Turns  []storedTurn `json:"turns,omitempty"`
	Racks  []string     `json:"racks"`
	Known  []string     `json:"known,omitempty"`
	Scores []int        `json:"scores"`
	Bag    string       `json:"bag"`
	Draws  []byte       `json:"draws"`
	ToMove int          `json:"toMove"`
	Idle   int          `json:"idle,omitempty"`
	Passes int          `json:"passes,omitempty"`
	Over   bool         `json:"over,omitempty"`
	// BeforeMove is there while the last move can be challenged. Its record is the first Kept turns of this one.
	BeforeMove *storedStanding `json:"beforeMove,omitempty"`
}

type storedTurn struct {
	Kind   string `json:"kind"`
	Player int    `json:"player"`
	Rack   string `json:"rack"`
	Move   string `json:"move,omitempty"`
	Points int    `json:"points,omitempty"` // of the move by the rules, which shows whether they are the same
	Tiles  string `json:"tiles,omitempty"`
	Unseen bool   `json:"unseen,omitempty"`
	Score  int    `json:"score"`
	Total  int    `json:"total"`
}

// MarshalJSON returns all of the match but its game.
func (m *Match) MarshalJSON() ([]byte, error) {
	stored := storedMatch{Format: storedFormat, Version: storedVersion, ChallengePoints: m.challengePoints}
	for _, p := range m.players {
		stored.Players = append(stored.Players, p.Name)
	}
	var previous *entry
	for _, s := range append(slices.Clip(m.history), m.standing) {
		stored.Standings, previous = append(stored.Standings, m.store(&s, previous)), s.last
	}
	return json.Marshal(stored)
}

func (m *Match) store(s *standing, previous *entry) storedStanding {
	stored := storedStanding{
		Kept: s.last.shared(previous), ToMove: s.toMove, Idle: s.idle, Passes: s.passes, Over: s.IsOver,
		Bag: writeTiles(m.Game, s.Bag.Tiles),
	}
	stored.Draws, _ = s.Bag.Source.MarshalBinary() // it never fails
	for _, p := range s.players {
		stored.Racks, stored.Scores = append(stored.Racks, m.Game.FormatRack(p.Rack)), append(stored.Scores, p.Score)
	}
	for _, rack := range s.known {
		stored.Known = append(stored.Known, m.Game.FormatRack(rack))
	}
	for _, t := range s.last.since(stored.Kept) {
		turn := storedTurn{
			Kind: t.Kind.String(), Player: t.Player, Rack: m.Game.FormatRack(t.Rack), Tiles: m.Game.FormatRack(t.Tiles),
			Unseen: t.IsUnseen, Score: t.Score, Total: t.Total,
		}
		if t.Kind == Played {
			turn.Move, turn.Points = t.Move.String(), t.Move.Score
		}
		stored.Turns = append(stored.Turns, turn)
	}
	if s.challengeable != nil {
		stored.BeforeMove = new(m.store(s.challengeable, s.last))
	}
	return stored
}

// Read restores what [Match.MarshalJSON] has stored.
func Read(g *lanes.Game, r io.Reader) (*Match, error) {
	var stored storedMatch
	data, err := text.ReadAll(r, mostStoredBytes)
	if err == nil {
		data, err = text.Decode(data, nil)
	}
	if err == nil {
		err = text.DecodeJSON(data, &stored)
	}
	switch {
	case err != nil:
		return nil, err
	case stored.Format != storedFormat:
		return nil, errors.New("this is no stored match")
	case stored.Version != storedVersion:
		return nil, fmt.Errorf(
			"the match has format %d, and this release reads format %d",
			stored.Version,
			storedVersion,
		)
	case len(stored.Standings) == 0 || len(stored.Players) == 0:
		return nil, errDamaged
	}
	m, err := New(g, Options{Players: stored.Players, ChallengePoints: stored.ChallengePoints})
	if err != nil {
		return nil, err
	}
	for i, s := range stored.Standings {
		if i > 0 {
			m.history = append(m.history, m.standing)
		}
		if err := m.load(&s); err != nil {
			return nil, err
		}
	}
	return m, nil
}

var (
	errDamaged    = errors.New("the stored match is damaged")
	errOtherRules = errors.New("the stored match has other rules than this game, or is damaged")
)

// load goes on to the next standing.
func (m *Match) load(stored *storedStanding) error {
	if stored.Kept < 0 || stored.Kept > m.last.len() {
		return errDamaged
	}
	m.goTo(m.last.cut(stored.Kept))
	for _, t := range stored.Turns {
		if err := m.loadTurn(t); err != nil {
			return err
		}
	}
	if err := m.loadTiles(stored); err != nil || stored.BeforeMove == nil {
		return err
	}
	now, kept := m.standing, stored.BeforeMove.Kept
	if kept < 0 || kept >= now.last.len() || !isChallengeable(now.last.since(kept)) {
		return errDamaged
	}
	m.goTo(now.last.cut(kept))
	err := m.loadTiles(stored.BeforeMove)
	now.challengeable = new(m.standing)
	m.restore(now)
	return err
}

// isChallengeable reports whether some turns are a move, and then none that a player takes.
func isChallengeable(turns []Turn) bool {
	return turns[0].Kind == Played && !slices.ContainsFunc(turns[1:], func(t Turn) bool {
		return t.Kind != FinalCount && t.Kind != TimePenalty && t.Kind != ChallengeBonus
	})
}

func (m *Match) loadTurn(stored storedTurn) error {
	kind := slices.Index(kindNames, stored.Kind)
	t := Turn{
		Kind: TurnKind(kind), Player: stored.Player, Score: stored.Score, Total: stored.Total, IsUnseen: stored.Unseen,
	}
	racks, err := readRacks(m.Game, stored.Rack, stored.Tiles)
	if err != nil || kind < 0 || t.Kind == Challenged || m.checkPlayer(t.Player) != nil {
		return errOtherRules
	}
	t.Rack, t.Tiles = racks[0], racks[1]
	switch t.Kind {
	case Played:
		// A word that the dictionary lacks has been let stand.
		t.Move, err = m.Board.Parse(stored.Move)
		if t.isPhony = err != nil; t.Move.Length == 0 || t.Move.Score != stored.Points {
			return errOtherRules
		}
	case Withdrawn:
		played := m.last
		for played != nil && played.Kind != Played && played.Kind != Withdrawn {
			played = played.previous
		}
		if played == nil || played.Kind != Played {
			return errDamaged
		}
		t.Move = played.Move
	}
	m.goTo(m.last.with(t))
	return nil
}

// loadTiles sets all of the standing but its record.
func (m *Match) loadTiles(stored *storedStanding) error {
	count := len(m.players)
	if len(stored.Racks) != count || len(stored.Scores) != count || stored.Known != nil && len(stored.Known) != count ||
		m.checkPlayer(stored.ToMove) != nil || m.Bag.Source.UnmarshalBinary(stored.Draws) != nil {
		return errDamaged
	}
	racks, racksErr := readRacks(m.Game, stored.Racks...)
	known, knownErr := readRacks(m.Game, stored.Known...)
	bag, bagErr := readTiles(m.Game, stored.Bag)
	if err := cmp.Or(racksErr, knownErr, bagErr); err != nil {
		return fmt.Errorf("%w: %w", errOtherRules, err)
	}
	m.players = slices.Clone(m.players)
	for i := range m.players {
		m.players[i].Rack, m.players[i].Score = racks[i], stored.Scores[i]
	}
	m.Bag.Tiles, m.known, m.challengeable = bag, known, nil
	m.toMove, m.idle, m.passes, m.IsOver = stored.ToMove, stored.Idle, stored.Passes, stored.Over
	if !m.hasEveryTile() {
		return errOtherRules
	}
	return nil
}
