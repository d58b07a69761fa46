package propagators

import "github.com/sator-go/sator/csp/internal/core"

// Abs says that result is the absolute value of x.
func Abs(result, x core.Var) core.Constraint {
	propagate := func(s *core.State, _ []int) bool {
		lo, hi := s.Bounds(x)
		if !s.KeepBounds(result, max(0, lo, -hi), max(hi, -lo)) {
			return false
		}
		least, most := s.Bounds(result)
		switch {
		case lo > -least:
			return s.KeepBounds(x, least, most)
		case hi < least:
			return s.KeepBounds(x, -most, -least)
		}
		return s.KeepBounds(x, -most, most)
	}
	c := onBounds(propagate, func(m *core.Model) error { return checkMagnitudes(m, result, x) }, result, x)
	c.Explain = always(func(why *core.Reason, step core.Step) bool {
		mirrored := core.Step{Var: x, Value: -step.Value, Relation: core.AtLeast + core.AtMost - step.Relation}
		switch {
		case step.IsFailure() || result == x:
			return false
		case step.Var == result && step.Relation == core.AtLeast:
			return step.Value <= 0 || why.Note(on(x, step)) || why.Note(mirrored)
		case step.Var == result:
			return why.Note(on(x, step)) && why.Note(mirrored)
		}
		magnitude := step.Value // of the bound that x must not pass
		if step.Relation == core.AtLeast {
			magnitude = -magnitude
		}
		return why.Note(core.Step{Var: result, Value: magnitude, Relation: core.AtMost})
	})
	return c
}
