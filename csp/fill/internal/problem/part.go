package problem

import (
	"context"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// This file cuts the surroundings of a region out of a problem, so that a corner
// which is stuck does not stop the work elsewhere. A part numbers cells as the whole does.

// Surroundings returns ever smaller sets of slots around some cells: all that are joined
// to them by empty cells, those a few crossings away, and last only those through them.
func (p *Problem) Surroundings(cells []int) (sets [][]bool) {
	const nearRings = 4
	inSet := make([]bool, len(p.Graph.Slots))
	for ring := 0; len(cells) > 0; ring++ {
		var next []int
		for _, c := range cells {
			if c == layout.Wild || p.Layout.Cells[c].Given {
				continue
			}
			for _, l := range p.Graph.Links[c] {
				if !inSet[l.Slot] {
					inSet[l.Slot] = true
					next = append(next, p.Graph.Slots[l.Slot].Cells...)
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

// Part returns the problem of some slots and of the given entries. It may have an earlier fill, with
// one tile or none for each cell. Then that stays as it is in the other slots, and is not repeated.
func (p *Problem) Part(ctx context.Context, chosen []bool, earlier []alphabet.Set) (*Problem, error) {
	l := *p.Layout
	l.Cells, l.Slots = slices.Clone(l.Cells), nil
	var taken []string
	for i, s := range p.Layout.Slots {
		if chosen[i] || s.Given {
			l.Slots = append(l.Slots, s)
			continue
		}
		if word, whole := p.EarlierWord(i, earlier); whole && p.Graph.Distinct(i) {
			taken = append(taken, lexicon.Key(word))
		}
	}
	isChosen := func(link board.Link) bool { return chosen[link.Slot] }
	isOther := func(link board.Link) bool { return !chosen[link.Slot] }
	for c, links := range p.Graph.Links {
		cell := &l.Cells[c]
		switch {
		case !slices.ContainsFunc(links, isChosen):
			cell.Tiles &= -cell.Tiles // any one tile, so that no search branches there
		case earlier != nil && cell.Tiles&earlier[c] != 0 && slices.ContainsFunc(links, isOther):
			cell.Tiles = earlier[c]
		}
	}
	part, err := newProblem(ctx, &l, p.Options.ForPart(), p.tables)
	if err != nil {
		return nil, err
	}
	for _, key := range taken {
		part.Graph.Taken[key] = true
	}
	return part, nil
}

// EarlierWord returns the entry that the given letters and an earlier fill make in a slot, if they fill it.
func (p *Problem) EarlierWord(slot int, earlier []alphabet.Set) (word []alphabet.Tile, whole bool) {
	for _, c := range p.Layout.Slots[slot].Cells {
		switch {
		case c != layout.Wild && p.Layout.Cells[c].Given:
			word = append(word, p.Layout.Cells[c].Tiles.First())
		case c != layout.Wild && earlier != nil && earlier[c] != 0:
			word = append(word, earlier[c].First())
		default:
			return nil, false
		}
	}
	return word, true
}

// ViablePart returns the widest part around a region that survives propagation, or nil.
func (p *Problem) ViablePart(ctx context.Context, region []grid.Pos, earlier []alphabet.Set) (*Problem, error) {
	for _, slots := range p.Surroundings(p.CellsAt(region)) {
		part, err := p.Part(ctx, slots, earlier)
		if err != nil {
			return nil, err
		}
		viable, err := part.Viable(ctx)
		if err != nil || viable {
			return part, err
		}
	}
	return nil, nil
}

// Viable reports whether propagation leaves every slot a word.
func (p *Problem) Viable(ctx context.Context) (bool, error) {
	b := board.New(&p.Graph, p.Graph.Tiles, board.LettersOnly, true)
	defer b.Close()
	b.StopAt(ctx.Done())
	return b.Begin() && b.ExcludeRepeats(), ctx.Err()
}

// Holding returns the problem in which some cells are given, with their tiles of a fill.
func (p *Problem) Holding(ctx context.Context, fill []alphabet.Tile, held func(cell int) bool) (*Problem, error) {
	l := *p.Layout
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
	narrower, err := newProblem(ctx, &l, p.Options, p.tables)
	if err != nil {
		return nil, err
	}
	for key := range p.Graph.Taken {
		narrower.Graph.Taken[key] = true
	}
	return narrower, nil
}
