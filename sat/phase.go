package sat

import (
	"context"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
)

// phases are the values that decisions give: each variable's last (Pipatsrisawat
// and Darwiche, 2007) or, in stable mode, the one that it had in the longest
// trail without a conflict (Biere and Fleury, 2020).
type phases struct {
	saved, target []bool // by variable
	longest       int
}

func (p *phases) grow(more int) {
	p.saved, p.target = append(p.saved, make([]bool, more)...), append(p.target, make([]bool, more)...)
}

func (p *phases) clone() phases {
	return phases{slices.Clone(p.saved), slices.Clone(p.target), p.longest}
}

func (p *phases) note(consistent []lit) {
	if len(consistent) > p.longest {
		p.longest = len(consistent)
		for _, l := range consistent {
			p.target[l.variable()] = l&1 == 0
		}
	}
}

func (p *phases) choose(v uint32, stable bool) lit {
	if stable && p.target[v] || !stable && p.saved[v] {
		return lit(2 * v)
	}
	return lit(2*v + 1)
}

// rephase lets local search improve the phases, for a small share of the time.
// On random formulas it often finds a model outright.
func (s *cdcl) rephase(ctx context.Context) {
	p := &s.schedule
	p.rephases++
	p.rephaseAt = p.Conflicts + rephaseEvery*p.rephases
	s.backtrack(0)
	s.phases.longest = 0
	const (
		walkShare = 16        // of the ticks since the last walk, one in so many
		leastWalk = 1_500_000 // ticks, a few milliseconds
		setUpCost = 20        // ticks for each word of the clauses
	)
	effort := (p.ticks-p.walkedAt)/walkShare + leastWalk/p.rephases
	if effort < setUpCost*int64(len(s.arena)+len(s.watches)) {
		return
	}
	p.walkedAt = p.ticks
	w := newWalker(len(s.vars)-1, s.originals, s.phases.target, s.rand)
	fewest := len(w.broken)
	for w.ticks < effort && fewest > 0 && outcome.Poll(ctx) == nil {
		w.flip(w.pickWalkSAT())
		if len(w.broken) < fewest {
			fewest = len(w.broken)
			copy(s.phases.target, w.values)
			w.ticks += int64(len(w.values) / 32)
		}
	}
	copy(s.phases.saved, s.phases.target)
}

// originals yields the clauses that were not learned, and all binary ones, as
// they stand at level 0. The slice is reused.
func (s *cdcl) originals(yield func([]lit) bool) {
	var open []lit
	emit := func(clause ...lit) bool {
		open = open[:0]
		for _, l := range clause {
			switch s.values[l] {
			case isTrue:
				return true
			case unassigned:
				open = append(open, l)
			}
		}
		return len(open) == 0 || yield(open)
	}
	for l, list := range s.watches {
		for _, w := range list {
			if w.clause == binaryFlag && lit(l) < w.blocker && !emit(lit(l), w.blocker) {
				return
			}
		}
	}
	for c := ref(1); int(c) < len(s.arena); c += headerSize + ref(s.arena[c+sizeWord]) {
		if s.arena[c+glueWord] == 0 && !emit(s.lits(c)...) {
			return
		}
	}
}
