package improve

import (
	"context"
)

// The figures were chosen by measurement.
const (
	refillHeat   = 0.4 // the temperature, as a share of the spread of a slot's values
	packHeat     = 0.3 // and as a share of the mean prize
	resync       = 100 // work for each cell, after which a walker returns to the record
	packPatience = 50  // work for each cell, without a gain, that ends a run
)

// A hunter is one thread's walkers. Each has its turn while it has done less work than the other.
type hunter struct {
	optimiser *optimiser
	refiller  *walker
	packer    *walker // nil without prizes

	packerRecord int64     // the most in prizes in its current run
	packerGained int64     // its work when it reached that
	refillerLeft int64     // its work when it last left the record
	richest      *solution // the last that the refiller has started from
}

func (o *optimiser) newHunter(thread int) *hunter {
	start := o.record.get()
	h := &hunter{optimiser: o, refiller: newWalker(o.space, start, uint64(2*thread)), richest: start}
	if o.space.meanPrize > 0 {
		h.packer = newWalker(o.space, start, uint64(2*thread+1))
	}
	return h
}

func (h *hunter) work() int64 {
	if h.packer == nil {
		return h.refiller.work
	}
	return h.refiller.work + h.packer.work
}

func (h *hunter) step(ctx context.Context) error {
	// Refills help little where all but the prizes are worth the same.
	const leastShare = 0.03
	refillShare := max(leastShare, min(1, 4*h.optimiser.space.spread/h.optimiser.space.meanPrize))
	if h.packer != nil && float64(h.packer.work)*refillShare <= float64(h.refiller.work) {
		return h.pack(ctx)
	}
	return h.refill(ctx)
}

func (h *hunter) refill(ctx context.Context) error {
	o, w := h.optimiser, h.refiller
	defer o.collect(w)
	cells := int64(len(o.space.graph.Order))
	if richest := o.richestSoFar(nil, 0); richest != h.richest {
		h.richest, w.current, h.refillerLeft = richest, richest, w.work+4*resync*cells // its other words need time
	} else if w.work-h.refillerLeft > resync*cells {
		w.current, h.refillerLeft = o.record.get(), w.work
	}
	moved, err := w.refillAround(ctx, w.poorSlot(), refillHeat*o.space.spread, nil)
	if moved {
		o.record.offer(w.current)
	}
	return err
}

// pack makes one move of the packer. A run of them can settle on a core of prizes that leads
// nowhere, so one that has stopped gaining ends. Most runs start afresh, and some from the richest fill.
func (h *hunter) pack(ctx context.Context) error {
	o, w := h.optimiser, h.packer
	defer o.collect(w)
	if w.work-h.packerGained > packPatience*int64(len(o.space.graph.Order)) {
		w.current = o.first
		if w.rand.IntN(3) == 0 {
			w.current = o.richestSoFar(nil, 0)
		}
		h.packerGained, h.packerRecord = w.work, 0
	}
	moved, err := w.repack(ctx, packHeat*o.space.meanPrize)
	if !moved {
		return err
	}
	gain := o.space.gainOf(w.current)
	if gain > h.packerRecord {
		h.packerGained, h.packerRecord = w.work, gain
	}
	o.record.offer(w.current)
	best := o.record.get()
	o.richestSoFar(w.current, gain)
	o.richestSoFar(best, o.space.gainOf(best))
	return err
}

// richestSoFar returns the fill with the most in prizes, after offering it one, which may be nil.
func (o *optimiser) richestSoFar(s *solution, gain int64) *solution {
	o.mu.Lock()
	defer o.mu.Unlock()
	if s != nil && gain > o.gain {
		o.richest, o.gain = s, gain
	}
	return o.richest
}
