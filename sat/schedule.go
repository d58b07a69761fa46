package sat

import (
	"context"

	"github.com/sator-go/sator/internal/conflicts"
)

const rephaseEvery = 700 // conflicts, times the number of rephases

// A schedule counts over all calls. In its stable mode, the solver heads for the longest trail so far.
type schedule struct {
	conflicts.Restarts
	ticks int64 // watches visited, a measure of time that repeats

	reductions, reduceAt int64
	rephases, rephaseAt  int64
	walkedAt             int64 // ticks
}

func newSchedule() schedule {
	return schedule{Restarts: conflicts.NewRestarts(), reduceAt: reduceEvery, rephaseAt: rephaseEvery}
}

// maintain does whatever is due between decisions, and reports whether anything was.
func (s *cdcl) maintain(ctx context.Context) bool {
	switch p := &s.schedule; {
	case p.IsDue():
		s.stats.Restarts++
		s.backtrack(0)
	case p.Conflicts >= p.reduceAt:
		s.reduce()
	case p.Conflicts >= p.rephaseAt:
		s.rephase(ctx)
	default:
		return false
	}
	return true
}
