package improve

import (
	"math"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A Task is a fill to improve.
type Task struct {
	// Plan is the search that found the fill. Its Stats, if set, go on counting.
	Plan       branch.Plan
	Valuations []*Valuation // of each slot, or nil for one that does not count
	Fill       []alphabet.Tile
	List       *wordlist.List // which knows the words of its phrases
	// IsFill checks tiles that were pieced together from two fills against the rules on whole fills.
	IsFill func([]alphabet.Tile) bool
}

// A space is what all the walkers of a task share. It is immutable.
type space struct {
	plan       branch.Plan
	graph      board.Graph // with the valuations' tables
	valuations []*Valuation
	isFill     func([]alphabet.Tile) bool
	spread     float64 // of the values in a slot, on average
	deviation  float64 // the root of the slots' mean variance
	meanPrize  float64 // 0 if there are none
}

func newSpace(task Task) *space {
	sp := &space{plan: task.Plan, graph: *task.Plan.Graph, valuations: task.Valuations, isFill: task.IsFill}
	sp.graph.Slots = slices.Clone(sp.graph.Slots)
	slots, prizes := 0.0, 0.0
	for slot, v := range task.Valuations {
		if v == nil {
			continue
		}
		sp.graph.Slots[slot].Words = v.words
		sp.spread += float64(v.spread)
		sp.deviation += v.variance
		slots++
		for _, p := range v.prizes {
			sp.meanPrize += float64(p.gain)
			prizes++
		}
	}
	sp.spread /= max(1, slots)
	sp.deviation = math.Sqrt(sp.deviation / max(1, slots))
	sp.meanPrize /= max(1, prizes)
	return sp
}

// A solution is a fill with its worth. It is never changed.
type solution struct {
	fill   []alphabet.Tile
	values []int64 // of each slot
	total  int64
}

// evaluate values a copy of a fill. It looks up only the entries that differ from near's, which may be nil.
func (sp *space) evaluate(fill []alphabet.Tile, near *solution) *solution {
	s := &solution{fill: slices.Clone(fill), values: make([]int64, len(sp.valuations))}
	room := make([]alphabet.Tile, 0, 64)
	for slot, v := range sp.valuations {
		switch {
		case v == nil:
		case near != nil && !sp.differ(slot, s, near):
			s.values[slot] = near.values[slot]
		default:
			s.values[slot] = v.of(sp.graph.Layout.Slots[slot].Word(room, fill))
		}
		s.total += s.values[slot]
	}
	return s
}

// differ reports whether two solutions have different entries in a slot without wild cells.
func (sp *space) differ(slot int, a, b *solution) bool {
	return slices.ContainsFunc(sp.graph.Slots[slot].Cells, func(c int) bool { return a.fill[c] != b.fill[c] })
}

// A record is the best solution so far. Walkers on several threads may share it.
type record struct {
	space *space
	// charge, if set, returns what to take off a solution's total.
	charge func(*solution) int64

	mu   sync.Mutex
	best *solution
}

func (r *record) get() *solution {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.best
}

// offer takes over each part of s that beats the record. Where two fills differ, the cells
// fall into parts that no slot joins, and each part can come from either fill (partition
// crossover: Whitley and others, 2009). So a walker's gain in one corner counts, though it has lost in another.
func (r *record) offer(s *solution) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for _, part := range r.space.parts(s, r.best) {
		gain := int64(0)
		for _, slot := range part.slots {
			gain += s.values[slot] - r.best.values[slot]
		}
		if gain <= 0 {
			continue
		}
		fill := slices.Clone(r.best.fill)
		for _, c := range part.cells {
			fill[c] = s.fill[c]
		}
		if r.space.isFill(fill) {
			r.consider(r.space.evaluate(fill, r.best))
		}
	}
	r.consider(s) // a repeat may have barred its parts
}

func (r *record) consider(s *solution) {
	gain := s.total - r.best.total
	if r.charge != nil {
		gain -= r.charge(s) - r.charge(r.best)
	}
	if gain > 0 {
		r.best = s
	}
}

// A part is cells in which two fills differ, with the slots through them.
type part struct {
	cells []int
	slots []int32
}

func (sp *space) parts(a, b *solution) (parts []part) {
	g := &sp.graph
	seenCell, seenSlot := make([]bool, len(a.fill)), make([]bool, len(g.Slots))
	for start := range a.fill {
		if seenCell[start] || a.fill[start] == b.fill[start] {
			continue
		}
		seenCell[start] = true
		p := part{cells: []int{start}}
		for next := 0; next < len(p.cells); next++ {
			for _, l := range g.Links[p.cells[next]] {
				if seenSlot[l.Slot] {
					continue
				}
				seenSlot[l.Slot] = true
				p.slots = append(p.slots, l.Slot)
				for _, c := range g.Slots[l.Slot].Cells {
					if c >= 0 && !seenCell[c] && a.fill[c] != b.fill[c] {
						seenCell[c] = true
						p.cells = append(p.cells, c)
					}
				}
			}
		}
		parts = append(parts, p)
	}
	return parts
}
