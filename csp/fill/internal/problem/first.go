package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/branch"
	"github.com/sator-go/sator/csp/fill/internal/portfolio"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

// A SearchError is a search that ended without a fill. Package fill hands it on as its own.
type SearchError struct {
	Err     error
	Hardest []grid.Slot
}

func (e *SearchError) Error() string { return fmt.Sprint(e.Err) }

// Unwrap returns Err.
func (e *SearchError) Unwrap() error { return e.Err }

// Fill returns a first fill, which is polished if the options say so.
func (p *Problem) Fill(ctx context.Context) ([]alphabet.Tile, error) {
	first, err := p.onAllThreads(ctx)
	if err != nil {
		return nil, err
	}
	return p.Polish(ctx, first)
}

func (p *Problem) onAllThreads(ctx context.Context) ([]alphabet.Tile, error) {
	if p.Options.Threads > 1 {
		return p.race(ctx)
	}
	return p.First(ctx, p.Plan(branch.OneFill), portfolio.Thread{})
}

// First returns a fill for a plan of the problem.
func (p *Problem) First(ctx context.Context, plan branch.Plan, thread portfolio.Thread) ([]alphabet.Tile, error) {
	s, err := portfolio.Start(plan, thread)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	tiles, err := s.Next(ctx)
	switch {
	case tiles != nil:
		return tiles, nil
	case err == nil:
		return nil, p.searchError(s.Whole.Board, csp.ErrImpossible)
	case GaveUp(ctx, err):
		return nil, p.searchError(s.Whole.Board, err)
	}
	return nil, err
}

// GaveUp reports whether err is a limit or the end of ctx, and no fault.
func GaveUp(ctx context.Context, err error) bool {
	return err != nil && (errors.Is(err, csp.ErrGaveUp) || errors.Is(err, ctx.Err()))
}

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
			e.Hardest = append(e.Hardest, p.Layout.Slots[slot].Slot)
		}
	}
	return e
}

// race runs differently seeded searches, and returns the first answer.
func (p *Problem) race(ctx context.Context) ([]alphabet.Tile, error) {
	type answer struct {
		fill  []alphabet.Tile
		err   error
		stats csp.Stats
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	answers := make(chan answer)
	for i := range p.Options.Threads {
		go func() {
			var a answer
			plan := p.Plan(branch.OneFill)
			plan.Stats = &a.stats
			a.fill, a.err = p.First(ctx, plan, portfolio.Thread{Index: i, Count: p.Options.Threads})
			answers <- a
		}()
	}
	var best answer
	var total csp.Stats
	decided := false
	for range p.Options.Threads {
		a := <-answers
		total.Add(a.stats)
		if decided {
			continue
		}
		best = a
		decided = !errors.Is(a.err, csp.ErrGaveUp)
		if decided {
			stop()
		}
	}
	if p.Options.Stats != nil {
		*p.Options.Stats = total
	}
	return best.fill, best.err
}
