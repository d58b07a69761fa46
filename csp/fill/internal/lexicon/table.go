// Package lexicon is the filler's bottom layer: the words of a list, by length, in
// the form that the kernels filter. It knows nothing of grids or searches.
//
// An [Index] holds one [Lexicon] for each length, and a lexicon is a [Table] of all
// its words. A slot with fewer words gets a smaller table from [Lexicon.Select].
// All of them are immutable once built, so any number of searches share them.
package lexicon

import (
	"math/bits"
	"unsafe"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// The columns of a table that come before its letters.
const (
	IDColumns    = 4             // the bytes of each word's number in its lexicon
	ExtraColumns = IDColumns + 1 // those, and its class
)

// A Table is words of one length, stored by column, so that one vector instruction
// sees the same position of many words. This one holds CAT, COW and DOG:
//
//	         |<-- kernel.Stride(N) -->|
//	id 0      0  1  2  (padding)        the lowest byte of each word's number
//	id 1..3   0  0  0                   three more such columns
//	class    27  4 16                   its score, cut down to one of 32 classes
//	letter 0  C  C  D                   one column for each position in Present
//	letter 1  A  O  O
//	letter 2  T  W  G
//
// The extra columns come first, so a search that does not need them starts further on.
type Table struct {
	Columns []byte
	N       int            // words
	Present uint64         // bit i is set if position i has a column
	Sets    []alphabet.Set // exactly the tiles in each position's column
	Classes uint32         // bit c is set if some word has class c
}

func newTable(words, length int, present uint64) Table {
	size := (ExtraColumns + bits.OnesCount64(present)) * kernel.Stride(words)
	return Table{Columns: AlignedBytes(size), N: words, Present: present, Sets: make([]alphabet.Set, length)}
}

// AlignedBytes returns memory that starts on a cache line, where vector loads are fastest.
func AlignedBytes(size int) []byte {
	room := make([]byte, size+kernel.Block)
	skip := -uintptr(unsafe.Pointer(&room[0])) % kernel.Block
	return room[skip:][:size]
}

func (t *Table) put(row, id int, class byte, word []alphabet.Tile) {
	stride := kernel.Stride(t.N)
	for k := range IDColumns {
		t.Columns[k*stride+row] = byte(id >> (8 * k))
	}
	at := IDColumns*stride + row
	t.Columns[at] = class
	t.Classes |= 1 << class
	columns, sets, present := t.Columns, t.Sets[:len(word)], t.Present
	for position, tile := range word {
		if present>>(position&63)&1 != 0 {
			at += stride
			columns[at] = byte(tile)
			sets[position] |= 1 << (tile & 63)
		}
	}
}

// Has reports whether a position has a column.
func (t *Table) Has(position int) bool { return t.Present>>position&1 != 0 }

// ID returns the number in its lexicon of the word in a row.
func (t *Table) ID(row int) int { return IDAt(t.Columns, kernel.Stride(t.N), row) }

// IDAt is like [Table.ID] for any columns that start with the id columns.
func IDAt(columns []byte, stride, row int) int {
	return int(columns[row]) | int(columns[stride+row])<<8 |
		int(columns[2*stride+row])<<16 | int(columns[3*stride+row])<<24
}

// Class returns the class of the word in a row.
func (t *Table) Class(row int) byte { return t.Columns[IDColumns*kernel.Stride(t.N)+row] }

// Subset returns a table of some rows, each with a new class.
func (t *Table) Subset(rows []int32, classes []byte) *Table {
	subset := newTable(len(rows), len(t.Sets), t.Present)
	for column := range ExtraColumns + bits.OnesCount64(t.Present) {
		from, to := t.column(column), subset.column(column)
		for i, row := range rows {
			to[i] = from[row]
		}
	}
	copy(subset.column(IDColumns), classes)
	subset.Classes = uint32(setOf(classes))
	for column, rest := ExtraColumns, t.Present; rest != 0; column, rest = column+1, rest&(rest-1) {
		subset.Sets[bits.TrailingZeros64(rest)] = setOf(subset.column(column))
	}
	return &subset
}

func (t *Table) column(index int) []byte { return t.Columns[index*kernel.Stride(t.N):][:t.N] }

func setOf(column []byte) (set alphabet.Set) {
	for _, b := range column {
		set |= 1 << (b & 63)
	}
	return set
}
