package fill

import (
	"context"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// This file cuts the surroundings of a region out of a problem, so that a corner
// which is stuck does not stop the work elsewhere. A part numbers cells as the whole does.

// A Reach says how much of the grid an answer has taken into account.
type Reach uint8

// The reaches, from the widest.
const (
	WholeGrid Reach = iota
	// Nearby is the slots through a region, and perhaps more around them. The rest of the grid
	// has no fill, or none that was quickly found. Required words and hooks are left out.
	Nearby
	// OwnLetters is plain matching: even the slots through the region are stuck.
	OwnLetters
)

// String returns "whole grid", "nearby" or "own letters".
func (r Reach) String() string {
	names := []string{"whole grid", "nearby", "own letters"}
	if int(r) >= len(names) {
		return fmt.Sprintf("Reach(%d)", r)
	}
	return names[r]
}

// cellsAt returns the cells in a region.
func (p *Problem) cellsAt(region []grid.Pos) (cells []int) {
	inRegion := map[grid.Pos]bool{}
	for _, pos := range region {
		inRegion[pos] = true
	}
	for c, cell := range p.layout.Cells {
		if inRegion[cell.Pos] {
			cells = append(cells, c)
		}
	}
	return cells
}

// surroundings returns ever smaller sets of slots around some cells: all that are joined
// to them by empty cells, those a few crossings away, and last only those through them.
func (p *Problem) surroundings(cells []int) (sets [][]bool) {
	const nearRings = 4
	inSet := make([]bool, len(p.graph.Slots))
	for ring := 0; len(cells) > 0; ring++ {
		var next []int
		for _, c := range cells {
			if c == layout.Wild || p.layout.Cells[c].Given {
				continue
			}
			for _, l := range p.graph.Links[c] {
				if !inSet[l.Slot] {
					inSet[l.Slot] = true
					next = append(next, p.graph.Slots[l.Slot].Cells...)
				}
			}
		}
		cells = next
		if ring < nearRings || len(cells) == 0 {
			sets = append(sets, slices.Clone(inSet))
		}
	}
	slices.Reverse(sets)
	return slices.CompactFunc(sets, slices.Equal)
}

// part returns the problem of some slots and of the given entries. It may have an earlier fill, with
// one tile or none for each cell. Then that stays as it is in the other slots, and is not repeated.
func (p *Problem) part(ctx context.Context, chosen []bool, earlier []alphabet.Set) (*Problem, error) {
	l := *p.layout
	l.Cells, l.Slots = slices.Clone(l.Cells), nil
	var taken []string
	for i, s := range p.layout.Slots {
		if chosen[i] || s.Given {
			l.Slots = append(l.Slots, s)
			continue
		}
		if word, whole := p.earlierWord(i, earlier); whole && p.graph.Distinct(i) {
			taken = append(taken, lexicon.Key(word))
		}
	}
	isChosen := func(link board.Link) bool { return chosen[link.Slot] }
	isOther := func(link board.Link) bool { return !chosen[link.Slot] }
	for c, links := range p.graph.Links {
		cell := &l.Cells[c]
		switch {
		case !slices.ContainsFunc(links, isChosen):
			cell.Tiles &= -cell.Tiles // any one tile, so that no search branches there
		case earlier != nil && cell.Tiles&earlier[c] != 0 && slices.ContainsFunc(links, isOther):
			cell.Tiles = earlier[c]
		}
	}
	part, err := newProblem(ctx, &l, p.opts.forPart(), p.tables)
	if err != nil {
		return nil, err
	}
	for _, key := range taken {
		part.graph.Taken[key] = true
	}
	return part, nil
}

// earlierWord returns the entry that the given letters and an earlier fill make in a slot, if they fill it.
func (p *Problem) earlierWord(slot int, earlier []alphabet.Set) (word []alphabet.Tile, whole bool) {
	for _, c := range p.layout.Slots[slot].Cells {
		switch {
		case c != layout.Wild && p.layout.Cells[c].Given:
			word = append(word, p.layout.Cells[c].Tiles.First())
		case c != layout.Wild && earlier != nil && earlier[c] != 0:
			word = append(word, earlier[c].First())
		default:
			return nil, false
		}
	}
	return word, true
}

// viablePart returns the widest part around a region that survives propagation, or nil.
func (p *Problem) viablePart(ctx context.Context, region []grid.Pos, earlier []alphabet.Set) (*Problem, error) {
	for _, slots := range p.surroundings(p.cellsAt(region)) {
		part, err := p.part(ctx, slots, earlier)
		if err != nil {
			return nil, err
		}
		viable, err := part.viable(ctx)
		if err != nil || viable {
			return part, err
		}
	}
	return nil, nil
}

// viable reports whether propagation leaves every slot a word.
func (p *Problem) viable(ctx context.Context) (bool, error) {
	b := board.New(&p.graph, p.graph.Tiles, board.LettersOnly, true)
	defer b.Close()
	b.StopAt(ctx.Done())
	return b.Begin() && b.ExcludeRepeats(), ctx.Err()
}

// holding returns the problem in which some cells are given, with their tiles of a fill.
func (p *Problem) holding(ctx context.Context, fill []alphabet.Tile, held func(cell int) bool) (*Problem, error) {
	l := *p.layout
	l.Cells, l.Slots = slices.Clone(l.Cells), slices.Clone(l.Slots)
	for c := range l.Cells {
		if held(c) {
			l.Cells[c].Tiles, l.Cells[c].Given = alphabet.SetOf(fill[c]), true
		}
	}
	isOpen := func(c int) bool { return c == layout.Wild || !l.Cells[c].Given }
	for i := range l.Slots {
		l.Slots[i].Given = !slices.ContainsFunc(l.Slots[i].Cells, isOpen)
	}
	narrower, err := newProblem(ctx, &l, p.opts, p.tables)
	if err != nil {
		return nil, err
	}
	for key := range p.graph.Taken {
		narrower.graph.Taken[key] = true
	}
	return narrower, nil
}
