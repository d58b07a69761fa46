package fill

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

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
func (b *board) byFailures() []int {
	order := make([]int, len(b.slots))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(b.failures[y], b.failures[x]) })
	return order
}

func (b *board) searchError(err error) *SearchError {
	const few = 6
	e := &SearchError{Err: err}
	for _, slot := range b.byFailures() {
		if b.failures[slot] > 1 && len(e.Hardest) < few {
			e.Hardest = append(e.Hardest, b.slots[slot].Slot.Slot)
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
	opts.Preferred = slices.Concat(opts.Required, opts.Preferred) // they stay in the list
	opts.Required, opts.Constraints, opts.NextCell, opts.NextSlot, opts.OrderWords = nil, nil, nil, nil, nil
	p, err := f.prepare(ctx, g, opts)
	if err != nil {
		return Reason{}, err
	}
	suspects := []int{p.firstUnfit()}
	if suspects[0] < 0 || len(p.given) > 0 {
		s, err := p.start(p.plan(oneFill))
		if err != nil {
			return Reason{}, err
		}
		defer s.close()
		if found, err := s.next(ctx); found {
			return Reason{}, nil
		} else if err != nil {
			return Reason{}, s.board.searchError(err)
		}
		suspects = p.nearestFirst(s.board)
	}
	x := &explainer{Problem: p, core: suspects}
	reason := Reason{Minimal: x.shrink(ctx) == nil}
	reason.Givens = x.givens(ctx)
	for _, slot := range slices.Sorted(slices.Values(x.core)) {
		reason.Slots = append(reason.Slots, p.slots[slot].Slot.Slot)
	}
	return reason, nil
}

// nearestFirst orders the slots outwards from the one that failed most.
func (p *Problem) nearestFirst(b *board) []int {
	through := make([][]int, len(p.tiles))
	ranked := b.byFailures()
	for _, slot := range ranked {
		for _, c := range p.slots[slot].Cells {
			if c != layout.Wild {
				through[c] = append(through[c], slot)
			}
		}
	}
	var order []int
	seen := make([]bool, len(p.slots))
	visit := func(slot int) {
		if !seen[slot] {
			seen[slot], order = true, append(order, slot)
		}
	}
	for next := 0; len(order) < len(ranked); {
		for visit(ranked[slices.IndexFunc(ranked, func(slot int) bool { return !seen[slot] })]); next < len(order); next++ {
			for _, c := range p.slots[order[next]].Cells {
				for i := 0; c != layout.Wild && i < len(through[c]); i++ {
					visit(through[c][i])
				}
			}
		}
	}
	return order
}

// An explainer shrinks a set of slots that has no fill.
type explainer struct {
	*Problem
	core []int // the likeliest culprits first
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
				switch err := x.try(ctx, x.layout.Grid, rest, limit); {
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
	g, whole := x.layout.Grid.Clone(), map[grid.Pos]bool{}
	for _, slot := range x.core {
		for _, pos := range x.slots[slot].Slot.Slot.Cells {
			whole[pos] = whole[pos] || x.slots[slot].Given
		}
	}
	for pos, cell := range x.layout.Grid.Cells() {
		inEntry, inCore := whole[pos]
		if !inCore || cell.Text+cell.Choices == "" {
			continue
		}
		cleared := cell
		cleared.Text, cleared.Choices = "", ""
		tiles, _ := x.layout.Alphabet.Encode(cell.Text)
		// Clearing would shorten a rebus's slots, and make a given entry need the list.
		if g.Set(pos, cleared); len(tiles) > 1 || inEntry || !errors.Is(x.try(ctx, g, x.core, limit), ErrImpossible) {
			g.Set(pos, cell)
			needed = append(needed, pos)
		}
	}
	return needed
}

// try fills some slots of g, and returns nil if it can.
func (x *explainer) try(ctx context.Context, g *grid.Grid, slots []int, maxFailures int64) error {
	l := *x.layout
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
	p, err := x.filler.problemOf(ctx, &l, x.opts, x.tables)
	if err != nil {
		return err
	}
	s, err := p.start(plan{goal: oneFill, tiles: p.tiles, maxFailures: maxFailures})
	if err != nil {
		return err
	}
	defer s.close()
	if found, err := s.next(ctx); found || err != nil {
		return err
	}
	return ErrImpossible
}
