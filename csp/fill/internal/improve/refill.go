package improve

import (
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

// The figures were chosen by measurement.
const (
	refillFailures  = 250
	refillGreed     = 1.4
	growStep        = 1.05 // of the size after a refill that finished
	shrinkStep      = 0.9  // and after one that did not
	leastSize       = 4    // cells
	nodesPerFailure = 10   // the most, so that a refill which keeps finding fills ends too
)

// A refill is a search for the best fill that differs from one at hand only in some cells.
type refill struct {
	from        *solution
	cells       []int
	change      int   // one of them that must get another tile, or -1
	tolerance   int64 // how much worse than from it may be; -1 asks for a better one
	maxFailures int64
	// charge, if set, returns what to take off a solution's total. It must not be negative.
	charge func(*solution) int64
	// refund is the most that the charge of from can fall by.
	refund int64
}

// run returns the best fill that it finds, or nil, and whether it has seen them all.
func (w *walker) run(ctx context.Context, r refill) (best *solution, finished bool, err error) {
	var stats csp.Stats
	plan := w.space.plan
	plan.Graph = w.space.graph.Around(r.from.fill, r.cells)
	plan.Tiles, plan.Seed = slices.Clone(plan.Graph.Tiles), w.rand.Uint64()
	if r.change >= 0 {
		plan.Tiles[r.change] &^= alphabet.SetOf(r.from.fill[r.change])
	}
	plan.MaxFailures, plan.Stats = r.maxFailures, &stats
	plan.Greed = refillGreed
	plan.Refill, plan.MaxNodes = true, nodesPerFailure*r.maxFailures+int64(len(r.cells))
	s, err := branch.Start(plan)
	if err != nil {
		return nil, false, err
	}
	defer s.Close()
	defer w.count(&stats)
	bd := newBound(s.Board, w.space.valuations)
	s.Propagator.AddCheck(bd.check)
	fixedPart := r.from.total // of the slots that cannot change
	for _, slot := range bd.slots {
		fixedPart -= r.from.values[slot]
	}
	leastCharge := r.charged(r.from) - r.refund
	least := r.from.total - r.charged(r.from) - r.tolerance
	for {
		bd.target = least + leastCharge - fixedPart
		found, err := s.Next(ctx)
		if errors.Is(err, csp.ErrGaveUp) {
			return best, false, nil
		}
		if !found {
			return best, err == nil, err
		}
		next := w.space.evaluate(s.Fill(), r.from)
		if worth := next.total - r.charged(next); worth >= least {
			best, least = next, worth+1
		}
	}
}

func (r *refill) charged(s *solution) int64 {
	if r.charge == nil {
		return 0
	}
	return r.charge(s)
}

func (w *walker) count(stats *csp.Stats) {
	w.stats.Add(*stats)
	w.work += stats.Nodes + workPerMove
}

// refillAround gives a slot another entry, if a refill of its region finds one that it
// can bear at this temperature. It reports whether the walker has moved.
func (w *walker) refillAround(
	ctx context.Context, slot int, temperature float64, adjust func(*refill),
) (moved bool, err error) {
	region := w.region(int(w.size), slot)
	r := refill{from: w.current, cells: region, change: -1, tolerance: -1, maxFailures: refillFailures}
	slotCells := w.space.graph.Slots[slot].Cells
	own := slices.DeleteFunc(slices.Clone(r.cells), func(c int) bool { return !slices.Contains(slotCells, c) })
	if len(own) > 0 && temperature > 0 {
		r.change, r.tolerance = own[w.rand.IntN(len(own))], w.tolerance(temperature)
	}
	if adjust != nil {
		adjust(&r)
	}
	next, finished, err := w.run(ctx, r)
	if finished {
		w.size = min(w.size*growStep, float64(len(w.space.graph.Order)))
	} else {
		w.size = max(leastSize, w.size*shrinkStep)
	}
	if next != nil {
		w.current = next
	}
	return next != nil, err
}

// poorSlot returns the poorer of two random slots.
func (w *walker) poorSlot() int {
	shortfall := func(slot int) int64 {
		if v := w.space.valuations[slot]; v != nil {
			return v.highest(v.words.Classes) - w.current.values[slot]
		}
		return -1
	}
	a, b := w.rand.IntN(len(w.current.values)), w.rand.IntN(len(w.current.values))
	if shortfall(a) > shortfall(b) {
		return a
	}
	return b
}
