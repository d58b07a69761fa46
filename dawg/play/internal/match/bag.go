package match

import (
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// A Bag is the tiles that are yet to be drawn. The zero value is empty.
type Bag struct {
	RackSize int
	Source   rand.PCG
	Tiles    []alphabet.Tile // with blankTile for a blank
}

// sourceOf returns draws that follow from a seed or, for 0, that nobody can foresee.
func sourceOf(seed uint64) rand.PCG {
	if seed == 0 {
		return *rand.NewPCG(rand.Uint64(), rand.Uint64())
	}
	return *rand.NewPCG(seed, 0)
}

// NewBag returns a full bag.
func NewBag(g *lanes.Game, seed uint64) *Bag {
	b := &Bag{RackSize: g.Rules.RackSize, Source: sourceOf(seed)}
	for t, count := range g.Counts {
		b.Return(lanes.Rack{Tiles: slices.Repeat([]alphabet.Tile{alphabet.Tile(t)}, count)})
	}
	b.Return(lanes.Rack{Blanks: g.Rules.Blanks})
	return b
}

// Len returns the number of tiles in the bag.
func (b *Bag) Len() int { return len(b.Tiles) }

// Refill returns the rack with tiles drawn at random, until it is full or the bag is empty.
func (b *Bag) Refill(r lanes.Rack) lanes.Rack {
	const usualRack = 7
	if b.RackSize == 0 { // the zero value has been given tiles
		b.RackSize, b.Source = usualRack, sourceOf(0)
	}
	return b.fillTo(r, b.RackSize)
}

func (b *Bag) fillTo(r lanes.Rack, size int) lanes.Rack {
	r.Tiles = slices.Clone(r.Tiles)
	for random := rand.New(&b.Source); r.Len() < size && b.Len() > 0; {
		at := random.IntN(b.Len())
		r.Add(b.Tiles[at])
		b.Tiles = slices.Delete(b.Tiles, at, at+1)
	}
	return r
}

// Return puts tiles back in the bag. To exchange tiles, refill the rest of the rack first.
func (b *Bag) Return(r lanes.Rack) {
	b.Tiles = append(b.Tiles, r.Tiles...)
	for range r.Blanks {
		b.Tiles = append(b.Tiles, lanes.BlankTile)
	}
}
