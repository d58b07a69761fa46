package board

import "slices"

// A Conflict is a set of slots that cannot all be filled from the tiles that their cells have.
//
// Going back over a narrowing of one of those cells keeps that true, if the slot that
// narrowed it joins the set. The reasons are read off the trail after a failure, so
// propagation pays nothing for them.
type Conflict []uint64

// NewConflict returns an empty set for the slots of g.
func (g *Graph) NewConflict() Conflict { return make(Conflict, len(g.Slots)/64+1) }

// Has reports whether a slot is in the set.
func (c Conflict) Has(slot int32) bool { return c[slot>>6]>>(slot&63)&1 != 0 }

// Add adds a slot.
func (c Conflict) Add(slot int32) { c[slot>>6] |= 1 << (slot & 63) }

// Involves reports whether a slot of a conflict runs through a cell.
func (g *Graph) Involves(c Conflict, cell int32) bool {
	return slices.ContainsFunc(g.Links[cell], func(l Link) bool { return c.Has(l.Slot) })
}

// Explain takes a conflict back over one level, whose decision was on a cell. It reports
// false if the conflict rests on a narrowing that came neither from slots nor from that decision.
func (b *Board) Explain(c Conflict, depth int, decided int32) bool {
	level, end := b.levels[depth], len(b.cellTrail)
	if depth+1 < len(b.levels) {
		end = b.levels[depth+1].cells
	}
	imposed := b.imposed[level.imposed:]
	for i := end - 1; i >= level.derived; i-- {
		n := &b.cellTrail[i]
		if !c.Has(n.slot) {
			continue
		}
		for _, l := range b.Graph.Links[n.cell] {
			c.Add(l.Slot)
		}
		for _, run := range imposed {
			if i >= run.from && i < run.to && !run.addTo(c) {
				return false
			}
		}
	}
	fromOutside := func(n narrowing) bool { return n.cell != decided && c.Has(n.slot) }
	return !slices.ContainsFunc(b.cellTrail[level.cells:level.derived], fromOutside)
}

// An imposition is a run of the cell trail that a rule has narrowed after reading some slots.
type imposition struct {
	from, to int
	reason   []int32 // nil if it may have read anything
}

func (run *imposition) addTo(c Conflict) bool {
	for _, slot := range run.reason {
		c.Add(slot)
	}
	return run.reason != nil
}

// Mark returns a number that grows with each narrowing.
func (b *Board) Mark() int { return len(b.cellTrail) }

// Attribute says that the narrowings since a mark follow from the cells of some slots or, for nil, from anything.
// A rule that restricts a settled board must call it, or a conflict would miss its causes.
func (b *Board) Attribute(mark int, reason []int32) {
	if mark < len(b.cellTrail) {
		b.imposed = append(b.imposed, imposition{mark, len(b.cellTrail), reason})
	}
}

// HasNarrowed reports whether one of some cells has narrowed on this level. On the first, all count as such.
func (b *Board) HasNarrowed(cells []bool) bool {
	narrowings := b.cellTrail[b.levels[len(b.levels)-1].cells:]
	return len(b.levels) == 1 || slices.ContainsFunc(narrowings, func(n narrowing) bool { return cells[n.cell] })
}
