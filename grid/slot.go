package grid

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A Direction is the way that a slot runs.
type Direction uint8

// The directions.
const (
	Across Direction = iota
	Down
	Free // along any list of cells
)

// String returns "Across", "Down" or "Free".
func (d Direction) String() string {
	switch d {
	case Across:
		return "Across"
	case Down:
		return "Down"
	default:
		return "Free"
	}
}

// A Slot is the list of cells that one entry runs through.
type Slot struct {
	Number    int // the standard number; free slots count from 1 in the order added
	Direction Direction
	Cells     []Pos
}

// String names the slot: "17 Across".
func (s Slot) String() string { return fmt.Sprintf("%d %v", s.Number, s.Direction) }

// Slots returns the across slots, then the down slots, each by number, then the
// free ones. An across or down slot is a run of two or more cells between
// blocks, bars and edges.
func (g *Grid) Slots() []Slot {
	var across, down []Slot
	if !g.freeOnly {
		number := 1
		for p := range g.Cells() {
			a, d := g.runFrom(p, Across), g.runFrom(p, Down)
			if a != nil {
				across = append(across, Slot{number, Across, a})
			}
			if d != nil {
				down = append(down, Slot{number, Down, d})
			}
			if a != nil || d != nil {
				number++
			}
		}
	}
	slots := slices.Concat(across, down)
	for _, s := range g.free {
		if !slices.ContainsFunc(s.Cells, func(p Pos) bool { return !g.At(p).Lettered() }) {
			slots = append(slots, Slot{s.Number, Free, slices.Clone(s.Cells)})
		}
	}
	return slots
}

func (p Pos) step(d Direction, by int) Pos {
	if d == Across {
		return Pos{p.Row, p.Col + by}
	}
	return Pos{p.Row + by, p.Col}
}

// joined reports whether an entry runs on from p to the next cell.
func (g *Grid) joined(p Pos, d Direction) bool {
	c := g.At(p)
	barred := d == Across && c.BarRight || d == Down && c.BarBelow
	return c.Lettered() && !barred && g.At(p.step(d, 1)).Lettered()
}

// runFrom returns the cells of the slot that starts at p, or nil.
func (g *Grid) runFrom(p Pos, d Direction) []Pos {
	if g.joined(p.step(d, -1), d) || !g.joined(p, d) {
		return nil
	}
	cells := append(make([]Pos, 0, 8), p)
	for g.joined(p, d) {
		p = p.step(d, 1)
		cells = append(cells, p)
	}
	return cells
}

// AddSlot adds a free slot through any cells: a diagonal, a spiral, a line
// through the layers of a cube. A cell may come more than once. The slot lapses
// while one of its cells is a block.
func (g *Grid) AddSlot(cells ...Pos) error {
	if len(cells) == 0 {
		return errors.New("a slot needs at least one cell")
	}
	for _, p := range cells {
		if !g.At(p).Lettered() {
			return fmt.Errorf("%v: a slot cannot run through a block or outside the grid", p)
		}
	}
	g.free = append(g.free, Slot{len(g.free) + 1, Free, slices.Clone(cells)})
	return nil
}

// NewFreeForm returns a grid of empty cells whose rows and columns are no
// slots. It has only those given to [Grid.AddSlot].
func NewFreeForm(rows, cols int) (*Grid, error) {
	g, err := New(rows, cols)
	if err == nil {
		g.freeOnly = true
	}
	return g, err
}

// SlotsAt returns the slots that cross at p.
func (g *Grid) SlotsAt(p Pos) []Slot {
	return slices.DeleteFunc(g.Slots(), func(s Slot) bool { return !slices.Contains(s.Cells, p) })
}

// Numbers returns the standard number of each cell that starts an across or down slot.
func (g *Grid) Numbers() map[Pos]int {
	numbers := map[Pos]int{}
	for _, s := range g.Slots() {
		if s.Direction != Free {
			numbers[s.Cells[0]] = s.Number
		}
	}
	return numbers
}

// Pattern returns what s holds, in upper case: "C.T", or the entry once it is full.
func (g *Grid) Pattern(s Slot) string {
	var b strings.Builder
	for _, p := range s.Cells {
		if c := g.At(p); c.Kind == Open && c.Text != "" {
			b.WriteString(strings.ToUpper(c.Text))
		} else {
			b.WriteString(c.symbol())
		}
	}
	return b.String()
}

// FreeForm reports whether g was made by [NewFreeForm].
func (g *Grid) FreeForm() bool { return g.freeOnly }
