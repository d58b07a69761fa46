package moves

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// rackParts are all that a move could take from one rack. A byte with a bit for each tile's place names one.
type rackParts struct {
	tiles         [mostRackTiles]alphabet.Tile // the dearest first, equals together, and the blanks last
	values        [mostRackTiles]int32
	size          int
	whole, blanks uint8
	bySize        [mostRackTiles + 1]partsOfSize
	leaves        [1 << mostRackTiles]int
	all           [1 << mostRackTiles]rackPart
}

// partsOfSize have as many tiles each. Their sets have a bit for each of the first 64.
type partsOfSize struct {
	parts               [70]rackPart // 8 choose 4
	count               int
	all, words, blanked uint64
	// holding has those with any of some tiles, by the low and by the high half of their byte.
	holding [2][16]uint64
	// best has the most that one is worth, by whether it must be a word, and by a small word factor.
	best [2][4]int
}

// A rackPart is some tiles of a rack.
type rackPart struct {
	key             uint64
	leave           int // what the rest is worth, in units
	points, dearest int32
	held, blanks    uint8
	isWord          bool // on its own; it may be true in error
}

const noPart = math.MinInt32

// split lists the parts. Of equal tiles, a part always takes the first.
func (q *topSearch) split(g *lanes.Game, rack lanes.Rack, leave LeaveValue) {
	tiles := append(q.tiles[:0], rack.Tiles...)
	slices.SortFunc(tiles, func(a, b alphabet.Tile) int { return cmp.Or(g.Values[b]-g.Values[a], int(a)-int(b)) })
	for range rack.Blanks {
		tiles = append(tiles, lanes.BlankTile)
	}
	q.size, q.whole, q.blanks = len(tiles), uint8(1<<len(tiles)-1), uint8(1<<len(tiles)-1<<len(rack.Tiles))
	if leave == nil {
		clear(q.leaves[:])
	} else {
		leave.Tabulate(tiles, q.leaves[:1<<q.size])
	}
	parts, fromLast := q.all[:1], 0
	for i, t := range tiles {
		one := rackPart{blanks: 1}
		if t != lanes.BlankTile {
			one = rackPart{key: tileKeys[t], points: int32(g.Values[t])}
		}
		q.values[i] = one.points
		smaller := parts
		if i > 0 && tiles[i-1] == t {
			smaller = parts[fromLast:]
		}
		fromLast = len(parts)
		for j := range smaller {
			parts = parts[:len(parts)+1]
			part, more := &smaller[j], &parts[len(parts)-1]
			more.key, more.held, more.blanks = part.key+one.key, part.held|1<<i, part.blanks+one.blanks
			more.points, more.dearest = part.points+one.points, max(part.dearest, one.points)
			more.leave = q.leaves[q.whole&^more.held]
			more.isWord = q.index.mayComplete(more.key, more.blanks)
		}
	}
	q.group(parts[1:])
}

func (r *rackParts) group(parts []rackPart) {
	for size := range r.bySize {
		of, none := &r.bySize[size], [4]int{noPart, noPart, noPart, noPart}
		of.count, of.words, of.holding, of.best = 0, 0, [2][16]uint64{}, [2][4]int{none, none}
	}
	for i := range parts {
		part := &parts[i]
		of := &r.bySize[bits.OnesCount8(part.held)]
		bit, points := uint64(1)<<of.count, int(part.points)*Unit
		of.parts[of.count] = *part
		of.count++
		of.holding[0][part.held&15] |= bit
		of.holding[1][part.held>>4] |= bit
		raise(&of.best[0], points, part.leave)
		if part.isWord {
			of.words |= bit
			raise(&of.best[1], points, part.leave)
		}
	}
	for size := 1; size <= r.size; size++ {
		of := &r.bySize[size]
		spread(&of.holding[0])
		spread(&of.holding[1])
		of.all, of.blanked = 1<<of.count-1, of.holding[0][r.blanks&15]|of.holding[1][r.blanks>>4]
	}
}

func raise(best *[4]int, points, leave int) {
	best[1], best[2], best[3] = max(best[1], points+leave), max(best[2], 2*points+leave), max(best[3], 3*points+leave)
}

// spread turns the parts that have just some of four tiles into those that have any of them.
func spread(h *[16]uint64) {
	each := [4]uint64{
		h[1] | h[3] | h[5] | h[7] | h[9] | h[11] | h[13] | h[15],
		h[2] | h[3] | h[6] | h[7] | h[10] | h[11] | h[14] | h[15],
		h[4] | h[5] | h[6] | h[7] | h[12] | h[13] | h[14] | h[15],
		h[8] | h[9] | h[10] | h[11] | h[12] | h[13] | h[14] | h[15],
	}
	h[0] = 0
	for some := uint(1); some < 16; some++ {
		h[some] = h[some&(some-1)] | each[bits.TrailingZeros(some)&3]
	}
}

// fittingOf returns the places of the blanks, and of the tiles that are in a set. It is 0 if the set is empty.
func (r *rackParts) fittingOf(fits alphabet.Set) (places uint8) {
	if fits == 0 {
		return 0
	}
	for i, t := range r.tiles {
		places |= uint8(fits>>(t&63)&1) << i
	}
	return places&r.whole | r.blanks
}

// bestOfSize returns the most, in units, that the tiles of a part and its leave are worth in a word with some factor.
func (r *rackParts) bestOfSize(size int, mustBeWord bool, wordFactor int) int {
	best := &r.bySize[size].best[0]
	if mustBeWord {
		best = &r.bySize[size].best[1]
	}
	if wordFactor < len(best) {
		return best[wordFactor]
	}
	return r.bestInRareWord(size, mustBeWord, wordFactor)
}

func (r *rackParts) bestInRareWord(size int, mustBeWord bool, wordFactor int) int {
	best, of := noPart, &r.bySize[size]
	for _, part := range of.parts[:of.count] {
		if part.isWord || !mustBeWord {
			best = max(best, int(part.points)*wordFactor*Unit+part.leave)
		}
	}
	return best
}
