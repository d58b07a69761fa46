package play

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// The best move is found without listing the others. A span is a stretch of squares that a move could
// fill. Its premiums and the rack's best tiles and leaves give a bound on any move there. The spans are
// tried in the order of their bounds, until the next cannot win. In each, the index of anagrams gives the words
// that a part of the rack makes with the board's tiles. That takes about a third of the time of the walk in
// generate.go.

// mostRackTiles keeps the parts of a rack to a few hundred.
const mostRackTiles = 8

// A finder is the scratch memory of one search for the best move.
type finder struct {
	board *Board
	index *anagramIndex
	rackParts
	spans []span
	queue []uint64 // a heap of the spans' bounds, each above the span's number

	best  Move
	value int // of that, in units
	start int // its first square
}

// A span is where a move could lie.
type span struct {
	key                   uint64 // of the board's tiles in it
	start, length, placed int32
	fixed                 int32 // the points that do not depend on the new tiles
	factor                int32 // that every new tile's value counts at least
	extra                 int32 // the most that the premiums and crossing words add to that
	extraFactor           int32 // the same for a tile of one point
}

// boundOffset makes bounds positive, though a leave may be worth less than nothing.
const boundOffset, spanBits = 1 << 30, 16

func (b *Board) topByIndex(rack Rack, leave leaveValue) (best Move, value int, found bool) {
	f, ok := b.game.finders.Get().(*finder)
	if !ok {
		f = &finder{index: b.game.anagrams()}
	}
	f.board, f.best, f.value = b, Move{}, math.MinInt
	f.split(b.game, rack, leave)
	f.findSpans()
	for i := len(f.queue)/2 - 1; i >= 0; i-- {
		f.siftDown(i)
	}
	for len(f.queue) > 0 && int(f.queue[0]>>spanBits)-boundOffset >= f.value {
		f.try(&f.spans[f.queue[0]&(1<<spanBits-1)])
		last := len(f.queue) - 1
		f.queue[0], f.queue = f.queue[last], f.queue[:last]
		f.siftDown(0)
	}
	best, value, f.board = f.best, f.value, nil
	b.game.finders.Put(f)
	return best, value, best.length > 0
}

func (f *finder) siftDown(i int) {
	for heap := f.queue; 2*i+1 < len(heap); {
		child := 2*i + 1
		if child+1 < len(heap) && heap[child+1] > heap[child] {
			child++
		}
		if heap[i] >= heap[child] {
			return
		}
		heap[i], heap[child], i = heap[child], heap[i], child
	}
}

// findSpans goes through the lanes backwards, so that it knows how far off the next anchor or tile is.
func (f *finder) findSpans() {
	b := f.board
	f.spans, f.queue = f.spans[:0], f.queue[:0]
	centre, centreDown := -1, -1
	if len(b.covered) == 0 {
		centre, centreDown = b.index(b.rows/2, b.cols/2, false), b.index(b.rows/2, b.cols/2, true)
	}
	const unreachable = math.MaxInt32 / 2
	needed := unreachable // tiles from a square on, for a move to touch the board's
	for at := len(b.squares) - 1; at > 0; at-- {
		switch s := &b.squares[at]; {
		case s.covered():
			needed = 0
		case s.fits&f.playable == 0:
			needed = unreachable
		case s.crossed || at == centre || at == centreDown:
			needed = 1
		default:
			needed++
		}
		if needed <= f.size && !b.squares[at-1].covered() {
			f.spansFrom(at, max(needed, 1))
		}
	}
}

// spansFrom adds the spans that start at a square and place at least so many tiles.
func (f *finder) spansFrom(start, fewest int) {
	squares, rules := f.board.squares, &f.board.game.rules
	var key uint64
	var own, crossing int32                          // the board's points, in the word and across it
	var doubled, crossed, doubledBy, crossedBy int32 // the most that letter premiums and crossing words add
	wordFactor, placed := int32(1), 0
	for at := start; ; at++ {
		s := &squares[at]
		if s.covered() {
			key, own = key+tileKeys[s.tile&63], own+s.points
			continue
		}
		if placed >= fewest && at-start > 1 && (key != 0 || f.wordsAlone(f.index, placed)) {
			p := span{key: key, start: int32(start), length: int32(at - start), placed: int32(placed)}
			p.factor = wordFactor
			p.fixed = own*wordFactor + crossing
			p.extra, p.extraFactor = doubled*wordFactor+crossed, doubledBy*wordFactor+crossedBy
			if placed == rules.RackSize {
				p.fixed += int32(rules.Bonus)
			}
			bound := int(p.fixed+p.extra)*unit + f.bestOfSize(placed, key == 0, int(wordFactor))
			f.queue = append(f.queue, uint64(bound+boundOffset)<<spanBits|uint64(len(f.spans)))
			f.spans = append(f.spans, p)
		}
		if placed == f.size || s.fits&f.playable == 0 {
			return
		}
		placed++
		wordFactor *= int32(s.wordFactor)
		if s.letterFactor == 1 && !s.crossed {
			continue
		}
		dearest, more := f.dearestOf(s.fits), int32(s.letterFactor-1)
		doubled, doubledBy = doubled+more*dearest, doubledBy+more
		if s.crossed {
			times := int32(s.letterFactor) * int32(s.wordFactor)
			crossing += s.points * int32(s.wordFactor)
			crossed, crossedBy = crossed+times*dearest, crossedBy+times
		}
	}
}

// try looks at each part of the rack that could win in a span.
func (f *finder) try(p *span) {
	parts := f.bySize[p.placed]
	for i := range parts {
		part := &parts[i]
		bound := int(p.fixed+part.points*p.factor+min(p.extra, part.dearest*p.extraFactor))*unit + part.leave
		if bound < f.value || p.key == 0 && !part.isWord {
			continue
		}
		f.tryBlanks(p, part, p.key+part.key, part.blanks, 0)
	}
}

// tryBlanks lets so many blanks stand for each tile, from some tile on.
func (f *finder) tryBlanks(p *span, part *rackPart, key uint64, blanks int, from alphabet.Tile) {
	switch blanks {
	case 0:
		for words := f.index.wordsOf(key); len(words) > 0; words = words[1+words[0]:] {
			if int32(words[0]) == p.length && f.fits(p, words[1:]) {
				f.consider(p, part, words[1:1+p.length])
			}
		}
	case 1:
		for tiles := f.index.completions[completionOf(key)] >> from << from; tiles != 0; tiles &= tiles - 1 {
			f.tryBlanks(p, part, key+tileKeys[bits.TrailingZeros32(tiles)], 0, 0)
		}
	default:
		for t := range alphabet.Tile(f.board.game.Alphabet().Len()) {
			f.tryBlanks(p, part, key+tileKeys[t], 1, t)
		}
	}
}

func (f *finder) fits(p *span, word []alphabet.Tile) bool {
	squares := f.board.squares[p.start:][:p.length]
	for i := range squares {
		if s, t := &squares[i], word[i]; s.tile != t && s.fits>>(t&63)&1 == 0 {
			return false
		}
	}
	return true
}

// consider takes a word that fits a span, if the part makes it and it is the best so far.
func (f *finder) consider(p *span, part *rackPart, word []alphabet.Tile) {
	g, squares := f.board.game, f.board.squares[p.start:][:p.length]
	t := g.tally(squares, word)
	if t.score*unit+part.leave < f.value || isAcrossToo(squares, t.placed) {
		return
	}
	m := Move{Row: int(squares[0].row), Col: int(squares[0].col), Down: squares[0].down, Score: t.score}
	m.abc, m.length, m.placed, m.blanks = g.Alphabet(), len(word), t.placed, t.blanks
	copy(m.tiles[:], word)
	if !f.payWith(part, &m, squares, t.wordFactor) {
		return
	}
	value := m.Score*unit + part.leave
	if value > f.value || value == f.value && comesFirst(&m, int(p.start), &f.best, f.start) {
		f.best, f.value, f.start = m, value, int(p.start)
	}
}

// payWith puts the part's blanks where they cost least, and reports whether the part has the move's other tiles.
func (f *finder) payWith(part *rackPart, m *Move, squares []square, wordFactor int) bool {
	var lacking [mostIndexedTiles]int8
	for open := m.placed; open != 0; open = open.rest() {
		lacking[m.tiles[open.first()]%mostIndexedTiles]++
	}
	for held := part.held; held != 0; held = held.rest() {
		t := f.tiles[held.first()] % mostIndexedTiles
		if lacking[t]--; lacking[t] < 0 {
			return false
		}
	}
	for range part.blanks {
		isOwed := func(t alphabet.Tile) bool { return lacking[t%mostIndexedTiles] > 0 }
		i, loss := f.board.game.cheapestBlank(squares, m.Tiles(), m.placed&^m.blanks, wordFactor, isOwed)
		lacking[m.tiles[i]%mostIndexedTiles]--
		m.blanks, m.Score = m.blanks|1<<i, m.Score-loss
	}
	return true
}

// comesFirst reports whether the walk of generate.go yields one move before another. Each comes with its first square.
func comesFirst(a *Move, aStart int, b *Move, bStart int) bool {
	// At each tile the walk first ends the word, then meets a tile of the board, and then lays one of the rack.
	const ends, meets, lays = 0, 1, 2
	step := func(m *Move, i int) int {
		switch {
		case i == m.length:
			return ends
		case !m.placed.has(i):
			return meets
		}
		return lays
	}
	for i := 0; ; i++ {
		if order := cmp.Or(step(a, i)-step(b, i), int(a.tiles[i])-int(b.tiles[i])); order != 0 {
			return order < 0
		}
		if step(a, i) != lays {
			break
		}
	}
	if order := cmp.Or(aStart-bStart, slices.Compare(a.Tiles(), b.Tiles())); order != 0 {
		return order < 0
	}
	x, y := a.blanks&a.placed, b.blanks&b.placed
	for x != 0 && y != 0 && x.first() == y.first() {
		x, y = x.rest(), y.rest()
	}
	return y != 0 && (x == 0 || x.first() < y.first())
}
