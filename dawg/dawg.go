// Package dawg stores a set of words as a minimal automaton, a directed acyclic
// word graph, in any alphabet of up to 64 tiles.
//
// Make one with [New], [FromList] or a [Builder], or [Load] one that was saved.
// Ask whether it [DAWG.Has] a word, walk it with a [Cursor], or stream the words
// that match a query. A DAWG is immutable and safe to share.
//
// The automaton is a double array of 32-bit edges. A state is a base, and its
// edge for tile t lies at base+t, so a step is one load. An edge holds its tile,
// whether a word ends with it, and the base of its target. A table made on loading
// gives each state's next tiles, and one made on first use each edge's rank. None has pointers.
package dawg

import (
	"cmp"
	"encoding/binary"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// An edge is, from the lowest bit: its tile (6 bits), whether a word ends with
// it (1), and the base of its target (25). Base 0 is the state without edges,
// so the edge 0 leads to no word, and marks a free place.
type edge uint32

const (
	tileMask  edge = 63
	finalFlag edge = 64
	baseShift      = 7
)

// MaxEdges is the most edges in an automaton, since a base has 25 bits.
// Four million Polish words need about half a million.
const MaxEdges = 1<<25 - 2*alphabet.MaxTiles

func (e edge) tile() alphabet.Tile { return alphabet.Tile(e & tileMask) }
func (e edge) final() bool         { return e&finalFlag != 0 }
func (e edge) base() int           { return int(e >> baseShift) }

// A DAWG is a set of words, numbered from 0 in alphabet order, with optional scores.
// The zero value is empty, in the alphabet A to Z.
type DAWG struct {
	abc    *alphabet.Alphabet
	edges  []byte // little-endian edges, as in the file
	scores []byte // little-endian int32 for each word, or nil
	root   edge

	words int

	next  []alphabet.Set  // by base
	ranks func() []uint32 // by edge: the words below its state through lower tiles
}

// built returns d or, for the zero value, a real automaton without words.
func (d *DAWG) built() *DAWG {
	if d.abc == nil {
		return empty()
	}
	return d
}

func empty() *DAWG {
	d, _ := NewBuilder(nil).Finish() // cannot fail without words
	return d
}

func (d *DAWG) edge(at int) edge { return edge(binary.LittleEndian.Uint32(d.edges[4*at:])) }

// step returns the edge after e for tile t, or 0.
func (d *DAWG) step(e edge, t alphabet.Tile) edge {
	e = d.edge(e.base() + int(t&63))
	if e.tile() != t {
		return 0
	}
	return e
}

// Alphabet returns the alphabet of the words.
func (d *DAWG) Alphabet() *alphabet.Alphabet { return cmp.Or(d.abc, alphabet.English()) }

// Len returns the number of words.
func (d *DAWG) Len() int { return d.words }

// Has reports whether word is in the set. Its case and accents are read as the alphabet says.
func (d *DAWG) Has(word string) bool {
	tiles, err := d.Alphabet().Append(make([]alphabet.Tile, 0, wordlist.MaxLength), word)
	return err == nil && d.Root().Follow(tiles).Final()
}

// Index returns the number of word, and whether it is in the set.
func (d *DAWG) Index(word string) (int, bool) {
	tiles, err := d.Alphabet().Append(make([]alphabet.Tile, 0, wordlist.MaxLength), word)
	if err != nil {
		return 0, false
	}
	return d.IndexTiles(tiles)
}

// IndexTiles is like Index for a word given as tiles.
func (d *DAWG) IndexTiles(tiles []alphabet.Tile) (int, bool) {
	d = d.built()
	e, index, before := d.root, 0, d.ranks()
	for _, t := range tiles {
		from := e
		e = d.step(e, t)
		if e == 0 {
			return 0, false
		}
		index += int(before[from.base()+int(t)])
		if from.final() {
			index++
		}
	}
	if !e.final() {
		return 0, false
	}
	return index, true
}

// Word returns word i in upper case. It panics unless 0 ≤ i < Len.
func (d *DAWG) Word(i int) string {
	if i < 0 || i >= d.Len() {
		panic("dawg: word index out of range")
	}
	tiles, before := make([]alphabet.Tile, 0, wordlist.MaxLength), d.ranks()
	for e := d.root; !e.final() || i > 0; {
		if e.final() {
			i--
		}
		at := 0
		for t := range d.next[e.base()].All() {
			if int(before[e.base()+int(t)]) > i {
				break
			}
			at = e.base() + int(t)
		}
		e, i = d.edge(at), i-int(before[at])
		tiles = append(tiles, e.tile())
	}
	return d.abc.Decode(tiles)
}

// Score returns the score of word i, or [wordlist.DefaultScore] if d has no scores.
func (d *DAWG) Score(i int) int {
	if d.scores == nil {
		return wordlist.DefaultScore
	}
	return int(int32(binary.LittleEndian.Uint32(d.scores[4*i:])))
}

// Random returns a uniformly random word, or "" if there is none. A nil r uses the global source.
func (d *DAWG) Random(r *rand.Rand) string {
	switch {
	case d.Len() == 0:
		return ""
	case r == nil:
		return d.Word(rand.IntN(d.Len()))
	}
	return d.Word(r.IntN(d.Len()))
}

// List returns the words and their scores as a list, for a filler.
func (d *DAWG) List() (*wordlist.List, error) {
	return wordlist.FromTiles(d.Alphabet(), d.Len(), func(yield func([]alphabet.Tile, int) bool) {
		i := 0
		for word := range Walk(d, prefixMatcher(nil)) {
			if !yield(word, d.Score(i)) {
				return
			}
			i++
		}
	})
}

// OfLength returns the automaton of the words with n tiles. In it, a cursor's
// next tiles all lead to a word of that length.
func (d *DAWG) OfLength(n int) (*DAWG, error) {
	b := NewBuilder(d.Alphabet())
	if n >= 1 && n <= wordlist.MaxLength {
		for word := range d.Fit(slices.Repeat([]alphabet.Set{d.Alphabet().All()}, n)) {
			i, _ := d.IndexTiles(word)
			if err := b.Add(word, d.Score(i)); err != nil {
				return nil, err
			}
		}
	}
	return b.Finish()
}

// Reversed returns the automaton of the words spelled backwards.
func (d *DAWG) Reversed() (*DAWG, error) {
	list, err := d.List()
	if err != nil {
		return nil, err
	}
	return build(d.Alphabet(), list.Len(), reverseAll(list.Len(), list.Tiles), list.Score)
}
