package propagators

import (
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Circuit says that going from each i to next[i] is one round trip through all places, counting from first.
// A place that has its own number in next is left out of the trip, so give it none that must be visited.
//
// It keeps the places apart as [AllDifferent] does, and closes no path early (Caseau and Laburthe, 1997).
func Circuit(next []core.Var, first int) core.Constraint {
	different := AllDifferent(next...)
	validate := func(*core.Model) error {
		if first > math.MaxInt-len(next) {
			return errOverflow
		}
		return nil
	}
	keptApart := different.Explain()
	explain := func(why *core.Reason, step core.Step) bool {
		return !step.IsFailure() && staysWithin(step, first, first+len(next)-1) || keptApart(why, step) ||
			explainTrip(why, step, next, first)
	}
	c := core.Constraint{
		Scope:    next,
		Costly:   true,
		Validate: validate,
		Explain:  always(explain),
		Clauses:  different.Clauses,
	}
	c.New = func(s *core.State) core.Propagator {
		c := &circuit{next: next, first: first, entered: make([]bool, len(next)), seen: make([]bool, len(next))}
		keepApart := different.New(s)
		return func(s *core.State, changed []int) bool {
			for _, i := range changed {
				if !s.KeepRange(next[i], first, first+len(next)-1) {
					return false
				}
			}
			return keepApart(s, changed) && c.propagate(s)
		}
	}
	return c
}

type circuit struct {
	next  []core.Var
	first int

	// Scratch, for each place:
	to      []int // where it is fixed to lead, or none
	needed  []bool
	entered []bool // by a fixed step
	seen    []bool
}

func (c *circuit) propagate(s *core.State) bool {
	clear(c.entered)
	clear(c.seen)
	c.to, c.needed = c.to[:0], c.needed[:0]
	needed := 0
	for i, v := range c.next {
		to := core.None
		if s.Fixed(v) {
			if to = s.Min(v) - c.first; to < 0 || to >= len(c.next) || c.entered[to] {
				return false
			}
			c.entered[to] = true
		}
		c.to, c.needed = append(c.to, to), append(c.needed, !s.Has(v, c.first+i))
		needed += bit(c.needed[i])
	}
	for start := range c.next {
		if c.entered[start] {
			continue
		}
		end, onPath := c.follow(start)
		if end != start && onPath < needed && !s.Remove(c.next[end], c.first+start) {
			return false
		}
	}
	for start, seen := range c.seen { // what no path has reached is on a cycle
		if !seen && c.to[start] != start {
			return c.leaveOutAllBut(s, start)
		}
	}
	return true
}

// follow returns where the fixed steps from a place end, and how many places on the way cannot be left out.
func (c *circuit) follow(place int) (end, needed int) {
	for ; place != core.None && !c.seen[place]; place = c.to[place] {
		c.seen[place], end = true, place
		needed += bit(c.needed[place])
	}
	return end, needed
}

func (c *circuit) leaveOutAllBut(s *core.State, onCycle int) bool {
	clear(c.seen)
	c.follow(onCycle)
	for i, v := range c.next {
		if !c.seen[i] && !s.Fix(v, c.first+i) {
			return false
		}
	}
	return true
}

// explainTrip notes a path that the step keeps from closing too soon, or a cycle that leaves a place out.
func explainTrip(why *core.Reason, step core.Step, next []core.Var, first int) bool {
	place := slices.Index(next, step.Var)
	var path []int
	switch {
	case step.Relation == core.Unequal && step.Value != first+place:
		path = pathTo(why.State, next, first, step.Value-first, place)
		needed := 0
		for needed < len(next) && (slices.Contains(path, needed) || why.Has(next[needed], first+needed)) {
			needed++
		}
		if path == nil || needed == len(next) {
			return false
		}
		why.Lacks(next[needed], first+needed)
		path = path[:len(path)-1]
	case step.Relation == core.Equal && place >= 0 && step.Value == first+place:
		for k := 0; k < len(next) && (len(path) < 2 || slices.Contains(path, place)); k++ {
			if path = nil; why.Fixed(next[k]) {
				path = pathTo(why.State, next, first, why.Min(next[k])-first, k)
			}
		}
		if len(path) < 2 || slices.Contains(path, place) {
			return false
		}
	}
	for _, k := range path {
		why.Domain(next[k])
	}
	return len(path) > 0
}

// pathTo returns the places on the fixed steps from one to another, with both, or nil.
func pathTo(s *core.State, next []core.Var, first, from, to int) (path []int) {
	for from >= 0 && from < len(next) && len(path) < len(next) {
		if path = append(path, from); from == to {
			return path
		}
		if !s.Fixed(next[from]) {
			break
		}
		from = s.Min(next[from]) - first
	}
	return nil
}
