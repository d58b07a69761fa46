package compose

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// rework frees the surroundings of a poor entry, perhaps moves a block there, and fills them anew
// (large neighbourhood search: Shaw, 1998). It returns nil if that gives no fill.
func (j *judge) rework(ctx context.Context, c *candidate, caution float64, r *rand.Rand) (*candidate, error) {
	const maxFailures = 1000
	s := c.pattern.site
	poor, isRelated := j.poorEntry(c, r)
	changed := s.numbers(poor.Slot.Cells)
	next, err := j.moveNear(ctx, c.pattern, s.Near(changed, 1), caution, r)
	if err != nil {
		return nil, err
	}
	for _, run := range next.Runs {
		if !slices.Contains(c.pattern.Runs, run) {
			changed = append(changed, run.Cells()...)
		}
	}
	freed, partial := s.Near(changed, 1+r.IntN(2)), next.grid()
	for pos, cell := range partial.Cells() {
		if cell.Kind == grid.Open && !slices.Contains(freed, s.number(pos)) {
			partial.Set(pos, c.result.Grid.At(pos))
		}
	}
	search := j.search(anyScore, maxFailures, r)
	search.Polish = 1
	if isRelated {
		search.Banned = append(slices.Clip(search.Banned), poor.Word)
	}
	return j.fill(ctx, next, partial, search)
}

// moveNear returns a pattern with a move among some cells that is rated about as well, or else the same pattern.
func (j *judge) moveNear(
	ctx context.Context, p pattern, cells []int, caution float64, r *rand.Rand,
) (pattern, error) {
	const tries, leeway = 3, 0.5
	t := j.newRater(caution)
	now, _ := t.glance(p, math.Inf(1))
	now, err := t.estimate(ctx, now, math.Inf(1))
	for try := 0; try < tries && err == nil; try++ {
		next, found := t.step(ctx, now, cells, r)
		if !found {
			continue
		}
		limit := now.cost(caution) + leeway
		if next, err = t.estimate(ctx, next, limit); next.cost(caution) < limit {
			return next.pattern, err
		}
	}
	return p, err
}

// poorEntry returns one of two related entries if there are any, and else the poorest of a few random entries.
func (j *judge) poorEntry(c *candidate, r *rand.Rand) (poorest fill.Entry, isRelated bool) {
	const drawn = 12
	entries := c.result.Entries
	if len(c.related) > 0 && !j.opts.Fill.AllowRepeats {
		pair, first := c.related[r.IntN(len(c.related))], r.IntN(2)
		if entries[pair[first]].Given {
			first = 1 - first
		}
		return entries[pair[first]], true
	}
	poorest = entries[r.IntN(len(entries))]
	for range drawn {
		if e := entries[r.IntN(len(entries))]; costOf(e, j.scale) > costOf(poorest, j.scale) {
			poorest = e
		}
	}
	return poorest, false
}
