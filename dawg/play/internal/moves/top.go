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
// that a part of the rack makes with the board's tiles.

// mostRackTiles keeps the parts of a rack to a few hundred.
const mostRackTiles = 8

// A topSearch is the scratch memory of one search for the best move.
type topSearch struct {
	board *lanes.Board
	index *anagramIndex
	rackParts
	fitting []uint8 // by square, the places of the rack's tiles that may lie there
	spans   []span
	ranks   [256]uint16 // the last span of each rank, counted from 1
	leader
}

// A leader is the best move so far.
type leader struct {
	best  lanes.Move
	value int // in units
	start int // its first square
}

var noLeader = leader{value: math.MinInt}

// run beats a known move. Unless changed is nil, it tries only the spans that touch one of those squares.
func (q *topSearch) run(b *lanes.Board, changed lanes.SquareSet, known leader) leader {
	q.board, q.leader = b, known
	q.findFitting()
	q.findSpans(changed)
	for rank := len(q.ranks) - 1; rank >= 0 && rankOf(q.value) <= rank; rank-- {
		for i := q.ranks[rank]; i != 0; i = q.spans[i-1].next {
			q.try(&q.spans[i-1])
		}
	}
	q.board = nil
	return q.leader
}

// try looks at each part of the rack that could win in a span. Its loops have no branch that is hard to foresee.
func (q *topSearch) try(p *span) {
	of := &q.bySize[p.placed]
	open := of.all
	if p.key == 0 {
		open = of.words
	}
	for tight := p.tight; tight != 0; tight >>= 8 {
		open &= of.holding[0][tight&15] | of.holding[1][tight>>4&15]
	}
	needed, hopeful := max(q.value, -mostBound)-int(p.fixed)*Unit, uint64(0)
	for ; open != 0; open &= open - 1 {
		i := bits.TrailingZeros64(open) & 63
		part := &of.parts[i]
		bound := int(part.points*p.factor+min(p.extra, part.dearest*p.extraFactor))*Unit + part.leave
		hopeful |= uint64(^(bound - needed)) >> 63 << i
	}
	for open = hopeful &^ of.blanked; open != 0; open &= open - 1 {
		i := bits.TrailingZeros64(open) & 63
		hopeful ^= (q.index.mayHave(p.key+of.parts[i].key) ^ 1) << i
	}
	for ; hopeful != 0; hopeful &= hopeful - 1 {
		part := &of.parts[bits.TrailingZeros64(hopeful)&63]
		q.tryBlanks(p, part, p.key+part.key, int(part.blanks), 0)
	}
	for i := 64; i < of.count; i++ { // which only a rack of 8 has
		q.tryBlanks(p, &of.parts[i], p.key+of.parts[i].key, int(of.parts[i].blanks), 0)
	}
}

// tryBlanks lets so many blanks stand for each tile, from some tile on.
func (q *topSearch) tryBlanks(p *span, part *rackPart, key uint64, blanks int, from alphabet.Tile) {
	switch blanks {
	case 0:
		for words := q.index.wordsOf(key); len(words) > 0; words = words[1+words[0]:] {
			if uint8(words[0]) == p.length && q.fits(p, words[1:]) {
				q.consider(p, part, words[1:1+p.length])
			}
		}
	case 1:
		for tiles := q.index.completionsOf(key, from); tiles != 0; tiles &= tiles - 1 {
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
	for held := lanes.Places(part.held &^ q.blanks); held != 0; held = held.Rest() {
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
