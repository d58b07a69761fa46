package csp

import "github.com/sator-go/sator/csp/internal/core"

// Audit shows a test each reason that a constraint gives for a step, or for nil a failure, and each nogood, as that of
// constraint -1. isGiven reports whether a variable has a value before any decision.
func Audit(m *Model, see func(constraint int, step *Step, because []Step, isGiven func(Var, int) bool)) {
	m.inner.Audit = func(why *core.Reason, constraint int, step core.Step, because []core.Step) {
		var asked *Step
		if !step.IsFailure() {
			asked = new(publicStep(step))
		}
		var steps []Step
		for _, fact := range because {
			steps = append(steps, publicStep(fact))
		}
		see(constraint, asked, steps, func(v Var, value int) bool {
			lo, hi := why.Learner.RootBounds(v.inner)
			i, _ := why.Variables[v.Index()].Find(value)
			return lo <= int64(value) && int64(value) <= hi && (len(why.Bits(v.inner)) == 0 || !why.WasLacking(v.inner, i))
		})
	}
}
