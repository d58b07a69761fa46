package census

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/belief"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Follower keeps beliefs in step with one depth-first search. It starts each node from the
// nearest one above it, so only the slots near the latest decisions are updated. The zero value is ready.
type Follower struct {
	network belief.Network
	path    []node // each narrower than the one before
}

type node struct {
	tiles  []alphabet.Set
	census *Census
}

// At returns the census of a board's tiles. It is valid until the next call.
func (f *Follower) At(b *board.Board) *Census {
	tiles := make([]alphabet.Set, len(b.Graph.Tiles))
	for cell := range tiles {
		tiles[cell] = b.Tiles(cell)
	}
	f.path = slices.DeleteFunc(f.path, func(n node) bool { return !covers(n.tiles, tiles) })
	c := &Census{Graph: b.Graph, network: &f.network}
	switch last := len(f.path) - 1; {
	case last >= 0 && slices.Equal(f.path[last].tiles, tiles):
		return f.path[last].census
	case last >= 0 && f.path[last].census.state != nil:
		c.believe(f.network.Narrow(f.path[last].census.state, tiles))
	default:
		f.path = f.path[:0]
		c.believe(f.network.Start(context.Background(), b.Graph, tiles, nil, belief.Steering))
	}
	f.path = append(f.path, node{tiles, c})
	return c
}

func covers(wide, narrow []alphabet.Set) bool {
	return slices.EqualFunc(wide, narrow, func(w, n alphabet.Set) bool { return n&^w == 0 })
}
