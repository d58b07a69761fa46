package propagators

import (
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/internal/core"
)

// Element says that result equals array[index], counting from 0. For an array
// of constants, use variables of one value.
func Element(array []core.Var, index, result core.Var) core.Constraint {
	return core.Constraint{Scope: append(slices.Clone(array), index, result), New: func(s *core.State) core.Propagator {
		e := &element{array: array, index: index, result: result, offered: make([]uint64, len(s.Bits(result)))}
		return e.propagate
	}}
}

type element struct {
	array         []core.Var
	index, result core.Var
	offered       []uint64 // scratch: the values of the result that some element has
}

func (e *element) propagate(s *core.State, changed []int) bool {
	matters := func(position int) bool { return position >= len(e.array) || s.Has(e.index, position) }
	if !slices.ContainsFunc(changed, matters) {
		return true
	}
	if !s.KeepRange(e.index, 0, len(e.array)-1) {
		return false
	}
	if s.Fixed(e.index) {
		return equate(s, e.array[s.Min(e.index)], e.result, 0)
	}
	clear(e.offered)
	least, most, missing := int64(math.MaxInt64), int64(math.MinInt64), s.Size(e.result)
	for i := range s.Values(e.index) {
		v := e.array[i]
		if !overlap(s, v, e.result) {
			if !s.Remove(e.index, i) {
				return false
			}
			continue
		}
		lo, hi := s.Bounds(v)
		least, most = min(least, lo), max(most, hi)
		if missing > 0 && len(e.offered) > 0 {
			missing -= e.offer(s, v)
		}
	}
	if len(e.offered) == 0 { // it is an interval
		return s.KeepBounds(e.result, least, most)
	}
	return missing == 0 || s.KeepBits(e.result, e.offered)
}

// offer marks the values that the result shares with an element, and returns how many are new.
func (e *element) offer(s *core.State, v core.Var) (added int) {
	x, result := &s.Variables[v.ID], &s.Variables[e.result.ID]
	mark := func(w int, word uint64) {
		word &= s.Memory[result.At+w] &^ e.offered[w]
		e.offered[w] |= word
		added += bits.OnesCount64(word)
	}
	switch {
	case s.Fixed(v):
		i, _ := result.Find(s.Min(v))
		mark(i>>6, 1<<(i&63))
	case numberAlike(x, result, 0):
		for w, word := range s.Bits(v)[:min(x.Width, result.Width)] {
			mark(w, word)
		}
	default:
		from, _ := result.Find(s.Min(v))
		for i := s.Next(result, from); i != core.None && result.Value(i) <= s.Max(v); i = s.Next(result, i+1) {
			if s.Has(v, result.Value(i)) {
				mark(i>>6, 1<<(i&63))
			}
		}
	}
	return added
}

// numberAlike reports whether each bit of x stands for shift more than the same bit of y.
func numberAlike(x, y *core.Variable, shift int) bool {
	return x.Values == nil && y.Values == nil && x.Base-shift == y.Base && !x.IsInterval && !y.IsInterval
}

// overlap reports false only if x and y share no value.
func overlap(s *core.State, x, y core.Var) bool {
	if s.Size(y) < s.Size(x) {
		x, y = y, x
	}
	if s.Fixed(x) {
		return s.Has(y, s.Min(x))
	}
	if s.Max(x) < s.Min(y) || s.Max(y) < s.Min(x) {
		return false
	}
	if s.Variables[x.ID].IsInterval || s.Variables[y.ID].IsInterval {
		return true
	}
	for value := range s.Values(x) {
		if s.Has(y, value) {
			return true
		}
	}
	return false
}

// equate propagates x = y + shift.
func equate(s *core.State, x, y core.Var, shift int) bool {
	lo, hi := s.Bounds(y)
	if !s.KeepBounds(x, lo+int64(shift), hi+int64(shift)) {
		return false
	}
	lo, hi = s.Bounds(x)
	if !s.KeepBounds(y, lo-int64(shift), hi-int64(shift)) {
		return false
	}
	if s.HasNoHoles(x) && s.HasNoHoles(y) {
		return true
	}
	if a, b := &s.Variables[x.ID], &s.Variables[y.ID]; numberAlike(a, b, shift) && a.Width == b.Width {
		return s.KeepBits(x, s.Bits(y)) && s.KeepBits(y, s.Bits(x))
	}
	return s.KeepIf(x, func(value int) bool { return s.Has(y, value-shift) }) &&
		s.KeepIf(y, func(value int) bool { return s.Has(x, value+shift) })
}
