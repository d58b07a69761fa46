package csp

import (
	"math"
	"math/bits"
	"slices"
)

// Element says that result equals array[index], counting from 0. For an array
// of constants, use variables of one value.
func Element(array []Var, index, result Var) Constraint {
	array = slices.Clone(array)
	return Constraint{Scope: append(slices.Clone(array), index, result), New: func(s *State) Propagator {
		e := &element{array: array, index: index, result: result, offered: make([]uint64, len(s.Bits(result)))}
		return e.propagate
	}}
}

type element struct {
	array         []Var
	index, result Var
	offered       []uint64 // scratch: the values of the result that some element has
}

func (e *element) propagate(s *State, changed []int) bool {
	matters := func(position int) bool { return position >= len(e.array) || s.Has(e.index, position) }
	if !slices.ContainsFunc(changed, matters) {
		return true
	}
	if !s.KeepRange(e.index, 0, len(e.array)-1) {
		return false
	}
	if s.Fixed(e.index) {
		return s.equate(e.array[s.Min(e.index)], e.result, 0)
	}
	clear(e.offered)
	least, most, missing := int64(math.MaxInt64), int64(math.MinInt64), s.Size(e.result)
	for i := range s.Values(e.index) {
		v := e.array[i]
		if !s.overlap(v, e.result) {
			if !s.Remove(e.index, i) {
				return false
			}
			continue
		}
		lo, hi := s.bounds(v)
		least, most = min(least, lo), max(most, hi)
		if missing > 0 && len(e.offered) > 0 {
			missing -= e.offer(s, v)
		}
	}
	if len(e.offered) == 0 { // it is an interval
		return s.keepBounds(e.result, least, most)
	}
	return missing == 0 || s.KeepBits(e.result, e.offered)
}

// offer marks the values that the result shares with an element, and returns how many are new.
func (e *element) offer(s *State, v Var) (added int) {
	x, result := &s.vars[v.id], &s.vars[e.result.id]
	mark := func(w int, word uint64) {
		word &= s.words[result.at+w] &^ e.offered[w]
		e.offered[w] |= word
		added += bits.OnesCount64(word)
	}
	switch {
	case s.Fixed(v):
		i, _ := result.find(s.Min(v))
		mark(i>>6, 1<<(i&63))
	case numberAlike(x, result, 0):
		for w, word := range s.Bits(v)[:min(x.width, result.width)] {
			mark(w, word)
		}
	default:
		from, _ := result.find(s.Min(v))
		for i := s.next(result, from); i != none && result.value(i) <= s.Max(v); i = s.next(result, i+1) {
			if s.Has(v, result.value(i)) {
				mark(i>>6, 1<<(i&63))
			}
		}
	}
	return added
}

// numberAlike reports whether each bit of x stands for shift more than the same bit of y.
func numberAlike(x, y *variable, shift int) bool {
	return x.values == nil && y.values == nil && x.base-shift == y.base && !x.isInterval && !y.isInterval
}

// overlap reports false only if x and y share no value.
func (s *State) overlap(x, y Var) bool {
	if s.Size(y) < s.Size(x) {
		x, y = y, x
	}
	if s.Fixed(x) {
		return s.Has(y, s.Min(x))
	}
	if s.Max(x) < s.Min(y) || s.Max(y) < s.Min(x) {
		return false
	}
	if s.vars[x.id].isInterval || s.vars[y.id].isInterval {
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
func (s *State) equate(x, y Var, shift int) bool {
	lo, hi := s.bounds(y)
	if !s.keepBounds(x, lo+int64(shift), hi+int64(shift)) {
		return false
	}
	lo, hi = s.bounds(x)
	if !s.keepBounds(y, lo-int64(shift), hi-int64(shift)) {
		return false
	}
	if s.hasNoHoles(x) && s.hasNoHoles(y) {
		return true
	}
	if a, b := &s.vars[x.id], &s.vars[y.id]; numberAlike(a, b, shift) && a.width == b.width {
		return s.KeepBits(x, s.Bits(y)) && s.KeepBits(y, s.Bits(x))
	}
	return s.keepIf(x, func(value int) bool { return s.Has(y, value-shift) }) &&
		s.keepIf(y, func(value int) bool { return s.Has(x, value+shift) })
}

func (s *State) hasNoHoles(v Var) bool { return s.Max(v)-s.Min(v) == s.Size(v)-1 }
