package fill

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/kernel"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
)

// tables holds what slots can share, also between the parts of one grid.
type tables struct {
	fillers map[*Filler]*Filler // each under the word rules
	kept    map[tableKey]*table
}

type tableKey struct {
	lex      *lexicon
	minScore int
}

func (t *tables) filler(f *Filler, opts *Options) (ruled *Filler, err error) {
	if t.fillers[f] == nil {
		if ruled, err = f.following(opts); err != nil {
			return nil, err
		}
		t.fillers[f], t.fillers[ruled] = ruled, ruled
	}
	return t.fillers[f], nil
}

// selectWords returns a slot's first table. The plain slot shares its lexicon's.
func (p *Problem) selectWords(ctx context.Context, s *slot) *table {
	var present uint64
	for position, c := range s.Cells {
		if c != layout.Wild && slices.Index(s.Cells, c) == position {
			present |= 1 << position
		}
	}
	minScore := math.MinInt
	if p.opts.MinScore != nil {
		minScore = p.opts.MinScore(s.Slot.Slot)
	}
	if present == s.lex.present && p.opts.Allow == nil {
		return p.tables.atLeast(s.lex, minScore)
	}
	var ids []int32
	seen := newProjections(s.lex, present) // words that differ only in wild cells are one
	word := make([]alphabet.Tile, 0, len(s.Cells))
	for id := 0; id < s.lex.n && (id%1024 != 0 || outcome.Poll(ctx) == nil); id++ {
		if int(s.lex.scores[id]) < minScore || s.Partial && seen.has(id) {
			continue
		}
		word = s.lex.word(word[:0], id)
		if p.fits(s, word, present) &&
			(p.opts.Allow == nil || p.opts.Allow(s.Slot.Slot, p.layout.Alphabet.Decode(word), int(s.lex.scores[id]))) {
			if ids = append(ids, int32(id)); s.Partial {
				seen.add(id)
			}
		}
	}
	return s.lex.subset(ids, present, s.lex.class)
}

func (t *tables) atLeast(lex *lexicon, minScore int) *table {
	if minScore == math.MinInt {
		return &lex.table
	}
	k := tableKey{lex, minScore}
	if t.kept[k] == nil {
		var ids []int32
		for id, score := range lex.scores {
			if int(score) >= minScore {
				ids = append(ids, int32(id))
			}
		}
		t.kept[k] = lex.subset(ids, lex.present, lex.class)
	}
	return t.kept[k]
}

// fits reports whether word suits the slot's cells, some of which may come twice.
func (p *Problem) fits(s *slot, word []alphabet.Tile, present uint64) bool {
	for position, c := range s.Cells {
		if c == layout.Wild {
			continue
		}
		if !p.tiles[c].Has(word[position]) ||
			present>>position&1 == 0 && word[position] != word[slices.Index(s.Cells, c)] {
			return false
		}
	}
	return true
}

// projections is a set of words, told apart by some positions only.
type projections struct {
	columns [][]byte
	table   []int32 // open addressing: 1 + a word's number
	n       int
}

func newProjections(lex *lexicon, positions uint64) *projections {
	p, stride := &projections{n: lex.n}, kernel.Stride(lex.n)
	for ; positions != 0; positions &= positions - 1 {
		p.columns = append(p.columns, lex.data[(extraColumns+bits.TrailingZeros64(positions))*stride:])
	}
	return p
}

func (p *projections) has(id int) bool { return *p.place(id) != 0 }
func (p *projections) add(id int)      { *p.place(id) = int32(id) + 1 }

func (p *projections) place(id int) *int32 {
	if p.table == nil {
		p.table = make([]int32, 2<<bits.Len(uint(p.n)))
	}
	hash := uint64(0)
	for _, column := range p.columns {
		hash = (hash + uint64(column[id])) * 0x9e3779b97f4a7c15
	}
	for at := hash >> 32; ; at++ {
		entry := &p.table[at&uint64(len(p.table)-1)]
		if *entry == 0 || !slices.ContainsFunc(p.columns, func(column []byte) bool { return column[id] != column[*entry-1] }) {
			return entry
		}
	}
}
