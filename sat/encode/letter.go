package encode

import (
	"maps"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/sat"
)

func (x *cell) letter(t alphabet.Tile) sat.Lit { return x.vars[x.rank(t)] }

func letterCell(b *builder, x *cell) {
	b.add(x.vars...)
	b.atMostOne(x.vars)
}

// letterSlot says which letters can follow the prefix that keys share. unless
// holds the negations of its letters.
func (c *Crossword) letterSlot(b *builder, cells []int, keys []string, unless []sat.Lit) {
	depth := len(unless)
	if depth == len(cells) {
		return
	}
	x := &c.cells[cells[depth]]
	clause := unless
	for t := range branches(keys, depth) {
		clause = append(clause, x.letter(t))
	}
	if len(clause)-depth < len(x.vars) {
		b.add(clause...)
	}
	for t, rest := range branches(keys, depth) {
		c.letterSlot(b, cells, rest, append(clause[:depth], -x.letter(t)))
	}
}

// forbidRepeats sets a slot apart from its earlier rivals.
func (c *Crossword) forbidRepeats(b *builder, s *slot, earlier []slot) {
	encoded := func(s *slot) bool {
		return s.distinct && !slices.ContainsFunc(s.Cells, func(at int) bool { return !slices.Contains(s.cells, at) })
	}
	for i := range earlier {
		if rival := &earlier[i]; len(rival.Cells) == len(s.Cells) && encoded(s) && encoded(rival) {
			c.differ(b, s.Cells, rival.Cells)
		}
	}
}

// differ says that two rows of cells differ somewhere. A variable for each position
// makes that 26 clauses a letter, where a clause for each word would be thousands.
func (c *Crossword) differ(b *builder, these, those []int) {
	differs := b.newVars(len(these))
	b.add(differs...)
	var clause []sat.Lit
	for position, d := range differs {
		x, y := &c.cells[these[position]], &c.cells[those[position]]
		for t := range (x.tiles & y.tiles).All() {
			clause = c.appendNot(c.appendNot(append(clause[:0], -d), x, t), y, t)
			b.add(clause...)
		}
	}
}

// appendNot appends literals of which one is true unless the cell holds t.
func (c *Crossword) appendNot(clause []sat.Lit, x *cell, t alphabet.Tile) []sat.Lit {
	if c.opts.Encoding != Log {
		return append(clause, -x.letter(t))
	}
	for i := range x.vars {
		clause = append(clause, -x.bit(x.rank(t), i))
	}
	return clause
}

func (c *Crossword) wordSlot(b *builder, s *slot, uses map[string][]sat.Lit) {
	words := b.newVars(len(s.keys))
	b.add(words...)
	for depth, at := range s.cells {
		x := &c.cells[at]
		var supports [alphabet.MaxTiles][]sat.Lit
		for i, key := range s.keys {
			b.add(-words[i], x.letter(alphabet.Tile(key[depth])))
			supports[key[depth]] = append(supports[key[depth]], words[i])
		}
		for t := range x.tiles.All() {
			b.add(append(supports[t], -x.letter(t))...)
		}
	}
	for i := 0; s.distinct && i < len(words); i++ {
		uses[s.word(s.keys[i])] = append(uses[s.word(s.keys[i])], words[i])
	}
}

func useOnce(b *builder, uses map[string][]sat.Lit) {
	for _, word := range slices.Sorted(maps.Keys(uses)) {
		b.atMostOne(uses[word])
	}
}
