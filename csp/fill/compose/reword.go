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
func (m *mender) givenEntries() []grid.Slot {
	isEmpty := func(pos grid.Pos) bool { return m.grid.At(pos).Text == "" }
	return slices.DeleteFunc(m.grid.Slots(), func(s grid.Slot) bool { return slices.ContainsFunc(s.Cells, isEmpty) })
}

// mostTrials bounds the swaps, exemptions and drops, of each of which a large grid has very many.
const mostTrials = 30

func (m *mender) swaps() (trials []*trial) {
	entries := m.givenEntries()
	for i, a := range entries {
		for _, b := range entries[:i] {
			if len(a.Cells) != len(b.Cells) || len(trials) == mostTrials || m.crossesGiven(a, entries) || m.crossesGiven(b, entries) {
				continue
			}
			g := m.grid.Clone()
			for k := range a.Cells {
				setText(g, a.Cells[k], m.grid.At(b.Cells[k]).Text)
				setText(g, b.Cells[k], m.grid.At(a.Cells[k]).Text)
			}
			description := fmt.Sprintf("swap %s and %s", m.grid.Pattern(b), m.grid.Pattern(a))
			trials = append(trials, &trial{repair: Repair{Kind: SwapEntries, Description: description, Cells: slices.Concat(b.Cells, a.Cells), Grid: g}})
		}
	}
	return trials
}

func (m *mender) crossesGiven(s grid.Slot, entries []grid.Slot) bool {
	return slices.ContainsFunc(s.Cells, func(pos grid.Pos) bool { return inAnother(pos, s, entries) })
}

// inAnother reports whether a cell of a slot is also in another of some slots.
func inAnother(pos grid.Pos, own grid.Slot, slots []grid.Slot) bool {
	return slices.ContainsFunc(slots, func(s grid.Slot) bool { return !sameSlot(s, own) && slices.Contains(s.Cells, pos) })
}

func sameSlot(a, b grid.Slot) bool { return a.Number == b.Number && a.Direction == b.Direction }

func setText(g *grid.Grid, pos grid.Pos, text string) {
	c := g.At(pos)
	c.Text, c.Choices = text, ""
	g.Set(pos, c)
}

func (m *mender) drops() (trials []*trial) {
	entries := m.givenEntries()
	for _, s := range entries[:min(len(entries), mostTrials)] {
		g := m.grid.Clone()
		for _, pos := range s.Cells {
			if !inAnother(pos, s, entries) {
				setText(g, pos, "")
			}
		}
		description := fmt.Sprintf("drop %s from %v", m.grid.Pattern(s), s)
		trials = append(trials, &trial{repair: Repair{Kind: DropEntry, Description: description, Cells: s.Cells, Grid: g}})
	}
	return trials
}

func (m *mender) exemptions(trouble []grid.Pos) (trials []*trial) {
	inTrouble := func(pos grid.Pos) bool { return slices.Contains(trouble, pos) && m.grid.At(pos).Text == "" }
	for _, s := range m.grid.Slots() {
		if slices.ContainsFunc(s.Cells, inTrouble) && len(trials) < mostTrials {
			trials = append(trials, &trial{repair: Repair{Kind: AllowUnlisted, Cells: s.Cells, Grid: m.grid}, exempt: &s})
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
func (m *mender) withExemptEntry(ctx context.Context, t *trial, free *grid.Grid, partial fill.Result) (fill.Result, error) {
	d, err := m.shop.filler.NewDraft(free, fill.Options{})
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
		if i := slices.IndexFunc(partial.Entries, func(e fill.Entry) bool { return slices.Equal(e.Slot.Cells, s.Cells) }); i >= 0 {
			e.Score, e.Given = partial.Entries[i].Score, partial.Entries[i].Given
		}
		result.Entries = append(result.Entries, e)
	}
	return result, nil
}
