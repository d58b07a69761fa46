package problem

import (
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// An Entry is the word in a slot. It converts to package fill's.
type Entry struct {
	Slot  grid.Slot
	Word  string
	Score int
	Given bool
}

// Check holds a fill against the grid, the list and the built-in rules, without using
// a search's own data. It passes each entry to visit, unless that is nil.
func (p *Problem) Check(tiles []alphabet.Tile, visit func(Entry)) error {
	if len(tiles) != len(p.Layout.Cells) {
		return fmt.Errorf("not a fill: %d tiles for %d cells", len(tiles), len(p.Layout.Cells))
	}
	for c, cell := range p.Layout.Cells {
		if !cell.Tiles.Has(tiles[c]) {
			return fmt.Errorf("not a fill: %v cannot hold tile %d", cell.Pos, tiles[c])
		}
	}
	err := p.checkEntries(tiles, visit)
	if err == nil && p.rules != nil {
		err = p.checkRules(board.SetsOf(tiles))
	}
	if err != nil {
		return fmt.Errorf("not a fill: %w", err)
	}
	return nil
}

// checkEntries checks that the entries of a fill are listed and differ.
func (p *Problem) checkEntries(tiles []alphabet.Tile, visit func(Entry)) error {
	used := make(map[string]bool, len(p.Layout.Slots))
	room := make([]alphabet.Tile, 0, 64)
	for i := range p.Layout.Slots {
		s := &p.Layout.Slots[i]
		if s.Partial {
			if !matchesSomeWord(&p.Graph.Slots[i], tiles) {
				return fmt.Errorf("no word fits %v", s.Slot)
			}
			continue
		}
		word := s.Word(room, tiles)
		score, listed := p.indexes[i].Score(word)
		e := Entry{Slot: s.Slot, Word: p.Layout.Alphabet.Decode(word), Score: score, Given: s.Given}
		if visit != nil {
			visit(e)
		}
		if e.Given {
			continue
		}
		if !listed {
			return fmt.Errorf("%s at %v is not listed", e.Word, e.Slot)
		}
		if p.Options.AllowRepeats {
			continue
		}
		key := lexicon.Key(word)
		if used[key] || p.Graph.Taken[key] {
			return fmt.Errorf("%s at %v is a repeat", e.Word, e.Slot)
		}
		used[key] = true
	}
	return nil
}

func matchesSomeWord(s *board.Slot, tiles []alphabet.Tile) bool {
	room := make([]alphabet.Tile, 0, 64)
	matches := func(c int, t alphabet.Tile) bool { return c == layout.Wild || tiles[c] == t }
	for row := range s.Words.N {
		if slices.EqualFunc(s.Cells, s.Lexicon.Word(room, s.Words.ID(row)), matches) {
			return true
		}
	}
	return false
}
