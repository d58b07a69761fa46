package problem

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A Reason is a part of a grid that cannot be filled even on its own. It converts to package fill's.
type Reason struct {
	Slots   []grid.Slot
	Givens  []grid.Pos
	Minimal bool
}

// Explain says why there is no fill. The problem must have the options of a part.
func (p *Problem) Explain(ctx context.Context) (Reason, error) {
	suspects := []int{p.firstUnfit()}
	if suspects[0] < 0 || len(p.Graph.Taken) > 0 {
		s, err := portfolio.Start(p.Plan(branch.OneFill), portfolio.Thread{})
		if err != nil {
			return Reason{}, err
		}
		defer s.Close()
		if fill, err := s.Next(ctx); fill != nil {
			return Reason{}, nil
		} else if err != nil {
			return Reason{}, p.searchError(s.Whole.Board, err)
		}
		suspects = p.nearestFirst(s.Whole.Board)
	}
	x := &explainer{problem: p, core: suspects}
	reason := Reason{Minimal: x.shrink(ctx) == nil}
	reason.Givens = x.givens(ctx)
	for _, slot := range slices.Sorted(slices.Values(x.core)) {
		reason.Slots = append(reason.Slots, p.Layout.Slots[slot].Slot)
	}
	return reason, nil
}

// nearestFirst orders the slots outwards from the one that failed most, breadth first.
func (p *Problem) nearestFirst(b *board.Board) []int {
	ranked := byFailures(b)
	through := map[int][]int{} // the slots of each cell, the given ones too
	for _, slot := range ranked {
		for _, c := range p.Layout.Slots[slot].Cells {
			through[c] = append(through[c], slot)
		}
	}
	delete(through, layout.Wild)
	var order []int
	seen := make([]bool, len(ranked))
	visit := func(slots ...int) {
		for _, slot := range slots {
			if !seen[slot] {
				seen[slot] = true
				order = append(order, slot)
			}
		}
	}
	next := 0
	for _, start := range ranked { // a grid may be in several pieces
		visit(start)
		for ; next < len(order); next++ {
			for _, c := range p.Layout.Slots[order[next]].Cells {
				visit(through[c]...)
			}
		}
	}
	return order
}

// An explainer shrinks a set of slots that has no fill.
type explainer struct {
	problem *Problem
	core    []int // the likeliest culprits first
}

// shrink drops slots from the end in ever smaller chunks, while the rest still has
// no fill. A hard test is put off, since a smaller core may make it easy.
func (x *explainer) shrink(ctx context.Context) error {
	needed := map[int]bool{}
	for limit := int64(500); len(needed) < len(x.core); limit *= 4 {
		for chunk := (len(x.core) + 1) / 2; chunk > 0; chunk /= 2 {
			for end := len(x.core); end > 0; end -= chunk {
				from := max(0, end-chunk)
				if slices.ContainsFunc(x.core[from:end], func(slot int) bool { return needed[slot] }) {
					continue
				}
				rest := slices.Concat(x.core[:from], x.core[end:])
				switch err := x.try(ctx, x.problem.Layout.Grid, rest, limit); {
				case errors.Is(err, csp.ErrImpossible):
					x.core = rest
				case err == nil && end-from == 1:
					needed[x.core[from]] = true
				case err != nil && !errors.Is(err, csp.ErrGaveUp):
					return err
				}
			}
		}
	}
	return nil
}

// givens clears each given letter of the core that it has no fill without.
func (x *explainer) givens(ctx context.Context) (needed []grid.Pos) {
	const limit = 2000
	g, whole := x.problem.Layout.Grid.Clone(), map[grid.Pos]bool{}
	for _, slot := range x.core {
		for _, pos := range x.problem.Layout.Slots[slot].Slot.Cells {
			whole[pos] = whole[pos] || x.problem.Layout.Slots[slot].Given
		}
	}
	for pos, cell := range x.problem.Layout.Grid.Cells() {
		inEntry, inCore := whole[pos]
		if !inCore || cell.Text+cell.Choices == "" {
			continue
		}
		cleared := cell
		cleared.Text, cleared.Choices = "", ""
		tiles, _ := x.problem.Layout.Alphabet.Encode(cell.Text)
		g.Set(pos, cleared)
		// Clearing would shorten a rebus's slots, and make a given entry need the list.
		if len(tiles) > 1 || inEntry || !errors.Is(x.try(ctx, g, x.core, limit), csp.ErrImpossible) {
			g.Set(pos, cell)
			needed = append(needed, pos)
		}
	}
	return needed
}

// try fills some slots of g, and returns nil if it can.
func (x *explainer) try(ctx context.Context, g *grid.Grid, slots []int, maxFailures int64) error {
	l := *x.problem.Layout
	if g != l.Grid {
		changed, err := layout.Read(g, l.Alphabet, l.AnyText)
		if err != nil {
			return fmt.Errorf("internal error: %w", err)
		}
		l = *changed
	}
	all := l.Slots
	l.Slots = nil
	for _, slot := range slots {
		l.Slots = append(l.Slots, all[slot])
	}
	p, err := newProblem(ctx, &l, x.problem.Options, x.problem.tables)
	if err != nil {
		return err
	}
	plan := p.Plan(branch.OneFill)
	plan.Seed, plan.MaxFailures, plan.Stats = 0, maxFailures, nil
	s, err := branch.Start(plan)
	if err != nil {
		return err
	}
	defer s.Close()
	if found, err := s.Next(ctx); found || err != nil {
		return err
	}
	return csp.ErrImpossible
}
