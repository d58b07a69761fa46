package portfolio

import (
	"context"
	"math/rand/v2"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/beam"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A beam that has died has often got through the hardest parts. So the next ones retreat: they keep
// what lies far from where it died. Now and then a wider one starts afresh.
const (
	firstWidth          = 5
	widthGrowth         = 1.35
	leastKept, mostKept = 0.3, 0.8 // of the decided cells
	retreatRatio        = 1.5      // of their work to that of the fresh beams
)

// beams is the method that runs ever wider beams.
type beams struct {
	plan    branch.Plan
	rand    *rand.Rand
	search  *beam.Search
	running bool
	width   float64

	open      []alphabet.Set // the tiles of the latest fresh beam, or nil after a fill
	fresh     bool           // the latest beam is that one
	freshWork int64
}

func newBeams(plan branch.Plan, r *rand.Rand) *beams {
	return &beams{plan: plan, rand: r, search: beam.New(r), width: firstWidth}
}

func (b *beams) turn(ctx context.Context) ([]alphabet.Tile, error) {
	before := b.work()
	if !b.running {
		b.begin(ctx)
	}
	b.running = b.search.Step(ctx)
	if b.fresh {
		b.freshWork += b.work() - before
	}
	if b.running {
		return nil, nil
	}
	for fill := range b.search.Fills(ctx) {
		b.width, b.open = firstWidth, nil
		return fill, nil
	}
	return nil, ctx.Err()
}

func (b *beams) begin(ctx context.Context) {
	plan := b.plan
	plan.Tiles = b.retreat()
	if b.fresh = plan.Tiles == nil; b.fresh {
		if b.open != nil {
			b.width = min(b.width*widthGrowth, float64(beam.MaxWidth(plan.Graph)))
		}
		b.open = placeRequired(&b.plan, b.rand)
		plan.Tiles = b.open
	}
	b.search.Begin(ctx, plan, nil, int(b.width))
}

// retreat returns the tiles for the next beam, or nil if that is to start afresh.
func (b *beams) retreat() []alphabet.Set {
	retreatWork := b.work() - b.freshWork
	if b.open == nil || float64(retreatWork) >= retreatRatio*float64(b.freshWork) {
		return nil
	}
	return b.search.Retreat(b.open, leastKept+float64((mostKept-leastKept)*b.rand.Float64()))
}

func (b *beams) work() int64 { return b.search.Work() }

func (b *beams) stats() csp.Stats { return b.search.Stats }

func (b *beams) close() {}
