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

// The shares of the work that the packer leaves. Beams gain most on open grids, and refills in tight corners.
const (
	wholeShare  = 0.4
	regionShare = 0.4
	refillShare = 0.2
	headStart   = 3000 // work, for the first whole beam: it mostly replaces what the others would mend
)

// A hunter is one thread's walkers. The one that is furthest behind its share of the work has the next turn.
type hunter struct {
	optimiser       *optimiser
	whole, regional *beamer
	refiller        *walker
	packer          *walker // nil without prizes

	packerRecord int64     // the most in prizes in its current run
	packerGained int64     // its work when it reached that
	refillerLeft int64     // its work when it last left the record
	richest      *solution // the last that the refiller has started from
}

func (o *optimiser) newHunter(thread int) *hunter {
	const streams = 4 // of random numbers, for each thread
	start, stream := o.record.get(), streams*uint64(thread)
	h := &hunter{optimiser: o, refiller: newWalker(o.space, start, stream), richest: start}
	if o.space.meanPrize > 0 {
		h.packer = newWalker(o.space, start, stream+1)
	}
	h.whole = newWholeBeamer(o.record, stream+2, bestTilt)
	h.regional = newRegionBeamer(o.record, stream+3)
	return h
}

func (h *hunter) work() int64 {
	if h.packer == nil {
		return h.bulkWork()
	}
	return h.bulkWork() + h.packer.work
}

// bulkWork is the work on the words that are no prizes.
func (h *hunter) bulkWork() int64 { return h.whole.work + h.regional.work + h.refiller.work }

func (h *hunter) step(ctx context.Context) error {
	if h.packerIsDue() {
		return h.pack(ctx)
	}
	if b := h.dueBeamer(); b != nil {
		defer h.optimiser.collect(b.walker)
		return b.step(ctx)
	}
	return h.refill(ctx)
}

// packerIsDue gives the packer half of the work, or nearly all where the other words are worth much the same.
func (h *hunter) packerIsDue() bool {
	const leastRatio = 0.03
	if h.packer == nil {
		return false
	}
	sp := h.optimiser.space
	ratio := max(leastRatio, min(1, 4*sp.spread/sp.meanPrize))
	return float64(h.packer.work)*ratio <= float64(h.bulkWork())
}

// dueBeamer returns nil if it is the refiller's turn.
func (h *hunter) dueBeamer() *beamer {
	if !h.optimiser.space.canTilt() {
		return nil
	}
	whole := float64(h.whole.work-headStart) / wholeShare
	regional := float64(h.regional.work) / regionShare
	switch min(whole, regional, float64(h.refiller.work)/refillShare) {
	case whole:
		return h.whole
	case regional:
		return h.regional
	}
	return nil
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
