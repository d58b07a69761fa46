package dawg

import (
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// sortedOrder returns the numbers of n words in alphabet order.
func sortedOrder(n int, tiles func(int) []alphabet.Tile) []int32 {
	order := make([]int32, n)
	sorted := true
	for i := range order {
		order[i] = int32(i)
		sorted = sorted && (i == 0 || slices.Compare(tiles(i-1), tiles(i)) <= 0)
	}
	if !sorted {
		s := radixSorter{tiles, make([]int32, n), make([]uint8, n)}
		s.sort(order, 0)
	}
	return order
}

type radixSorter struct {
	tiles func(int) []alphabet.Tile
	moved []int32
	keys  []uint8
}

// sort orders words that share their first depth tiles.
func (s *radixSorter) sort(order []int32, depth int) {
	const small = 24
	if len(order) <= small {
		slices.SortFunc(order, func(a, b int32) int {
			return slices.Compare(s.tiles(int(a))[depth:], s.tiles(int(b))[depth:])
		})
		return
	}
	var ends [alphabet.MaxTiles + 2]int // bucket 0 is for words that end here
	for k, i := range order {
		s.keys[k] = 0
		if word := s.tiles(int(i)); depth < len(word) {
			s.keys[k] = uint8(word[depth]) + 1
		}
		ends[s.keys[k]+1]++
	}
	for key := 1; key < len(ends); key++ {
		ends[key] += ends[key-1]
	}
	for k, i := range order {
		s.moved[ends[s.keys[k]]] = i
		ends[s.keys[k]]++
	}
	copy(order, s.moved)
	for key := 1; key <= alphabet.MaxTiles; key++ {
		s.sort(order[ends[key-1]:ends[key]], depth+1)
	}
}
