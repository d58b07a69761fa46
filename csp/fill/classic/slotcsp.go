package classic

import (
	"context"
	"iter"

	"github.com/sator-go/sator/csp"
	"github.com/sator-go/sator/csp/fill"
)

// SlotCSP makes the slots variables and the words their values, in a random
// order. The zero value is chronological backtracking over a random slot order.
//
// In its Stats, the paper's labels are Nodes, its unlabels Failures, its domain
// restrictions Revisions, and its jumps and restarts the same.
type SlotCSP struct {
	ArcConsistency    bool // run AC-3 once before the search
	ForwardCheck      bool
	DynamicOrder      bool // choose the slot with the fewest words left
	Backjump          bool
	Restarts          bool // start over on a growing limit
	LeastConstraining bool // try first the word that leaves its crossings the most
}

// String returns "slots", then a part for each feature: "slots-ac3-fc-dvo-cbj".
func (c SlotCSP) String() string {
	name := "slots"
	parts := []string{"-ac3", "-fc", "-dvo", "-cbj", "-restarts", "-lcv"}
	switches := []bool{c.ArcConsistency, c.ForwardCheck, c.DynamicOrder, c.Backjump, c.Restarts, c.LeastConstraining}
	for i, on := range switches {
		if on {
			name += parts[i]
		}
	}
	return name
}

// All implements [Strategy].
func (c SlotCSP) All(ctx context.Context, p *fill.Problem, opts Options) iter.Seq2[fill.Result, error] {
	return solve(ctx, p, opts, func(x *index) setup {
		m := newSlotModel(x)
		search := csp.Options{
			Variable: c.order(m), Value: csp.Shuffled, Propagation: csp.CheckOnly,
			Preprocess: c.ArcConsistency, Backjump: c.Backjump,
		}
		// Without forward checking, every word that does not fit is a failure of its own.
		schedule := csp.Geometric(int64(len(x.slots))*10_000, 2)
		if c.ForwardCheck {
			search.Propagation, schedule = csp.ForwardCheck, csp.Geometric(int64(len(x.slots))*50, 1.1)
		}
		if c.Restarts {
			search.Restarts = schedule
		}
		if c.LeastConstraining {
			search.Value = func(s *csp.State, v csp.Var, words []int) {
				csp.Shuffled(s, v, words)
				m.sortByRoom(s, v.Index(), words, m.exactRoom(s))
			}
		}
		return m.setup(search)
	})
}

func (c SlotCSP) order(m *slotModel) csp.VariableOrder {
	var ranks []int
	var room wordSet
	run := int64(-1)
	return m.cheapest(func(s *csp.State, slot int) float64 {
		switch {
		case c.DynamicOrder && c.ForwardCheck:
			return float64(s.Size(m.vars[slot]))
		case c.DynamicOrder: // nothing has pruned the domain, so count here
			room = m.fitting(room, slot, m.placed(s))
			return float64(room.countWith(s.Bits(m.vars[slot])))
		case run != s.Stats().Restarts:
			ranks, run = s.Rand().Perm(len(m.vars)), s.Stats().Restarts
		}
		return float64(ranks[slot])
	})
}
