package xd

import (
	"maps"
	"slices"
	"strings"

	"github.com/sator-go/sator/grid"
)

// Transpose returns the file with all that belongs to a cell or a clue transposed. [grid.Puzzle.Transpose] calls it.
func (f *file) Transpose() grid.Extra {
	t := *f
	t.grid, t.transposed = f.grid.Transpose(), !f.transposed
	t.rebuses = map[grid.Pos]*rebus{}
	for pos, r := range f.rebuses {
		t.rebuses[turned(pos)] = r
	}
	now := map[slotKey]grid.Slot{}
	for _, s := range t.grid.Slots() {
		now[keyOf(s)] = s
	}
	labels := map[string]string{}
	t.clues = map[slotKey]clue{}
	for _, s := range f.grid.Slots() {
		key := keyOf(s)
		moved := slotKey{turned(key.first), turned(key.last)}
		labels[labelOf(s)] = labelOf(now[moved])
		if c, has := f.clues[key]; has {
			t.clues[moved] = c
		}
	}
	for key, c := range maps.Clone(t.clues) {
		c.details = relabelled(c.details, labels)
		t.clues[key] = c
	}
	styles := strings.Join(styleBlock.FindAllString(f.design, -1), "\n")
	styles = strings.NewReplacer("bar-top", "bar-left", "bar-left", "bar-top").Replace(styles)
	if f.design != "" {
		t.design = styles + "\n\n" + turnedPicture(styleBlock.ReplaceAllString(f.design, ""))
	}
	t.others = slices.Clone(f.others)
	for i, s := range t.others {
		if s.is(startSection) {
			t.others[i].lines = []line{{text: turnedPicture(s.text())}}
		}
	}
	return &t
}

func turned(p grid.Pos) grid.Pos { return grid.Pos{Row: p.Col, Col: p.Row} }

// relabelled returns the details of a clue with new labels in the one that refers to other clues.
func relabelled(details []string, labels map[string]string) []string {
	details = slices.Clone(details)
	for i, detail := range details {
		if !strings.HasPrefix(strings.ToLower(detail), " ^refs:") {
			continue
		}
		words := strings.Fields(detail)
		for k, word := range words {
			if label, known := labels[word]; known {
				words[k] = label
			}
		}
		details[i] = " " + strings.Join(words, " ")
	}
	return details
}

// turnedPicture transposes lines of signs. It fills short ones up with dots.
func turnedPicture(picture string) string {
	var columns [][]rune
	for row, signs := range strings.Fields(picture) {
		for col, sign := range []rune(signs) {
			if col == len(columns) {
				columns = append(columns, nil)
			}
			gap := slices.Repeat([]rune{'.'}, row-len(columns[col]))
			columns[col] = append(append(columns[col], gap...), sign)
		}
	}
	rows := make([]string, len(columns))
	for i, signs := range columns {
		rows[i] = string(signs)
	}
	return strings.Join(rows, "\n")
}
