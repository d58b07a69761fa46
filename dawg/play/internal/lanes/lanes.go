package lanes

import (
	"slices"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/rules"
)

// Lanes hold each square twice in one array: first the rows, then the columns, with a border
// square before and after each. A move in either direction is then a stretch of that array,
// and a set of squares moves one step along with a shift.
type lanes struct {
	Rows, Cols int
	Squares    []Square

	// These repeat what the squares say, as sets.
	Fitting []SquareSet // by tile: where it may be placed
	Holding []SquareSet // by tile: where it lies
	Vacant  SquareSet   // the empty squares and the borders
	Anchors SquareSet   // the empty squares with a crossing word
	sets    SquareSet   // all of those in one array
}

// A Square is one square of the board, as the moves of one direction see it.
type Square struct {
	Fits alphabet.Set // the cross-check: the tiles that may be placed here
	// Points is the value of the square's tile or, without one, of the tiles in the crossing word.
	Points  int32
	Tile    alphabet.Tile // or empty, or border
	blank   bool
	Crossed bool // a tile here would make a crossing word

	LetterFactor, WordFactor uint8
	Row, Col                 uint8
	Down                     bool
}

// What a square holds in place of a tile.
const (
	empty alphabet.Tile = alphabet.MaxTiles + iota
	border
)

// Covered reports whether the square holds a tile.
func (s *Square) Covered() bool { return s.Tile < empty }

// IsBorder reports whether the square lies between two lanes.
func (s *Square) IsBorder() bool { return s.Tile == border }

// A SquareSet has a bit for each square of the lanes.
type SquareSet []uint64

// Flip adds a square, or takes it out.
func (s SquareSet) Flip(at int) { s[uint(at)/64] ^= 1 << (uint(at) % 64) }

// Has reports whether a square is in the set.
func (s SquareSet) Has(at int) bool { return s[uint(at)/64]>>(uint(at)%64)&1 != 0 }

func (s SquareSet) set(at int, member bool) {
	if s.Has(at) != member {
		s.Flip(at)
	}
}

// SquareSets returns n empty sets, each of as many words.
func SquareSets(n, words int) []SquareSet {
	return slices.Collect(slices.Chunk(make(SquareSet, n*words), words))
}

func newLanes(premiums [][]rules.Premium, abc *alphabet.Alphabet) lanes {
	l := lanes{Rows: len(premiums), Cols: len(premiums[0])}
	size := l.Index(l.Rows, l.Cols-1, true) + 1
	l.Squares = slices.Repeat([]Square{{Tile: border}}, size)
	l.makeSets(abc.Len())
	for at := range size {
		l.Vacant.Flip(at)
	}
	for row := range l.Rows {
		for col, p := range premiums[row] {
			for _, down := range [...]bool{false, true} {
				at := l.Index(row, col, down)
				l.Squares[at] = Square{
					Tile: empty, Row: uint8(row), Col: uint8(col), Down: down,
					LetterFactor: uint8(max(p.Letter, 1)), WordFactor: uint8(max(p.Word, 1)),
				}
				l.setFits(at, abc.All())
			}
		}
	}
	return l
}

func (l *lanes) clone() lanes {
	c := *l
	c.Squares = slices.Clone(l.Squares)
	c.makeSets(len(l.Fitting))
	copy(c.sets, l.sets)
	return c
}

func (l *lanes) copyFrom(other *lanes) {
	copy(l.Squares, other.Squares)
	copy(l.sets, other.sets)
}

func (l *lanes) makeSets(tiles int) {
	words := len(l.Squares)/64 + 1
	l.sets = make(SquareSet, (2*tiles+2)*words)
	each := slices.Collect(slices.Chunk(l.sets, words))
	l.Vacant, l.Anchors, l.Fitting, l.Holding = each[0], each[1], each[2:2+tiles], each[2+tiles:]
}

func (l *lanes) contains(row, col int) bool {
	return row >= 0 && row < l.Rows && col >= 0 && col < l.Cols
}

// Index returns where a square lies in the lanes of one direction.
func (l *lanes) Index(row, col int, down bool) int {
	if down {
		return 1 + l.Rows*(l.Cols+1) + col*(l.Rows+1) + row
	}
	return 1 + row*(l.Cols+1) + col
}

// Twin returns where the same square lies in the other direction.
func (l *lanes) Twin(at int) int {
	s := &l.Squares[at]
	return l.Index(int(s.Row), int(s.Col), !s.Down)
}

// run returns the stretch that a square makes with the tiles before and after it.
func (l *lanes) run(at int) (first, end int) {
	first, end = at, at+1
	for l.Squares[first-1].Covered() {
		first--
	}
	for l.Squares[end].Covered() {
		end++
	}
	return first, end
}

// setTile covers or empties a square in both directions. It and its neighbours then need a refresh.
func (l *lanes) setTile(across int, t alphabet.Tile, blank bool, value int) {
	for _, at := range [...]int{across, l.Twin(across)} {
		s := &l.Squares[at]
		if s.Covered() {
			l.Holding[s.Tile].Flip(at)
		}
		s.Tile, s.blank, s.Points, s.Crossed = t, blank, int32(value), false
		if s.Covered() {
			l.Holding[t].Flip(at)
		}
		l.Vacant.set(at, !s.Covered())
		l.Anchors.set(at, false)
		l.setFits(at, 0)
	}
}

func (l *lanes) setFits(at int, fits alphabet.Set) {
	for t := range (l.Squares[at].Fits ^ fits).All() {
		l.Fitting[t].Flip(at)
	}
	l.Squares[at].Fits = fits
}

// refresh works out the word along an empty square's lane, for the moves that cross it there.
func (l *lanes) refresh(at int, words *dawg.DAWG) {
	if l.Squares[at].Tile != empty {
		return
	}
	first, end := l.run(at)
	tiles := make([]alphabet.Tile, 0, rules.MaxSide)
	points := int32(0)
	for i := first; i < end; i++ {
		if i != at {
			tiles = append(tiles, l.Squares[i].Tile)
			points += l.Squares[i].Points
		}
	}
	crossed := len(tiles) > 0
	fits := words.Alphabet().All()
	if crossed {
		fits = words.Between(tiles[:at-first], tiles[at-first:])
	}
	twin := l.Twin(at)
	l.Squares[twin].Points, l.Squares[twin].Crossed = points, crossed
	l.Anchors.set(twin, crossed)
	l.setFits(twin, fits)
}
