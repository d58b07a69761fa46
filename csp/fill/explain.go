package fill

import (
	"context"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/grid"
)

// A Reason is a part of a grid that cannot be filled even on its own.
type Reason struct {
	Slots []grid.Slot
	// Givens are the cells in those slots whose letters or choices are needed for that.
	Givens []grid.Pos
	// Minimal says that without any one of the slots, the others can be filled.
	// It is false if time ran out first.
	Minimal bool
}

// Explain says why g has no fill. It leaves out the rules that concern the whole grid:
// Required and the hooks that see a [State]. If g has a fill without those, the
// Reason has no slots.
//
// It fills parts of the grid again and again, so it takes several times as long as Fill.
func (f *Filler) Explain(ctx context.Context, g *grid.Grid, opts Options) (Reason, error) {
	return explain(ctx, f.words(), g, opts.lowered())
}

func explain(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts problem.Options) (Reason, error) {
	p, err := problem.New(ctx, words, g, opts.ForPart())
	if err != nil {
		return Reason{}, err
	}
	reason, err := p.Explain(ctx)
	return Reason(reason), exported(err)
}
