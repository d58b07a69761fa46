package encode

import (
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/sat"
)

func (*Crossword) logCell(b *builder, x *cell) {
	if x.tiles == 0 {
		b.add()
	} else if x.places > 1 {
		x.vars = b.newVars(bits.Len(uint(x.tiles.Len() - 1)))
	}
}

// bit returns the literal that is true if the cell's i-th bit, from the top, is as in rank.
func (x *cell) bit(rank, i int) sat.Lit {
	if rank>>(len(x.vars)-1-i)&1 == 0 {
		return -x.vars[i]
	}
	return x.vars[i]
}

func (c *Crossword) logSlot(b *builder, s *slot) {
	c.forbidGaps(b, s.cells, s.keys, 0, 0, nil)
}

// forbidGaps reads the words as sorted binary numbers. Each prefix that none of
// them has, though its parent does, is an implicant of a gap and gives one clause.
// The keys share the cells before depth and the bits before i, which unless negates.
func (c *Crossword) forbidGaps(b *builder, cells []int, keys []string, depth, i int, unless []sat.Lit) {
	for depth < len(cells) && i == len(c.cells[cells[depth]].vars) {
		depth, i = depth+1, 0
	}
	if len(keys) == 0 {
		b.add(unless...)
		return
	}
	if depth == len(cells) {
		return
	}
	x := &c.cells[cells[depth]]
	ones, _ := slices.BinarySearchFunc(keys, 1, func(key string, one int) int {
		return x.rank(alphabet.Tile(key[depth]))>>(len(x.vars)-1-i)&1 - one
	})
	unless = append(unless, x.vars[i])
	c.forbidGaps(b, cells, keys[:ones], depth, i+1, unless)
	unless[len(unless)-1] = -x.vars[i]
	c.forbidGaps(b, cells, keys[ones:], depth, i+1, unless)
}
