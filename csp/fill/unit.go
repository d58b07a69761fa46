package fill

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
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
	if p.layout == nil {
		return 0, nil, errUnprepared
	}
	if p.opts.byWords() {
		return 0, nil, errUnitsByWords
	}
	return p.runner(p.opts.Stats)(ctx, unit, emit)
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

func (p *Problem) run(ctx context.Context, unit Unit, emit func(Result) bool, stats *Stats) (count int64, rest []Unit, err error) {
	u, s, err := p.startUnit(string(unit), stats)
	if s == nil {
		return 0, nil, err
	}
	defer s.close()
	if emit == nil {
		count, err = s.count(ctx)
	}
	for found := emit != nil; found; {
		if found, err = s.next(ctx); found {
			count++
			if result, err := p.result(s.current()); err != nil || !emit(result) {
				return count, nil, err
			}
		}
	}
	if errors.Is(err, ErrGaveUp) || err != nil && errors.Is(err, ctx.Err()) {
		return count, work.Store[Unit](s.rest(u)), nil
	}
	return count, nil, err
}

// startUnit returns no search for a unit that leaves a cell no tile.
func (p *Problem) startUnit(stored string, stats *Stats) (work.Unit, *search, error) {
	u, err := work.Parse(stored)
	if err != nil {
		return u, nil, err
	}
	tiles, err := u.Apply(p.tiles)
	if err != nil || slices.Contains(tiles, 0) {
		return u, nil, err
	}
	s, err := p.start(plan{goal: everyFill, tiles: tiles, maxFailures: p.opts.MaxFailures, stats: stats, resumable: true})
	return u, s, err
}

// rest turns the engine's path into units, largest first.
func (s *search) rest(u work.Unit) (rest []work.Unit) {
	b := s.board
	open := alphabet.Set(0) // the tiles of the path's last cell that are still to try
	path := s.Path()
	for i, step := range path {
		cell, tile := step.Var.Index(), alphabet.SetOf(alphabet.Tile(step.Value))
		if i == 0 || path[i-1].Var != step.Var {
			open = b.branched[cell]
		}
		share := float64(b.commonness(tile) / b.commonness(open))
		open &^= tile
		switch {
		case step.Refuted:
			u = u.With(cell, open, max(0, 1-share))
		case open != 0:
			rest = append(rest, u.With(cell, open, max(0, 1-share)))
			fallthrough
		default:
			u = u.With(cell, tile, min(1, share))
		}
	}
	return append(rest, u)
}

// Split cuts a unit into about n, or fewer if it is small, that cover it exactly
// once, largest first. The same arguments give the same units on every machine.
func (p *Problem) Split(ctx context.Context, unit Unit, n int) ([]Unit, error) {
	if p.layout == nil {
		return nil, errUnprepared
	}
	if p.opts.byWords() {
		return nil, errUnitsByWords
	}
	whole, err := work.Parse(string(unit))
	if err != nil {
		return nil, err
	}
	units, err := work.Split(ctx, []work.Unit{whole}, n, p.children)
	return work.Store[Unit](units), err
}

// children cuts a unit by the tiles of the cell that a search would branch on.
func (p *Problem) children(u work.Unit) ([]work.Unit, error) {
	tiles, err := u.Apply(p.tiles)
	if err != nil {
		return nil, err
	}
	b := p.newBoard(tiles, 0, true)
	defer b.close()
	if b.push(); slices.Contains(tiles, 0) || !b.settle(b.start()) {
		return nil, nil
	}
	cell := b.fewestPairs()
	if cell < 0 || !p.layout.Cells[cell].Counted {
		return []work.Unit{u}, nil
	}
	// The work below a tile grows faster than its words do, as the product of their numbers.
	var weights [alphabet.MaxTiles]float64
	for t := range b.cells[cell].tiles.All() {
		weights[t] = 1
	}
	for _, l := range b.links[cell] {
		var counts [alphabet.MaxTiles]float64
		for _, t := range b.column(l) {
			counts[t&63]++
		}
		for t := range weights {
			weights[t] *= counts[t]
		}
	}
	total := 0.0
	for _, weight := range weights {
		total += weight
	}
	var children []work.Unit
	for t := range b.cells[cell].tiles.All() {
		children = append(children, u.With(int(cell), alphabet.SetOf(t), weights[t]/total))
	}
	return children, nil
}
