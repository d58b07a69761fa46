package fill

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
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
	seen := map[string]bool{} // words that differ only in wild cells are one
	word := make([]alphabet.Tile, 0, len(s.Cells))
	for id := 0; id < s.lex.n && (id%1024 != 0 || ctx.Err() == nil); id++ {
		word = s.lex.word(word[:0], id)
		if !p.fits(s, word, present) || int(s.lex.scores[id]) < minScore ||
			p.opts.Allow != nil && !p.opts.Allow(s.Slot.Slot, p.layout.Alphabet.Decode(word), int(s.lex.scores[id])) {
			continue
		}
		if s.Partial {
			shown := key(keepPositions(word, present))
			if seen[shown] {
				continue
			}
			seen[shown] = true
		}
		ids = append(ids, int32(id))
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

func keepPositions(word []alphabet.Tile, positions uint64) []alphabet.Tile {
	kept := word[:0]
	for ; positions != 0; positions &= positions - 1 {
		kept = append(kept, word[bits.TrailingZeros64(positions)])
	}
	return kept
}
