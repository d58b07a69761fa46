package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// A workshop fills patterns and measures the fills. It is immutable.
type workshop struct {
	filler *fill.Filler
	opts   Options
	scale  scale
	census *census // of the better half of the list
}

func newWorkshop(filler *fill.Filler, opts Options) *workshop {
	sc := scaleOf(filler.List())
	return &workshop{filler: filler, opts: opts.withDefaults(), scale: sc, census: newCensus(filler.List(), sc.median)}
}

// A draft is a filled pattern.
type draft struct {
	pattern *pattern
	result  fill.Result
	measure float64
	// search is the one that found the first fill, so that it can be done again with polish.
	search fill.Options
}

// quickly returns the options of a short search among the words that score so much.
func (w *workshop) quickly(minScore int, maxFailures int64, r *rand.Rand) fill.Options {
	opts := w.opts.Fill
	opts.Seed, opts.MaxFailures, opts.Polish = r.Uint64(), maxFailures, 0
	if own := opts.MinScore; minScore > w.scale.low {
		opts.MinScore = func(s grid.Slot) int {
			if own != nil {
				return max(minScore, own(s))
			}
			return minScore
		}
	}
	return opts
}

// fill fills g, which is a pattern with its site's letters and perhaps more. It returns nil if it finds no fill.
func (w *workshop) fill(ctx context.Context, p *pattern, g *grid.Grid, search fill.Options) (*draft, error) {
	result, err := w.filler.Fill(ctx, g, search)
	if hasNoFill(err) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	// The letters that were kept count as given, which spares them the rules. The whole must keep those all the same.
	problem, err := w.filler.Prepare(ctx, p.grid(), w.opts.Fill)
	if err == nil {
		result, err = problem.Check(result.Grid)
	}
	if err != nil || w.hasStrayEntry(p, result) {
		return nil, ctx.Err()
	}
	return &draft{pattern: p, result: result, measure: w.measure(p, result), search: search}, nil
}

// hasStrayEntry reports whether blocks have cut an entry out of given letters that is no word.
func (w *workshop) hasStrayEntry(p *pattern, result fill.Result) bool {
	return slices.ContainsFunc(result.Entries, func(e fill.Entry) bool {
		if !e.Given || e.Slot.Direction == grid.Free || p.site.given[p.site.runOf(e.Slot)] {
			return false
		}
		_, listed := w.filler.List().Index(e.Word)
		return !listed
	})
}

func (s *site) runOf(slot grid.Slot) run {
	first := s.number(slot.Cells[0])
	return run{first, s.number(slot.Cells[1]) - first, len(slot.Cells)}
}

func (w *workshop) measure(p *pattern, result fill.Result) float64 {
	if w.opts.Measure != nil {
		return w.opts.Measure(result)
	}
	return w.scale.measure(p, result)
}

// polish fills a draft's pattern again, and polishes that.
func (w *workshop) polish(ctx context.Context, d *draft) (*draft, error) {
	search := d.search
	search.Polish = w.opts.Fill.Polish
	return w.fill(ctx, d.pattern, d.pattern.grid(), search)
}

// rework moves some blocks near a poor entry, keeps the entries away from the change, and fills the rest anew.
func (w *workshop) rework(ctx context.Context, d *draft, caution float64, r *rand.Rand) (*draft, error) {
	const moveTries, temperature, maxFailures = 150, 0.4, 1000
	s, poor := d.pattern.site, w.poorEntry(d.result, r)
	g, nearby := newGuesser(w.census, s), s.near(poor.Slot.Cells, 1)
	now, _ := g.judge(d.pattern, caution, math.Inf(1))
	next, limit := d.pattern, now.cost+tolerance(2*temperature, r)
	for try := 0; try < moveTries && next == d.pattern; try++ {
		moved := d.pattern.randomMove(nearby, r)
		if moved != nil && try%2 == 1 { // two steps reach what one cannot, such as a block added here and dropped there
			moved = moved.randomMove(nearby, r)
		}
		if k, ok := g.judge(moved, caution, limit); ok && k.joints <= now.joints && moved.isSound() && !slices.Equal(moved.blocks, d.pattern.blocks) {
			next = moved
		}
	}
	changed := slices.Clone(poor.Slot.Cells)
	for _, entry := range next.runs {
		for i := 0; !slices.Contains(d.pattern.runs, entry) && i < entry.length; i++ {
			changed = append(changed, s.pos(entry.cell(i)))
		}
	}
	freed, partial := s.near(changed, 1+r.IntN(2)), next.grid()
	for pos, c := range partial.Cells() {
		if c.Kind == grid.Open && !slices.Contains(freed, s.number(pos)) {
			partial.Set(pos, d.result.Grid.At(pos))
		}
	}
	search := w.quickly(math.MinInt, maxFailures, r)
	search.Polish = 1
	return w.fill(ctx, next, partial, search)
}

func (p *pattern) isSound() bool {
	sh := p.shape()
	return sh.excess == 0 && sh.rivals == 0
}

// poorEntry returns the poorest of a few random entries.
func (w *workshop) poorEntry(result fill.Result, r *rand.Rand) fill.Entry {
	const drawn = 12
	poorest := result.Entries[r.IntN(len(result.Entries))]
	for range drawn {
		if e := result.Entries[r.IntN(len(result.Entries))]; w.scale.cost(e) > w.scale.cost(poorest) {
			poorest = e
		}
	}
	return poorest
}
