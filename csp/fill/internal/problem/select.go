package problem

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
	"github.com/sator-go/sator/internal/outcome"
)

// This file chooses the words that each slot starts with.

// tables holds what slots can share, also between the parts of one grid.
type tables struct {
	usual   *lexicon.Index
	ruled   map[*lexicon.Index]*lexicon.Index // each under the options' word rules
	atLeast map[scoreCut]*lexicon.Table
}

type scoreCut struct {
	lexicon  *lexicon.Lexicon
	minScore int
}

func newTables(usual *lexicon.Index) *tables {
	return &tables{usual: usual, ruled: map[*lexicon.Index]*lexicon.Index{}, atLeast: map[scoreCut]*lexicon.Table{}}
}

// indexFor returns the list of a slot, under the options' word rules.
func (t *tables) indexFor(s grid.Slot, opts *Options) (*lexicon.Index, error) {
	index := t.usual
	if opts.Words != nil {
		if own := opts.Words(s); own != nil {
			index = own
		}
	}
	if index.IsMissing() { // and "no word fits" would pass for a proof
		return nil, errors.New("no word list: give one to fill.New")
	}
	if !index.List.Alphabet().Equal(t.usual.List.Alphabet()) {
		return nil, fmt.Errorf("the list of %v is in another alphabet", s)
	}
	if t.ruled[index] == nil {
		ruled, err := WithWordRules(index, opts)
		if err != nil {
			return nil, err
		}
		t.ruled[index] = ruled
	}
	return t.ruled[index], nil
}

// scoring returns the table of a lexicon's words that score so much.
func (t *tables) scoring(lex *lexicon.Lexicon, minScore int) *lexicon.Table {
	if minScore == math.MinInt {
		return &lex.All
	}
	cut := scoreCut{lex, minScore}
	if t.atLeast[cut] == nil {
		var ids []int32
		for id, score := range lex.Scores {
			if int(score) >= minScore {
				ids = append(ids, int32(id))
			}
		}
		t.atLeast[cut] = lex.Select(ids, lex.All.Present, lex.Class)
	}
	return t.atLeast[cut]
}

// selectWords returns a slot's first table. A plain slot shares one with the others of its length.
func (p *Problem) selectWords(ctx context.Context, s *layout.Slot, lex *lexicon.Lexicon) *lexicon.Table {
	var present uint64 // a wild cell needs no column, and a cell that comes twice only one
	for position, c := range s.Cells {
		if c != layout.Wild && slices.Index(s.Cells, c) == position {
			present |= 1 << position
		}
	}
	minScore := math.MinInt
	if p.Options.MinScore != nil {
		minScore = p.Options.MinScore(s.Slot)
	}
	if present == lex.All.Present && p.Options.Allow == nil {
		return p.tables.scoring(lex, minScore)
	}
	var seen *lexicon.Projection // words that differ only in wild cells are one
	if s.Partial {
		seen = lex.Project(present)
	}
	var ids []int32
	word := make([]alphabet.Tile, 0, len(s.Cells))
	for id, score := range lex.Scores {
		if id%1024 == 0 && outcome.Poll(ctx) != nil {
			break
		}
		if int(score) < minScore || s.Partial && seen.Has(id) {
			continue
		}
		word = lex.Word(word[:0], id)
		if !p.fits(s.Cells, word, present) {
			continue
		}
		if p.Options.Allow != nil && !p.Options.Allow(s.Slot, p.Layout.Alphabet.Decode(word), int(score)) {
			continue
		}
		ids = append(ids, int32(id))
		if s.Partial {
			seen.Add(id)
		}
	}
	return lex.Select(ids, present, lex.Class)
}

// fits reports whether a word suits the grid's letters in some cells, which may come twice.
func (p *Problem) fits(cells []int, word []alphabet.Tile, present uint64) bool {
	for position, c := range cells {
		if c == layout.Wild {
			continue
		}
		if !p.Layout.Cells[c].Tiles.Has(word[position]) {
			return false
		}
		if isSecond := present>>position&1 == 0; isSecond && word[position] != word[slices.Index(cells, c)] {
			return false
		}
	}
	return true
}

// usable reports whether a word of a slot's table fits its letters, and is not given elsewhere.
func (p *Problem) usable(slot int, word []alphabet.Tile) bool {
	s := &p.Graph.Slots[slot]
	if !p.fits(s.Cells, word, s.Words.Present) {
		return false
	}
	return s.Rivals == nil || len(p.Graph.Taken) == 0 || !p.Graph.Taken[lexicon.Key(word)]
}

// firstUnfit returns the first slot that has no word, or -1.
func (p *Problem) firstUnfit() int {
	room := make([]alphabet.Tile, 0, 64)
	for slot, s := range p.Graph.Slots {
		fit := s.Words == nil
		for row := 0; !fit && row < s.Words.N; row++ {
			fit = p.usable(slot, s.Lexicon.Word(room, s.Words.ID(row)))
		}
		if !fit {
			return slot
		}
	}
	return -1
}
