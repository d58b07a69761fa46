package branch

import (
	"context"
	"errors"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
)

// ErrPaused ends a turn of a search that can go on.
var ErrPaused = errors.New("the search has had its turn")

// A turn ends the engine's context after some nodes, since the engine can resume from that.
type turn struct {
	lastNode int64
	end      context.CancelFunc // nil outside a turn
}

func (t *turn) watch(choose csp.VariableOrder) csp.VariableOrder {
	return func(s *csp.State) (csp.Var, bool) {
		if t.end != nil && s.Stats().Nodes >= t.lastNode {
			t.end()
		}
		return choose(s)
	}
}

// Advance is like [Search.Next] in a search for one fill, but returns [ErrPaused] after about so many nodes.
func (s *Search) Advance(ctx context.Context, nodes int64) (found bool, err error) {
	turnCtx, end := context.WithCancel(ctx)
	defer end()
	s.turn = turn{s.Stats().Nodes + nodes, end}
	found, err = s.next(ctx, turnCtx)
	s.turn = turn{}
	if errors.Is(err, context.Canceled) && ctx.Err() == nil {
		return false, ErrPaused
	}
	return found, err
}

// Permits reports whether some tiles outlast propagation under a plan's rules and hooks.
// With one tile in every cell, that is whether they are a fill.
func Permits(ctx context.Context, plan Plan, tiles []alphabet.Set) bool {
	plan.Tiles, plan.Stats, plan.Hint = tiles, nil, nil
	plan.Goal, plan.Refill, plan.MaxFailures, plan.MaxNodes = OneFill, false, 0, 0
	s, err := Start(plan)
	if err != nil {
		return false
	}
	defer s.Close()
	found, err := s.Advance(ctx, 0)
	return found || errors.Is(err, ErrPaused)
}
