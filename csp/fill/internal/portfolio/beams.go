package portfolio

import (
	"context"
	"math/rand/v2"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/beam"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

const firstWidth, widthGrowth = 8, 1.3

// beams is the method that runs ever wider beams.
type beams struct {
	plan    branch.Plan
	rand    *rand.Rand
	search  *beam.Search
	running bool
	width   float64 // of the next beam
}

func newBeams(plan branch.Plan, r *rand.Rand) *beams {
	return &beams{plan: plan, rand: r, search: beam.New(r), width: firstWidth}
}

func (b *beams) turn(ctx context.Context) ([]alphabet.Tile, error) {
	if !b.running {
		plan := b.plan
		plan.Tiles = placeRequired(&plan, b.rand)
		b.search.Begin(ctx, plan, nil, int(b.width))
		b.width = min(b.width*widthGrowth, float64(beam.MaxWidth(plan.Graph)))
	}
	if b.running = b.search.Step(ctx); b.running {
		return nil, nil
	}
	for fill := range b.search.Fills(ctx) {
		b.width = firstWidth
		return fill, nil
	}
	return nil, ctx.Err()
}

func (b *beams) work() int64 { return b.search.Work() }

func (b *beams) stats() csp.Stats { return b.search.Stats }

func (b *beams) close() {}
