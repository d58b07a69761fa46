package improve

import (
	"context"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/wordforms"
)

// Work is counted in nodes of the search, so that a seed repeats on any machine.
// The figures were chosen by measurement.
const (
	workPerRefill  = 30 // for setting it up
	polishFailures = 200
	polishGreed    = 1.5
	polishGrowth   = 1.05 // of the region after a refill that finished
	polishShrink   = 0.9  // and after one that did not
)

// polishWork is the work of one unit of effort. A small grid needs little for each cell.
func polishWork(cells int) int64 {
	const least = 600
	return int64(max(least, min(cells, 2000)*min(cells, 200)*5/4))
}

const (
	worstPenalty = 10_000           // of the lowest score in the bulk of the list
	pairPenalty  = worstPenalty / 3 // of two forms of one word
)

// Penalty says how much an entry spoils a fill. It grows ever faster as the
// score falls, so that two fair entries beat a good one with a poor one.
func Penalty(scale lexicon.Scale, score int64) int64 {
	const cubeShare = 0.65
	shortfall := min(float64(scale.High-score)/float64(max(1, scale.High-scale.Low)), 2)
	if shortfall < 0 { // a preferred word, or one of a few with a very high score
		return int64(worstPenalty * max(shortfall, -2))
	}
	cube := float64(shortfall*shortfall) * shortfall
	return int64(worstPenalty * (float64(cubeShare*cube) + float64((1-cubeShare)*shortfall)))
}

// A polisher refills the surroundings of the worst entries, for a fixed amount of work.
type polisher struct {
	refiller *refiller
	stems    [][]string // of each slot's entry
	kin      []int64    // how many other entries are forms of the same word
	attempts []int64    // refills around each slot since its entry was chosen
	work     int64      // still to spend
}

// Polish returns a fill that is at least as good as the task's, whose values must be
// penalties, negated. With an error, it is the best so far.
func Polish(ctx context.Context, task Task, effort int) ([]alphabet.Tile, error) {
	r := newRefiller(task, 14)
	r.readValues()
	p := &polisher{refiller: r, attempts: make([]int64, len(r.values))}
	p.stems = p.stemsOf(r.fill)
	p.kin = countRelatives(p.stems)
	work := int64(min(effort, math.MaxInt32)) * polishWork(len(r.graph.Order))

	// Most of the work is done with a few letters pinned. They go if the fill stays poor.
	free := r.graph.Tiles
	r.graph.Tiles = p.pinned()
	p.work = work - work/4
	if err := p.spend(ctx); err != nil {
		return r.fill, err
	}
	if slices.Min(r.values) < -worstPenalty/4 || sum(p.kin) > 0 {
		r.graph.Tiles = free
	}
	p.work += work / 4
	err := p.spend(ctx)
	return r.fill, err
}

// pinned returns the cells' tiles with three letters of the best entry fixed.
// Otherwise every seed would lead a small grid to its one best fill.
func (p *polisher) pinned() []alphabet.Set {
	r := p.refiller
	tiles := slices.Clone(r.graph.Tiles)
	best := -1
	for _, slot := range r.rand.Perm(len(r.values)) {
		if r.valuations[slot] != nil && (best < 0 || r.values[slot] > r.values[best]) {
			best = slot
		}
	}
	if best < 0 {
		return tiles
	}
	cells := r.graph.Slots[best].Cells
	for _, position := range r.rand.Perm(len(cells))[:min(3, len(cells))] {
		tiles[cells[position]] = alphabet.SetOf(r.fill[cells[position]])
	}
	return tiles
}

func (p *polisher) spend(ctx context.Context) error {
	r := p.refiller
	a := attempt{maxFailures: polishFailures, aim: p.aim, take: p.consider}
	for p.work > 0 {
		slot := p.worstSlot()
		if slot < 0 {
			return nil
		}
		p.attempts[slot]++
		size, nodes := int(r.size), r.stats.Nodes
		a.cells = r.region(size, func() int { return slot })
		a.refill = branch.Refill{Greed: polishGreed, MaxNodes: 10*polishFailures + int64(len(a.cells))}
		finished, err := r.refill(ctx, a)
		p.work -= r.stats.Nodes - nodes + workPerRefill
		switch {
		case err != nil:
			return err
		case finished && size >= len(r.graph.Order):
			return nil
		case finished:
			r.size *= polishGrowth
		default:
			r.size = max(4, r.size*polishShrink)
		}
	}
	return nil
}

// worstSlot returns the slot with the highest penalty for each attempt to mend it, or -1 if none has any.
func (p *polisher) worstSlot() int {
	worst, most := -1, int64(0)
	for slot, value := range p.refiller.values {
		if p.refiller.valuations[slot] == nil {
			continue
		}
		penalty := pairPenalty*p.kin[slot] - value
		if urgency := penalty << 16 / (1 + p.attempts[slot]); urgency > most {
			worst, most = slot, urgency
		}
	}
	return worst
}

// aim allows for the loss of score that parting a pair of relatives is worth.
func (p *polisher) aim(bd *bound) {
	bd.exceed(p.refiller.values)
	for _, slot := range bd.slots {
		bd.target -= pairPenalty * p.kin[slot]
	}
}

// consider takes a fill if it is better, counting its pairs.
func (p *polisher) consider(fill []alphabet.Tile, bd *bound) error {
	stems := p.stemsOf(fill)
	kin := countRelatives(stems)
	gain := pairPenalty * (sum(p.kin) - sum(kin)) / 2
	for _, slot := range bd.slots {
		gain += bd.ceiling(slot) - p.refiller.values[slot]
	}
	if gain <= 0 {
		return nil
	}
	for _, slot := range bd.slots {
		if !slices.Equal(stems[slot], p.stems[slot]) {
			p.attempts[slot] = 0
		}
	}
	p.refiller.adopt(fill, bd)
	p.stems, p.kin = stems, kin
	return nil
}

// stemsOf returns the stems of each slot's entry. Where repeats are allowed, so are relatives, and it has none.
func (p *polisher) stemsOf(fill []alphabet.Tile) [][]string {
	g := &p.refiller.graph
	changed := func(c int) bool { return fill[c] != p.refiller.fill[c] }
	stems := make([][]string, len(g.Slots))
	for slot, s := range g.Slots {
		switch {
		case !g.Distinct(slot):
		case p.stems != nil && !slices.ContainsFunc(s.Cells, changed):
			stems[slot] = p.stems[slot]
		default:
			stems[slot] = wordforms.Stems(g.Layout.Alphabet.Decode(g.Layout.Slots[slot].Word(nil, fill)))
		}
	}
	return stems
}

// countRelatives returns, for each entry, how many others share a stem with it.
func countRelatives(stems [][]string) []int64 {
	counts := make([]int64, len(stems))
	having := make(map[string][]int, 2*len(stems))
	for entry := range stems {
		var related []int
		for _, stem := range stems[entry] {
			related = append(related, having[stem]...)
			having[stem] = append(having[stem], entry)
		}
		slices.Sort(related)
		for _, other := range slices.Compact(related) {
			counts[entry]++
			counts[other]++
		}
	}
	return counts
}

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}
