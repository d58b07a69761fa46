package improve

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Task is a fill to improve.
type Task struct {
	// Plan is the search that found the fill. Its Stats, if set, go on counting.
	Plan       branch.Plan
	Valuations []*Valuation // of each slot, or nil for one that does not count
	Fill       []alphabet.Tile
}

// A refiller holds the best fill so far, and searches regions of it.
type refiller struct {
	plan       branch.Plan
	graph      board.Graph // with the valuations' tables
	valuations []*Valuation
	fill       []alphabet.Tile
	values     []int64 // of each slot in the fill
	rand       *rand.Rand
	stats      csp.Stats
	size       float64 // cells to refill; it settles where most refills finish
}

func newRefiller(task Task, stream uint64) *refiller {
	const firstSize = 24
	r := &refiller{
		plan: task.Plan, graph: *task.Plan.Graph, valuations: task.Valuations, fill: task.Fill,
		values: make([]int64, len(task.Valuations)), rand: rand.New(rand.NewPCG(task.Plan.Seed, stream)), size: firstSize,
	}
	r.graph.Slots = slices.Clone(r.graph.Slots)
	for slot, v := range task.Valuations {
		if v != nil {
			r.graph.Slots[slot].Words = v.Words
		}
	}
	if task.Plan.Stats != nil {
		r.stats = *task.Plan.Stats
	}
	return r
}

// readValues finds what each entry of the fill is worth.
func (r *refiller) readValues() {
	r.rand.Uint64()
	b := board.New(&r.graph, board.SetsOf(r.fill), board.WithID, true)
	defer b.Close()
	b.Begin() // it is a fill, so this cannot fail
	bd := newBound(b, r.valuations)
	for _, slot := range bd.slots {
		r.values[slot] = bd.ceiling(slot)
	}
}

// region returns about size cells around the slots that centre chooses.
func (r *refiller) region(size int, centre func() int) (cells []int) {
	g := &r.graph
	seen := make([]bool, len(g.Tiles))
	var frontier []int
	reach := func(c int) {
		if c >= 0 && !seen[c] {
			seen[c] = true
			frontier = append(frontier, c)
		}
	}
	for c := 0; size >= len(g.Order) && c < len(seen); c++ {
		reach(c)
	}
	for centres := 0; len(cells) < size && (len(frontier) > 0 || centres < size); {
		if len(frontier) == 0 {
			for _, c := range g.Slots[centre()].Cells {
				reach(c)
			}
			centres++
			continue
		}
		i := r.rand.IntN((len(frontier) + 1) / 2) // the older half, so that it stays round
		c := frontier[i]
		frontier = slices.Delete(frontier, i, i+1)
		if g.Tiles[c].Len() == 1 {
			continue
		}
		cells = append(cells, c)
		for _, l := range g.Links[c] {
			along := g.Slots[l.Slot].Cells
			reach(along[max(int(l.Position)-1, 0)])
			reach(along[min(int(l.Position)+1, len(along)-1)])
		}
	}
	return cells
}

// An attempt is the settings of one refill.
type attempt struct {
	cells       []int
	maxFailures int64
	refill      branch.Refill
	// aim sets the target, at the start and after each fill.
	aim func(*bound)
	// take sees each fill that reaches the target.
	take func(fill []alphabet.Tile, bd *bound) error
}

// refill searches the fills that differ only in some cells, and reports whether it has seen them all.
func (r *refiller) refill(ctx context.Context, a attempt) (finished bool, err error) {
	var stats csp.Stats
	plan := r.plan
	plan.Graph = r.graph.Around(r.fill, a.cells)
	plan.Tiles, plan.Seed = plan.Graph.Tiles, r.rand.Uint64()
	plan.MaxFailures, plan.Stats, plan.Refill = a.maxFailures, &stats, &a.refill
	s, err := branch.Start(plan)
	if err != nil {
		return false, err
	}
	defer s.Close()
	defer func() {
		r.stats.Add(stats)
		if r.plan.Stats != nil {
			*r.plan.Stats = r.stats
		}
	}()
	bd := newBound(s.Board, r.valuations)
	s.Propagator.Check = bd.check
	for {
		a.aim(bd)
		found, err := s.Next(ctx)
		if errors.Is(err, csp.ErrGaveUp) {
			return false, nil
		}
		if !found {
			return err == nil, err
		}
		if err := a.take(s.Fill(), bd); err != nil {
			return false, err
		}
	}
}

// adopt makes a fill that a refill has found the current one.
func (r *refiller) adopt(fill []alphabet.Tile, bd *bound) {
	r.fill = slices.Clone(fill)
	for _, slot := range bd.slots {
		r.values[slot] = bd.ceiling(slot)
	}
}
