package improve

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/alphabet"
)

const (
	worstPenalty      = 10_000           // of the lowest score in the bulk of the list
	pairPenalty       = worstPenalty / 3 // of two forms of one word
	sharedWeight      = 5                // a word that comes twice counts as so many more pairs
	poorPenalty       = worstPenalty / 4 // an entry with more is worth giving up the pinned letters for
	pinnedLetters     = 3
	polishTemperature = worstPenalty / 10
	polishResync      = 30 // work for each cell, after which the walker returns to the record
)

// The shares of the work. They add up to less than 1, since a beam is never cut short.
const (
	polishWholeShare  = 0.25
	polishRegionShare = 0.25
	polishPinnedShare = 0.3 // refills with a few letters pinned
	polishFreeShare   = 0.1 // and without, if the fill is still poor
)

// polishWork is the work of one unit of effort. A small grid needs little for each cell.
func polishWork(cells int) int64 {
	const (
		least        = 600
		usualCells   = 200  // of a 15x15; from here on, each cell gets the same work
		largestCells = 2000 // and from here on the whole does, so that a huge grid is not kept waiting
	)
	perCell := 2 * min(cells, usualCells)
	return int64(max(least, perCell*min(cells, largestCells)))
}

// Penalty is [scores.Scale.Penalty] as a whole number.
func Penalty(scale scores.Scale, score int64) int64 {
	return int64(worstPenalty * scale.Penalty(score))
}

// A polisher lifts a fill by beams, and then refills the surroundings of the worst entries.
type polisher struct {
	walker    *walker
	record    *record
	relatives *relatives
	sharers   *relatives // those that have a word twice
	attempts  []int64    // refills around each slot since its entry was chosen
}

// Polish returns a fill that is at least as good as the task's, whose values must be
// penalties, negated. With an error, it is the best so far.
func Polish(ctx context.Context, task Task, effort int) ([]alphabet.Tile, error) {
	if len(task.Plan.Graph.Slots) == 0 {
		return task.Fill, nil
	}
	sp := newSpace(task)
	w := newWalker(sp, sp.evaluate(task.Fill, nil), 0)
	if task.Plan.Stats != nil {
		defer func() { task.Plan.Stats.Add(w.stats) }()
	}
	work := int64(min(effort, math.MaxInt32)) * polishWork(len(sp.graph.Order))
	if slices.ContainsFunc(task.Plan.Wanted, func(word rules.WantedWord) bool { return !word.Required }) {
		if err := w.packPrizes(ctx, work/2); err != nil {
			return w.current.fill, err
		}
		w.work = 0
	}
	p := &polisher{
		walker: w, attempts: make([]int64, len(sp.valuations)),
		relatives: newRelatives(&sp.graph, task.List, wordforms.StemsIn),
		sharers:   newRelatives(&sp.graph, task.List, wordforms.Roots),
	}
	p.record = &record{space: sp, best: w.current, charge: p.charge}

	// Most of the work is done with a few letters pinned. They go if the fill stays poor.
	free := sp.graph.Tiles
	sp.graph.Tiles = p.pinned()
	share := func(share float64) int64 { return int64(share * float64(work)) }
	err := p.beam(ctx, share(polishWholeShare), share(polishRegionShare))
	if err == nil {
		err = p.spend(ctx, share(polishPinnedShare))
	}
	hasPoorEntry := slices.Min(p.record.best.values) < -poorPenalty
	hasRelatives := p.charge(p.record.best) > 0
	if hasPoorEntry || hasRelatives {
		sp.graph.Tiles = free
	}
	if err == nil {
		err = p.spend(ctx, share(polishPinnedShare+polishFreeShare))
	}
	// A word that is still there twice is worth as much work again.
	for extra := int64(1); err == nil && extra <= extraTurns && p.sharers.any(p.record.best.fill); extra++ {
		err = p.spend(ctx, share(polishPinnedShare+polishFreeShare)+extra*work/extraTurns)
	}
	return p.record.best.fill, err
}

const extraTurns = 10

// countRelated returns, for each slot, the pairs that its entry is in, by their weight.
func (p *polisher) countRelated(fill []alphabet.Tile) []int64 {
	counts := slices.Clone(p.relatives.follow(fill).counts)
	for slot, shared := range p.sharers.follow(fill).counts {
		counts[slot] += sharedWeight * shared
	}
	return counts
}

// packPrizes walks for some work, and ends at the fill with the most in prizes.
func (w *walker) packPrizes(ctx context.Context, work int64) (err error) {
	prized, gain := w.current, w.space.gainOf(w.current)
	for err == nil && w.work < work && w.space.meanPrize > 0 {
		_, err = w.repack(ctx, packTemperature*w.space.meanPrize)
		if now := w.space.gainOf(w.current); now > gain {
			prized, gain = w.current, now
		}
	}
	w.current = prized
	return err
}

// pinned returns the cells' tiles with a few letters of the best entry fixed.
// Otherwise every seed would lead a small grid to its one best fill.
func (p *polisher) pinned() []alphabet.Set {
	w := p.walker
	tiles, values := slices.Clone(w.space.graph.Tiles), w.current.values
	best := -1
	for _, slot := range w.rand.Perm(len(values)) {
		if w.space.valuations[slot] != nil && (best < 0 || values[slot] > values[best]) {
			best = slot
		}
	}
	if best < 0 {
		return tiles
	}
	cells := w.space.graph.Slots[best].Cells
	for _, position := range w.rand.Perm(len(cells))[:min(pinnedLetters, len(cells))] {
		tiles[cells[position]] = alphabet.SetOf(w.current.fill[cells[position]])
	}
	return tiles
}

// spend refills until the walker has done so much work in all.
func (p *polisher) spend(ctx context.Context, work int64) error {
	w := p.walker
	w.current = p.record.best
	for left := w.work; w.work < work; {
		if w.work-left > polishResync*int64(len(w.space.graph.Order)) {
			w.current, left = p.record.best, w.work
		}
		related := p.countRelated(w.current.fill)
		slot, before := p.worstSlot(related), w.current
		if slot < 0 {
			return nil
		}
		p.attempts[slot]++
		chargeRelatives := func(r *refill) { r.charge, r.refund = p.charge, p.refund(r, related) }
		moved, err := w.refillAround(ctx, slot, polishTemperature, chargeRelatives)
		if moved {
			p.record.offer(w.current)
		}
		for slot, value := range w.current.values {
			if value < before.values[slot] {
				p.attempts[slot] = 0
			}
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// worstSlot returns the slot with the highest penalty for each attempt to mend it, or -1 if none has any.
func (p *polisher) worstSlot(related []int64) int {
	worst, most := -1, int64(0)
	for slot, value := range p.walker.current.values {
		if p.walker.space.valuations[slot] == nil {
			continue
		}
		penalty := pairPenalty*related[slot] - value
		const precision = 1 << 16 // so that the quotient keeps its fraction
		if urgency := penalty * precision / (1 + p.attempts[slot]); urgency > most {
			worst, most = slot, urgency
		}
	}
	return worst
}

// charge is the penalty of a solution's pairs of relatives.
func (p *polisher) charge(s *solution) int64 {
	return pairPenalty * (p.relatives.follow(s.fill).pairs + sharedWeight*p.sharers.follow(s.fill).pairs)
}

// refund is the penalty of the pairs that a refill could part.
func (p *polisher) refund(r *refill, related []int64) (refund int64) {
	for slot, s := range p.walker.space.graph.Slots {
		if related[slot] > 0 && slices.ContainsFunc(s.Cells, func(c int) bool { return slices.Contains(r.cells, c) }) {
			refund += pairPenalty * related[slot]
		}
	}
	return refund
}

// beam lifts the whole fill, which leaves the refills only its last poor entries.
func (p *polisher) beam(ctx context.Context, wholeWork, regionWork int64) error {
	if !p.record.space.canTilt() {
		return nil
	}
	whole, regional := newWholeBeams(p.record, 1, polishTilt), newRegionBeams(p.record, 2)
	defer func() {
		p.walker.stats.Add(whole.stats)
		p.walker.stats.Add(regional.stats)
	}()
	if err := whole.spend(ctx, wholeWork); err != nil {
		return err
	}
	return regional.spend(ctx, wholeWork+regionWork-whole.work)
}
