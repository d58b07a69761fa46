package dawg

import (
	"iter"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A Cursor is the state after some tiles. It is a small value: copy it to
// remember a place. Every method takes constant time a tile and allocates nothing.
// Cursors of one DAWG are equal if the same endings follow them. Start from
// [DAWG.Root]: the zero value belongs to no automaton, and is dead.
type Cursor struct {
	d *DAWG
	e edge // without its tile
}

// Root returns the cursor before the first tile.
func (d *DAWG) Root() Cursor { return Cursor{d.built(), d.root} }

// Step returns the cursor after t, and whether any word goes that way. If none
// does, the cursor is dead: it is not final and has no next tiles.
func (c Cursor) Step(t alphabet.Tile) (Cursor, bool) {
	if c.d == nil {
		return c, false
	}
	e := c.d.step(c.e, t) &^ tileMask
	return Cursor{c.d, e}, e != 0
}

// Follow returns the cursor after tiles, which may be dead.
func (c Cursor) Follow(tiles []alphabet.Tile) Cursor {
	if c.d == nil {
		return c
	}
	e := c.e
	for _, t := range tiles {
		e = c.d.edge(e.base() + int(t&63))
		if e.tile() != t {
			return Cursor{c.d, 0}
		}
	}
	return Cursor{c.d, e &^ tileMask}
}

// Next returns the tiles that can follow.
func (c Cursor) Next() alphabet.Set {
	if c.d == nil {
		return 0
	}
	return c.d.next[c.e.base()]
}

// Final reports whether a word ends here.
func (c Cursor) Final() bool { return c.e.final() }

// Between returns the tiles that make a word between prefix and suffix: the
// cross-check of a Scrabble square.
func (d *DAWG) Between(prefix, suffix []alphabet.Tile) (fits alphabet.Set) {
	c := d.Root().Follow(prefix)
	for t := range c.Next().All() {
		if after, _ := c.Step(t); after.Follow(suffix).Final() {
			fits |= alphabet.SetOf(t)
		}
	}
	return fits
}

// Fit yields the words that have a tile from each set of row in turn, in
// alphabet order. The slice is reused.
func (d *DAWG) Fit(row []alphabet.Set) iter.Seq[[]alphabet.Tile] {
	return Walk(d, rowMatcher(slices.Clone(row)))
}

type rowMatcher []alphabet.Set

func (rowMatcher) Start() int                      { return 0 }
func (rowMatcher) Step(i int, _ alphabet.Tile) int { return i + 1 }
func (m rowMatcher) Accepts(i int) bool            { return i == len(m) }

func (m rowMatcher) Next(i int) alphabet.Set {
	if i == len(m) {
		return 0
	}
	return m[i]
}

// Columns are incremental cross-checks: a cursor for each column of a grid that
// is being filled row by row. They belong to one goroutine.
type Columns struct {
	width   int
	cursors []Cursor // a row of them for the start, and after each row
	allowed []alphabet.Set
}

// NewColumns returns columns that start at the given cursors.
func NewColumns(starts ...Cursor) *Columns {
	c := &Columns{width: len(starts), cursors: slices.Clone(starts)}
	for _, cursor := range starts {
		c.allowed = append(c.allowed, cursor.Next())
	}
	return c
}

// Allowed returns the tiles that each column can take in the next row, ready for
// [DAWG.Fit]. The caller must not change them.
func (c *Columns) Allowed() []alphabet.Set { return c.allowed[len(c.allowed)-c.width:] }

// Push advances each column by its tile of row. If row does not fit, it reports
// false and changes nothing.
func (c *Columns) Push(row []alphabet.Tile) bool {
	if !slices.EqualFunc(c.Allowed(), row, alphabet.Set.Has) {
		return false
	}
	for i, cursor := range c.cursors[len(c.cursors)-c.width:] {
		cursor, _ = cursor.Step(row[i])
		c.cursors, c.allowed = append(c.cursors, cursor), append(c.allowed, cursor.Next())
	}
	return true
}

// Pop undoes the last Push, if any.
func (c *Columns) Pop() {
	if end := len(c.cursors) - c.width; end > 0 {
		c.cursors, c.allowed = c.cursors[:end], c.allowed[:end]
	}
}

// Final reports whether every column spells a word.
func (c *Columns) Final() bool {
	return !slices.ContainsFunc(c.cursors[len(c.cursors)-c.width:], func(cursor Cursor) bool { return !cursor.Final() })
}
