package encode

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
)

// A slot is a layout slot that is not given whole.
type slot struct {
	*layout.Slot
	cells []int // those that have variables, in order
	// keys holds, for each word, its tiles in those cells and then all its tiles,
	// a byte each. They are sorted, and slots that are alike share them.
	keys     []string
	distinct bool
}

func (s *slot) word(key string) string { return key[len(s.cells):] }

func spell(tiles []alphabet.Tile) string {
	bytes := make([]byte, len(tiles))
	for i, t := range tiles {
		bytes[i] = byte(t)
	}
	return string(bytes)
}

func (c *Crossword) findWords(ctx context.Context) error {
	lowest := make([]alphabet.Tile, len(c.layout.Cells))
	for i, from := range c.layout.Cells {
		c.cells, lowest[i] = append(c.cells, cell{tiles: from.Tiles}), from.Tiles.First()
	}
	given, byLength := map[string]bool{}, map[int][]string{}
	for i := range c.layout.Slots {
		s := &c.layout.Slots[i]
		if s.Given {
			given[spell(s.Word(nil, lowest))] = true
			continue
		}
		c.slots = append(c.slots, slot{Slot: s, distinct: !s.Partial && !c.opts.AllowRepeats})
		for _, at := range s.Cells {
			if at != layout.Wild {
				c.cells[at].places++
			}
		}
	}
	for i := range c.list.Len() {
		tiles := c.list.Tiles(i)
		byLength[len(tiles)] = append(byLength[len(tiles)], spell(tiles))
	}
	candidates := make([][]string, len(c.slots))
	for i := range c.slots {
		candidates[i] = byLength[len(c.slots[i].Cells)]
	}
	for again := c.opts.Encoding == Log; again && outcome.Poll(ctx) == nil; {
		again = c.narrow(ctx, candidates)
	}
	alike := map[string][]string{}
	for i := 0; i < len(c.slots) && outcome.Poll(ctx) == nil; i++ {
		s := &c.slots[i]
		positions, shape := c.shape(s)
		if alike[shape] == nil {
			alike[shape] = c.keys(s, positions, candidates[i], given)
		}
		s.keys = alike[shape]
	}
	return ctx.Err()
}

func (c *Crossword) fits(s *slot, word string) bool {
	for position, at := range s.Cells {
		if at != layout.Wild && (!c.cells[at].tiles.Has(alphabet.Tile(word[position])) ||
			word[position] != word[slices.Index(s.Cells, at)]) {
			return false
		}
	}
	return true
}

// narrow leaves each cell the letters that all its slots' words have there, and reports any change.
func (c *Crossword) narrow(ctx context.Context, candidates [][]string) (changed bool) {
	for i := 0; i < len(c.slots) && outcome.Poll(ctx) == nil; i++ {
		s := &c.slots[i]
		has := make([]alphabet.Set, len(s.Cells))
		var kept []string
		for _, word := range candidates[i] {
			if c.fits(s, word) {
				kept = append(kept, word)
				for position := range has {
					has[position] |= 1 << word[position]
				}
			}
		}
		if len(kept) < len(candidates[i]) {
			candidates[i] = kept
		}
		for position, at := range s.Cells {
			if at != layout.Wild && c.cells[at].tiles&^has[position] != 0 {
				c.cells[at].tiles, changed = c.cells[at].tiles&has[position], true
			}
		}
	}
	return changed
}

// shape sets the slot's cells, and returns their positions and a text that slots with the same keys share.
func (c *Crossword) shape(s *slot) (positions []int, shape string) {
	for position, at := range s.Cells {
		if at == layout.Wild {
			shape += "* "
			continue
		}
		first := slices.Index(s.Cells, at)
		if first == position && (c.opts.Encoding != Log || c.cells[at].places > 1) {
			positions, s.cells = append(positions, position), append(s.cells, at)
		}
		shape += fmt.Sprint(first, c.cells[at].tiles, len(positions), " ")
	}
	return positions, shape
}

func (c *Crossword) keys(s *slot, positions []int, words []string, given map[string]bool) []string {
	keys, key := []string{}, []byte(nil)
	for _, word := range words {
		if c.fits(s, word) && (!s.distinct || !given[word]) {
			key = key[:0]
			for _, position := range positions {
				key = append(key, word[position])
			}
			keys = append(keys, string(append(key, word...)))
		}
	}
	slices.Sort(keys)
	return keys
}

// branches splits sorted keys by their byte at depth.
func branches(keys []string, depth int) func(yield func(alphabet.Tile, []string) bool) {
	return func(yield func(alphabet.Tile, []string) bool) {
		for rest := keys; len(rest) > 0; {
			n := 1
			for n < len(rest) && rest[n][depth] == rest[0][depth] {
				n++
			}
			if !yield(alphabet.Tile(rest[0][depth]), rest[:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// rank returns the place of t among the cell's tiles.
func (x *cell) rank(t alphabet.Tile) int { return (x.tiles & (1<<t - 1)).Len() }
