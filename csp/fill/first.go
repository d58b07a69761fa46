package fill

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// To find one fill, branch where the slots have few words for their open cells
// and have often failed, try the likeliest tile first, and start over when that
// goes badly. The figures were chosen by measurement.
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

// A seeker is the heuristics for finding a fill.
type seeker struct {
	*board
	greed   float64 // how much more a word weighs than one a class below it
	weights [classes]uint32
	used    [][alphabet.MaxTiles]uint16 // for each cell, how many earlier fills had each tile
	fills   int64                       // found so far, each followed by a restart

	jumper *jumper   // nil if the search may not jump
	slacks []float64 // of each slot, at this decision

	runLength float64 // in failures
	ranging   bool    // the last run decided more than stuckShare of the cells

	depthRecord int            // of this run
	deepest     []cellState    // the cells at that point
	phases      []alphabet.Set // each cell's tile there, in the latest run that decided it

	offsets    []int // for each wish, where its search for a place starts, or -1
	drawnAt    int64 // the run that they were drawn for
	wished     int   // the cell last chosen for a wish, or -1
	wishedTile alphabet.Tile
}

func newSeeker(b *board) *seeker {
	k := &seeker{board: b, wished: -1, runLength: firstRun, slacks: make([]float64, len(b.slots)), phases: make([]alphabet.Set, len(b.cells))}
	k.setGreed(firstGreed)
	return k
}

func (k *seeker) setGreed(greed float64) {
	k.greed = greed
	weight := float64(1 << 22)
	for class := classes - 1; class >= 0; class-- {
		k.weights[class] = uint32(weight) + 1
		weight /= greed
	}
}

func (k *seeker) steer(opts *csp.Options) {
	opts.Variable, opts.Value = k.tightestCell, k.likeliestTiles
	opts.Restarts = func(n int) int64 {
		if n > 0 {
			k.restarted()
		}
		return int64(k.runLength)
	}
}

func (k *seeker) restarted() {
	decided := 0
	for c, cell := range k.deepest {
		if cell.tiles.Len() == 1 {
			k.phases[c] = cell.tiles
			decided++
		}
	}
	growth := stuckGrowth
	if k.ranging = float64(decided) > stuckShare*float64(len(k.cells)); k.ranging {
		growth = rangingGrowth
	}
	k.runLength = min(k.runLength*growth, math.MaxInt64/2)
	k.depthRecord = 0
	k.setGreed(1 + float64((k.greed-1)*greedFade))
}

func (k *seeker) tightestCell(s *csp.State) (csp.Var, bool) {
	k.catchUp(s)
	if k.wished = -1; k.wishes != nil {
		if k.wished, k.wishedTile = k.wishedCell(s); k.wished >= 0 {
			return k.vars[k.wished], true
		}
	}
	k.noteDepth()
	for slot := range k.slacks {
		k.slacks[slot] = k.slack(slot)
	}
	best, least := int32(-1), math.Inf(1)
	for _, cell := range k.order {
		if !k.undecided(cell) {
			continue
		}
		links := k.links[cell]
		cost := k.slacks[links[0].slot] * k.slacks[links[len(links)-1].slot]
		if slot := links[0].slot; len(links) == 1 {
			// An unchecked cell decides nothing, except whether one of a few last words is a repeat.
			if cost *= 1 << 100; k.mayRepeat(slot) {
				return k.vars[cell], true
			}
		}
		if cost < least {
			best, least = cell, cost
		}
	}
	if best < 0 {
		return csp.Var{}, false
	}
	return k.vars[best], true
}

// mayRepeat reports that only unchecked cells are left to choose among a few words,
// of a length where repeats have been a problem.
func (k *seeker) mayRepeat(slot int32) bool {
	const few = 64
	s := &k.slots[slot]
	return k.repeated[len(s.Cells)] && k.live[slot].n <= few &&
		!slices.ContainsFunc(s.crossings, func(x crossing) bool { return x.other != k.noLink() && k.undecided(x.cell) })
}

// noteDepth remembers the decided cells at the deepest point of this run. The next
// run tries their tiles first, so a region that was solved is not searched again.
func (k *seeker) noteDepth() {
	if len(k.levels) > k.depthRecord {
		k.depthRecord, k.deepest = len(k.levels), append(k.deepest[:0], k.cells...)
	}
}

// slack is a slot's words / (failures × open cells⁴). Failures count squared while the search is stuck.
func (k *seeker) slack(slot int) float64 {
	st := &k.live[slot]
	squared := st.openCells() * st.openCells()
	failures := k.failures[slot]
	if !k.ranging {
		failures *= failures
	}
	return float64(st.n) / (failures * float64(squared*squared))
}

// likeliestTiles orders tiles by the product of their words' weights in each slot.
func (k *seeker) likeliestTiles(s *csp.State, v csp.Var, tiles []int) {
	k.catchUp(s)
	cell := v.Index()
	if k.jumper != nil {
		k.jumper.branching(s, int32(cell))
	}
	// A small grid has too few close calls for seeds to differ by those alone.
	adventurous := len(k.order) <= smallGrid && s.Stats().Restarts == 0
	var merit [alphabet.MaxTiles]float64
	for _, t := range tiles {
		luck := s.Rand().Float64()
		merit[t] = 1 + luck
		if adventurous {
			merit[t] = 1 / (1 - luck) // a tile comes first about as often as it deserves
		}
		if k.phases[cell].Has(alphabet.Tile(t)) {
			merit[t] *= phaseBonus
		}
		if k.used != nil {
			penalty := 1 + 30*int(k.used[cell][t])
			merit[t] /= float64(penalty)
		}
	}
	for _, l := range k.links[cell] {
		support := k.support(l)
		for _, t := range tiles {
			merit[t] *= float64(support[t] + 1)
		}
	}
	if cell == k.wished {
		merit[k.wishedTile] = math.Inf(1)
	}
	for i := 1; i < len(tiles); i++ {
		for j := i; j > 0 && merit[tiles[j]] > merit[tiles[j-1]]; j-- {
			tiles[j], tiles[j-1] = tiles[j-1], tiles[j]
		}
	}
}

// support sums, for each tile, the weights of a sample of the words that have it.
func (k *seeker) support(l link) (sums [alphabet.MaxTiles]uint32) {
	column := k.column(l)
	column = column[:min(len(column), tileSample)]
	if k.extras == 0 {
		for _, tile := range column {
			sums[tile&63] += 16
		}
		return sums
	}
	st := &k.live[l.slot]
	class := st.data[(k.extras-1)*kernel.Stride(int(st.n)):][:len(column)]
	for i, tile := range column {
		sums[tile&63] += k.weights[class[i]%classes]
	}
	return sums
}

// avoid steers later fills away from this one.
func (k *seeker) avoid(tiles []alphabet.Tile) {
	if k.fills++; k.used == nil {
		k.used = make([][alphabet.MaxTiles]uint16, len(tiles))
	}
	clear(k.phases)
	k.deepest, k.runLength = k.deepest[:0], firstRun
	for cell, t := range tiles {
		k.used[cell][t] = min(k.used[cell][t], math.MaxUint16-1) + 1
	}
}
