// Package board is the filler's propagator. It keeps the tiles that each cell can
// still take and the words that each slot can still hold, and keeps the two in step.
// It knows no heuristic, rule or objective, other than that no entry repeats.
//
// A [Graph] is the fixed part, which searches share. A [Board] is the state of one search:
//
//	Begin()             open the first level, and propagate the graph's own letters
//	Push()              open another level
//	Restrict(cell, …)   take tiles from a cell
//	Settle()            propagate that; false means a dead end
//	Undo(depth)         go back
//
// A [Propagator] lets package csp's engine make those calls.
package board

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/internal/layout"
)

// A Graph is the cells and slots of a grid, numbered from 0, with each slot's words.
// Once made, nothing changes it.
type Graph struct {
	Layout     *layout.Layout
	Tiles      []alphabet.Set // of each cell at the start
	Slots      []Slot
	Repeats    bool            // an entry may appear twice
	Taken      map[string]bool // the keys of the fixed entries, which may not be used again
	Commonness *lexicon.Commonness

	Links [][]Link // of each cell: the slots with words that run through it
	Order []int32  // the cells that have links, those of the longest slots first
}

// A Slot is a row of cells and the words for it.
type Slot struct {
	Cells   []int // a cell for each position, or layout.Wild
	Partial bool  // some are wild, so its word does not count as an entry
	Lexicon *lexicon.Lexicon
	Words   *lexicon.Table // nil if its entry is fixed

	Crossings []Crossing // by position
	Rivals    []int32    // the slots, itself included, that must hold different words
	crowded   bool       // one of its cells has several other slots
}

// A Link is a position of a slot that runs through a cell.
type Link struct {
	Slot     int32
	Position uint32
}

// A Crossing is a slot's cell and the one other slot through it.
type Crossing struct {
	Cell     int32
	Other    Link   // or the graph's NoLink
	otherBit uint64 // for Other's position
}

// NewGraph returns the graph of a layout, whose given entries are fixed. words returns
// the lexicon and the first table of any other slot.
func NewGraph(
	l *layout.Layout, commonness *lexicon.Commonness, repeats bool,
	words func(slot int) (*lexicon.Lexicon, *lexicon.Table),
) *Graph {
	g := &Graph{Layout: l, Repeats: repeats, Taken: map[string]bool{}, Commonness: commonness}
	givenTiles := make([]alphabet.Tile, len(l.Cells))
	for c, cell := range l.Cells {
		g.Tiles = append(g.Tiles, cell.Tiles)
		givenTiles[c] = cell.Tiles.First()
	}
	for i, s := range l.Slots {
		slot := Slot{Cells: s.Cells, Partial: s.Partial}
		if !s.Given {
			slot.Lexicon, slot.Words = words(i)
		} else if !repeats {
			g.Taken[lexicon.Key(s.Word(nil, givenTiles))] = true
		}
		g.Slots = append(g.Slots, slot)
	}
	g.connect()
	return g
}

// NoLink leads to a slot that a board keeps for the purpose, which spares the hot loop a branch.
func (g *Graph) NoLink() Link { return Link{Slot: int32(len(g.Slots))} }

// Distinct reports whether a slot's entry must differ from the others.
func (g *Graph) Distinct(slot int) bool { return !g.Slots[slot].Partial && !g.Repeats }

// Scored reports whether some slot has words of different score classes.
func (g *Graph) Scored() bool {
	return slices.ContainsFunc(g.Slots, func(s Slot) bool {
		return s.Words != nil && bits.OnesCount32(s.Words.Classes) > 1
	})
}

// connect works out the links, crossings, rivals and order.
func (g *Graph) connect() {
	g.link()
	byLength := map[int][]int32{}
	for i, s := range g.Slots {
		if s.Words != nil && g.Distinct(i) {
			byLength[len(s.Cells)] = append(byLength[len(s.Cells)], int32(i))
		}
	}
	for i := range g.Slots {
		s := &g.Slots[i]
		s.Crossings, s.Rivals = nil, nil
		if s.Words != nil {
			s.Crossings = g.crossings(i)
			isCrowded := func(c int) bool { return c != layout.Wild && len(g.Links[c]) > 2 }
			s.crowded = slices.ContainsFunc(s.Cells, isCrowded)
		}
		if s.Words != nil && g.Distinct(i) {
			s.Rivals = byLength[len(s.Cells)]
		}
	}
	g.order()
}

func (g *Graph) link() {
	g.Links = make([][]Link, len(g.Tiles))
	room := make([]Link, 2*len(g.Tiles))
	for c := range g.Links {
		g.Links[c] = room[2*c : 2*c : 2*c+2]
	}
	for i, s := range g.Slots {
		for position, c := range s.Cells {
			if s.Words != nil && s.Words.Has(position) {
				g.Links[c] = append(g.Links[c], Link{int32(i), uint32(position)})
			}
		}
	}
}

func (g *Graph) crossings(slot int) []Crossing {
	crossings := make([]Crossing, len(g.Slots[slot].Cells))
	for position, c := range g.Slots[slot].Cells {
		if c == layout.Wild {
			continue
		}
		crossings[position] = Crossing{Cell: int32(c), Other: g.NoLink()}
		for _, l := range g.Links[c] {
			if int(l.Slot) != slot {
				crossings[position].Other, crossings[position].otherBit = l, 1<<l.Position
			}
		}
	}
	return crossings
}

// order puts first the cells whose slots reach furthest, and last those that cross nothing or do not count.
func (g *Graph) order() {
	g.Order = nil
	reach := make([]int, len(g.Tiles))
	for c, links := range g.Links {
		if len(links) > 0 {
			g.Order = append(g.Order, int32(c))
		}
		if len(links) < 2 || !g.Layout.Cells[c].Counted {
			continue
		}
		for _, l := range links {
			reach[c] += bits.OnesCount64(g.Slots[l.Slot].Words.Present)
		}
	}
	slices.SortStableFunc(g.Order, func(a, b int32) int { return reach[b] - reach[a] })
}

// Around returns the graph in which only the free cells may differ from a fill.
// The slots that then cannot change become fixed entries.
func (g *Graph) Around(fill []alphabet.Tile, free []int) *Graph {
	part := *g
	part.Slots = slices.Clone(g.Slots)
	part.Tiles = SetsOf(fill)
	part.Taken = make(map[string]bool, len(g.Slots))
	for _, c := range free {
		part.Tiles[c] = g.Tiles[c]
	}
	isOpen := func(c int) bool { return part.Tiles[c].Len() > 1 }
	word := make([]alphabet.Tile, 0, 64)
	for i := range part.Slots {
		s := &part.Slots[i]
		if s.Partial || slices.ContainsFunc(s.Cells, isOpen) {
			continue
		}
		s.Words = nil
		if !g.Repeats {
			part.Taken[lexicon.Key(g.Layout.Slots[i].Word(word, fill))] = true
		}
	}
	part.connect()
	return &part
}

// WithWords returns the graph with other tables. A nil one changes nothing.
func (g *Graph) WithWords(words func(slot int32) *lexicon.Table) *Graph {
	other := *g
	other.Slots = slices.Clone(g.Slots)
	for slot := range int32(len(g.Slots)) {
		if g.Slots[slot].Words != nil {
			other.Slots[slot].Words = cmp.Or(words(slot), g.Slots[slot].Words)
		}
	}
	other.connect()
	return &other
}

// SetsOf returns the sets of one tile each that a fill leaves its cells.
func SetsOf(fill []alphabet.Tile) []alphabet.Set {
	sets := make([]alphabet.Set, len(fill))
	for c, t := range fill {
		sets[c] = alphabet.SetOf(t)
	}
	return sets
}

// CellsFrom returns the cells that have words through them, those nearest to some cells first.
func (g *Graph) CellsFrom(start []int) (cells []int) {
	seen := make([]bool, len(g.Tiles))
	reach := func(cell int) {
		if cell >= 0 && !seen[cell] {
			seen[cell] = true
			cells = append(cells, cell)
		}
	}
	for _, cell := range start {
		reach(cell)
	}
	for next := 0; next < len(cells); next++ {
		for _, l := range g.Links[cells[next]] {
			along := g.Slots[l.Slot].Cells
			reach(along[max(int(l.Position)-1, 0)])
			reach(along[min(int(l.Position)+1, len(along)-1)])
		}
	}
	for _, cell := range g.Order {
		reach(int(cell))
	}
	return cells
}
