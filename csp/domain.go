package csp

import (
	"iter"
	"math/bits"
)

// Size returns the number of values that v has left.
func (s *State) Size(v Var) int {
	x := &s.vars[v.id]
	if x.width == 1 {
		return bits.OnesCount64(s.words[x.at])
	}
	return int(s.words[x.at+sizeWord])
}

// Fixed reports whether v has one value left.
func (s *State) Fixed(v Var) bool { return s.Size(v) == 1 }

// Min returns the least value of v, which is its value once it is fixed.
func (s *State) Min(v Var) int {
	x := &s.vars[v.id]
	return x.value(s.first(x))
}

// Max returns the greatest value of v.
func (s *State) Max(v Var) int {
	x := &s.vars[v.id]
	return x.value(s.last(x))
}

func (s *State) first(x *variable) int {
	if x.width == 1 {
		return bits.TrailingZeros64(s.words[x.at])
	}
	return int(s.words[x.at+minWord])
}

func (s *State) last(x *variable) int {
	if x.width == 1 {
		return bits.Len64(s.words[x.at]) - 1
	}
	return int(s.words[x.at+maxWord])
}

// next returns the number of x's first value at or after number i, or none.
func (s *State) next(x *variable, i int) int {
	if x.isInterval {
		if i > s.last(x) {
			return none
		}
		return max(i, s.first(x))
	}
	for w, mask := i>>6, ^uint64(0)<<(i&63); w < x.width; w, mask = w+1, ^uint64(0) {
		if word := s.words[x.at+w] & mask; word != 0 {
			return w<<6 + bits.TrailingZeros64(word)
		}
	}
	return none
}

func (s *State) holds(x *variable, i int) bool { return s.words[x.at+i>>6]>>(i&63)&1 != 0 }

// Has reports whether v can still take value.
func (s *State) Has(v Var, value int) bool {
	x := &s.vars[v.id]
	i, ok := x.find(value)
	if x.isInterval {
		return ok && s.first(x) <= i && i <= s.last(x)
	}
	return ok && s.holds(x, i)
}

// Values yields the values of v in ascending order. They may be removed meanwhile.
func (s *State) Values(v Var) iter.Seq[int] {
	return func(yield func(int) bool) {
		x := &s.vars[v.id]
		for i := s.first(x); i != none && yield(x.value(i)); {
			i = s.next(x, i+1)
		}
	}
}

// Bits returns v's values as a bitset: bit i stands for the i-th lowest of the
// values that it was made with. The caller must neither change nor keep it. An interval has no bits.
func (s *State) Bits(v Var) []uint64 {
	x := &s.vars[v.id]
	return s.words[x.at : x.at+x.width]
}

// Remove takes value from v. Like every method that narrows a variable, it is
// for propagators, and reports false if that would leave no value. An interval loses only a bound.
func (s *State) Remove(v Var, value int) bool {
	x := &s.vars[v.id]
	i, ok := x.find(value)
	switch {
	case ok && x.isInterval:
		return s.removeBound(v.id, i)
	case !ok || !s.holds(x, i):
		return true
	case x.width == 1:
		return s.setNarrow(v.id, s.words[x.at]&^(1<<i))
	case s.words[x.at+sizeWord] == 1:
		return false
	}
	s.write(x.at+i>>6, s.words[x.at+i>>6]&^(1<<(i&63)))
	s.shrunk(v.id, 1)
	return true
}

// Fix leaves v only value.
func (s *State) Fix(v Var, value int) bool {
	i, ok := s.vars[v.id].find(value)
	return ok && s.keepBetween(v.id, i, i)
}

// KeepRange leaves v only its values from lo to hi, inclusive.
func (s *State) KeepRange(v Var, lo, hi int) bool {
	x := &s.vars[v.id]
	from, _ := x.find(lo)
	to, exact := x.find(hi)
	if !exact {
		to--
	}
	return s.keepBetween(v.id, from, to)
}

func (s *State) keepBetween(id int32, from, to int) bool {
	x := &s.vars[id]
	if from > to {
		return false
	}
	if x.width == 1 {
		return s.setNarrow(id, s.words[x.at]&(^uint64(0)<<from)&(^uint64(0)>>(63-to)))
	}
	if from <= s.first(x) && to >= s.last(x) {
		return true
	}
	if x.isInterval {
		return s.setBounds(id, max(from, s.first(x)), min(to, s.last(x)))
	}
	if i := s.next(x, from); i == none || i > to {
		return false
	}
	lost := 0
	for w, last := s.first(x)>>6, s.last(x)>>6; w <= last; w++ {
		lost += s.mask(x.at+w, ^uint64(0)<<max(0, from-w<<6)&(^uint64(0)>>max(0, w<<6+63-to)))
		if w >= from>>6 && w < to>>6 {
			w = to>>6 - 1 // the words between keep all
		}
	}
	s.shrunk(id, lost)
	return true
}

// KeepBits leaves v only the values in keep, a bitset as long as [State.Bits]. An interval keeps all.
func (s *State) KeepBits(v Var, keep []uint64) bool {
	x := &s.vars[v.id]
	if x.isInterval {
		return true
	}
	if x.width == 1 {
		return s.setNarrow(v.id, s.words[x.at]&keep[0])
	}
	w, last := s.first(x)>>6, s.last(x)>>6
	for s.words[x.at+w]&keep[w] == 0 {
		w++
		if w > last {
			return false
		}
	}
	lost := 0
	for w = s.first(x) >> 6; w <= last; w++ {
		lost += s.mask(x.at+w, keep[w])
	}
	s.shrunk(v.id, lost)
	return true
}

// mask clears the bits outside keep and returns how many were set.
func (s *State) mask(at int, keep uint64) int {
	gone := s.words[at] &^ keep
	if gone != 0 {
		s.write(at, s.words[at]&keep)
	}
	return bits.OnesCount64(gone)
}

// setNarrow gives a variable of one word a subset of its bits.
func (s *State) setNarrow(id int32, word uint64) bool {
	at := s.vars[id].at
	old := s.words[at]
	if word == old || word == 0 {
		return word != 0
	}
	s.write(at, word)
	if s.quiet {
		return true
	}
	change := AnyChange
	if word&(word-1) == 0 {
		change = FixChange
	} else if old&-old != word&-word || bits.Len64(old) != bits.Len64(word) {
		change = BoundsChange
	}
	s.notify(id, change)
	return true
}

// shrunk updates the size and bounds of a wide variable that lost some but not all bits.
func (s *State) shrunk(id int32, lost int) {
	if lost == 0 {
		return
	}
	x := &s.vars[id]
	size := s.words[x.at+sizeWord] - uint64(lost)
	s.write(x.at+sizeWord, size)
	change := AnyChange
	if i := s.first(x); !s.holds(x, i) {
		s.write(x.at+minWord, uint64(s.next(x, i)))
		change = BoundsChange
	}
	if i := s.last(x); !s.holds(x, i) {
		w := i >> 6
		for s.words[x.at+w] == 0 {
			w--
		}
		s.write(x.at+maxWord, uint64(w<<6+bits.Len64(s.words[x.at+w])-1))
		change = BoundsChange
	}
	if size == 1 {
		change = FixChange
	}
	s.notify(id, change)
}

// setBounds narrows an interval to the values with these numbers.
func (s *State) setBounds(id int32, first, last int) bool {
	x := &s.vars[id]
	if first > last {
		return false
	}
	if first != s.first(x) {
		s.write(x.at+minWord, uint64(first))
	}
	if last != s.last(x) {
		s.write(x.at+maxWord, uint64(last))
	}
	s.write(x.at+sizeWord, uint64(last-first+1))
	change := BoundsChange
	if first == last {
		change = FixChange
	}
	s.notify(id, change)
	return true
}

func (s *State) removeBound(id int32, i int) bool {
	first, last := s.first(&s.vars[id]), s.last(&s.vars[id])
	switch i {
	case first:
		return s.setBounds(id, first+1, last)
	case last:
		return s.setBounds(id, first, last-1)
	}
	return true
}

// bounds returns the least and the greatest value of v, in a type whose sums do not overflow on any platform.
func (s *State) bounds(v Var) (lo, hi int64) {
	x := &s.vars[v.id]
	return int64(x.value(s.first(x))), int64(x.value(s.last(x)))
}

// keepBounds is like KeepRange for any numbers.
func (s *State) keepBounds(v Var, lo, hi int64) bool {
	least, most := s.bounds(v)
	if lo <= least && hi >= most {
		return true
	}
	return lo <= most && hi >= least && s.KeepRange(v, int(max(lo, least)), int(min(hi, most)))
}

// keepIf removes the values that fail a test. Of an interval it tests only a few at each end, so
// a propagator that uses it must not be idempotent.
func (s *State) keepIf(v Var, keep func(value int) bool) bool {
	const mostTrimmed = 64
	if !s.vars[v.id].isInterval {
		for value := range s.Values(v) {
			if !keep(value) && !s.Remove(v, value) {
				return false
			}
		}
		return true
	}
	for _, bound := range [...]func(Var) int{s.Min, s.Max} {
		for trimmed := 0; (trimmed < mostTrimmed || s.Fixed(v)) && !keep(bound(v)); trimmed++ {
			if !s.Remove(v, bound(v)) {
				return false
			}
		}
	}
	return true
}
