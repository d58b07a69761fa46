// Package joints keeps the places where the words of phrases meet, in little memory.
package joints

import "slices"

// A Set is those of one phrase. Bit i stands for the place before tile i.
type Set struct{ Spaces, Hyphens uint64 }

// A Column has a set for each word of a list. It takes memory only from the first phrase on, so a list without any
// pays nothing.
type Column struct {
	// A code is a set's spaces, which are even since no word starts with one. An odd code is 1 + twice a place in rare.
	codes []uint32
	rare  []Set // those with a hyphen or a late space
}

// At returns the set of word i.
func (c *Column) At(i int) Set {
	switch {
	case i >= len(c.codes):
		return Set{}
	case c.codes[i]&1 != 0:
		return c.rare[c.codes[i]/2]
	}
	return Set{Spaces: uint64(c.codes[i])}
}

// Put gives word i a set. The list is expected to get so many words.
func (c *Column) Put(i int, s Set, expected int) {
	if i >= len(c.codes) {
		if s == (Set{}) {
			return
		}
		if i >= cap(c.codes) {
			c.codes = slices.Grow(c.codes, max(i+1, expected)-len(c.codes))
		}
		c.codes = c.codes[:i+1]
	}
	if c.codes[i] = uint32(s.Spaces); s.Hyphens|s.Spaces>>32 != 0 {
		c.codes[i], c.rare = uint32(2*len(c.rare)+1), append(c.rare, s)
	}
}

// Cut drops the words from n on.
func (c *Column) Cut(n int) { c.codes = c.codes[:min(n, len(c.codes))] }

// Filter returns the column of the words that are kept.
func (c *Column) Filter(kept []bool) Column {
	codes, n := make([]uint32, len(c.codes)), 0
	for i, code := range c.codes {
		if codes[n] = code; kept[i] {
			n++
		}
	}
	return Column{codes[:n:n], slices.Clip(c.rare)}
}
