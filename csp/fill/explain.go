package fill

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/grid"
	"github.com/sator-go/sator/internal/layout"
)

// A SearchError is a search for a fill that ended without one.
type SearchError struct {
	Err     error       // [ErrImpossible], [ErrGaveUp] or the context's error
	Hardest []grid.Slot // the few slots that failed most, worst first
}

// Error returns the message of Err.
func (e *SearchError) Error() string { return fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *SearchError) Unwrap() error { return e.Err }

// byFailures returns the numbers of the slots, those that failed most first.
func byFailures(b *board.Board) []int {
	order := make([]int, len(b.Graph.Slots))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(b.Failures(int32(y)), b.Failures(int32(x))) })
	return order
}

func (p *Problem) searchError(b *board.Board, err error) *SearchError {
	const few = 6
	e := &SearchError{Err: err}
	for _, slot := range byFailures(b) {
		if b.Failures(int32(slot)) > 1 && len(e.Hardest) < few {
			e.Hardest = append(e.Hardest, p.layout.Slots[slot].Slot)
		}
	}
	return e
}

// A Reason is a part of a grid that cannot be filled even on its own.
type Reason struct {
	Slots []grid.Slot
	// Givens are the cells in those slots whose letters or choices are needed for that.
	Givens []grid.Pos
	// Minimal says that without any one of the slots, the others can be filled.
	// It is false if time ran out first.
	Minimal bool
}

// Explain says why g has no fill. It leaves out the rules that concern the whole grid:
// Required and the hooks that see a [State]. If g has a fill without those, the
// Reason has no slots.
//
// It fills parts of the grid again and again, so it takes several times as long as Fill.
func (f *Filler) Explain(ctx context.Context, g *grid.Grid, opts Options) (Reason, error) {
	p, err := f.prepare(ctx, g, opts.forPart())
	if err != nil {
		return Reason{}, err
	}
	suspects := []int{p.firstUnfit()}
	if suspects[0] < 0 || len(p.graph.Taken) > 0 {
		s, err := portfolio.Start(p.plan(branch.OneFill), portfolio.Thread{})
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
		reason.Slots = append(reason.Slots, p.layout.Slots[slot].Slot)
	}
	return reason, nil
}

// nearestFirst orders the slots outwards from the one that failed most, breadth first.
func (p *Problem) nearestFirst(b *board.Board) []int {
	ranked := byFailures(b)
	through := map[int][]int{} // the slots of each cell, the given ones too
	for _, slot := range ranked {
		for _, c := range p.layout.Slots[slot].Cells {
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
			for _, c := range p.layout.Slots[order[next]].Cells {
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
				switch err := x.try(ctx, x.problem.layout.Grid, rest, limit); {
				case errors.Is(err, ErrImpossible):
					x.core = rest
				case err == nil && end-from == 1:
					needed[x.core[from]] = true
				case err != nil && !errors.Is(err, ErrGaveUp):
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
	g, whole := x.problem.layout.Grid.Clone(), map[grid.Pos]bool{}
	for _, slot := range x.core {
		for _, pos := range x.problem.layout.Slots[slot].Slot.Cells {
			whole[pos] = whole[pos] || x.problem.layout.Slots[slot].Given
		}
	}
	for pos, cell := range x.problem.layout.Grid.Cells() {
		inEntry, inCore := whole[pos]
		if !inCore || cell.Text+cell.Choices == "" {
			continue
		}
		cleared := cell
		cleared.Text, cleared.Choices = "", ""
		tiles, _ := x.problem.layout.Alphabet.Encode(cell.Text)
		g.Set(pos, cleared)
		// Clearing would shorten a rebus's slots, and make a given entry need the list.
		if len(tiles) > 1 || inEntry || !errors.Is(x.try(ctx, g, x.core, limit), ErrImpossible) {
			g.Set(pos, cell)
			needed = append(needed, pos)
		}
	}
	return needed
}

// try fills some slots of g, and returns nil if it can.
func (x *explainer) try(ctx context.Context, g *grid.Grid, slots []int, maxFailures int64) error {
	l := *x.problem.layout
	if g != l.Grid {
		changed, err := layout.New(g, l.Alphabet)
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
	p, err := newProblem(ctx, &l, x.problem.opts, x.problem.tables)
	if err != nil {
		return err
	}
	plan := p.plan(branch.OneFill)
	plan.Seed, plan.MaxFailures, plan.Stats = 0, maxFailures, nil
	s, err := branch.Start(plan)
	if err != nil {
		return err
	}
	defer s.Close()
	if found, err := s.Next(ctx); found || err != nil {
		return err
	}
	return ErrImpossible
}
