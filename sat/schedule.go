package sat

import "context"

// The solver alternates between two modes (Oh, 2015). Focused, it restarts
// whenever learned clauses get worse, which suits proofs. Stable, it restarts
// seldom and heads for the longest trail so far, which suits finding models.
const (
	firstMode    = 1000 // conflicts
	stableShare  = 2    // stable conflicts for each focused one
	focusedDecay = 0.92
	stableDecay  = 0.96
	stableUnit   = 256 // conflicts between restarts, times Luby's sequence
	rephaseEvery = 700 // conflicts, times the number of rephases
)

type schedule struct {
	conflicts int64 // over all calls
	ticks     int64 // watches visited, a measure of time that repeats

	stable             bool
	switches, switchAt int64

	fastGlue, slowGlue float64
	restartAt          int64
	lubyU, lubyV       int64

	reductions, reduceAt int64
	rephases, rephaseAt  int64
	walkedAt             int64 // ticks
}

func newSchedule() schedule {
	return schedule{switchAt: firstMode, reduceAt: reduceEvery, rephaseAt: rephaseEvery, lubyU: 1, lubyV: 1}
}

func (p *schedule) conflict(glue int32) {
	const fastWindow, slowWindow = 32, 8192
	p.conflicts++
	p.fastGlue += (float64(glue) - p.fastGlue) / float64(min(p.conflicts, fastWindow))
	p.slowGlue += (float64(glue) - p.slowGlue) / float64(min(p.conflicts, slowWindow))
}

// restartDue reports whether to restart now and, if so, plans the next time.
func (p *schedule) restartDue() bool {
	const margin, leastRun = 1.1, 4
	switch {
	case p.conflicts >= p.switchAt:
		p.switches++
		length := firstMode * (1 + p.switches/2) * (1 + p.switches/2)
		p.stable = !p.stable
		if p.stable {
			length *= stableShare
		}
		p.switchAt, p.lubyU, p.lubyV = p.conflicts+length, 1, 1
	case p.conflicts < p.restartAt || !p.stable && p.fastGlue <= margin*p.slowGlue:
		return false
	case p.lubyU&-p.lubyU == p.lubyV: // Knuth's reluctant doubling
		p.lubyU, p.lubyV = p.lubyU+1, 1
	default:
		p.lubyV *= 2
	}
	p.restartAt = p.conflicts + leastRun
	if p.stable {
		p.restartAt = p.conflicts + stableUnit*p.lubyV
	}
	return true
}

// maintain does whatever is due between decisions, and reports whether anything was.
func (s *cdcl) maintain(ctx context.Context) bool {
	switch p := &s.schedule; {
	case p.restartDue():
		s.stats.Restarts++
		s.backtrack(0)
	case p.conflicts >= p.reduceAt:
		s.reduce()
	case p.conflicts >= p.rephaseAt:
		s.rephase(ctx)
	default:
		return false
	}
	return true
}
