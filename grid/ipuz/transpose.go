package ipuz

import (
	"encoding/json"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
)

// Transpose returns the file with all that belongs to a cell or a clue transposed. [grid.Puzzle.Transpose] calls it.
func (f *file) Transpose() grid.Extra {
	t := *f
	t.transposed = true
	t.puzzle = f.puzzle.Transpose()
	t.grid = t.puzzle.Grid
	t.cells = turnedTable(f.cells, f.turnedCell)
	t.solution = turnedTable(f.solution, f.turnedCell)
	t.fields = f.fields.without()
	var saved [][]value
	if json.Unmarshal(f.fields["saved"], &saved) == nil && saved != nil {
		t.fields["saved"] = encode(turnedTable(saved, f.turnedCell))
	}
	if f.labels != nil {
		t.labels = map[grid.Pos]string{}
	}
	for pos, label := range f.labels {
		t.labels[turned(pos)] = label
	}
	t.lists = slices.Clone(f.lists)
	for i := range t.lists {
		t.lists[i].clues = slices.Clone(t.lists[i].clues)
		for k, c := range t.lists[i].clues {
			t.lists[i].clues[k].slot = turnedSlot(c.slot)
		}
	}
	return &t
}

func turned(p grid.Pos) grid.Pos { return grid.Pos{Row: p.Col, Col: p.Row} }

// turnedSlot leaves the number as it was, which only a free slot is known by.
func turnedSlot(s *grid.Slot) *grid.Slot {
	if s == nil {
		return nil
	}
	t := grid.Slot{Number: s.Number, Direction: s.Direction}
	if s.Direction != grid.Free {
		t.Direction = grid.Across + grid.Down - s.Direction
	}
	for _, pos := range s.Cells {
		t.Cells = append(t.Cells, turned(pos))
	}
	return &t
}

func turnedTable(rows [][]value, turn func(value) value) (columns [][]value) {
	for _, row := range rows {
		for col, cell := range row {
			if col == len(columns) {
				columns = append(columns, nil)
			}
			columns[col] = append(columns[col], turn(cell))
		}
	}
	return columns
}

// turnedCell exchanges what a cell says of across and down, and of its sides and corners.
func (f *file) turnedCell(cell value) value {
	details := asObject(cell)
	if details == nil {
		return cell
	}
	details.swap("Across", "Down")
	if style := f.styleOf(details); style != nil {
		for _, name := range []string{"barred", "dotted", "dashed", "lessthan", "greaterthan", "equal"} {
			if sides := asText(style[name]); sides != "" {
				style[name] = encode(strings.NewReplacer("T", "L", "L", "T", "B", "R", "R", "B").Replace(sides))
			}
		}
		if marks := asObject(style["mark"]); marks != nil {
			marks.swap("TR", "BL")
			marks.swap("T", "L")
			marks.swap("B", "R")
			style["mark"] = encode(marks)
		}
		details["style"] = encode(style)
	}
	return encode(details)
}

func (o object) swap(a, b string) {
	o[a], o[b] = o[b], o[a]
	for _, key := range []string{a, b} {
		if o[key] == nil {
			delete(o, key)
		}
	}
}
