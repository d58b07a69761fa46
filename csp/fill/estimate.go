package fill

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/census"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/problem"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// An Estimate says about how many fills a grid has, and which words and tiles they use.
// Unless it is Exact, it proves nothing. It is safe to share.
type Estimate struct {
	// Fills is the number of fills. Below 1, it is about the chance that there is one. It is 0
	// only if that is proved, and stays within the range of a float64.
	Fills float64
	// Log10 is its logarithm, which also serves where a large grid has more than 1e308 fills.
	Log10 float64
	// Exact says that a search has counted them.
	Exact bool

	problem *Problem
	census  *census.Census
}

// A WordShare is a word with the share of the fills, from 0 to 1, that have it in some slot.
type WordShare struct {
	Word
	Share float64
}

// A TileShare is a tile with the share of the fills, from 0 to 1, that have it in some cell.
type TileShare struct {
	Tile  alphabet.Tile
	Text  string
	Share float64
}

// Estimate says about how many fills g has, in some tens of milliseconds. Where a short
// search can count them, it is exact. An impossible grid is no error.
//
// It follows the options that choose each slot's words, and Required. Only the count
// follows SharedRun, Constraints and Rules too, so with those an estimate is on the high side.
func (f *Filler) Estimate(ctx context.Context, g *grid.Grid, opts Options) (Estimate, error) {
	return estimate(ctx, f.words(), g, opts.withoutHeuristics().lowered())
}

func (o Options) withoutHeuristics() Options {
	o.NextCell, o.NextSlot, o.OrderWords = nil, nil, nil
	return o
}

func estimate(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts problem.Options) (Estimate, error) {
	p, err := problem.New(ctx, words, g, opts)
	if err != nil {
		return Estimate{}, err
	}
	c, err := census.Take(ctx, p.Plan(branch.EveryFill))
	if err != nil {
		return Estimate{}, err
	}
	return (&Problem{p}).estimateOf(c), nil
}

// EstimateGood is like [Filler.Estimate], but a fill counts the more, the higher its words score (or weigh, if f is
// [Filler.Weighted]). So of two grids, the one with the higher figure mostly has the better best fill, and a word's
// share is of the good fills. Below 1, expect some poor entries. It takes about a millisecond, and is never exact.
func (f *Filler) EstimateGood(ctx context.Context, g *grid.Grid, opts Options) (Estimate, error) {
	return estimateGood(ctx, f.words(), g, opts.lowered())
}

func estimateGood(ctx context.Context, words *lexicon.Index, g *grid.Grid, opts problem.Options) (Estimate, error) {
	p, err := problem.New(ctx, words, g, opts)
	if err != nil {
		return Estimate{}, err
	}
	c, err := census.Tilted(ctx, p.Plan(branch.EveryFill), p.HasClasses())
	if err != nil {
		return Estimate{}, err
	}
	return (&Problem{p}).estimateOf(c), nil
}

// Estimate is like [Filler.Estimate] for the fills below this point of the search, but is never exact
// and ignores Required. It is valid only during the hook's call. The first in a search takes some
// milliseconds, and each later one about as long as ten to a hundred nodes.
func (s *State) Estimate() Estimate { return s.problem.estimateOf(s.follower.At(s.board)) }

func (p *Problem) estimateOf(c *census.Census) Estimate {
	e := Estimate{Fills: power(c.Log), Log10: c.Log * (math.Ln2 / math.Ln10), Exact: c.Exact, problem: p, census: c}
	if c.Exact {
		e.Fills = float64(c.Count)
		e.Log10 = math.Log10(e.Fills)
	}
	return e
}

// power returns 2 to the log, but neither 0 nor infinity.
func power(log float64) float64 {
	return min(max(math.Exp2(log), math.SmallestNonzeroFloat64), math.MaxFloat64)
}

// String returns an exact number in full, as in "424", and any other to two digits, as in "3.2e+05".
func (e Estimate) String() string {
	if e.Exact || e.census == nil {
		return strconv.FormatFloat(e.Fills, 'f', 0, 64)
	}
	exponent := math.Floor(e.Log10)
	digits := math.Round(math.Pow(10, e.Log10-exponent)*10) / 10
	if digits >= 10 {
		digits, exponent = 1, exponent+1
	}
	return fmt.Sprintf("%.1fe%+03d", digits, int(exponent))
}

// Tightest returns the slots of the part with the fewest fills, and about how many of its
// fills suit the rest of the grid. That number is never exact. A full grid has no such part.
func (e Estimate) Tightest() (slots []grid.Slot, fills float64) {
	if e.census == nil {
		return nil, 0
	}
	part := e.census.Tightest()
	for _, slot := range part.Slots {
		slots = append(slots, e.problem.inner.Layout.Slots[slot].Slot)
	}
	return slots, power(part.Log)
}

// Words returns the words of a slot with their shares, the likeliest first. The shares are exact
// where the estimate is, up to 5,000 fills. Elsewhere a word whose share is far too small to
// matter may be missing. There are none for a slot that is all wild or not the grid's, and
// none where there seems to be no fill.
func (e Estimate) Words(slot grid.Slot) []WordShare {
	if e.census == nil || e.census.Empty() {
		return nil
	}
	p := e.problem
	index := p.inner.SlotWith(slot.Cells)
	if index < 0 {
		return nil
	}
	if g := e.census.Graph; g.Slots[index].Words == nil {
		return []WordShare{{p.fixedWord(index, problem.TilesIn(g.Tiles)), 1}}
	}
	var words []WordShare
	for _, w := range e.census.Words(int32(index)) {
		words = append(words, WordShare{p.word(index, w.ID), w.Share})
	}
	slices.SortFunc(words, func(a, b WordShare) int {
		if a.Share != b.Share {
			return cmp.Compare(b.Share, a.Share)
		}
		return slices.Compare(a.Tiles, b.Tiles)
	})
	return words
}

// Tiles is like [Estimate.Words] for the tiles of a square. A block, a wild cell and a rebus have none.
func (e Estimate) Tiles(pos grid.Pos) []TileShare {
	if e.census == nil {
		return nil
	}
	cells := e.problem.inner.CellsAt([]grid.Pos{pos})
	if len(cells) != 1 {
		return nil
	}
	var tiles []TileShare
	for t, share := range e.census.Tiles(int32(cells[0])) {
		if tile := alphabet.Tile(t); share > 0 {
			tiles = append(tiles, TileShare{tile, e.problem.Alphabet().Letter(tile), share})
		}
	}
	slices.SortStableFunc(tiles, func(a, b TileShare) int { return cmp.Compare(b.Share, a.Share) })
	return tiles
}
