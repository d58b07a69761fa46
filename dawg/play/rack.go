package play

import (
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
	"github.com/sator-go/sator/dawg/play/internal/match"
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
	left, err := lanes.Rack(r).After(m.inner())
	return Rack(left), publicError(err)
}

// ParseRack reads tiles in any case, with ? for a blank. The longest tile wins, so Dutch IJS is
// two tiles. Spaces, commas or brackets part them: I J S is three.
func (g *Game) ParseRack(tiles string) (Rack, error) {
	if g.isMissing() {
		return Rack{}, errNoGame
	}
	rack, err := g.inner.ParseRack(tiles)
	return Rack(rack), err
}

// FormatRack returns the text that [Game.ParseRack] reads as rack. It leaves out tiles that the alphabet lacks.
func (g *Game) FormatRack(rack Rack) string { return g.orWordless().inner.FormatRack(lanes.Rack(rack)) }

// A Bag is the tiles that are yet to be drawn. The zero value is empty, and fills racks of seven once it is given
// tiles.
type Bag struct{ inner match.Bag }

// NewBag returns a full bag, whose draws follow from the seed. With 0, they cannot be foreseen.
func (g *Game) NewBag(seed uint64) *Bag { return &Bag{*match.NewBag(g.orWordless().inner, seed)} }

// Len returns the number of tiles in the bag.
func (b *Bag) Len() int { return b.inner.Len() }

// Refill returns the rack with tiles drawn at random, until it is full or the bag is empty.
func (b *Bag) Refill(r Rack) Rack { return Rack(b.inner.Refill(lanes.Rack(r))) }

// Return puts tiles back in the bag. To exchange tiles, refill the rest of the rack first.
func (b *Bag) Return(r Rack) { b.inner.Return(lanes.Rack(r)) }
