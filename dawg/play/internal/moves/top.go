package moves

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/play/internal/lanes"
)

// The best move is found without listing the others. A span is a stretch of squares that a move could
// fill. Its premiums and the rack's best tiles and leaves give a bound on any move there. The spans are
// tried in the order of their bounds, until the next cannot win. In each, the index of anagrams gives the words
// that a part of the rack makes with the board's tiles. That takes about a third of the time of the walk in
// generate.go.

// mostRackTiles keeps the parts of a rack to a few hundred.
const mostRackTiles = 8

// A topSearch is the scratch memory of one search for the best move.
type topSearch struct {
	board *lanes.Board
	index *anagramIndex
	rackParts
	spans []span
	queue []uint64 // a heap of the spans' bounds, each above the span's number

	best  lanes.Move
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

func (f *Finder) topByIndex(
	b *lanes.Board,
	rack lanes.Rack,
	leave LeaveValue,
) (best lanes.Move, value int, found bool) {
	q, ok := f.tops.Get().(*topSearch)
	if !ok {
		q = &topSearch{index: f.anagrams()}
	}
	q.board, q.best, q.value = b, lanes.Move{}, math.MinInt
	q.split(b.Game, rack, leave)
	q.findSpans()
	for i := len(q.queue)/2 - 1; i >= 0; i-- {
		q.siftDown(i)
	}
	for len(q.queue) > 0 && int(q.queue[0]>>spanBits)-boundOffset >= q.value {
		q.try(&q.spans[q.queue[0]&(1<<spanBits-1)])
		last := len(q.queue) - 1
		q.queue[0], q.queue = q.queue[last], q.queue[:last]
		q.siftDown(0)
	}
	best, value, q.board = q.best, q.value, nil
	f.tops.Put(q)
	return best, value, best.Length > 0
}

func (q *topSearch) siftDown(i int) {
	for heap := q.queue; 2*i+1 < len(heap); {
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
func (q *topSearch) findSpans() {
	b := q.board
	q.spans, q.queue = q.spans[:0], q.queue[:0]
	start, startDown := -1, -1
	if len(b.Filled) == 0 {
		row, col := b.Game.Rules.FirstSquare()
		start, startDown = b.Index(row, col, false), b.Index(row, col, true)
	}
	const unreachable = math.MaxInt32 / 2
	needed := unreachable // tiles from a square on, for a move to touch the board's
	for at := len(b.Squares) - 1; at > 0; at-- {
		switch s := &b.Squares[at]; {
		case s.Covered():
			needed = 0
		case s.Fits&q.playable == 0:
			needed = unreachable
		case s.Crossed || at == start || at == startDown:
			needed = 1
		default:
			needed++
		}
		if needed <= q.size && !b.Squares[at-1].Covered() {
			q.spansFrom(at, max(needed, 1))
		}
	}
}

// spansFrom adds the spans that start at a square and place at least so many tiles.
func (q *topSearch) spansFrom(start, fewest int) {
	squares, rules := q.board.Squares, &q.board.Game.Rules
	var key uint64
	var own, crossing int32                          // the board's points, in the word and across it
	var doubled, crossed, doubledBy, crossedBy int32 // the most that letter premiums and crossing words add
	wordFactor, placed := int32(1), 0
	for at := start; ; at++ {
		s := &squares[at]
		if s.Covered() {
			key, own = key+tileKeys[s.Tile&63], own+s.Points
			continue
		}
		if placed >= fewest && at-start > 1 && (key != 0 || q.wordsAlone(q.index, placed)) {
			p := span{key: key, start: int32(start), length: int32(at - start), placed: int32(placed)}
			p.factor = wordFactor
			p.fixed = own*wordFactor + crossing
			p.extra, p.extraFactor = doubled*wordFactor+crossed, doubledBy*wordFactor+crossedBy
			if placed == rules.RackSize {
				p.fixed += int32(rules.Bonus)
			}
			bound := int(p.fixed+p.extra)*Unit + q.bestOfSize(placed, key == 0, int(wordFactor))
			q.queue = append(q.queue, uint64(bound+boundOffset)<<spanBits|uint64(len(q.spans)))
			q.spans = append(q.spans, p)
		}
		if placed == q.size || s.Fits&q.playable == 0 {
			return
		}
		placed++
		wordFactor *= int32(s.WordFactor)
		if s.LetterFactor == 1 && !s.Crossed {
			continue
		}
		dearest, more := q.dearestOf(s.Fits), int32(s.LetterFactor-1)
		doubled, doubledBy = doubled+more*dearest, doubledBy+more
		if s.Crossed {
			times := int32(s.LetterFactor) * int32(s.WordFactor)
			crossing += s.Points * int32(s.WordFactor)
			crossed, crossedBy = crossed+times*dearest, crossedBy+times
		}
	}
}

// try looks at each part of the rack that could win in a span.
func (q *topSearch) try(p *span) {
	parts := q.bySize[p.placed]
	for i := range parts {
		part := &parts[i]
		bound := int(p.fixed+part.points*p.factor+min(p.extra, part.dearest*p.extraFactor))*Unit + part.leave
		if bound < q.value || p.key == 0 && !part.isWord {
			continue
		}
		q.tryBlanks(p, part, p.key+part.key, part.blanks, 0)
	}
}

// tryBlanks lets so many blanks stand for each tile, from some tile on.
func (q *topSearch) tryBlanks(p *span, part *rackPart, key uint64, blanks int, from alphabet.Tile) {
	switch blanks {
	case 0:
		for words := q.index.wordsOf(key); len(words) > 0; words = words[1+words[0]:] {
			if int32(words[0]) == p.length && q.fits(p, words[1:]) {
				q.consider(p, part, words[1:1+p.length])
			}
		}
	case 1:
		for tiles := q.index.completions[completionOf(key)] >> from << from; tiles != 0; tiles &= tiles - 1 {
			q.tryBlanks(p, part, key+tileKeys[bits.TrailingZeros32(tiles)], 0, 0)
		}
	default:
		for t := range alphabet.Tile(q.board.Game.Alphabet().Len()) {
			q.tryBlanks(p, part, key+tileKeys[t], 1, t)
		}
	}
}

func (q *topSearch) fits(p *span, word []alphabet.Tile) bool {
	squares := q.board.Squares[p.start:][:p.length]
	for i := range squares {
		if s, t := &squares[i], word[i]; s.Tile != t && s.Fits>>(t&63)&1 == 0 {
			return false
		}
	}
	return true
}

// consider takes a word that fits a span, if the part makes it and it is the best so far.
func (q *topSearch) consider(p *span, part *rackPart, word []alphabet.Tile) {
	g, squares := q.board.Game, q.board.Squares[p.start:][:p.length]
	t := g.TallyOf(squares, word)
	if t.Score*Unit+part.leave < q.value || isAcrossToo(squares, t.Placed) {
		return
	}
	m := lanes.Move{Row: int(squares[0].Row), Col: int(squares[0].Col), Down: squares[0].Down, Score: t.Score}
	m.Alphabet, m.Length, m.Placed, m.Blanks = g.Alphabet(), len(word), t.Placed, t.Blanks
	copy(m.Letters[:], word)
	if !q.payWith(part, &m, squares, t.WordFactor) {
		return
	}
	value := m.Score*Unit + part.leave
	if value > q.value || value == q.value && comesFirst(&m, int(p.start), &q.best, q.start) {
		q.best, q.value, q.start = m, value, int(p.start)
	}
}

// payWith puts the part's blanks where they cost least, and reports whether the part has the move's other tiles.
func (q *topSearch) payWith(part *rackPart, m *lanes.Move, squares []lanes.Square, wordFactor int) bool {
	var lacking [mostIndexedTiles]int8
	for open := m.Placed; open != 0; open = open.Rest() {
		lacking[m.Letters[open.First()]%mostIndexedTiles]++
	}
	for held := part.held; held != 0; held = held.Rest() {
		t := q.tiles[held.First()] % mostIndexedTiles
		if lacking[t]--; lacking[t] < 0 {
			return false
		}
	}
	for range part.blanks {
		isOwed := func(t alphabet.Tile) bool { return lacking[t%mostIndexedTiles] > 0 }
		i, loss := cheapestBlank(q.board.Game, squares, m.Tiles(), m.Placed&^m.Blanks, wordFactor, isOwed)
		lacking[m.Letters[i]%mostIndexedTiles]--
		m.Blanks, m.Score = m.Blanks|1<<i, m.Score-loss
	}
	return true
}

// comesFirst reports whether the walk of generate.go yields one move before another. Each comes with its first square.
func comesFirst(a *lanes.Move, aStart int, b *lanes.Move, bStart int) bool {
	// At each tile the walk first ends the word, then meets a tile of the board, and then lays one of the rack.
	const ends, meets, lays = 0, 1, 2
	step := func(m *lanes.Move, i int) int {
		switch {
		case i == m.Length:
			return ends
		case !m.Placed.Has(i):
			return meets
		}
		return lays
	}
	for i := 0; ; i++ {
		if order := cmp.Or(step(a, i)-step(b, i), int(a.Letters[i])-int(b.Letters[i])); order != 0 {
			return order < 0
		}
		if step(a, i) != lays {
			break
		}
	}
	if order := cmp.Or(aStart-bStart, slices.Compare(a.Tiles(), b.Tiles())); order != 0 {
		return order < 0
	}
	x, y := a.Blanks&a.Placed, b.Blanks&b.Placed
	for x != 0 && y != 0 && x.First() == y.First() {
		x, y = x.Rest(), y.Rest()
	}
	return y != 0 && (x == 0 || x.First() < y.First())
}
