package improve

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
)

const (
	refillFailures = 200 // allowed in one refill at first
	refillGreed    = 1.2
	growStep       = 1.03 // of the size after a refill that finished
	shrinkStep     = 0.85 // and after one that did not
)

// Best passes ever better fills to emit, until that or ctx gives an error, the plan's
// failures are spent, or it has seen that no fill is better than the last.
func Best(ctx context.Context, task Task, emit func([]alphabet.Tile) error) (optimal bool, err error) {
	r := newRefiller(task, 9)
	slots := len(r.graph.Slots)
	if slots == 0 {
		return true, nil
	}
	r.readValues()
	stale := 0 // refills since the last improvement
	a := attempt{refill: branch.Refill{Greed: refillGreed}}
	a.aim = func(bd *bound) { bd.exceed(r.values) }
	a.take = func(fill []alphabet.Tile, bd *bound) error {
		r.adopt(fill, bd)
		stale = 0
		return emit(r.fill)
	}
	for round := 0; task.Plan.MaxFailures <= 0 || r.stats.Failures < task.Plan.MaxFailures; round++ {
		size := int(r.size)
		whole := size >= len(r.graph.Order) || round%64 == 0 // only that can prove anything
		if whole {
			size = len(r.fill)
		}
		a.maxFailures = refillFailures * int64(1+stale/slots/2)
		a.cells = r.region(size, r.poorSlot)
		stale++
		finished, err := r.refill(ctx, a)
		switch {
		case err != nil:
			return false, err
		case finished && whole:
			return !slices.ContainsFunc(r.valuations, func(v *Valuation) bool { return v != nil && v.Clamped }), nil
		case finished:
			r.size *= growStep
		default:
			r.size = max(4, r.size*shrinkStep)
		}
	}
	return false, nil
}

// poorSlot returns the poorer of two random slots.
func (r *refiller) poorSlot() int {
	shortfall := func(slot int) int64 {
		if v := r.valuations[slot]; v != nil {
			return v.highest(v.Words.Classes) - r.values[slot]
		}
		return -1
	}
	a, b := r.rand.IntN(len(r.values)), r.rand.IntN(len(r.values))
	if shortfall(a) > shortfall(b) {
		return a
	}
	return b
}
