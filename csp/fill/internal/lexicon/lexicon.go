package lexicon

import (
	"math/bits"
	"slices"
	"strings"
	"sync"

	"github.com/sator-go/sator/csp/fill/internal/kernel"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Lexicon is all words of one length. A word's number is its row in All. The rows
// are scattered, so that the first few of any selection are a fair sample of it.
type Lexicon struct {
	All    Table
	Scores []int32 // by number
	// Bonuses, if not nil, are what each word is worth beyond its score.
	Bonuses []int32

	abc       *alphabet.Alphabet
	spell     sync.Once
	spellings []Spelling // made when they are first wanted
	hash      sync.Once
	set       *Projection // of all the words, likewise
}

// A Spelling is a word as text and as tiles. Nobody may change the tiles.
type Spelling struct {
	Text  string
	Tiles []alphabet.Tile
}

func newLexicon(
	abc *alphabet.Alphabet, length, n int, classOf func([]alphabet.Tile, int) byte,
	word func(i int) ([]alphabet.Tile, int),
) *Lexicon {
	everyPosition := ^uint64(0) >> (64 - length)
	lex := &Lexicon{All: newTable(n, length, everyPosition), Scores: make([]int32, n), abc: abc}
	step := int(int64(n)*618/1000) | 1 // the golden ratio scatters most evenly
	for n > 0 && gcd(step, n) != 1 {
		step++
	}
	i := 0
	for row := range n {
		tiles, score := word(i)
		lex.All.put(row, row, classOf(tiles, score), tiles)
		lex.Scores[row] = int32(score)
		if i += step; i >= n { // step is at most n
			i -= n
		}
	}
	return lex
}

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// Len returns the number of words.
func (lex *Lexicon) Len() int { return lex.All.N }

func (lex *Lexicon) column(position int) []byte {
	return lex.All.Columns[(ExtraColumns+position)*kernel.Stride(lex.All.N):]
}

// Word appends the tiles of word id.
func (lex *Lexicon) Word(dst []alphabet.Tile, id int) []alphabet.Tile {
	stride := kernel.Stride(lex.All.N)
	for position := range lex.All.Sets {
		dst = append(dst, alphabet.Tile(lex.All.Columns[(ExtraColumns+position)*stride+id]))
	}
	return dst
}

// Class returns the score class of word id.
func (lex *Lexicon) Class(id int) byte { return lex.All.Columns[IDColumns*kernel.Stride(lex.All.N)+id] }

// Spelling returns word id. The first call spells all the words.
func (lex *Lexicon) Spelling(id int) Spelling {
	lex.spell.Do(func() {
		length := len(lex.All.Sets)
		room := make([]alphabet.Tile, lex.Len()*length)
		lex.spellings = make([]Spelling, lex.Len())
		var texts strings.Builder // one allocation for all, where letters are bytes
		texts.Grow(len(room))
		for i := range lex.spellings {
			tiles := lex.Word(room[i*length:i*length:(i+1)*length], i)
			start := texts.Len()
			for _, t := range tiles {
				texts.WriteString(lex.abc.Letter(t))
			}
			lex.spellings[i] = Spelling{texts.String()[start:], tiles}
		}
	})
	return lex.spellings[id]
}

// Find returns the number of a word, or -1. The first call hashes all the words.
func (lex *Lexicon) Find(word []alphabet.Tile) int {
	lex.hash.Do(func() {
		lex.set = lex.Project(lex.All.Present)
		for id := range lex.Len() {
			lex.set.Add(id)
		}
	})
	return int(*lex.set.placeOf(word)) - 1
}

// Select returns a table of some words, with columns for the present positions only.
func (lex *Lexicon) Select(ids []int32, present uint64, class func(id int) byte) *Table {
	t := newTable(len(ids), len(lex.All.Sets), present)
	word := make([]alphabet.Tile, 0, len(lex.All.Sets))
	for row, id := range ids {
		t.put(row, int(id), class(int(id)), lex.Word(word, int(id)))
	}
	return &t
}

// A Projection is a set of a lexicon's words, told apart by some positions only.
type Projection struct {
	columns [][]byte
	places  []int32 // open addressing: 1 + a word's number, or 0
}

// Project returns an empty set in which words count as one if they agree at these positions.
func (lex *Lexicon) Project(positions uint64) *Projection {
	p := &Projection{places: make([]int32, 2<<bits.Len(uint(lex.Len())))}
	for ; positions != 0; positions &= positions - 1 {
		p.columns = append(p.columns, lex.column(bits.TrailingZeros64(positions)))
	}
	return p
}

// Has reports whether a word like word id is in the set.
func (p *Projection) Has(id int) bool { return *p.place(id) != 0 }

// Add adds word id.
func (p *Projection) Add(id int) { *p.place(id) = int32(id) + 1 }

func (p *Projection) place(id int) *int32 {
	tiles := make([]alphabet.Tile, 0, 64)
	for _, column := range p.columns {
		tiles = append(tiles, alphabet.Tile(column[id]))
	}
	return p.placeOf(tiles)
}

// placeOf returns the place of the word with these tiles in the set's columns, or the free one where it belongs.
func (p *Projection) placeOf(tiles []alphabet.Tile) *int32 {
	hash := uint64(0)
	for _, t := range tiles {
		hash = (hash + uint64(t) + 1) * 0x9e3779b97f4a7c15
	}
	for at := hash >> 32; ; at++ {
		place := &p.places[at&uint64(len(p.places)-1)]
		agrees := func(column []byte, t alphabet.Tile) bool { return column[*place-1] == byte(t) }
		if *place == 0 || slices.EqualFunc(p.columns, tiles, agrees) {
			return place
		}
	}
}
