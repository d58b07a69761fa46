package fill

import (
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Result is one fill.
type Result struct {
	Grid    *grid.Grid
	Entries []Entry // one for each slot without wild cells, in the grid's order
	Optimal bool    // [Filler.Best] has proved that no fill is better
	// Worth and Bound come only from [Filler.Best]. Worth is the sum that it maximises, over
	// the entries that were not given. No fill of the grid is worth more than Bound.
	Worth, Bound int64

	tiles []alphabet.Tile
}

// An Entry is the word in a slot.
type Entry struct {
	Slot  grid.Slot
	Word  string
	Score int  // 0 for a given entry that is unlisted
	Given bool // the grid held it whole
}

// String returns the filled grid in text form.
func (r Result) String() string {
	if r.Grid == nil {
		return ""
	}
	return r.Grid.String()
}

// MeanScore returns the mean score of the entries that were not given, or 0.
func (r Result) MeanScore() float64 {
	sum, n := 0.0, 0
	for _, e := range r.Entries {
		if !e.Given {
			sum += float64(e.Score)
			n++
		}
	}
	return sum / float64(max(n, 1))
}

// Result makes a fill of a tile for each cell. It checks them against the grid,
// the list, the no-repeat rule and the rules on whole fills, Constraints included.
func (p *Problem) Result(tiles []alphabet.Tile) (Result, error) {
	if p.layout == nil {
		return Result{}, errUnprepared
	}
	result, err := p.result(tiles)
	if err != nil {
		return Result{}, err
	}
	for _, e := range result.Entries {
		tooLow := !e.Given && p.opts.MinScore != nil && e.Score < p.opts.MinScore(e.Slot)
		if tooLow || !e.Given && p.opts.Allow != nil && !p.opts.Allow(e.Slot, e.Word, e.Score) {
			return Result{}, fmt.Errorf("not a fill: %s is not allowed at %v", e.Word, e.Slot)
		}
	}
	if !p.meetsConstraints(board.SetsOf(tiles)) {
		return Result{}, errors.New("not a fill: it breaks one of the constraints")
	}
	return result, nil
}

// result checks a search's fill, without using the search's own data.
func (p *Problem) result(tiles []alphabet.Tile) (Result, error) {
	if len(tiles) != len(p.layout.Cells) {
		return Result{}, fmt.Errorf("not a fill: %d tiles for %d cells", len(tiles), len(p.layout.Cells))
	}
	for c, cell := range p.layout.Cells {
		if !cell.Tiles.Has(tiles[c]) {
			return Result{}, fmt.Errorf("not a fill: %v cannot hold tile %d", cell.Pos, tiles[c])
		}
	}
	entries, err := p.entries(tiles)
	if err == nil && p.rules != nil {
		err = p.checkRules(board.SetsOf(tiles))
	}
	if err != nil {
		return Result{}, fmt.Errorf("not a fill: %w", err)
	}
	return Result{Grid: p.layout.Render(tiles), Entries: entries, tiles: slices.Clone(tiles)}, nil
}

// entries reads the entries of a fill, and checks that they are listed and differ.
func (p *Problem) entries(tiles []alphabet.Tile) ([]Entry, error) {
	entries := make([]Entry, 0, len(p.layout.Slots))
	used := make(map[string]bool, len(p.layout.Slots))
	room := make([]alphabet.Tile, 0, 64)
	for i := range p.layout.Slots {
		s := &p.layout.Slots[i]
		if s.Partial {
			if !matchesSomeWord(&p.graph.Slots[i], tiles) {
				return nil, fmt.Errorf("no word fits %v", s.Slot)
			}
			continue
		}
		word := s.Word(room, tiles)
		score, listed := p.indexes[i].Score(word)
		e := Entry{Slot: s.Slot, Word: p.layout.Alphabet.Decode(word), Score: score, Given: s.Given}
		entries = append(entries, e)
		if e.Given {
			continue
		}
		if !listed {
			return nil, fmt.Errorf("%s at %v is not listed", e.Word, e.Slot)
		}
		if p.opts.AllowRepeats {
			continue
		}
		key := lexicon.Key(word)
		if used[key] || p.graph.Taken[key] {
			return nil, fmt.Errorf("%s at %v is a repeat", e.Word, e.Slot)
		}
		used[key] = true
	}
	return entries, nil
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

// Check is like Result for a grid that was filled by other means.
func (p *Problem) Check(filled *grid.Grid) (Result, error) {
	if p.layout == nil {
		return Result{}, errUnprepared
	}
	l, err := layout.New(filled, p.layout.Alphabet)
	if err != nil {
		return Result{}, err
	}
	if !slices.EqualFunc(l.Cells, p.layout.Cells, func(a, b layout.Cell) bool { return a.Pos == b.Pos && a.Given }) {
		return Result{}, errors.New("not a fill: it has another pattern, or an empty cell")
	}
	tiles := make([]alphabet.Tile, len(l.Cells))
	for c, cell := range l.Cells {
		tiles[c] = cell.Tiles.First()
	}
	return p.Result(tiles)
}
