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
// (large neighbourhood search: Shaw, 1998). It returns nil if that gives no fill. wider frees so many more steps
// around.
func (j *judge) rework(
	ctx context.Context,
	c *candidate,
	caution float64,
	wider int,
	r *rand.Rand,
) (*candidate, error) {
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
	partial := next.keeping(c.result.Grid, s.Near(changed, 1+r.IntN(2)+wider))
	search := j.search(anyScore, maxFailures, r)
	search.Polish = 1
	if isRelated {
		search.Banned = append(slices.Clip(search.Banned), poor.Word)
	}
	return j.fill(ctx, next, partial, search)
}

// keeping returns a pattern's grid with the letters of a fill, but for some cells.
func (p pattern) keeping(filled *grid.Grid, freed []int) *grid.Grid {
	partial := p.grid()
	for pos, cell := range partial.Cells() {
		if cell.Kind == grid.Open && !slices.Contains(freed, p.site.number(pos)) {
			partial.Set(pos, filled.At(pos))
		}
	}
	return partial
}

// yielding returns one entry of a pair: that on some side, unless it is the user's.
func (j *judge) yielding(entries []fill.Entry, pair [2]int, side int) fill.Entry {
	if e := entries[pair[side]]; e.Given || j.own[e.Word] {
		side = 1 - side
	}
	return entries[pair[side]]
}

// withoutShared reworks the outcome of a fill until it has no word twice, or no rework has helped for a while.
func (j *judge) withoutShared(ctx context.Context, c *candidate, err error, r *rand.Rand) (*candidate, error) {
	const mostTries, triesPerStep = 12, 4
	for try := 0; err == nil && c != nil && len(c.shared) > 0 && try < mostTries; try++ {
		var next *candidate
		if next, err = j.rework(ctx, c, 1, try/triesPerStep, r); next != nil && len(next.shared) <= len(c.shared) {
			if len(next.shared) < len(c.shared) {
				try = -1
			}
			c = next
		}
	}
	return c, err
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
	pairs := c.shared
	if len(pairs) == 0 {
		pairs = c.related
	}
	if len(pairs) > 0 {
		return j.yielding(entries, pairs[r.IntN(len(pairs))], r.IntN(2)), true
	}
	poorest = entries[r.IntN(len(entries))]
	for range drawn {
		if e := entries[r.IntN(len(entries))]; costOf(e, j.scale) > costOf(poorest, j.scale) {
			poorest = e
		}
	}
	return poorest, false
}
