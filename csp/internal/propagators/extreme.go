package propagators

import (
	"cmp"
	"errors"
	"math"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Maximum says that result is the greatest of vars, of which there must be some.
func Maximum(result core.Var, vars ...core.Var) core.Constraint { return extreme(result, vars, 1) }

// Minimum says that result is the least of vars, of which there must be some.
func Minimum(result core.Var, vars ...core.Var) core.Constraint { return extreme(result, vars, -1) }

// extreme says that sign × result is the greatest of sign × vars.
func extreme(result core.Var, vars []core.Var, sign int64) core.Constraint {
	keep := func(s *core.State, v core.Var, lo, hi int64) bool {
		if sign < 0 {
			lo, hi = -hi, -lo
		}
		return s.KeepBounds(v, lo, hi)
	}
	propagate := func(s *core.State, _ []int) bool {
		least, most := int64(-math.MaxInt64), int64(-math.MaxInt64)
		for _, v := range vars {
			lo, hi := term{sign, v}.bounds(s)
			least, most = max(least, lo), max(most, hi)
		}
		if !keep(s, result, least, most) {
			return false
		}
		least, most = term{sign, result}.bounds(s)
		reaching, last := 0, core.Var{}
		for _, v := range vars {
			_, hi := term{sign, v}.bounds(s)
			if hi > most && !keep(s, v, -math.MaxInt64, most) {
				return false
			}
			if hi >= least {
				reaching, last = reaching+1, v
			}
		}
		return reaching != 1 || keep(s, last, least, most)
	}
	scope := append(slices.Clone(vars), result)
	validate := func(m *core.Model) (err error) {
		if len(vars) == 0 {
			return errors.New("it has no variables to compare")
		}
		for _, v := range scope {
			err = cmp.Or(err, checkMagnitudes(m, v))
		}
		return err
	}
	costly := len(vars) >= costlyTerms
	return core.Constraint{
		Scope:          scope,
		Wake:           core.BoundsChange,
		Costly:         costly,
		New:            stateless(propagate),
		Validate:       validate,
		IgnoresChanges: true,
		Explain: always(
			func(why *core.Reason, step core.Step) bool { return explainExtreme(why, step, result, vars, sign) },
		),
	}
}

func explainExtreme(why *core.Reason, step core.Step, result core.Var, vars []core.Var, sign int64) bool {
	reaches := (step.Relation == core.AtLeast) == (sign > 0) // else the step keeps a variable from passing its value
	switch {
	case step.IsFailure():
		return false
	case step.Var == result && reaches:
		return slices.ContainsFunc(vars, func(v core.Var) bool { return why.Note(on(v, step)) })
	case step.Var == result:
		return !slices.ContainsFunc(vars, func(v core.Var) bool { return !why.Note(on(v, step)) })
	case !reaches:
		return why.Note(on(result, step))
	}
	// The result is at least as far, and no other variable gets there.
	short := core.Step{Value: why.Min(result) - 1, Relation: core.AtMost}
	if sign < 0 {
		short = core.Step{Value: why.Max(result) + 1, Relation: core.AtLeast}
	}
	isEnough := why.Meets(on(result, step))
	step.Value = short.Value + int(sign)
	return isEnough && why.Note(on(result, step)) &&
		!slices.ContainsFunc(vars, func(v core.Var) bool { return v != step.Var && !why.Note(on(v, short)) })
}
