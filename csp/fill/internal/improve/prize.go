package improve

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/outcome"
)

// Where a few words are worth far more than the rest, a fill is as good as its prizes, and
// the other words only hold them together. So this move branches on "this slot takes
// that prize, or none", from the prizes that stay outwards, and fills in the rest only at
// the end. As in Botea and Bulitko (2021), it counts on only a share of the prizes that
// are still possible, which prunes hard. The figures were chosen by measurement.
const (
	packNodes        = 40
	packOptimism     = 0.5 // that share
	packCells        = 45  // the most whose prizes are given up
	packMargin       = 120 // further cells, whose other words may change
	packNoise        = 0.5
	completeFailures = 10
	completeTries    = 3
)

// A chance is a slot with the prizes that it can still take.
type chance struct {
	slot   int32
	prizes []*prize // the best first
}

// A packer searches for the most valuable set of prizes that a region can be completed around.
type packer struct {
	walker *walker
	board  *board.Board
	least  int64 // the gain that it must reach
	nodes  int   // left
	tries  int   // left, at completing a set of prizes
	best   *solution
	err    error

	chances []chance // a stack, with a run for each depth
	prizes  []*prize // likewise, for their lists
}

// prizeIn returns the prize that a solution has in a slot, or nil.
func (sp *space) prizeIn(s *solution, slot int) *prize {
	v := sp.valuations[slot]
	if v == nil || len(v.prizes) == 0 || s.values[slot] < v.of(v.prizes[len(v.prizes)-1].word) {
		return nil
	}
	word := sp.graph.Layout.Slots[slot].Word(make([]alphabet.Tile, 0, 64), s.fill)
	if i := slices.IndexFunc(v.prizes, func(p prize) bool { return slices.Equal(p.word, word) }); i >= 0 {
		return &v.prizes[i]
	}
	return nil
}

// gainOf returns what the prizes of a solution are worth.
func (sp *space) gainOf(s *solution) (gain int64) {
	for slot := range sp.valuations {
		if p := sp.prizeIn(s, slot); p != nil {
			gain += p.gain
		}
	}
	return gain
}

// repack gives up the prizes in a small region, and packs it anew. It reports whether the walker has moved.
func (w *walker) repack(ctx context.Context, temperature float64) (moved bool, err error) {
	sp := w.space
	inner := 1 + w.rand.IntN(packCells)
	cells := w.region(inner+w.rand.IntN(packMargin), w.rand.IntN(len(sp.valuations)))
	givenUp := cells[:min(inner, len(cells))]
	held := make([]*prize, len(sp.valuations))
	var dropped []int
	for slot, s := range sp.graph.Slots {
		held[slot] = sp.prizeIn(w.current, slot)
		if held[slot] != nil && slices.ContainsFunc(s.Cells, func(c int) bool { return slices.Contains(givenUp, c) }) {
			dropped = append(dropped, slot)
		} else if held[slot] != nil {
			cells = slices.DeleteFunc(cells, func(c int) bool { return slices.Contains(s.Cells, c) })
		}
	}
	g := sp.graph.Around(w.current.fill, cells)
	p := &packer{
		walker: w, board: board.New(g, g.Tiles, board.LettersOnly, false),
		least: 1, nodes: packNodes, tries: completeTries,
	}
	defer p.board.Close()
	barred := -1 // one slot must not get its prize back, or the search would only find that again
	if len(dropped) > 0 {
		barred, p.least = dropped[w.rand.IntN(len(dropped))], -w.tolerance(temperature)
	}
	for slot, v := range sp.valuations {
		if v == nil || g.Slots[slot].Words == nil {
			continue
		}
		if held[slot] != nil {
			p.least += held[slot].gain
		}
		from := len(p.prizes)
		for i := range v.prizes {
			if slot != barred || &v.prizes[i] != held[slot] {
				p.prizes = append(p.prizes, &v.prizes[i])
			}
		}
		p.chances = append(p.chances, chance{int32(slot), p.prizes[from:]})
	}
	if p.board.Begin() {
		p.search(ctx, p.chances, 0)
	}
	w.work += int64(packNodes-p.nodes) + workPerMove
	w.stats.Nodes += int64(packNodes - p.nodes)
	if p.best != nil {
		w.current = p.best
	}
	return p.best != nil, p.err
}

func (p *packer) stopped() bool { return p.nodes <= 0 || p.tries <= 0 || p.err != nil }

// search goes through the sets of prizes that some slots can add to a gain.
func (p *packer) search(ctx context.Context, before []chance, gain int64) {
	chancesTop, prizesTop := len(p.chances), len(p.prizes)
	defer func() { p.chances, p.prizes = p.chances[:chancesTop], p.prizes[:prizesTop] }()
	open, possible := p.narrow(before)
	for !p.stopped() && float64(gain)+p.expected(open, possible) >= float64(p.least) {
		if len(open) == 0 {
			p.complete(ctx, gain)
			return
		}
		last := len(open) - 1
		next := p.mostPromising(open)
		open[next], open[last] = open[last], open[next]
		for _, candidate := range p.ordered(open[last], open[:last]) {
			if p.stopped() {
				return
			}
			depth := p.board.Depth()
			if p.place(ctx, open[last].slot, candidate) {
				p.search(ctx, open[:last], gain+candidate.gain)
			}
			p.board.Undo(depth)
		}
		possible -= open[last].prizes[0].gain
		open = open[:last]
	}
}

// expected returns the gain to count on. The fewer slots are left, the likelier it is that all of them pay.
func (p *packer) expected(open []chance, possible int64) float64 {
	sure := int64(0)
	for _, c := range open {
		sure = max(sure, c.prizes[0].gain)
	}
	return float64(sure) + float64(packOptimism*float64(possible-sure))
}

// narrow returns the chances that are left on the board, and the sum of their best gains.
func (p *packer) narrow(before []chance) (open []chance, possible int64) {
	var tiles [64]alphabet.Set
	from := len(p.chances)
	for _, c := range before {
		for position, cell := range p.board.Graph.Slots[c.slot].Cells {
			tiles[position&63] = p.board.Tiles(cell)
		}
		first := len(p.prizes)
		for _, candidate := range c.prizes {
			if fits(candidate.word, &tiles) {
				p.prizes = append(p.prizes, candidate)
			}
		}
		if len(p.prizes) > first {
			p.chances = append(p.chances, chance{c.slot, p.prizes[first:len(p.prizes):len(p.prizes)]})
			possible += p.prizes[first].gain
		}
	}
	return p.chances[from:len(p.chances):len(p.chances)], possible
}

func fits(word []alphabet.Tile, tiles *[64]alphabet.Set) bool {
	for position, t := range word {
		if tiles[position&63]>>(t&63)&1 == 0 {
			return false
		}
	}
	return true
}

// mostPromising prefers a rich slot with few prizes left: one that the prizes so far have hemmed in.
func (p *packer) mostPromising(open []chance) (best int) {
	most := 0.0
	for i, c := range open {
		promise := float64(c.prizes[0].gain) / float64(1+len(c.prizes)) * (1 + p.walker.rand.Float64())
		if p.board.Words(c.slot) == 1 { // it has its prize already
			return i
		}
		if promise > most {
			best, most = i, promise
		}
	}
	return best
}

// ordered returns a slot's prizes, first those that leave prizes to the most slots that cross it.
func (p *packer) ordered(c chance, others []chance) []*prize {
	if len(c.prizes) == 1 {
		return c.prizes
	}
	crossings := p.board.Graph.Slots[c.slot].Crossings
	merits := make([]float64, len(c.prizes))
	for _, other := range others {
		position := slices.IndexFunc(crossings, func(x board.Crossing) bool { return x.Other.Slot == other.slot })
		if position < 0 {
			continue
		}
		var kept alphabet.Set
		for _, candidate := range other.prizes {
			kept |= alphabet.SetOf(candidate.word[crossings[position].Other.Position])
		}
		for i, candidate := range c.prizes {
			if kept.Has(candidate.word[position]) {
				merits[i] += float64(other.prizes[0].gain)
			}
		}
	}
	order := make([]int, len(c.prizes))
	for i, candidate := range c.prizes {
		order[i] = i
		merits[i] += float64(2*candidate.gain) + float64(packNoise*p.walker.space.meanPrize*p.walker.rand.Float64())
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(merits[b], merits[a]) })
	prizes := make([]*prize, len(order))
	for i, k := range order {
		prizes[i] = c.prizes[k]
	}
	return prizes
}

// place opens a level of the board with a prize in a slot, and reports whether that can stand.
func (p *packer) place(ctx context.Context, slot int32, candidate *prize) bool {
	p.nodes--
	p.err = outcome.Poll(ctx)
	p.board.Push()
	cells := p.board.Graph.Slots[slot].Cells
	if !rules.Spells(cells, candidate.word, p.board.Tiles) {
		return false
	}
	for position, c := range cells {
		p.board.Restrict(int32(c), alphabet.SetOf(candidate.word[position]))
	}
	if p.board.Settle() {
		return true
	}
	p.walker.stats.Failures++
	return false
}

// complete fills in around the prizes on the board, under all the rules.
func (p *packer) complete(ctx context.Context, gain int64) {
	var stats csp.Stats
	w := p.walker
	plan := w.space.plan
	plan.Graph, plan.Tiles = p.board.Graph, make([]alphabet.Set, len(w.current.fill))
	for c := range plan.Tiles {
		plan.Tiles[c] = p.board.Tiles(c)
	}
	plan.Seed, plan.MaxFailures, plan.Stats = w.rand.Uint64(), completeFailures, &stats
	plan.Hint = w.current.fill
	isOptional := func(word rules.WantedWord) bool { return !word.Required }
	plan.Wanted = slices.DeleteFunc(slices.Clone(plan.Wanted), isOptional)
	s, err := branch.Start(plan)
	if err != nil {
		p.err = err
		return
	}
	defer s.Close()
	found, err := s.Next(ctx)
	w.count(&stats)
	switch {
	case found:
		p.best, p.least = w.space.evaluate(s.Fill(), w.current), gain+1
	case err == nil || errors.Is(err, csp.ErrGaveUp):
		p.tries--
	default:
		p.err = err
	}
}
