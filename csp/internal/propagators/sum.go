package propagators

import (
	"math"

	"github.com/sator-go/sator/csp/internal/core"
)

// A sum is the terms of a linear constraint in one search. Fixed terms move to the end, and are
// added up once, so a long sum gets cheaper as the search goes deeper.
type sum struct {
	terms []spanned
	saved core.Words // how many terms have moved to the end, and their total

	// As of the last update:
	open   []spanned
	fixed  int64 // the total of the others
	lo, hi int64
	widest int64 // the most by which one term can vary
}

type spanned struct {
	term
	span core.Span
}

func (l *linear) newSum(s *core.State) *sum {
	u := &sum{terms: make([]spanned, len(l.terms)), saved: s.NewWords(2)}
	for i, t := range l.terms {
		u.terms[i] = spanned{t, s.SpanOf(t.v)}
	}
	return u
}

func (t term) bounds(s *core.State) (lo, hi int64) {
	lo, hi = s.Bounds(t.v)
	if t.factor < 0 {
		lo, hi = hi, lo
	}
	return t.factor * lo, t.factor * hi
}

func (u *sum) update(s *core.State) {
	moved := int(s.Word(u.saved, 0))
	open, fixed := u.terms[:len(u.terms)-moved], int64(s.Word(u.saved, 1))
	var least, most, widest int64
	for i := len(open) - 1; i >= 0; i-- {
		t := &open[i]
		a, b, ok := t.span.Bounds(s.Memory)
		if !ok {
			a, b = s.Bounds(t.v)
		}
		a, b = t.factor*a, t.factor*b
		lo, hi := min(a, b), max(a, b)
		if lo == hi {
			last := len(open) - 1
			open[i], open[last] = open[last], open[i]
			open, fixed = open[:last], fixed+lo
			continue
		}
		least, most, widest = least+lo, most+hi, max(widest, hi-lo)
	}
	if now := len(u.terms) - len(open); now > moved && len(u.terms) >= costlyTerms {
		s.SetWord(u.saved, 0, uint64(now))
		s.SetWord(u.saved, 1, uint64(fixed))
	}
	u.open, u.fixed, u.lo, u.hi, u.widest = open, fixed, fixed+least, fixed+most, widest
}

// enforce narrows the variables so that the sum can stand in a relation to a constant.
func (u *sum) enforce(s *core.State, relation core.Relation, constant int64) bool {
	switch {
	case relation == core.Unequal:
		return u.avoid(s, constant)
	case relation == core.AtMost && u.hi <= constant, relation == core.AtLeast && u.lo >= constant:
		return s.Entailed()
	case relation == core.AtMost:
		return u.limit(s, constant-u.lo, math.MaxInt64)
	case relation == core.AtLeast:
		return u.limit(s, math.MaxInt64, u.hi-constant)
	case len(u.open) == 0:
		return u.fixed == constant && s.Entailed()
	}
	return u.divides(constant) && u.limit(s, constant-u.lo, u.hi-constant)
}

// limit lets no term rise more above its least value than up, or fall more below its greatest than down.
func (u *sum) limit(s *core.State, up, down int64) bool {
	if min(up, down) < 0 {
		return false
	}
	if u.widest <= min(up, down) {
		return true
	}
	for i := range u.open {
		t := &u.open[i]
		lo, hi, ok := t.span.Bounds(s.Memory)
		if !ok {
			lo, hi = s.Bounds(t.v)
		}
		factor, rise, fall := t.factor, up, down
		if factor < 0 {
			factor, rise, fall = -factor, down, up
		}
		span := factor * (hi - lo)
		if span <= min(rise, fall) {
			continue
		}
		if fall, rise = min(fall, span), min(rise, span); factor > 1 {
			fall, rise = fall/factor, rise/factor
		}
		if !s.KeepRange(t.v, int(hi-fall), int(lo+rise)) {
			return false
		}
	}
	return true
}

// divides refutes 2x - 2y = 1 at once, where bounds would creep value by value.
func (u *sum) divides(constant int64) bool {
	divisor := int64(0)
	for _, t := range u.open {
		for other := max(t.factor, -t.factor); other != 0; {
			divisor, other = other, divisor%other
		}
		if divisor == 1 {
			return true
		}
	}
	return (constant-u.fixed)%divisor == 0
}

// onlyValue returns what the one open variable must be for the sum to equal a constant, if it can be that.
func (u *sum) onlyValue(s *core.State, constant int64) (value int, possible bool) {
	t, rest := u.open[0], constant-u.fixed
	value = int(rest / t.factor)
	return value, constant >= u.lo && constant <= u.hi && rest%t.factor == 0 && s.Has(t.v, value)
}

func (u *sum) avoid(s *core.State, constant int64) bool {
	if len(u.open) != 1 {
		return len(u.open) > 1 || u.fixed != constant
	}
	v := u.open[0].v
	value, possible := u.onlyValue(s, constant)
	if possible && !s.Remove(v, value) {
		return false
	}
	return possible && s.Has(v, value) || s.Entailed() // an interval may still have it
}

// excludes reports whether the sum plainly cannot stand in a relation to a constant.
func (u *sum) excludes(s *core.State, relation core.Relation, constant int64) bool {
	switch {
	case relation == core.AtMost:
		return u.lo > constant
	case relation == core.AtLeast:
		return u.hi < constant
	case relation == core.Unequal:
		return u.lo == constant && u.hi == constant
	case len(u.open) == 1:
		_, possible := u.onlyValue(s, constant)
		return !possible
	}
	return u.lo > constant || u.hi < constant
}
