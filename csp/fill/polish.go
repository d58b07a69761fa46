package fill

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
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

// polishWork is the work of one unit of Options.Polish. A small grid needs little for each cell.
func polishWork(cells int) int64 {
	const least = 600
	return int64(max(least, min(cells, 2000)*min(cells, 200)*5/4))
}

const (
	worstPenalty = 10_000           // of the lowest score in the bulk of the list
	pairPenalty  = worstPenalty / 3 // of two forms of one word
)

// penalty says how much an entry spoils a fill. It grows ever faster as the
// score falls, so that two fair entries beat a good one with a poor one.
func (s scale) penalty(score int64) int64 {
	const cubeShare = 0.65
	shortfall := min(float64(s.hi-score)/float64(max(1, s.hi-s.lo)), 2)
	if shortfall < 0 { // a preferred word, or one of a few with a very high score
		return int64(worstPenalty * max(shortfall, -2))
	}
	cube := float64(shortfall*shortfall) * shortfall
	return int64(worstPenalty * (float64(cubeShare*cube) + float64((1-cubeShare)*shortfall)))
}

// A polisher refills the surroundings of the worst entries, for a fixed amount of work.
type polisher struct {
	*improver
	stems    [][]string // of each slot's entry in the best fill
	kin      []int64    // how many other entries are forms of the same word
	attempts []int64    // refills around each slot since its entry was chosen
	work     int64      // still to spend
}

// polish returns a fill that is at least as good as first. If ctx ends, it is the best so far.
func (p *Problem) polish(ctx context.Context, first Result) (Result, error) {
	if p.opts.Polish <= 0 || !p.scored() {
		return first, nil
	}
	po := &polisher{improver: newImprover(p.penalised(ctx), first, nil), attempts: make([]int64, len(p.slots))}
	po.rand = rand.New(rand.NewPCG(p.opts.Seed, 14))
	po.stems = po.stemsOf(first.tiles)
	po.kin = countRelatives(po.stems)
	po.work = int64(min(p.opts.Polish, math.MaxInt32)) * polishWork(len(p.order))
	err := po.run(ctx)
	if err != nil && outcome.Poll(ctx) == nil {
		return Result{}, err
	}
	return po.best, nil
}

// penalised returns p with each word valued by its penalty, negated.
func (p *Problem) penalised(ctx context.Context) *Problem {
	byScore := *p
	byScore.opts.Objective = nil
	q := byScore.valued(func() bool { return outcome.Poll(ctx) != nil })
	done := map[*valuation]bool{nil: true}
	for i := range q.slots {
		v := q.slots[i].valuation
		if done[v] {
			continue
		}
		done[v] = true
		for id, score := range v.values {
			v.values[id] = -p.filler.scale.penalty(score)
		}
		for class, score := range v.top {
			v.top[class] = -p.filler.scale.penalty(score)
		}
	}
	return q
}

func (po *polisher) run(ctx context.Context) error {
	if _, err := po.refill(ctx, nil, 0); err != nil {
		return err
	}
	free := po.tiles
	po.tiles = po.pinned()
	reserve := po.work / 4
	po.work -= reserve
	if err := po.spend(ctx); err != nil {
		return err
	}
	po.work += reserve
	if slices.Min(po.values) < -worstPenalty/4 || sum(po.kin) > 0 {
		po.tiles = free
	}
	return po.spend(ctx)
}

// pinned returns the cells' tiles with three letters of the best entry fixed.
// Otherwise every seed would lead a small grid to its one best fill.
func (po *polisher) pinned() []alphabet.Set {
	tiles := slices.Clone(po.tiles)
	best := -1
	for _, slot := range po.rand.Perm(len(po.slots)) {
		if po.slots[slot].valuation != nil && (best < 0 || po.values[slot] > po.values[best]) {
			best = slot
		}
	}
	if best < 0 {
		return tiles
	}
	cells := po.slots[best].Cells
	for _, position := range po.rand.Perm(len(cells))[:min(3, len(cells))] {
		tiles[cells[position]] = alphabet.SetOf(po.best.tiles[cells[position]])
	}
	return tiles
}

func (po *polisher) spend(ctx context.Context) error {
	for po.work > 0 {
		slot := po.worstSlot()
		if slot < 0 {
			return nil
		}
		po.attempts[slot]++
		size := int(po.size)
		finished, err := po.refillNear(ctx, po.region(size, func() int { return slot }))
		switch {
		case err != nil:
			return err
		case finished && size >= len(po.order):
			return nil
		case finished:
			po.size *= polishGrowth
		default:
			po.size = max(4, po.size*polishShrink)
		}
	}
	return nil
}

// worstSlot returns the slot with the highest penalty for each attempt to mend it, or -1 if none has any.
func (po *polisher) worstSlot() int {
	worst, most := -1, int64(0)
	for slot := range po.slots {
		if po.slots[slot].valuation == nil {
			continue
		}
		penalty := pairPenalty*po.kin[slot] - po.values[slot]
		if urgency := penalty << 16 / (1 + po.attempts[slot]); urgency > most {
			worst, most = slot, urgency
		}
	}
	return worst
}

// refillNear looks for better fills that differ only in some cells, and reports whether it has seen them all.
func (po *polisher) refillNear(ctx context.Context, cells []int) (finished bool, err error) {
	q := po.around(cells, false)
	var stats Stats
	s, err := q.start(plan{
		goal: oneFill, tiles: q.tiles, seed: po.rand.Uint64(), maxFailures: polishFailures, stats: &stats, ids: true,
		extend: func(s *search, _ *csp.Model, opts *csp.Options) {
			opts.Restarts, opts.Project, opts.MaxNodes = nil, nil, 10*polishFailures+int64(len(cells))
			s.seeker.setGreed(polishGreed)
			s.seeker.offsets = slices.Repeat([]int{-1}, len(q.wishes))
		},
	})
	if err != nil {
		return false, err
	}
	defer func() {
		s.close()
		po.work -= stats.Nodes + workPerRefill
		po.stats.Add(stats)
		po.publish(&po.stats)
	}()
	for {
		// Parting a pair is worth some loss of score.
		s.board.aim(po.values, true)
		for _, slot := range s.board.valuedSlots {
			s.board.target -= pairPenalty * po.kin[slot]
		}
		found, err := s.next(ctx)
		if errors.Is(err, ErrGaveUp) {
			return false, nil
		} else if !found {
			return err == nil, err
		}
		if err := po.consider(s); err != nil {
			return false, err
		}
	}
}

// consider takes the search's fill if it is better, counting its pairs.
func (po *polisher) consider(s *search) error {
	tiles, changing := s.current(), s.board.valuedSlots
	stems := po.stemsOf(tiles)
	kin := countRelatives(stems)
	gain := pairPenalty * (sum(po.kin) - sum(kin)) / 2
	for _, slot := range changing {
		gain += s.board.ceiling(slot) - po.values[slot]
	}
	if gain <= 0 {
		return nil
	}
	best, err := po.result(tiles)
	if err != nil {
		return err
	}
	for _, slot := range changing {
		if !slices.Equal(stems[slot], po.stems[slot]) {
			po.attempts[slot] = 0
		}
		po.values[slot] = s.board.ceiling(slot)
	}
	po.best, po.stems, po.kin = best, stems, kin
	return nil
}

// stemsOf returns the stems of each slot's entry. Where repeats are allowed, so are relatives, and it has none.
func (po *polisher) stemsOf(tiles []alphabet.Tile) [][]string {
	stems := make([][]string, len(po.slots))
	for slot := range po.slots {
		s := &po.slots[slot]
		switch {
		case !po.distinct(s):
		case po.stems != nil && !slices.ContainsFunc(s.Cells, func(c int) bool { return tiles[c] != po.best.tiles[c] }):
			stems[slot] = po.stems[slot]
		default:
			stems[slot] = wordforms.Stems(po.Alphabet().Decode(s.Word(nil, tiles)))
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
