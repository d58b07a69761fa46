package improve

import (
	"context"

	"github.com/sator-go/sator/csp/internal/fair"
)

// The figures were chosen by measurement.
const (
	refillTemperature = 0.4 // the temperature, as a share of the spread of a slot's values
	packTemperature   = 0.3 // and as a share of the mean prize
	resync            = 100 // work for each cell, after which a walker returns to the record
	packPatience      = 50  // work for each cell, without a gain, that ends a run
)

// The shares of the work that the packer leaves. Beams gain most on open grids, and refills in tight corners.
const (
	wholeShare  = 0.4
	regionShare = 0.4
	refillShare = 0.2
	headStart   = 3000 // work, for the first whole beam: it mostly replaces what the others would mend
)

// A worker is one thread's walkers. The one that is furthest behind its share of the work has the next turn.
type worker struct {
	optimiser       *optimiser
	whole, regional *beamSeries
	refiller        *walker
	packer          *walker // nil without prizes

	packerRecord int64     // the most in prizes in its current run
	packerGained int64     // its work when it reached that
	refillerLeft int64     // its work when it last left the record
	prized       *solution // the last that the refiller has started from
}

func (o *optimiser) newWorker(thread int) *worker {
	const streams = 4 // of random numbers, for each thread
	start, stream := o.record.get(), streams*uint64(thread)
	wk := &worker{optimiser: o, refiller: newWalker(o.space, start, stream), prized: start}
	if o.space.meanPrize > 0 {
		wk.packer = newWalker(o.space, start, stream+1)
	}
	wk.whole = newWholeBeams(o.record, stream+2, bestTilt)
	wk.regional = newRegionBeams(o.record, stream+3)
	return wk
}

func (wk *worker) work() int64 {
	if wk.packer == nil {
		return wk.bulkWork()
	}
	return wk.bulkWork() + wk.packer.work
}

// bulkWork is the work on the words that are no prizes.
func (wk *worker) bulkWork() int64 { return wk.whole.work + wk.regional.work + wk.refiller.work }

func (wk *worker) step(ctx context.Context) error {
	if wk.packerIsDue() {
		return wk.pack(ctx)
	}
	if b := wk.dueBeams(); b != nil {
		defer wk.optimiser.collect(b.walker)
		return b.step(ctx)
	}
	return wk.refill(ctx)
}

// packerIsDue gives the packer half of the work, or nearly all where the other words are worth much the same.
func (wk *worker) packerIsDue() bool {
	const leastRatio = 0.03 // of the others' work to the packer's, so that they never starve
	const evenAt = 0.25     // the spread of the other words, as a share of a prize, from which they get half
	if wk.packer == nil {
		return false
	}
	sp := wk.optimiser.space
	ratio := max(leastRatio, min(1, sp.spread/evenAt/sp.meanPrize))
	packer := fair.Claim{Work: float64(wk.packer.work), Share: 1}
	return fair.Due(packer, fair.Claim{Work: float64(wk.bulkWork()), Share: ratio}) == 0
}

// dueBeams returns nil if it is the refiller's turn.
func (wk *worker) dueBeams() *beamSeries {
	if !wk.optimiser.space.canTilt() {
		return nil
	}
	return []*beamSeries{wk.whole, wk.regional, nil}[fair.Due(
		fair.Claim{Work: float64(wk.whole.work - headStart), Share: wholeShare},
		fair.Claim{Work: float64(wk.regional.work), Share: regionShare},
		fair.Claim{Work: float64(wk.refiller.work), Share: refillShare},
	)]
}

func (wk *worker) refill(ctx context.Context) error {
	o, w := wk.optimiser, wk.refiller
	defer o.collect(w)
	const graceResyncs = 4 // a fill that has just been packed needs time for its other words
	cells := int64(len(o.space.graph.Order))
	if prized := o.mostPrized(); prized != wk.prized {
		wk.prized, w.current = prized, prized
		wk.refillerLeft = w.work + graceResyncs*resync*cells
	} else if w.work-wk.refillerLeft > resync*cells {
		w.current, wk.refillerLeft = o.record.get(), w.work
	}
	moved, err := w.refillAround(ctx, w.poorSlot(), refillTemperature*o.space.spread, nil)
	if moved {
		o.record.offer(w.current)
	}
	return err
}

// pack makes one move of the packer. A run of them can settle on a core of prizes that leads
// nowhere, so one that has stopped gaining ends. Most runs start afresh, and some from the most prized fill.
func (wk *worker) pack(ctx context.Context) error {
	o, w := wk.optimiser, wk.packer
	defer o.collect(w)
	if w.work-wk.packerGained > packPatience*int64(len(o.space.graph.Order)) {
		w.current = o.first
		const runsPerReturn = 3
		if w.rand.IntN(runsPerReturn) == 0 {
			w.current = o.mostPrized()
		}
		wk.packerGained, wk.packerRecord = w.work, 0
	}
	moved, err := w.repack(ctx, packTemperature*o.space.meanPrize)
	if !moved {
		return err
	}
	gain := o.space.gainOf(w.current)
	if gain > wk.packerRecord {
		wk.packerGained, wk.packerRecord = w.work, gain
	}
	o.record.offer(w.current)
	best := o.record.get()
	o.offerPrized(w.current, gain)
	o.offerPrized(best, o.space.gainOf(best))
	return err
}

// mostPrized returns the fill with the most in prizes.
func (o *optimiser) mostPrized() *solution {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.prized
}

func (o *optimiser) offerPrized(s *solution, gain int64) {
	o.mu.Lock()
	defer o.mu.Unlock()
	if gain > o.gain {
		o.prized, o.gain = s, gain
	}
}
