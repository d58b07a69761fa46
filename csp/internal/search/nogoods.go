package search

import "github.com/sator-go/sator/csp/internal/core"

// A nogood is the path of a run that a restart has ended: wherever its decisions up to some point hold again, so do the
// refutations that followed them (Lecoutre and others, 2007). One undoable word marks the first decision that does not
// hold yet. These need no events, so the filler, which restarts, pays nothing for learning.
type nogood struct {
	steps   []core.Step
	done    core.Words
	watched int // the steps whose variables wake it
}

// nogoods are those of one search. Each is looked at when it is new, and when a variable that it has come to changes.
type nogoods struct {
	all      []*nogood
	watchers [][]*nogood // by variable
	// These undoable words have the number of nogoods that are not new, and the place for [core.State.EachChanged].
	started, seen core.Words
	hasNarrowed   bool
}

func newNogoods(s *core.State) *nogoods {
	return &nogoods{watchers: make([][]*nogood, len(s.Variables)), started: s.NewWords(1), seen: s.NewWords(1)}
}

func (n *nogoods) add(s *core.State, steps []core.Step) {
	n.all = append(n.all, &nogood{steps: steps, done: s.NewWords(1)})
}

func (n *nogoods) propagate(s *core.State) (ok, hasNarrowed bool) {
	n.hasNarrowed = false
	if started := int(s.Word(n.started, 0)); started < len(n.all) {
		s.SetWord(n.started, 0, uint64(len(n.all)))
		if !n.advanceAll(s, n.all[started:]) {
			return false, false
		}
	}
	ok = s.EachChanged(n.seen, func(id int32) bool { return n.advanceAll(s, n.watchers[id]) })
	return ok, n.hasNarrowed
}

func (n *nogoods) advanceAll(s *core.State, some []*nogood) bool {
	for _, g := range some {
		from := int(s.Word(g.done, 0))
		at := from
		for ; at < len(g.steps) && (g.steps[at].Refuted || s.Meets(g.steps[at])); at++ {
			if g.steps[at].Refuted {
				if n.hasNarrowed = true; !s.Apply(g.steps[at]) {
					return false
				}
			}
		}
		if at > from {
			s.SetWord(g.done, 0, uint64(at))
		}
		for ; g.watched <= at && g.watched < len(g.steps); g.watched++ {
			if step := g.steps[g.watched]; !step.Refuted {
				n.watchers[step.Var.ID] = append(n.watchers[step.Var.ID], g)
			}
		}
	}
	return true
}

// paths returns the steps of each nogood.
func (n *nogoods) paths() (paths [][]core.Step) {
	for i := 0; n != nil && i < len(n.all); i++ {
		paths = append(paths, n.all[i].steps)
	}
	return paths
}
