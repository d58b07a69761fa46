package play

import (
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
)

// Lanes hold each square twice in one array: first the rows, then the columns, with a border
// square before and after each. A move in either direction is then a stretch of that array,
// and a set of squares moves one step along with a shift.
type lanes struct {
	rows, cols int
	squares    []square

	// These repeat what the squares say, as sets.
	fitting []squareSet // by tile: where it may be placed
	holding []squareSet // by tile: where it lies
	vacant  squareSet   // the empty squares and the borders
	anchors squareSet   // the empty squares with a crossing word
}

// A square is one square of the board, as the moves of one direction see it.
type square struct {
	fits alphabet.Set // the cross-check: the tiles that may be placed here
	// points is the value of the square's tile or, without one, of the tiles in the crossing word.
	points  int32
	tile    alphabet.Tile // or empty, or border
	blank   bool
	crossed bool // a tile here would make a crossing word

	letterFactor, wordFactor uint8
	row, col                 uint8
	down                     bool
}

// What a square holds in place of a tile.
const (
	empty alphabet.Tile = alphabet.MaxTiles + iota
	border
)

func (s *square) covered() bool { return s.tile < empty }

// A squareSet has a bit for each square of the lanes.
type squareSet []uint64

func (s squareSet) flip(at int)     { s[at/64] ^= 1 << (at % 64) }
func (s squareSet) has(at int) bool { return s[at/64]>>(at%64)&1 != 0 }

func (s squareSet) set(at int, member bool) {
	if s.has(at) != member {
		s.flip(at)
	}
}

// squareSets returns n empty sets, each of as many words.
func squareSets(n, words int) []squareSet {
	return slices.Collect(slices.Chunk(make(squareSet, n*words), words))
}

func newLanes(premiums [][]Premium, abc *alphabet.Alphabet) lanes {
	l := lanes{rows: len(premiums), cols: len(premiums[0])}
	size := l.index(l.rows, l.cols-1, true) + 1
	words := size/64 + 1
	l.squares = slices.Repeat([]square{{tile: border}}, size)
	l.fitting, l.holding = squareSets(abc.Len(), words), squareSets(abc.Len(), words)
	l.vacant, l.anchors = make(squareSet, words), make(squareSet, words)
	for at := range size {
		l.vacant.flip(at)
	}
	for row := range l.rows {
		for col, p := range premiums[row] {
			for _, down := range [...]bool{false, true} {
				at := l.index(row, col, down)
				l.squares[at] = square{
					tile: empty, row: uint8(row), col: uint8(col), down: down,
					letterFactor: uint8(max(p.Letter, 1)), wordFactor: uint8(max(p.Word, 1)),
				}
				l.setFits(at, abc.All())
			}
		}
	}
	return l
}

func (l *lanes) clone() lanes {
	c := *l
	c.squares = slices.Clone(l.squares)
	c.vacant, c.anchors = slices.Clone(l.vacant), slices.Clone(l.anchors)
	c.fitting, c.holding = squareSets(len(l.fitting), len(l.vacant)), squareSets(len(l.holding), len(l.vacant))
	for t := range l.fitting {
		copy(c.fitting[t], l.fitting[t])
		copy(c.holding[t], l.holding[t])
	}
	return c
}

func (l *lanes) contains(row, col int) bool {
	return row >= 0 && row < l.rows && col >= 0 && col < l.cols
}

// index returns where a square lies in the lanes of one direction.
func (l *lanes) index(row, col int, down bool) int {
	if down {
		return 1 + l.rows*(l.cols+1) + col*(l.rows+1) + row
	}
	return 1 + row*(l.cols+1) + col
}

// twin returns where the same square lies in the other direction.
func (l *lanes) twin(at int) int {
	s := &l.squares[at]
	return l.index(int(s.row), int(s.col), !s.down)
}

// run returns the stretch that a square makes with the tiles before and after it.
func (l *lanes) run(at int) (first, end int) {
	first, end = at, at+1
	for l.squares[first-1].covered() {
		first--
	}
	for l.squares[end].covered() {
		end++
	}
	return first, end
}

// setTile covers or empties a square in both directions. It and its neighbours then need a refresh.
func (l *lanes) setTile(across int, t alphabet.Tile, blank bool, value int) {
	for _, at := range [...]int{across, l.twin(across)} {
		s := &l.squares[at]
		if s.covered() {
			l.holding[s.tile].flip(at)
		}
		s.tile, s.blank, s.points, s.crossed = t, blank, int32(value), false
		if s.covered() {
			l.holding[t].flip(at)
		}
		l.vacant.set(at, !s.covered())
		l.anchors.set(at, false)
		l.setFits(at, 0)
	}
}

func (l *lanes) setFits(at int, fits alphabet.Set) {
	for t := range (l.squares[at].fits ^ fits).All() {
		l.fitting[t].flip(at)
	}
	l.squares[at].fits = fits
}

// refresh works out the word along an empty square's lane, for the moves that cross it there.
func (l *lanes) refresh(at int, words *dawg.DAWG) {
	if l.squares[at].tile != empty {
		return
	}
	first, end := l.run(at)
	tiles := make([]alphabet.Tile, 0, MaxSide)
	points := int32(0)
	for i := first; i < end; i++ {
		if i != at {
			tiles = append(tiles, l.squares[i].tile)
			points += l.squares[i].points
		}
	}
	crossed := len(tiles) > 0
	fits := words.Alphabet().All()
	if crossed {
		fits = words.Between(tiles[:at-first], tiles[at-first:])
	}
	twin := l.twin(at)
	l.squares[twin].points, l.squares[twin].crossed = points, crossed
	l.anchors.set(twin, crossed)
	l.setFits(twin, fits)
}
