// Package alphabet turns text into tiles and back.
//
// A tile is what one crossword cell holds: usually a letter, sometimes several
// (Dutch IJ). Case never matters, nor whether an accent is composed or
// decomposed. Spaces, hyphens and apostrophes are dropped. An accented Latin or
// Greek letter that is no tile of the alphabet loses its accent.
//
// Use [Named] for a language's crossword custom, [Infer] to fit the words at
// hand, or [New] for tiles of your own.
package alphabet

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync/atomic"
	"unicode"
	"unicode/utf8"
)

// A Spec defines an alphabet.
type Spec struct {
	// Name stands in error messages.
	Name string
	// Tiles are the letters in alphabet order. A tile may have several
	// letters; in text the longest match wins.
	Tiles []string
	// Spellings rewrites letters that are no tiles: "Ä": "AE".
	Spellings map[string]string
	// DottedI selects Turkish case: i pairs with İ, and ı with I.
	DottedI bool
}

// An Alphabet maps text to at most [MaxTiles] tiles. It is immutable.
type Alphabet struct {
	spec    Spec
	reads   map[string][]Tile // tiles and spellings, in upper case
	longest int               // bytes in the longest key of reads
	// direct holds 1 + the tile of each rune that needs no look at its
	// neighbours. It covers Latin, Greek, Cyrillic, Armenian, Hebrew and Arabic.
	direct [directRunes]uint8
	// learned is like it for the other runes, such as those that lose an accent. It is filled as they are met.
	learned [directRunes]atomic.Uint32
	starts  []rune // of keys with several letters
}

const directRunes = 0x700

// maxTileBytes keeps the longest match cheap.
const maxTileBytes = 32

// New returns the alphabet that spec defines.
func New(spec Spec) (*Alphabet, error) {
	if n := len(spec.Tiles); n == 0 || n > MaxTiles {
		return nil, fmt.Errorf("an alphabet needs 1 to %d tiles, not %d", MaxTiles, n)
	}
	a := &Alphabet{spec: Spec{Name: spec.Name, DottedI: spec.DottedI}, reads: map[string][]Tile{}}
	for t, letters := range spec.Tiles {
		if err := a.define(letters, []Tile{Tile(t)}); err != nil {
			return nil, fmt.Errorf("tile %q: %w", letters, err)
		}
		a.spec.Tiles = append(a.spec.Tiles, a.upper(letters))
	}
	tilesOnly := &Alphabet{spec: a.spec, reads: maps.Clone(a.reads), longest: a.longest}
	for _, from := range slices.Sorted(maps.Keys(spec.Spellings)) {
		tiles, err := tilesOnly.Encode(spec.Spellings[from])
		if err == nil {
			err = a.define(from, tiles)
		}
		if err != nil {
			return nil, fmt.Errorf("spelling of %q: %w", from, err)
		}
	}
	a.spec.Spellings = maps.Clone(spec.Spellings)
	a.fillDirect()
	return a, nil
}

func (a *Alphabet) define(letters string, tiles []Tile) error {
	key := a.upper(letters)
	if _, taken := a.reads[key]; taken {
		return errors.New("defined twice")
	}
	if key == "" || len(key) > maxTileBytes || !utf8.ValidString(letters) || strings.ContainsFunc(key, isSeparator) {
		return fmt.Errorf("must be 1 to %d bytes of text without spaces, hyphens or apostrophes", maxTileBytes)
	}
	a.reads[key] = tiles
	a.longest = max(a.longest, len(key))
	return nil
}

func (a *Alphabet) fillDirect() {
	for key := range a.reads {
		if first, size := utf8.DecodeRuneInString(key); size < len(key) {
			a.starts = append(a.starts, first)
		}
	}
	add := func(r rune) {
		if int(r) >= len(a.direct) || unicode.IsMark(r) {
			return
		}
		key := a.upper(string(r))
		first, _ := utf8.DecodeRuneInString(key)
		if tiles := a.reads[key]; len(tiles) == 1 && !slices.Contains(a.starts, first) {
			a.direct[r] = uint8(tiles[0]) + 1
		}
	}
	for key := range a.reads {
		first, _ := utf8.DecodeRuneInString(key)
		add(first)
		add(unicode.ToLower(first))
	}
}

// Spec returns the definition of a, from which [New] makes an equal alphabet.
func (a *Alphabet) Spec() Spec {
	spec := a.spec
	spec.Tiles, spec.Spellings = slices.Clone(spec.Tiles), maps.Clone(spec.Spellings)
	return spec
}

// Equal reports whether a and b turn every text into the same tiles.
func (a *Alphabet) Equal(b *Alphabet) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a == b || a.spec.DottedI == b.spec.DottedI && maps.EqualFunc(a.reads, b.reads, slices.Equal)
}

// Len returns the number of tiles.
func (a *Alphabet) Len() int { return len(a.spec.Tiles) }

// All returns the set of every tile.
func (a *Alphabet) All() Set { return ^Set(0) >> (MaxTiles - a.Len()) }

// Letter returns the text of t, in upper case. t must be a tile of a.
func (a *Alphabet) Letter(t Tile) string { return a.spec.Tiles[t] }

// Decode returns the text of tiles, in upper case.
func (a *Alphabet) Decode(tiles []Tile) string {
	text := make([]byte, 0, 64)
	for _, t := range tiles {
		text = append(text, a.spec.Tiles[t]...)
	}
	return string(text)
}
