package improve

import (
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// This file mends a fill with few changes. It frees ever wider rings of cells around the
// trouble until a search succeeds. It pulls the changes back in from the outside, and then asks
// for one change fewer until that is too hard. It costs some dozens of short searches.

// shortSearch is the most failures of a search that has a wider one to fall back on.
const shortSearch = 400

// A Mending is a fill that no longer holds.
type Mending struct {
	Plan    branch.Plan    // its MaxFailures bounds the search of the widest ring
	Earlier []alphabet.Set // the one tile that each cell should keep, or none
	Trouble []int          // the cells to free first
}

// Rings returns the cells' tiles with ever more cells free: first the trouble, then the
// slots through it, then the slots that cross those, and last all of them.
func (m Mending) Rings() (rings [][]alphabet.Set) {
	const mostRings = 5
	g := m.Plan.Graph
	tiles := slices.Clone(m.Plan.Tiles)
	for cell, earlier := range m.Earlier {
		if tiles[cell]&earlier != 0 {
			tiles[cell] = earlier
		}
	}
	free := m.Trouble
	for range mostRings {
		for _, cell := range free {
			tiles[cell] = m.Plan.Tiles[cell]
		}
		rings = append(rings, slices.Clone(tiles))
		free = cellsOfSlotsThrough(g, free)
	}
	return slices.CompactFunc(append(rings, m.Plan.Tiles), slices.Equal)
}

func cellsOfSlotsThrough(g *board.Graph, cells []int) (reached []int) {
	seen := make([]bool, len(g.Slots))
	for _, cell := range cells {
		for _, l := range g.Links[cell] {
			if !seen[l.Slot] {
				seen[l.Slot] = true
				reached = append(reached, g.Slots[l.Slot].Cells...)
			}
		}
	}
	return slices.DeleteFunc(reached, func(cell int) bool { return cell < 0 })
}

// Nearest returns a fill that keeps as many of the earlier tiles as it can find a way to.
func (m Mending) Nearest(ctx context.Context) (fill []alphabet.Tile, err error) {
	rings := m.Rings()
	for i, tiles := range rings {
		limit := int64(shortSearch)
		if i == len(rings)-1 {
			limit = m.Plan.MaxFailures
		}
		fill, err = m.search(ctx, tiles, limit, nil)
		if err == nil {
			return m.tighten(ctx, m.pullIn(ctx, fill), rings[i:]), nil
		}
		if !errors.Is(err, csp.ErrImpossible) && !errors.Is(err, csp.ErrGaveUp) {
			break
		}
	}
	return nil, err
}

// pullIn gives the changed cells their earlier tiles back, the farthest from the trouble first, for as
// long as a short search can make the nearer cells agree. A few changes are left to tighten.
func (m Mending) pullIn(ctx context.Context, fill []alphabet.Tile) []alphabet.Tile {
	const few, mostMisses = 8, 25
	near := rules.Near{Earlier: m.Earlier}
	changesOf := func(fill []alphabet.Tile) int {
		return near.Changes(func(cell int) alphabet.Set { return alphabet.SetOf(fill[cell]) })
	}
	tiles, nearest, misses := slices.Clone(m.Plan.Tiles), fill, 0
	for _, cell := range slices.Backward(m.Plan.Graph.CellsFrom(m.Trouble)) {
		earlier := m.Earlier[cell] & tiles[cell]
		if earlier == 0 {
			continue
		}
		free := tiles[cell]
		if tiles[cell] = earlier; earlier.Has(fill[cell]) {
			continue
		}
		if changesOf(nearest) <= few || misses == mostMisses {
			break
		}
		next, err := m.search(ctx, tiles, shortSearch, nil)
		if err != nil {
			tiles[cell] = free
			misses++
			continue
		}
		if fill = next; changesOf(fill) < changesOf(nearest) {
			nearest = fill
		}
	}
	return nearest
}

// tighten returns a fill with no more changes than the one given.
func (m Mending) tighten(ctx context.Context, fill []alphabet.Tile, rings [][]alphabet.Set) []alphabet.Tile {
	near := rules.Near{Earlier: m.Earlier}
	tooHard := 0
	for len(rings) > 0 && tooHard < 2 {
		near.Most = near.Changes(func(cell int) alphabet.Set { return alphabet.SetOf(fill[cell]) }) - 1
		if near.Most < 0 {
			break
		}
		nearer, err := m.search(ctx, rings[0], shortSearch, near)
		if err == nil {
			fill = nearer
			continue
		}
		rings = rings[1:]
		if !errors.Is(err, csp.ErrImpossible) {
			tooHard++
		}
	}
	return fill
}

// search looks for one fill from some tiles, under a further rule unless that is nil.
func (m Mending) search(
	ctx context.Context, tiles []alphabet.Set, maxFailures int64, rule rules.Rule,
) ([]alphabet.Tile, error) {
	plan := m.Plan
	plan.Tiles, plan.MaxFailures = tiles, maxFailures
	if rule != nil {
		plan.Rules = append(slices.Clip(plan.Rules), rule)
	}
	for _, earlier := range m.Earlier {
		plan.Hint = append(plan.Hint, earlier.First()) // of no tile, that is one beyond any alphabet
	}
	s, err := branch.Start(plan)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	found, err := s.Next(ctx)
	if err != nil {
		return nil, err
	}
	if !found {
		return nil, csp.ErrImpossible
	}
	return slices.Clone(s.Fill()), nil
}
