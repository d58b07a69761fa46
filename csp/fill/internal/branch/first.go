package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// To find one fill, branch where the slots have few words for their open cells and
// have often failed (dom/wdeg: Boussemart and others, 2004), try the likeliest tile
// first, and start over when that goes badly. It costs a pass over the cells and a
// sample of two slots at each decision. The figures were chosen by measurement.
const (
	tileSample = 256 // words of each slot that vote on the tiles
	smallGrid  = 64  // cells
	phaseBonus = 100 // for the tile that a cell had before the restart
	firstGreed = 1.25
	greedFade  = 0.8 // at each restart, since a hard grid must settle for any fill
)

// A run that decides few cells is stuck in one hard spot, which takes long runs
// and close attention to the slots that fail. A run that gets further is ranging
// over many spots, and gains more from starting over often.
const (
	firstRun      = 200 // failures before the first restart
	stuckShare    = 0.25
	stuckGrowth   = 1.2
	rangingGrowth = 1.04
)

// A firstFillBrancher is the heuristics for finding a fill, and what they remember between runs.
type firstFillBrancher struct {
	propagator *board.Propagator
	board      *board.Board
	graph      *board.Graph
	jumper     *jumper     // nil if the search may not jump
	placer     *wordPlacer // nil if no word is wanted

	greed      float64 // how much more a word weighs than one a class below it
	greedFades bool
	weights    [lexicon.Classes]uint32
	slacks     []float64 // of each slot, at this decision

	runLength float64 // in failures
	ranging   bool    // the last run decided more than stuckShare of the cells

	depthRecord int            // of this run
	deepest     []alphabet.Set // the cells at that point
	phases      []alphabet.Set // each cell's tile there, in the latest run that decided it

	used  [][alphabet.MaxTiles]uint16 // for each cell, how many earlier fills had each tile
	fills int64                       // found so far, each followed by a restart
}

func newFirstFillBrancher(p *board.Propagator, plan *Plan) *firstFillBrancher {
	g := plan.Graph
	f := &firstFillBrancher{
		propagator: p, board: p.Board, graph: g, runLength: firstRun,
		slacks: make([]float64, len(g.Slots)), phases: make([]alphabet.Set, len(g.Tiles)),
	}
	copy(f.phases, board.SetsOf(plan.Hint))
	f.setGreed(cmp.Or(plan.Greed, firstGreed))
	f.greedFades = plan.Greed == 0
	if !plan.Refill && plan.Wanted != nil { // in a refill, the objective speaks for them
		f.placer = &wordPlacer{board: p.Board, words: plan.Wanted, cell: -1}
	}
	// Whole words and bounds narrow slots in ways that the trail does not show.
	if !plan.Refill && (plan.Hooks == nil || !plan.Hooks.ByWords) {
		f.jumper = newJumper(p)
		f.jumper.innocent = f.phases // so a corner that a jump undoes is laid again without search
	}
	return f
}

func (f *firstFillBrancher) setGreed(greed float64) {
	f.greed = greed
	weight := float64(1 << 22)
	for class := lexicon.Classes - 1; class >= 0; class-- {
		f.weights[class] = uint32(weight) + 1
		weight /= greed
	}
}

func (f *firstFillBrancher) steer(opts *csp.Options) {
	opts.Variable, opts.Value = f.tightestCell, f.likeliestTiles
	opts.Restarts = func(run int) int64 {
		if run > 0 {
			f.restarted()
		}
		return int64(f.runLength)
	}
}

func (f *firstFillBrancher) restarted() {
	decided := 0
	for c, tiles := range f.deepest {
		if tiles.Len() == 1 {
			f.phases[c] = tiles
			decided++
		}
	}
	f.ranging = float64(decided) > stuckShare*float64(len(f.phases))
	growth := stuckGrowth
	if f.ranging {
		growth = rangingGrowth
	}
	f.runLength = min(f.runLength*growth, math.MaxInt64/2)
	f.depthRecord = 0
	if f.greedFades {
		f.setGreed(1 + float64((f.greed-1)*greedFade))
	}
}

// tightestCell chooses the cell whose slots have the least slack.
func (f *firstFillBrancher) tightestCell(s *csp.State) (csp.Var, bool) {
	const unchecked = 1 << 100 // such a cell decides nothing, so it comes last
	f.propagator.CatchUp(s)
	vars := f.propagator.Vars
	if f.placer != nil && f.placer.choose(s, f.fills) {
		return vars[f.placer.cell], true
	}
	f.noteDepth()
	for slot := range f.slacks {
		f.slacks[slot] = f.slack(int32(slot))
	}
	best, least := int32(-1), math.Inf(1)
	for _, cell := range f.graph.Order {
		if !f.board.Undecided(cell) {
			continue
		}
		links := f.graph.Links[cell]
		cost := f.slacks[links[0].Slot] * f.slacks[links[len(links)-1].Slot]
		if len(links) == 1 {
			if f.mayRepeat(links[0].Slot) {
				return vars[cell], true
			}
			cost *= unchecked
		}
		if cost < least {
			best, least = cell, cost
		}
	}
	if best < 0 {
		return csp.Var{}, false
	}
	return vars[best], true
}

// mayRepeat reports that only unchecked cells are left to choose among a few words,
// of a length where repeats have been a problem. Then it pays to know early.
func (f *firstFillBrancher) mayRepeat(slot int32) bool {
	const few = 64
	s := &f.graph.Slots[slot]
	if !f.board.HasRepeated(len(s.Cells)) || f.board.Words(slot) > few {
		return false
	}
	isOpen := func(x board.Crossing) bool { return x.Other != f.graph.NoLink() && f.board.Undecided(x.Cell) }
	return !slices.ContainsFunc(s.Crossings, isOpen)
}

// noteDepth remembers the decided cells at the deepest point of this run. The next
// run tries their tiles first, so a region that was solved is not searched again.
func (f *firstFillBrancher) noteDepth() {
	if f.board.Depth() <= f.depthRecord {
		return
	}
	f.depthRecord = f.board.Depth()
	f.deepest = f.deepest[:0]
	for c := range f.phases {
		f.deepest = append(f.deepest, f.board.Tiles(c))
	}
}

// slack is a slot's words / (failures × open cells⁴). Failures count squared while the search is stuck.
func (f *firstFillBrancher) slack(slot int32) float64 {
	open := f.board.OpenCells(slot)
	failures := f.board.Failures(slot)
	if !f.ranging {
		failures *= failures
	}
	return float64(f.board.Words(slot)) / (failures * float64(open*open*open*open))
}

// likeliestTiles orders tiles by the product of their words' weights in each slot.
func (f *firstFillBrancher) likeliestTiles(s *csp.State, v csp.Var, tiles []int) {
	f.propagator.CatchUp(s)
	cell := v.Index()
	if f.jumper != nil {
		f.jumper.branching(s, int32(cell))
	}
	var merit [alphabet.MaxTiles]float64
	for _, t := range tiles {
		merit[t] = f.leaning(s, cell, alphabet.Tile(t))
	}
	for _, l := range f.graph.Links[cell] {
		support := f.support(l)
		for _, t := range tiles {
			merit[t] *= float64(support[t] + 1)
		}
	}
	if f.placer != nil && f.placer.cell == cell {
		merit[f.placer.tile] = math.Inf(1)
	}
	for i := 1; i < len(tiles); i++ { // an insertion sort is fastest for so few
		for j := i; j > 0 && merit[tiles[j]] > merit[tiles[j-1]]; j-- {
			tiles[j], tiles[j-1] = tiles[j-1], tiles[j]
		}
	}
}

// leaning is what luck, the last runs and the earlier fills say of a tile.
func (f *firstFillBrancher) leaning(s *csp.State, cell int, t alphabet.Tile) float64 {
	const usedPenalty = 30
	luck := s.Rand().Float64()
	leaning := 1 + luck
	// A small grid has too few close calls for seeds to differ by those alone.
	if len(f.graph.Order) <= smallGrid && s.Stats().Restarts == 0 {
		leaning = 1 / (1 - luck) // a tile comes first about as often as it deserves
	}
	if f.phases[cell].Has(t) {
		leaning *= phaseBonus
	}
	if f.used != nil {
		leaning /= float64(1 + usedPenalty*int(f.used[cell][t]))
	}
	return leaning
}

// support sums, for each tile, the weights of a sample of the words that have it.
func (f *firstFillBrancher) support(l board.Link) (sums [alphabet.MaxTiles]uint32) {
	column := f.board.Column(l)
	column = column[:min(len(column), tileSample)]
	classes := f.board.ClassColumn(l.Slot)
	if classes == nil {
		for _, tile := range column {
			sums[tile&63] += 16
		}
		return sums
	}
	classes = classes[:len(column)]
	for i, tile := range column {
		sums[tile&63] += f.weights[classes[i]%lexicon.Classes]
	}
	return sums
}

// avoid steers later fills away from this one.
func (f *firstFillBrancher) avoid(fill []alphabet.Tile) {
	if f.used == nil {
		f.used = make([][alphabet.MaxTiles]uint16, len(fill))
	}
	for cell, t := range fill {
		f.used[cell][t] = min(f.used[cell][t], math.MaxUint16-1) + 1
	}
	f.fills++
	clear(f.phases)
	f.deepest = f.deepest[:0]
	f.runLength = firstRun
}
