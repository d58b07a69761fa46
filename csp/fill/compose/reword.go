package compose

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/sator-go/sator/csp/fill"
	"github.com/sator-go/sator/grid"
)

// This file makes the repairs that change entries, and leave the blocks alone.

// givenEntries returns the slots that the grid holds whole.
func (m *repairer) givenEntries() []grid.Slot {
	isEmpty := func(pos grid.Pos) bool { return m.grid.At(pos).Text == "" }
	return slices.DeleteFunc(m.grid.Slots(), func(s grid.Slot) bool { return slices.ContainsFunc(s.Cells, isEmpty) })
}

// mostTrials bounds the swaps, exemptions and drops, of each of which a large grid has very many.
const mostTrials = 30

// mostErased is the most loose letters whose clearing is still a small change.
const mostErased = 8

func (m *repairer) swaps() (trials []*trial) {
	entries := m.givenEntries()
	free := slices.DeleteFunc(slices.Clone(entries), func(s grid.Slot) bool { return m.crossesGiven(s, entries) })
	for i, later := range free {
		for _, earlier := range free[:i] {
			canSwap := len(earlier.Cells) == len(later.Cells) && m.grid.Pattern(earlier) != m.grid.Pattern(later)
			if canSwap && len(trials) < mostTrials {
				trials = append(trials, &trial{repair: m.swap(earlier, later)})
			}
		}
	}
	return trials
}

func (m *repairer) swap(a, b grid.Slot) Repair {
	repair := Repair{Kind: SwapEntries, Grid: m.grid.Clone()}
	repair.Description = fmt.Sprintf("swap %s and %s", m.grid.Pattern(a), m.grid.Pattern(b))
	for k := range a.Cells {
		setText(repair.Grid, a.Cells[k], m.grid.At(b.Cells[k]).Text)
		setText(repair.Grid, b.Cells[k], m.grid.At(a.Cells[k]).Text)
	}
	isSame := func(pos grid.Pos) bool { return strings.EqualFold(repair.Grid.At(pos).Text, m.grid.At(pos).Text) }
	repair.Cells = slices.DeleteFunc(slices.Concat(a.Cells, b.Cells), isSame)
	return repair
}

func (m *repairer) crossesGiven(s grid.Slot, entries []grid.Slot) bool {
	return slices.ContainsFunc(s.Cells, func(pos grid.Pos) bool { return inAnother(pos, s, entries) })
}

// inAnother reports whether a cell of a slot is also in another of some slots.
func inAnother(pos grid.Pos, own grid.Slot, slots []grid.Slot) bool {
	isAnother := func(s grid.Slot) bool { return !sameSlot(s, own) && slices.Contains(s.Cells, pos) }
	return slices.ContainsFunc(slots, isAnother)
}

func sameSlot(a, b grid.Slot) bool { return a.Number == b.Number && a.Direction == b.Direction }

// erasures clear the given letters that are in no given entry: each one in the trouble, those of each
// slot there, and all of them.
func (m *repairer) erasures(trouble []grid.Pos) (trials []*trial) {
	entries := m.givenEntries()
	loose := func(cells []grid.Pos) []grid.Pos {
		return slices.DeleteFunc(slices.Clone(cells), func(pos grid.Pos) bool {
			return m.grid.At(pos).Text == "" || inAnother(pos, grid.Slot{}, entries)
		})
	}
	var groups [][]grid.Pos
	for _, s := range m.grid.Slots() {
		if slices.ContainsFunc(s.Cells, func(pos grid.Pos) bool { return slices.Contains(trouble, pos) }) {
			groups = append(groups, loose(s.Cells))
		}
	}
	groups = slices.Concat(slices.Collect(slices.Chunk(loose(trouble), 1)), groups)
	seen := map[string]bool{}
	for _, cells := range append(groups, loose(allCells(m.grid))) {
		key := fmt.Sprint(cells)
		if len(cells) > 0 && len(cells) <= mostErased && !seen[key] && len(trials) < mostTrials {
			seen[key] = true
			trials = append(trials, &trial{repair: m.erase(cells)})
		}
	}
	return trials
}

func (m *repairer) erase(cells []grid.Pos) Repair {
	repair := Repair{Kind: DropEntry, Cells: cells, Grid: m.grid.Clone()}
	var letters []string
	for _, pos := range cells {
		letters = append(letters, fmt.Sprintf("the %s at %v", strings.ToUpper(m.grid.At(pos).Text), pos))
		setText(repair.Grid, pos, "")
	}
	repair.Description = "clear " + strings.Join(letters, "; ")
	return repair
}

func (m *repairer) drops() (trials []*trial) {
	entries := m.givenEntries()
	for _, s := range entries[:min(len(entries), mostTrials)] {
		g := m.grid.Clone()
		for _, pos := range s.Cells {
			if !inAnother(pos, s, entries) {
				setText(g, pos, "")
			}
		}
		description := fmt.Sprintf("drop %s from %v", m.grid.Pattern(s), s)
		repair := Repair{Kind: DropEntry, Description: description, Cells: s.Cells, Grid: g}
		trials = append(trials, &trial{repair: repair})
	}
	return trials
}

func (m *repairer) exemptions(trouble []grid.Pos) (trials []*trial) {
	inTrouble := func(pos grid.Pos) bool { return slices.Contains(trouble, pos) && m.grid.At(pos).Text == "" }
	for _, s := range m.grid.Slots() {
		if slices.ContainsFunc(s.Cells, inTrouble) && len(trials) < mostTrials {
			repair := Repair{Kind: AllowUnlisted, Cells: s.Cells, Grid: m.grid}
			trials = append(trials, &trial{repair: repair, exempt: &s})
		}
	}
	return trials
}

// without returns a free-form grid with all of g's slots but one.
func without(g *grid.Grid, exempt grid.Slot) *grid.Grid {
	free, _ := grid.NewFreeForm(g.Rows(), g.Cols()) // g has that size
	for pos, c := range g.Cells() {
		free.Set(pos, c)
	}
	for _, s := range g.Slots() {
		if !sameSlot(s, exempt) {
			_ = free.AddSlot(s.Cells...) // it is a slot of g
		}
	}
	return free
}

// withExemptEntry turns the fill of a grid without one slot into a fill of the whole, and describes that slot.
func (m *repairer) withExemptEntry(
	ctx context.Context, t *trial, free *grid.Grid, partial fill.Result,
) (fill.Result, error) {
	d, err := m.filler.NewDraft(free, fill.Options{AnyText: m.opts.Fill.AnyText})
	if err != nil {
		return partial, err
	}
	heat, err := d.Heat(ctx)
	if err != nil {
		return partial, err
	}
	var pattern strings.Builder
	whole := m.grid.Clone()
	for pos, c := range partial.Grid.Cells() {
		whole.Set(pos, c)
	}
	for _, pos := range t.exempt.Cells {
		if heat.Letters[pos].Len() > 1 {
			pattern.WriteByte('.')
		} else {
			pattern.WriteString(strings.ToUpper(whole.At(pos).Text))
		}
	}
	t.repair.Pattern = pattern.String()
	t.repair.Description = fmt.Sprintf("find an unlisted word for %v: %s", t.exempt, t.repair.Pattern)
	result := fill.Result{Grid: whole}
	for _, s := range whole.Slots() {
		e := fill.Entry{Slot: s, Word: whole.Pattern(s), Given: true}
		inSlot := func(e fill.Entry) bool { return slices.Equal(e.Slot.Cells, s.Cells) }
		if i := slices.IndexFunc(partial.Entries, inSlot); i >= 0 {
			e.Score, e.Given = partial.Entries[i].Score, partial.Entries[i].Given
		}
		result.Entries = append(result.Entries, e)
	}
	return result, nil
}
