package lanes

import (
	"fmt"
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
		if left.Remove(p) {
			continue
		}
		lacking := m.Alphabet.Letter(p.Tile)
		if p.Blank {
			lacking = "blank"
		}
		return r, &SquareError{p.Row, p.Col, fmt.Sprintf("the rack has no %s for it", lacking)}
	}
	return left, nil
}

// Remove takes a tile off in place, and reports whether it was there.
func (r *Rack) Remove(p Placement) bool {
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

// All returns the tiles, with blankTile for a blank.
func (r Rack) All() []alphabet.Tile {
	return slices.Concat(r.Tiles, slices.Repeat([]alphabet.Tile{BlankTile}, max(r.Blanks, 0)))
}

// RackOf is the reverse of [Rack.All].
func RackOf(tiles []alphabet.Tile) (r Rack) {
	r.Add(tiles...)
	return r
}

// Add puts tiles on in place, with BlankTile for a blank.
func (r *Rack) Add(tiles ...alphabet.Tile) {
	for _, t := range tiles {
		if t == BlankTile {
			r.Blanks++
		} else {
			r.Tiles = append(r.Tiles, t)
		}
	}
}

// Without returns the rack less some tiles, and those of them that it lacks.
func (r Rack) Without(gone Rack) (left, lacking Rack) {
	tiles := r.All()
	var missing []alphabet.Tile
	for _, t := range gone.All() {
		if at := slices.Index(tiles, t); at >= 0 {
			tiles = slices.Delete(tiles, at, at+1)
		} else {
			missing = append(missing, t)
		}
	}
	return RackOf(tiles), RackOf(missing)
}

// With returns a new rack with the tiles of both.
func (r Rack) With(more Rack) Rack {
	return Rack{slices.Concat(r.Tiles, more.Tiles), r.Blanks + more.Blanks}
}

// PointsOf adds up the values of a rack's tiles.
func (g *Game) PointsOf(r Rack) (points int) {
	for _, t := range r.Tiles {
		points += g.Value(t)
	}
	return points
}

// BlankTile stands for a blank among tiles.
const BlankTile alphabet.Tile = alphabet.MaxTiles
