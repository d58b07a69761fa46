package fill

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/internal/work"
)

// A Unit is an independent part of an exhaustive search, as one line of ASCII
// that can be stored or sent. The empty Unit is the whole search. A unit means
// something only with the grid, list and options that it came from.
type Unit string

// Share returns the estimated share of the whole search, from 0 to 1.
func (u Unit) Share() float64 { return work.Share(u) }

var errUnitsByWords = errors.New("a search with NextSlot or OrderWords cannot be cut into units")

// Run searches one unit on one thread, passes each fill to emit (nil only counts
// them), and returns their number. If ctx ends first, or this call reaches
// MaxFailures, that is no error: rest then holds units that cover exactly what
// remains. So a scheduler splits a unit that runs long by giving it a deadline.
// If emit reports false, Run returns at once without a rest.
//
// Calls may run concurrently. Each adds its counters to Stats as it returns.
func (p *Problem) Run(ctx context.Context, unit Unit, emit func(Result) bool) (count int64, rest []Unit, err error) {
	if p.inner == nil {
		return 0, nil, errUnprepared
	}
	if p.inner.ByWords() {
		return 0, nil, errUnitsByWords
	}
	return p.runner(p.inner.Options.Stats)(ctx, unit, emit)
}

// totals guards the counters that concurrent calls add to.
var totals sync.Mutex

// runner returns Run with its own total, which may be nil.
func (p *Problem) runner(total *Stats) work.Runner[Unit, Result] {
	return func(ctx context.Context, unit Unit, emit func(Result) bool) (int64, []Unit, error) {
		var stats Stats
		count, rest, err := p.run(ctx, unit, emit, &stats)
		if total != nil {
			totals.Lock()
			defer totals.Unlock()
			total.Add(stats)
		}
		return count, rest, err
	}
}

func (p *Problem) run(
	ctx context.Context, unit Unit, emit func(Result) bool, stats *Stats,
) (count int64, rest []Unit, err error) {
	u, err := work.Parse(string(unit))
	if err != nil {
		return 0, nil, err
	}
	plan := p.inner.Plan(branch.EveryFill)
	plan.Seed, plan.Stats, plan.Resumable = 0, stats, !p.inner.ByWords()
	plan.Tiles, err = u.Apply(p.inner.Graph.Tiles)
	if err != nil || slices.Contains(plan.Tiles, 0) {
		return 0, nil, err
	}
	s, err := branch.Start(plan)
	if err != nil {
		return 0, nil, err
	}
	defer s.Close()
	if emit == nil {
		count, err = s.Count(ctx)
	} else {
		count, err = p.emitAll(ctx, s, emit)
	}
	if problem.GaveUp(ctx, err) && !plan.Resumable {
		return count, []Unit{unit}, nil // it only marks the search as unfinished
	}
	if problem.GaveUp(ctx, err) {
		return count, work.Store[Unit](s.Rest(u)), nil
	}
	return count, nil, err
}

// emitAll passes on the fills of a search until emit reports false.
func (p *Problem) emitAll(ctx context.Context, s *branch.Search, emit func(Result) bool) (count int64, err error) {
	for {
		found, err := s.Next(ctx)
		if !found {
			return count, err
		}
		count++
		result, err := p.result(s.Fill())
		if err != nil || !emit(result) {
			return count, err
		}
	}
}

// Split cuts a unit into about n, or fewer if it is small, that cover it exactly
// once, largest first. The same arguments give the same units on every machine.
func (p *Problem) Split(ctx context.Context, unit Unit, n int) ([]Unit, error) {
	if p.inner == nil {
		return nil, errUnprepared
	}
	if p.inner.ByWords() {
		return nil, errUnitsByWords
	}
	return p.split(ctx, unit, n)
}

func (p *Problem) split(ctx context.Context, unit Unit, n int) ([]Unit, error) {
	whole, err := work.Parse(string(unit))
	if err != nil {
		return nil, err
	}
	children := func(u work.Unit) ([]work.Unit, error) { return branch.Children(&p.inner.Graph, u) }
	units, err := work.Split(ctx, []work.Unit{whole}, n, children)
	return work.Store[Unit](units), err
}
