package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/sator-go/sator/dawg/play"
	"github.com/sator-go/sator/examples/internal/bridge"
)

func (t *table) newMatch(c bridge.Call, q request) error {
	var m *play.Match
	var err error
	slips := []string{}
	switch opts := (play.RecordOptions{Seed: q.Match.Seed, ChallengePoints: q.Match.ChallengePoints}); {
	case q.Operation == "restore":
		m, err = t.game.ReadMatch(bytes.NewReader(c.File))
	case c.File != nil:
		if q.AllowSlips {
			opts.OnSlip = func(slip error) { slips = append(slips, slip.Error()) }
		}
		m, err = t.game.ReadGCGWith(bytes.NewReader(c.File), opts)
	default:
		m, err = t.game.NewMatch(q.Match)
	}
	if err != nil {
		return err
	}
	t.matches[c.ID] = m
	return bridge.Send(c, slips)
}

func (t *table) inMatch(ctx context.Context, c bridge.Call, q request) error {
	m := t.matches[q.Handle]
	if m == nil {
		return errors.New("the game is closed")
	}
	player := m.ToMove()
	if q.Player != nil {
		player = *q.Player
	}
	if players := len(m.Players()); player < 0 || player >= players {
		return fmt.Errorf("the number of the player must be 0 to %d, not %d", players-1, player)
	}
	switch q.Operation {
	case "position":
		return bridge.Send(c, t.viewPosition(m.Position(player)))
	case "review":
		return t.review(ctx, c, m, q)
	case "record":
		var record strings.Builder
		return cmp.Or(m.WriteGCG(&record), bridge.Send(c, record.String()))
	case "store":
		stored, err := m.MarshalJSON()
		return cmp.Or(err, bridge.Send(c, string(stored)))
	}
	if err := t.act(ctx, m, player, q); err != nil {
		return err
	}
	return bridge.Send(c, t.viewMatch(m))
}

func (t *table) act(ctx context.Context, m *play.Match, player int, q request) error {
	switch q.Operation {
	case "play", "bluff":
		move, err := t.moveOf(m.Board(), q)
		if q.Operation == "bluff" && isPhony(err) {
			return m.Bluff(move)
		} else if err != nil {
			return err
		}
		return m.Play(move)
	case "exchange":
		tiles, err := t.game.ParseRack(q.Text)
		if err != nil {
			return err
		}
		return m.Exchange(tiles)
	case "pass":
		return m.Pass()
	case "resign":
		return m.Resign(player)
	case "penalize":
		return m.Penalize(player, q.Points)
	case "challenge":
		_, err := m.Challenge()
		return err
	case "bot":
		return t.letBot(ctx, m, q)
	case "take back":
		if !m.TakeBack() {
			return errors.New("there is no turn to take back")
		}
	}
	return nil
}

// letBot takes the turn, after any challenge. If it is aborted, the match is as it was.
func (t *table) letBot(ctx context.Context, m *play.Match, q request) error {
	if q.Level < 0 || q.Level > play.MaxLevel || q.Effort < 0 {
		return fmt.Errorf("the level must be 1 to %d, and the effort 0 or more", play.MaxLevel)
	}
	hasChallenged := play.Bot{Static: true}.Choose(m).Kind == play.Challenged
	if hasChallenged {
		if _, err := m.Challenge(); err != nil || m.Over() {
			return err
		}
	}
	bot := play.Bot{Level: q.Level, Effort: q.Effort, Vocabulary: t.vocabulary(q.Vocabulary)}
	turn := bot.ChooseIn(ctx, m.Position(m.ToMove()))
	if err := ctx.Err(); err != nil {
		if hasChallenged {
			m.TakeBack()
		}
		return err
	}
	return m.Do(turn)
}

func (t *table) vocabulary(least int) *play.Vocabulary {
	if least > 0 && t.vocabularies[least] == nil {
		t.vocabularies[least] = t.game.Vocabulary(func(_ string, score int) bool { return score >= least })
	}
	return t.vocabularies[least]
}
