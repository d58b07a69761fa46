package fill

import (
	"math/bits"
	"sync"
	"unsafe"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
)

// Before its letters, a table has four columns for the bytes of each word's
// number in its lexicon, and one for its score class. A search that needs fewer
// starts further on.
const (
	idColumns    = 4
	extraColumns = idColumns + 1
)

// A table is words of one length, stored by column.
type table struct {
	data    []byte
	n       int
	present uint64         // the positions that have a column
	sets    []alphabet.Set // the tiles at each position
	classes uint32         // the score classes in use
}

func newTable(n, length int, present uint64) table {
	size := (extraColumns + bits.OnesCount64(present)) * kernel.Stride(n)
	return table{data: alignedBytes(size), n: n, present: present, sets: make([]alphabet.Set, length)}
}

// alignedBytes starts on a cache line, where vector loads are fastest.
func alignedBytes(size int) []byte {
	room := make([]byte, size+kernel.Block)
	return room[-uintptr(unsafe.Pointer(&room[0]))%kernel.Block:][:size]
}

func (t *table) put(row, id int, class byte, word []alphabet.Tile) {
	stride := kernel.Stride(t.n)
	for k := range idColumns {
		t.data[k*stride+row] = byte(id >> (8 * k))
	}
	at := idColumns*stride + row
	t.data[at] = class
	t.classes |= 1 << class
	for position, tile := range word {
		if t.present>>position&1 != 0 {
			at += stride
			t.data[at] = byte(tile)
			t.sets[position] |= 1 << (tile & 63)
		}
	}
}

// idAt reads a word's number from columns that start with the id columns.
func idAt(data []byte, stride, row int) int {
	return int(data[row]) | int(data[stride+row])<<8 | int(data[2*stride+row])<<16 | int(data[3*stride+row])<<24
}

func (t *table) id(row int) int { return idAt(t.data, kernel.Stride(t.n), row) }

// A lexicon is all words of one length. They are scattered, so that the first
// few of any selection are a fair sample of it.
type lexicon struct {
	table
	scores []int32

	spell sync.Once
	words []Word // made when a hook or another engine first wants them
}

func newLexicon(length, n int, sc scale, word func(i int) ([]alphabet.Tile, int)) *lexicon {
	lex := &lexicon{table: newTable(n, length, ^uint64(0)>>(64-length)), scores: make([]int32, n)}
	step := int(int64(n)*618/1000) | 1 // the golden ratio scatters most evenly
	for n > 0 && gcd(step, n) != 1 {
		step++
	}
	for row, i := 0, 0; row < n; row, i = row+1, (i+step)%n {
		tiles, score := word(i)
		lex.put(row, row, sc.class(int64(score)), tiles)
		lex.scores[row] = int32(score)
	}
	return lex
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// word appends the tiles of word id.
func (lex *lexicon) word(dst []alphabet.Tile, id int) []alphabet.Tile {
	stride := kernel.Stride(lex.n)
	for position := range lex.sets {
		dst = append(dst, alphabet.Tile(lex.data[(extraColumns+position)*stride+id]))
	}
	return dst
}

// subset returns a table of the given words, with columns for the present positions only.
func (lex *lexicon) subset(ids []int32, present uint64, class func(id int) byte) *table {
	t := newTable(len(ids), len(lex.sets), present)
	word := make([]alphabet.Tile, 0, len(lex.sets))
	for row, id := range ids {
		t.put(row, int(id), class(int(id)), lex.word(word, int(id)))
	}
	return &t
}

func (lex *lexicon) class(id int) byte { return lex.data[idColumns*kernel.Stride(lex.n)+id] }
