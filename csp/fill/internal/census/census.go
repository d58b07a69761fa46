// Package census says how many fills there are, and what share of them has each word and tile.
//
// [Take] asks the beliefs, and then lets a short search settle what it can, since beliefs are at
// their worst where fills are few. A [Follower] asks the beliefs alone, at the nodes of a search.
package census

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
)

// deadEnd is the logarithm of the estimate where beliefs find no word for some slot. That is no proof.
const deadEnd = -100

// The searches take some tens of milliseconds at most.
const (
	probeNodes  = 1000   // to find a fill, or prove that there is none
	cornerNodes = 25_000 // to count the fills of a corner
	cornerCells = 80     // open ones; the nodes of a larger grid are slower, and it gets probeNodes
	countable   = 17     // the logarithm of the most fills that are worth trying to count
	mostKept    = 5000   // fills, to read exact shares from
)

// A Census is what is known of the fills of a graph. It is safe to share.
type Census struct {
	Graph *board.Graph
	Log   float64 // to base 2, of the number of fills
	Exact bool
	Count int64 // if Exact

	fills [][]alphabet.Tile // all of them, or nil

	mu       sync.Mutex // guards the network's scratch memory, and tightest
	network  *belief.Network
	state    *belief.State // nil at a dead end
	tightest *belief.Part  // nil until it is asked for
}

// Take returns the census of a plan.
func Take(ctx context.Context, plan branch.Plan) (*Census, error) {
	c := &Census{Graph: plan.Graph, network: new(belief.Network)}
	c.believe(c.network.Start(ctx, plan.Graph, plan.Tiles, nil, belief.Estimating))
	c.leaveOutUncounted(ctx, plan.Tiles)
	c.demandRequired(&plan)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	plan.Seed, plan.MaxFailures, plan.Stats = 0, 0, nil
	if err := c.doubt(ctx, plan); err != nil {
		return nil, err
	}
	if c.Exact || c.Log > countable {
		return c, nil
	}
	return c, c.count(ctx, plan)
}

func (c *Census) believe(s *belief.State) {
	c.state, c.Log = s, deadEnd
	if s != nil {
		c.Log = s.Log
	} else {
		c.tightest = &belief.Part{Slots: c.withCrossings(c.network.Failed()), Log: deadEnd}
	}
}

func (c *Census) withCrossings(slot int32) []int32 {
	slots := []int32{slot}
	for _, x := range c.Graph.Slots[slot].Crossings {
		if x.Other != c.Graph.NoLink() && c.Graph.Tiles[x.Cell].Len() > 1 && c.Graph.Slots[x.Other.Slot].Words != nil {
			slots = append(slots, x.Other.Slot)
		}
	}
	slices.Sort(slots)
	return slices.Compact(slots)
}

// Tightest returns the part with the fewest fills.
func (c *Census) Tightest() belief.Part {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.tightest == nil {
		part := c.network.Tightest(c.state)
		c.tightest = &part
	}
	return *c.tightest
}

// leaveOutUncounted estimates anew without the cells that do not tell fills apart, if any of them has a choice.
func (c *Census) leaveOutUncounted(ctx context.Context, tiles []alphabet.Set) {
	g := c.Graph
	multiplies := func(cell int32) bool { return !g.Layout.Cells[cell].Counted && c.state.Undecided(cell) }
	if c.state == nil || !slices.ContainsFunc(g.Order, multiplies) {
		return
	}
	counted := g.WithWords(func(slot int32) *lexicon.Table { return c.countedWords(slot) })
	if s := new(belief.Network).Start(ctx, counted, tiles, nil, belief.Estimating); s != nil {
		c.Log = s.Log
	}
}

// countedWords returns one likely word of a slot for each way to fill its counted cells, or nil if all are counted.
func (c *Census) countedWords(slot int32) *lexicon.Table {
	s := &c.Graph.Slots[slot]
	present := s.Words.Present
	for position, cell := range s.Cells {
		if s.Words.Has(position) && !c.Graph.Layout.Cells[cell].Counted {
			present &^= 1 << position
		}
	}
	if present == s.Words.Present {
		return nil
	}
	var ids []int32
	seen := s.Lexicon.Project(present)
	for row, merit := range c.network.Merits(c.state, slot) {
		if id := s.Words.ID(row); merit > 0 && !seen.Has(id) {
			seen.Add(id)
			ids = append(ids, int32(id))
		}
	}
	return s.Lexicon.Select(ids, present, s.Lexicon.Class)
}

// demandRequired multiplies the estimate by each required word's share of the fills, as if they were independent.
func (c *Census) demandRequired(plan *branch.Plan) {
	for _, word := range plan.Wanted {
		if !word.Required || c.state == nil {
			continue
		}
		share := math.Ldexp(1, deadEnd)
		for _, slot := range word.Slots {
			share += c.shareOf(int32(slot), word.Tiles)
		}
		c.Log += belief.Log2(min(share, 1))
	}
}

// doubt looks into a grid that seems to have a part without a fill. Unless a search
// finds one after all, that part speaks for the grid, however roomy the rest is.
func (c *Census) doubt(ctx context.Context, plan branch.Plan) error {
	least := min(c.Log, c.Tightest().Log)
	if least >= 0 {
		return nil
	}
	plan.Goal, plan.MaxNodes = branch.OneFill, probeNodes
	s, err := branch.Start(plan)
	if err != nil {
		return err
	}
	defer s.Close()
	found, err := s.Next(ctx)
	switch {
	case found:
		c.Log = max(c.Log, 0)
	case err == nil:
		c.settle(0)
	case errors.Is(err, csp.ErrGaveUp):
		c.Log = least
	default:
		return err
	}
	return nil
}

// count goes through the fills for a while.
func (c *Census) count(ctx context.Context, plan branch.Plan) error {
	plan.Goal, plan.MaxNodes = branch.EveryFill, probeNodes
	if openCells(plan.Tiles) <= cornerCells {
		plan.MaxNodes = cornerNodes
	} else if c.Log < 0 { // doubt has had its turn
		return nil
	}
	s, err := branch.Start(plan)
	if err != nil {
		return err
	}
	defer s.Close()
	var kept [][]alphabet.Tile
	count := int64(0)
	found, err := s.Next(ctx)
	for ; found; found, err = s.Next(ctx) {
		if count++; count <= mostKept {
			kept = append(kept, slices.Clone(s.Fill()))
		}
	}
	if errors.Is(err, csp.ErrGaveUp) {
		c.Log = max(c.Log, log2(count))
		return nil
	}
	if c.settle(count); count <= mostKept {
		c.fills = kept
	}
	return err
}

func (c *Census) settle(count int64) { c.Exact, c.Count, c.Log = true, count, log2(count) }

func log2(count int64) float64 {
	if count == 0 {
		return math.Inf(-1)
	}
	return belief.Log2(float64(count))
}

func openCells(tiles []alphabet.Set) (open int) {
	for _, set := range tiles {
		if set.Len() > 1 {
			open++
		}
	}
	return open
}
