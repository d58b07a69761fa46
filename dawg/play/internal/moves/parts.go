package moves

import (
	"cmp"
	"math"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// rackParts are all that a move could take from one rack.
type rackParts struct {
	tiles    []alphabet.Tile // the dearest first, and equals together
	values   []int32
	size     int // with the blanks
	playable alphabet.Set
	bySize   [mostRackTiles + 1][]rackPart
	// best remembers bestOfSize, by size, by whether the part must be a word, and by a small word factor.
	best    [mostRackTiles + 1][2][4]int
	isKnown [mostRackTiles + 1]bool // whether each part of a size is a word
	hasWord [mostRackTiles + 1]bool
	left    []alphabet.Tile // scratch
}

// A rackPart is some tiles of a rack.
type rackPart struct {
	key             uint64
	held            lanes.Places // in the rack's tiles
	blanks          int
	points, dearest int32
	leave           int  // what the rest is worth, in units
	isWord          bool // on its own; it may be true in error
}

const notWorkedOut = math.MinInt

// split lists the parts. Of equal tiles, a part always takes the first.
func (r *rackParts) split(g *lanes.Game, rack lanes.Rack, leave LeaveValue) {
	r.tiles = append(r.tiles[:0], rack.Tiles...)
	slices.SortFunc(r.tiles, func(a, b alphabet.Tile) int { return cmp.Or(g.Values[b]-g.Values[a], int(a)-int(b)) })
	r.size, r.playable, r.values = rack.Len(), alphabet.SetOf(r.tiles...), r.values[:0]
	if rack.Blanks > 0 {
		r.playable = ^alphabet.Set(0)
	}
	for size := range r.bySize {
		r.bySize[size], r.isKnown[size] = r.bySize[size][:0], false
		unknown := [4]int{notWorkedOut, notWorkedOut, notWorkedOut, notWorkedOut}
		r.best[size] = [2][4]int{unknown, unknown}
	}
	for blanks := range rack.Blanks + 1 {
		r.bySize[blanks] = append(r.bySize[blanks], rackPart{blanks: blanks})
	}
	for i, t := range r.tiles {
		r.values = append(r.values, int32(g.Values[t]))
		r.add(i)
	}
	for size := 1; leave != nil && size <= r.size; size++ {
		for i := range r.bySize[size] {
			part := &r.bySize[size][i]
			part.leave = leave(lanes.Rack{Tiles: r.without(part.held), Blanks: rack.Blanks - part.blanks})
		}
	}
}

// add makes the parts that have tile i from those that have only earlier ones.
func (r *rackParts) add(i int) {
	t, value := r.tiles[i], r.values[i]
	repeats := i > 0 && r.tiles[i-1] == t
	for size := r.size - 1; size >= 0; size-- {
		for _, part := range r.bySize[size] {
			if !repeats || part.held.Has(i-1) {
				part.key, part.held = part.key+tileKeys[t&63], part.held|1<<i
				part.points, part.dearest = part.points+value, max(part.dearest, value)
				r.bySize[size+1] = append(r.bySize[size+1], part)
			}
		}
	}
}

func (r *rackParts) without(held lanes.Places) []alphabet.Tile {
	r.left = r.left[:0]
	for i, t := range r.tiles {
		if !held.Has(i) {
			r.left = append(r.left, t)
		}
	}
	return r.left
}

// dearestOf returns the highest value of the rack's tiles that are in a set.
func (r *rackParts) dearestOf(fits alphabet.Set) int32 {
	for i, t := range r.tiles {
		if fits>>(t&63)&1 != 0 {
			return r.values[i]
		}
	}
	return 0
}

// wordsAlone reports whether some part of a size may be a word on its own.
func (r *rackParts) wordsAlone(index *anagramIndex, size int) bool {
	if r.isKnown[size] {
		return r.hasWord[size]
	}
	r.isKnown[size], r.hasWord[size] = true, false
	for i := range r.bySize[size] {
		part := &r.bySize[size][i]
		part.isWord = index.mayComplete(part.key, part.blanks)
		r.hasWord[size] = r.hasWord[size] || part.isWord
	}
	return r.hasWord[size]
}

// bestOfSize returns the most, in units, that the tiles of a part and its leave are worth in a word with some factor.
func (r *rackParts) bestOfSize(size int, mustBeWord bool, wordFactor int) int {
	known := &r.best[size][0]
	if mustBeWord {
		known = &r.best[size][1]
	}
	if wordFactor < len(known) && known[wordFactor] != notWorkedOut {
		return known[wordFactor]
	}
	best := notWorkedOut
	for i := range r.bySize[size] {
		if part := &r.bySize[size][i]; part.isWord || !mustBeWord {
			best = max(best, int(part.points)*wordFactor*Unit+part.leave)
		}
	}
	if wordFactor < len(known) {
		known[wordFactor] = best
	}
	return best
}
