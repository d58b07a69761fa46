package ahead

import (
	"context"
	"slices"

	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
)

// A Verdict compares a turn of a record with the best.
type Verdict struct {
	Number      int // in the record
	Taken, Best Advice
	IsProved    bool
}

// Review judges each turn of a match that a player chose, if its record shows the whole rack.
func (j Judge) Review(ctx context.Context, g *lanes.Game, players int, turns []match.Turn, opts Options,
	emit func(Verdict) bool,
) error {
	p := Position{Board: g.NewBoard(), Scores: make([]int, players), Held: make([]int, players)}
	p.InBag = p.Unseen().Len()
	for i := range players {
		p.draw(i)
	}
	before := p
	for number, t := range turns {
		p.Player, p.Rack = t.Player, t.Rack
		if t.Kind <= match.Exchanged && !t.IsUnseen && t.Rack.Len() == p.Held[t.Player] && slices.Min(p.Held) > 0 {
			opts.Also = &match.Turn{Kind: t.Kind, Move: t.Move, Tiles: t.Tiles}
			a, err := j.Best(ctx, &p, opts)
			if err != nil || ctx.Err() != nil {
				return ctx.Err()
			}
			best := a.Turns[0]
			if a.Asked.merit() >= best.merit() {
				best = a.Asked
			}
			if a.Asked.Turn = t; !emit(Verdict{number, a.Asked, best, a.IsProved}) {
				return nil
			}
		}
		p.Scores[t.Player] = t.Total
		switch t.Kind {
		case match.Played:
			before = p
			p.Held, p.Idle, p.Passes = slices.Clone(p.Held), 0, 0
			p.Held[t.Player] -= t.Move.Len()
			p.draw(t.Player)
			_ = p.Board.Place(t.Move) // it has lain there
		case match.Withdrawn:
			p.Board.TakeBack()
			p.Held, p.InBag, p.Idle, p.Passes = before.Held, before.InBag, before.Idle+1, 0
			if g.Rules.WithdrawalPasses {
				p.Passes = before.Passes + 1
			}
		case match.Exchanged:
			p.Idle, p.Passes = p.Idle+1, 0
		case match.Passed:
			p.Idle, p.Passes = p.Idle+1, p.Passes+1
		}
	}
	return nil
}

func (p *Position) draw(player int) {
	drawn := min(p.Board.Game.Rules.RackSize-p.Held[player], p.InBag)
	p.Held[player], p.InBag = p.Held[player]+drawn, p.InBag-drawn
}
