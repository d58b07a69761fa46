package improve

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/beam"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A tilt is explained at [space.priors]. Too high a one leaves no fill to find. The figures were chosen by measurement.
const (
	bestTilt    = 1.3
	polishTilt  = 1.8 // penalties are skewed, so their deviation is wide
	regionTilt  = 2   // a region that dies has cost little
	leastTilt   = 0.2
	mostTilt    = 2.2
	tiltUp      = 1.05 // after a beam that lived
	tiltDown    = 0.85 // and after one that died
	tiltScatter = 0.5  // the most that one beam strays from the tilt; without it, all would come to the same fill
)

const (
	wholeWidth, wholeGrowth   = 8, 1.5
	regionWidth, regionGrowth = 16, 1.01
	mostWidth                 = 128     // wider beams find no better fills than more of them do
	leastRegion, mostRegion   = 50, 120 // cells
	mostWholeCells            = 1200    // a beam's time grows with the square of its cells
	fillsTaken                = 3       // of each beam; the others differ from those only in its last few cells
)

// A beamSeries refills the record by one beam after another, on beliefs that are tilted towards good fills.
type beamSeries struct {
	*walker
	record *record
	search *beam.Search
	cells  func() []int // that the next beam refills

	tilt          float64 // rises while beams live, and falls when one dies
	width, growth float64
	running       bool
}

// newWholeBeams returns a beamSeries that starts afresh each time.
func newWholeBeams(r *record, stream uint64, tilt float64) *beamSeries {
	w := newWalker(r.space, nil, stream)
	b := &beamSeries{walker: w, record: r, search: beam.New(w.rand), cells: r.space.allCells}
	b.tilt, b.width, b.growth = tilt, wholeWidth, wholeGrowth
	if len(r.space.graph.Order) > mostWholeCells {
		b.cells = func() []int { return b.region(mostWholeCells, b.poorSlot()) }
	}
	return b
}

// newRegionBeams returns a beamSeries for regions that are too large for a depth-first refill.
func newRegionBeams(r *record, stream uint64) *beamSeries {
	b := newWholeBeams(r, stream, regionTilt)
	b.width, b.growth = regionWidth, regionGrowth
	b.cells = func() []int { return b.region(leastRegion+b.rand.IntN(mostRegion-leastRegion), b.poorSlot()) }
	return b
}

// step takes the beam one cell further.
func (b *beamSeries) step(ctx context.Context) error {
	if !b.running {
		b.begin(ctx)
	}
	if b.running = b.search.Step(ctx); !b.running {
		b.finish(ctx)
	}
	b.stats.Add(b.search.Stats)
	b.search.Stats = csp.Stats{}
	b.work = b.search.Work()
	return ctx.Err()
}

// spend runs beams, each to its end, until they have done so much work.
func (b *beamSeries) spend(ctx context.Context, work int64) (err error) {
	for err == nil && (b.running || b.work < work) {
		err = b.step(ctx)
	}
	return err
}

func (b *beamSeries) begin(ctx context.Context) {
	sp := b.space
	b.current = b.record.get()
	plan := sp.plan
	plan.Graph = sp.graph.Around(b.current.fill, sp.withoutRequired(b.cells(), b.current))
	plan.Tiles = plan.Graph.Tiles
	scatter := 1 - tiltScatter + float64(2*tiltScatter*b.rand.Float64())
	b.search.Begin(ctx, plan, sp.priors(b.tilt*scatter), int(b.width))
	b.width = min(b.width*b.growth, mostWidth)
}

func (b *beamSeries) finish(ctx context.Context) {
	taken := 0
	for fill := range b.search.Fills(ctx) {
		if b.space.isFill(fill) {
			b.record.offer(b.space.evaluate(fill, b.current))
		}
		if taken++; taken == fillsTaken {
			break
		}
	}
	if taken > 0 {
		b.tilt = min(b.tilt*tiltUp, mostTilt)
	} else {
		b.tilt = max(b.tilt*tiltDown, leastTilt)
	}
}

// withoutRequired leaves out the cells of a solution's required words.
// Beliefs see only slots and cells, and would lose them.
func (sp *space) withoutRequired(cells []int, s *solution) []int {
	tiles := func(cell int) alphabet.Set { return alphabet.SetOf(s.fill[cell]) }
	for _, word := range sp.plan.Wanted {
		for _, slot := range word.Slots {
			if own := sp.graph.Slots[slot].Cells; word.Required && rules.Spells(own, word.Tiles, tiles) {
				cells = slices.DeleteFunc(cells, func(c int) bool { return slices.Contains(own, c) })
			}
		}
	}
	return cells
}
