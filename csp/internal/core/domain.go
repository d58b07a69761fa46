package core

import (
	"iter"
	"math/bits"
)

// Size returns the number of values that v has left.
func (s *State) Size(v Var) int {
	x := &s.Variables[v.ID]
	if x.Width == 1 {
		return bits.OnesCount64(s.Memory[x.At])
	}
	return int(s.Memory[x.At+sizeWord])
}

// Fixed reports whether v has one value left.
func (s *State) Fixed(v Var) bool { return s.Size(v) == 1 }

// Min returns the least value of v, which is its value once it is fixed.
func (s *State) Min(v Var) int {
	x := &s.Variables[v.ID]
	return x.Value(s.First(x))
}

// Max returns the greatest value of v.
func (s *State) Max(v Var) int {
	x := &s.Variables[v.ID]
	return x.Value(s.last(x))
}

// First returns the number of the least value that x has left.
func (s *State) First(x *Variable) int {
	if x.Width == 1 {
		return bits.TrailingZeros64(s.Memory[x.At])
	}
	return int(s.Memory[x.At+minWord])
}

func (s *State) last(x *Variable) int {
	if x.Width == 1 {
		return bits.Len64(s.Memory[x.At]) - 1
	}
	return int(s.Memory[x.At+maxWord])
}

// Next returns the number of x's first value at or after number i, or none.
func (s *State) Next(x *Variable, i int) int {
	if x.IsInterval {
		if i > s.last(x) {
			return None
		}
		return max(i, s.First(x))
	}
	for w, mask := i>>6, ^uint64(0)<<(i&63); w < x.Width; w, mask = w+1, ^uint64(0) {
		if word := s.Memory[x.At+w] & mask; word != 0 {
			return w<<6 + bits.TrailingZeros64(word)
		}
	}
	return None
}

// Holds reports whether x, which is no interval, still has the value with number i.
func (s *State) Holds(x *Variable, i int) bool { return s.Memory[x.At+i>>6]>>(i&63)&1 != 0 }

// Has reports whether v can still take value.
func (s *State) Has(v Var, value int) bool {
	x := &s.Variables[v.ID]
	i, ok := x.Find(value)
	if x.IsInterval {
		return ok && s.First(x) <= i && i <= s.last(x)
	}
	return ok && s.Holds(x, i)
}

// Values yields the values of v in ascending order. They may be removed meanwhile.
func (s *State) Values(v Var) iter.Seq[int] {
	return func(yield func(int) bool) {
		x := &s.Variables[v.ID]
		for i := s.First(x); i != None && yield(x.Value(i)); {
			i = s.Next(x, i+1)
		}
	}
}

// Bits returns v's values as a bitset: bit i stands for the i-th lowest of the
// values that it was made with. The caller must neither change nor keep it. An interval has no bits.
func (s *State) Bits(v Var) []uint64 {
	x := &s.Variables[v.ID]
	return s.Memory[x.At : x.At+x.Width]
}

// Remove takes value from v. Like every method that narrows a variable, it is
// for propagators, and reports false if that would leave no value. An interval loses only a bound.
func (s *State) Remove(v Var, value int) bool {
	x := &s.Variables[v.ID]
	switch i, ok := x.Find(value); {
	case !ok || !x.IsInterval && !s.Holds(x, i):
		return true
	case s.Learner != nil:
		return s.Learner.remove(v.ID, i)
	default:
		return s.remove(v.ID, i)
	}
}

// remove takes the number of a value that a variable with bits still has.
func (s *State) remove(id int32, i int) bool {
	switch x := &s.Variables[id]; {
	case x.IsInterval:
		return s.removeBound(id, i)
	case x.Width == 1:
		return s.setNarrow(id, s.Memory[x.At]&^(1<<i))
	case s.Memory[x.At+sizeWord] == 1:
		return false
	default:
		s.Write(x.At+i>>6, s.Memory[x.At+i>>6]&^(1<<(i&63)))
		s.shrunk(id, 1)
		return true
	}
}

// Fix leaves v only value.
func (s *State) Fix(v Var, value int) bool {
	i, ok := s.Variables[v.ID].Find(value)
	if l := s.Learner; l != nil {
		return ok && l.fix(v.ID, i) || l.fail(failedFix, v, int64(value), 0)
	}
	return ok && s.keepBetween(v.ID, i, i)
}

// KeepRange leaves v only its values from lo to hi, inclusive.
func (s *State) KeepRange(v Var, lo, hi int) bool {
	x := &s.Variables[v.ID]
	from, _ := x.Find(lo)
	to, exact := x.Find(hi)
	if !exact {
		to--
	}
	if l := s.Learner; l != nil {
		return l.keepBetween(v.ID, from, to) || l.fail(failedRange, v, int64(lo), int64(hi))
	}
	return s.keepBetween(v.ID, from, to)
}

func (s *State) keepBetween(id int32, from, to int) bool {
	x := &s.Variables[id]
	if from > to {
		return false
	}
	if x.Width == 1 {
		return s.setNarrow(id, s.Memory[x.At]&(^uint64(0)<<from)&(^uint64(0)>>(63-to)))
	}
	if from <= s.First(x) && to >= s.last(x) {
		return true
	}
	if x.IsInterval {
		return s.setBounds(id, max(from, s.First(x)), min(to, s.last(x)))
	}
	if i := s.Next(x, from); i == None || i > to {
		return false
	}
	lost := 0
	for w, last := s.First(x)>>6, s.last(x)>>6; w <= last; w++ {
		lost += s.mask(x.At+w, ^uint64(0)<<max(0, from-w<<6)&(^uint64(0)>>max(0, w<<6+63-to)))
		if w >= from>>6 && w < to>>6 {
			w = to>>6 - 1 // the words between keep all
		}
	}
	s.shrunk(id, lost)
	return true
}

// KeepBits leaves v only the values in keep, a bitset as long as [State.Bits]. An interval keeps all.
func (s *State) KeepBits(v Var, keep []uint64) bool {
	switch x := &s.Variables[v.ID]; {
	case x.IsInterval:
		return true
	case s.Learner != nil:
		return s.Learner.keepBits(v, keep)
	case x.Width == 1:
		return s.setNarrow(v.ID, s.Memory[x.At]&keep[0])
	}
	return s.keepBits(v.ID, keep)
}

func (s *State) keepBits(id int32, keep []uint64) bool {
	x := &s.Variables[id]
	if x.Width == 1 {
		return s.setNarrow(id, s.Memory[x.At]&keep[0])
	}
	w, last := s.First(x)>>6, s.last(x)>>6
	for s.Memory[x.At+w]&keep[w] == 0 {
		w++
		if w > last {
			return false
		}
	}
	lost := 0
	for w = s.First(x) >> 6; w <= last; w++ {
		lost += s.mask(x.At+w, keep[w])
	}
	s.shrunk(id, lost)
	return true
}

// mask clears the bits outside keep and returns how many were set.
func (s *State) mask(at int, keep uint64) int {
	gone := s.Memory[at] &^ keep
	if gone != 0 {
		s.Write(at, s.Memory[at]&keep)
	}
	return bits.OnesCount64(gone)
}

// setNarrow gives a variable of one word a subset of its bits.
func (s *State) setNarrow(id int32, word uint64) bool {
	at := s.Variables[id].At
	old := s.Memory[at]
	if word == old || word == 0 {
		return word != 0
	}
	s.Write(at, word)
	if s.quiet {
		return true
	}
	lost := old &^ word
	s.report(id, lost&-lost < word&-word, lost > word, word&(word-1) == 0)
	return true
}

// report says what has happened to a variable that has lost values.
func (s *State) report(id int32, rose, fell, isFixed bool) {
	change, moved := BoundsChange, BothSides
	switch {
	case !rose && !fell:
		change = AnyChange
	case !fell:
		moved = LowerSide
	case !rose:
		moved = UpperSide
	}
	if isFixed {
		change = FixChange
	}
	s.notify(id, change, moved)
}

// shrunk updates the size and bounds of a wide variable that lost some but not all bits.
func (s *State) shrunk(id int32, lost int) {
	if lost == 0 {
		return
	}
	x := &s.Variables[id]
	size := s.Memory[x.At+sizeWord] - uint64(lost)
	s.Write(x.At+sizeWord, size)
	rose, fell := !s.Holds(x, s.First(x)), !s.Holds(x, s.last(x))
	if rose {
		s.Write(x.At+minWord, uint64(s.Next(x, s.First(x))))
	}
	if fell {
		w := s.last(x) >> 6
		for s.Memory[x.At+w] == 0 {
			w--
		}
		s.Write(x.At+maxWord, uint64(w<<6+bits.Len64(s.Memory[x.At+w])-1))
	}
	s.report(id, rose, fell, size == 1)
}

// setBounds narrows an interval to the values with these numbers.
func (s *State) setBounds(id int32, first, last int) bool {
	x := &s.Variables[id]
	if first > last {
		return false
	}
	rose, fell := first != s.First(x), last != s.last(x)
	if rose {
		s.Write(x.At+minWord, uint64(first))
	}
	if fell {
		s.Write(x.At+maxWord, uint64(last))
	}
	s.Write(x.At+sizeWord, uint64(last-first+1))
	s.report(id, rose, fell, first == last)
	return true
}

func (s *State) removeBound(id int32, i int) bool {
	first, last := s.First(&s.Variables[id]), s.last(&s.Variables[id])
	switch i {
	case first:
		return s.setBounds(id, first+1, last)
	case last:
		return s.setBounds(id, first, last-1)
	}
	return true
}

// Bounds returns the least and the greatest value of v, in a type whose sums do not overflow on any platform.
func (s *State) Bounds(v Var) (lo, hi int64) {
	x := &s.Variables[v.ID]
	if l := s.Learner; l != nil { // it has them at hand
		least := l.bounds(v.ID)
		return int64(x.Value(least[lower])), int64(x.Value(-least[upper]))
	}
	return int64(x.Value(s.First(x))), int64(x.Value(s.last(x)))
}

// A Span reads the bounds of a range in a state that learns, with the fewest loads.
type Span struct {
	base int64
	at   int // 0 if it is none
}

// SpanOf returns that of a variable, if it has one.
func (s *State) SpanOf(v Var) Span {
	if x := &s.Variables[v.ID]; s.Learner != nil && x.Values == nil {
		return Span{int64(x.Base), s.Learner.leastAt + 2*int(v.ID)}
	}
	return Span{}
}

// Bounds reports false if the variable has no span.
func (p Span) Bounds(memory []uint64) (lo, hi int64, ok bool) {
	return p.base + int64(int(memory[p.at+lower])), p.base - int64(int(memory[p.at+upper])), p.at != 0
}

// KeepBounds is like KeepRange for any numbers.
func (s *State) KeepBounds(v Var, lo, hi int64) bool {
	least, most := s.Bounds(v)
	if lo <= least && hi >= most {
		return true
	}
	if lo > most || hi < least {
		return s.Learner != nil && s.Learner.fail(failedRange, v, lo, hi)
	}
	return s.KeepRange(v, int(max(lo, least)), int(min(hi, most)))
}

// KeepIf removes the values that fail a test. Of an interval it tests only a few at each end, so
// a propagator that uses it must not be idempotent.
func (s *State) KeepIf(v Var, keep func(value int) bool) bool {
	const mostTrimmed = 64
	if !s.Variables[v.ID].IsInterval {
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

// HasNoHoles reports whether v has every value between its bounds.
func (s *State) HasNoHoles(v Var) bool { return s.Max(v)-s.Min(v) == s.Size(v)-1 }
