package play

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A Rack is the tiles that a player holds.
type Rack struct {
	Tiles  []alphabet.Tile
	Blanks int
}

// Len returns the number of tiles, blanks included.
func (r Rack) Len() int { return len(r.Tiles) + r.Blanks }

// After returns what a move leaves of the rack. Its error names a tile that the rack lacks.
func (r Rack) After(m Move) (Rack, error) {
	left := Rack{slices.Clone(r.Tiles), r.Blanks}
	for p := range m.Placements() {
		if left.remove(p) {
			continue
		}
		lacking := m.abc.Letter(p.Tile)
		if p.Blank {
			lacking = "blank"
		}
		return r, &SquareError{p.Row, p.Col, fmt.Sprintf("the rack has no %s for it", lacking)}
	}
	return left, nil
}

// remove takes a tile off in place, and reports whether it was there.
func (r *Rack) remove(p Placement) bool {
	if p.Blank {
		r.Blanks--
		return r.Blanks >= 0
	}
	at := slices.Index(r.Tiles, p.Tile)
	if at < 0 {
		return false
	}
	r.Tiles = slices.Delete(r.Tiles, at, at+1)
	return true
}

// all returns the tiles, with blankTile for a blank.
func (r Rack) all() []alphabet.Tile {
	return slices.Concat(r.Tiles, slices.Repeat([]alphabet.Tile{blankTile}, max(r.Blanks, 0)))
}

func rackOf(tiles []alphabet.Tile) (r Rack) {
	for _, t := range tiles {
		if t == blankTile {
			r.Blanks++
		} else {
			r.Tiles = append(r.Tiles, t)
		}
	}
	return r
}

// without returns the rack less some tiles, and those of them that it lacks.
func (r Rack) without(gone Rack) (left, lacking Rack) {
	tiles := r.all()
	var missing []alphabet.Tile
	for _, t := range gone.all() {
		if at := slices.Index(tiles, t); at >= 0 {
			tiles = slices.Delete(tiles, at, at+1)
		} else {
			missing = append(missing, t)
		}
	}
	return rackOf(tiles), rackOf(missing)
}

func (r Rack) with(more Rack) Rack {
	return Rack{slices.Concat(r.Tiles, more.Tiles), r.Blanks + more.Blanks}
}

// pointsOf adds up the values of a rack's tiles.
func (g *Game) pointsOf(r Rack) (points int) {
	for _, t := range r.Tiles {
		points += g.Value(t)
	}
	return points
}

// A Bag is the tiles that are yet to be drawn. The zero value is empty.
type Bag struct {
	rackSize int
	source   rand.PCG
	tiles    []alphabet.Tile // with blankTile for a blank
}

const blankTile alphabet.Tile = alphabet.MaxTiles

// NewBag returns a full bag, whose draws follow from the seed.
func (g *Game) NewBag(seed uint64) *Bag {
	g = g.built()
	b := &Bag{rackSize: g.rules.RackSize, source: *rand.NewPCG(seed, 0)}
	for t, count := range g.counts {
		b.Return(Rack{Tiles: slices.Repeat([]alphabet.Tile{alphabet.Tile(t)}, count)})
	}
	b.Return(Rack{Blanks: g.rules.Blanks})
	return b
}

// Len returns the number of tiles in the bag.
func (b *Bag) Len() int { return len(b.tiles) }

// Refill returns the rack with tiles drawn at random, until it is full or the bag is empty.
func (b *Bag) Refill(r Rack) Rack {
	return b.fillTo(r, b.rackSize)
}

func (b *Bag) fillTo(r Rack, size int) Rack {
	r.Tiles = slices.Clone(r.Tiles)
	for random := rand.New(&b.source); r.Len() < size && b.Len() > 0; {
		at := random.IntN(b.Len())
		if b.tiles[at] == blankTile {
			r.Blanks++
		} else {
			r.Tiles = append(r.Tiles, b.tiles[at])
		}
		b.tiles = slices.Delete(b.tiles, at, at+1)
	}
	return r
}

// Return puts tiles back in the bag. To exchange tiles, refill the rest of the rack first.
func (b *Bag) Return(r Rack) {
	b.tiles = append(b.tiles, r.Tiles...)
	for range r.Blanks {
		b.tiles = append(b.tiles, blankTile)
	}
}
