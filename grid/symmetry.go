package grid

import (
	"fmt"
	"slices"
	"strings"
)

// A Symmetry says which cells go together in a pattern.
type Symmetry uint8

// The symmetries. The zero value is the usual one.
const (
	HalfTurn    Symmetry = iota
	QuarterTurn          // needs a square grid
	Mirror               // left and right
	Flip                 // top and bottom
	Diagonal             // about the falling diagonal; needs a square grid
	NoSymmetry
)

var symmetryNames = []string{"half-turn", "quarter-turn", "mirror", "flip", "diagonal", "none"}

// String returns the name that [ParseSymmetry] reads.
func (s Symmetry) String() string { return symmetryNames[min(s, NoSymmetry)] }

// ParseSymmetry returns the symmetry with a name.
func ParseSymmetry(name string) (Symmetry, error) {
	if i := slices.Index(symmetryNames, name); i >= 0 {
		return Symmetry(i), nil
	}
	return 0, fmt.Errorf("unknown symmetry %q: choose from %s", name, strings.Join(symmetryNames, ", "))
}

func (s Symmetry) fits(rows, cols int) error {
	if rows != cols && (s == QuarterTurn || s == Diagonal) {
		return fmt.Errorf("%v symmetry needs a square grid, not %dx%d", s, rows, cols)
	}
	return nil
}

// image returns where one step of the symmetry takes p.
func (s Symmetry) image(p Pos, rows, cols int) Pos {
	switch s {
	case HalfTurn:
		return Pos{rows - 1 - p.Row, cols - 1 - p.Col}
	case QuarterTurn:
		return Pos{p.Col, cols - 1 - p.Row}
	case Mirror:
		return Pos{p.Row, cols - 1 - p.Col}
	case Flip:
		return Pos{rows - 1 - p.Row, p.Col}
	case Diagonal:
		return p.transposed()
	default:
		return p
	}
}

// Partners returns p and the cells that go with it.
func (g *Grid) Partners(p Pos, s Symmetry) ([]Pos, error) {
	if !g.Contains(p) {
		return nil, fmt.Errorf("%v is outside the grid", p)
	}
	if err := s.fits(g.rows, g.cols); err != nil {
		return nil, err
	}
	partners := []Pos{p}
	for q := s.image(p, g.rows, g.cols); q != p; q = s.image(q, g.rows, g.cols) {
		partners = append(partners, q)
	}
	return partners, nil
}

// SetBlock makes p and its partners blocks, or those that are blocks empty cells.
func (g *Grid) SetBlock(p Pos, block bool, s Symmetry) error {
	partners, err := g.Partners(p, s)
	for _, q := range partners {
		switch c := &g.cells[g.offset(q)]; {
		case block:
			*c = Cell{Kind: Block, BarRight: c.BarRight, BarBelow: c.BarBelow}
		case c.Kind == Block:
			c.Kind = Open
		}
	}
	return err
}

// SetBar sets or clears the bar between two neighbours, and its partners.
func (g *Grid) SetBar(p, neighbour Pos, bar bool, s Symmetry) error {
	if !g.Contains(neighbour) || g.bar(p, neighbour) == nil {
		return fmt.Errorf("%v and %v are not neighbours in the grid", p, neighbour)
	}
	if err := s.fits(g.rows, g.cols); err != nil {
		return err
	}
	for range 4 {
		*g.bar(p, neighbour) = bar
		p, neighbour = s.image(p, g.rows, g.cols), s.image(neighbour, g.rows, g.cols)
	}
	return nil
}

// bar returns the flag between two cells, or nil if they are no neighbours.
func (g *Grid) bar(p, q Pos) *bool {
	if q.Row < p.Row || q.Col < p.Col {
		p, q = q, p
	}
	switch {
	case !g.Contains(p) || !g.Contains(q):
	case q == p.step(Across, 1):
		return &g.cells[g.offset(p)].BarRight
	case q == p.step(Down, 1):
		return &g.cells[g.offset(p)].BarBelow
	}
	return nil
}

// asymmetries returns the cells whose blocks or bars differ from their image's.
func (g *Grid) asymmetries(s Symmetry) (cells []Pos) {
	for p, c := range g.Cells() {
		q := s.image(p, g.rows, g.cols)
		differs := c.Lettered() != g.At(q).Lettered()
		for _, d := range []Direction{Across, Down} {
			if here, there := g.bar(p, p.step(d, 1)), g.bar(q, s.image(p.step(d, 1), g.rows, g.cols)); here != nil {
				differs = differs || there == nil || *here != *there
			}
		}
		if differs {
			cells = append(cells, p)
		}
	}
	return cells
}

func (p Pos) transposed() Pos { return Pos{p.Col, p.Row} }

// Transpose returns a copy of g with across and down exchanged.
func (g *Grid) Transpose() *Grid {
	t := &Grid{rows: g.cols, cols: g.rows, cells: make([]Cell, len(g.cells)), freeOnly: g.freeOnly}
	for p, c := range g.Cells() {
		c.BarRight, c.BarBelow = c.BarBelow, c.BarRight
		t.Set(p.transposed(), c)
	}
	for _, s := range g.free {
		turned := Slot{Number: s.Number, Direction: Free}
		for _, p := range s.Cells {
			turned.Cells = append(turned.Cells, p.transposed())
		}
		t.free = append(t.free, turned)
	}
	return t
}
