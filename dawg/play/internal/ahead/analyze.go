package ahead

import (
	"cmp"
	"context"

	"github.com/sator-go/sator/dawg/play/internal/match"
)

// Options bound an analysis.
type Options struct {
	// Work is the number of searches for moves.
	Work    int64
	Threads int
	Seed    uint64
	// Also is a turn to judge however poor it is, or nil.
	Also *match.Turn
	// IsForChoice says that only the best turn matters, and not its figures.
	IsForChoice bool
}

// Advice is a turn, with the chance of winning after it and the lead to expect at the end.
type Advice struct {
	Turn         match.Turn
	Chance, Lead float64
}

// merit gives a point a little worth by itself, so that a game which is won or lost is still played well.
func (a *Advice) merit() float64 {
	const perPoint = 0.0005
	return a.Chance + float64(perPoint*a.Lead)
}

// An Analysis ranks the turns of a position.
type Analysis struct {
	Turns []Advice
	Asked Advice // for [Options.Also]
	// In an endgame, Line is the best play of both sides, by which the player gains Gain on the other.
	Line     []match.Turn
	Gain     int
	IsProved bool
}

// Analyze passes on ever better analyses until emit returns false. If the context ends after the first,
// the last one stands.
func (j Judge) Analyze(ctx context.Context, p *Position, opts Options, emit func(Analysis) bool) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	hasEmitted := false
	noting := func(a Analysis) bool {
		hasEmitted = true
		return emit(a)
	}
	if p.IsEndgame() {
		j.solve(ctx, p, opts, noting)
	} else {
		j.simulate(ctx, p, opts, noting)
	}
	if !hasEmitted {
		return ctx.Err()
	}
	return nil
}

// Best returns the last analysis.
func (j Judge) Best(ctx context.Context, p *Position, opts Options) (best Analysis, err error) {
	err = j.Analyze(ctx, p, opts, func(a Analysis) bool {
		best = a
		return true
	})
	return best, err
}

// knownAdvice is that for a turn of an endgame.
func knownAdvice(p *Position, turn match.Turn, gain int) Advice {
	lead := leadOf(p.Scores, p.Player) + gain
	return Advice{Turn: turn, Chance: float64(1+cmp.Compare(lead, 0)) / 2, Lead: float64(lead)}
}
