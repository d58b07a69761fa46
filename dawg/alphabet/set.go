package alphabet

import (
	"iter"
	"math/bits"
)

// MaxTiles is the size of the largest alphabet: a Set is one machine word.
const MaxTiles = 64

// A Tile is what one cell or one step of a word holds: a letter's position in its Alphabet.
type Tile uint8

// A Set is a set of tiles. Bit t stands for Tile t, so sets combine with &, | and &^.
type Set uint64

// SetOf returns the set of the given tiles.
func SetOf(tiles ...Tile) Set {
	var s Set
	for _, t := range tiles {
		s |= 1 << t
	}
	return s
}

// Has reports whether t is in s.
func (s Set) Has(t Tile) bool { return s>>t&1 != 0 }

// Len returns the number of tiles in s.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// First returns the lowest tile of s, or MaxTiles if s is empty.
func (s Set) First() Tile { return Tile(bits.TrailingZeros64(uint64(s))) }

// All yields the tiles of s in alphabet order.
func (s Set) All() iter.Seq[Tile] {
	return func(yield func(Tile) bool) {
		for rest := s; rest != 0 && yield(rest.First()); {
			rest &= rest - 1
		}
	}
}
