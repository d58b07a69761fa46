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
	shared := element{array: array, index: index, result: result}
	newPropagator := func(s *core.State) core.Propagator {
		e := shared
		e.offered, e.narrow = make([]uint64, len(s.Bits(result))), narrowArray(s, array, result)
		return e.propagate
	}
	return core.Constraint{
		Scope: append(slices.Clone(array), index, result), New: newPropagator,
		Explain: always(shared.explain), Clauses: shared.asClauses, Idempotent: true,
	}
}

type element struct {
	array         []core.Var
	index, result core.Var
	offered       []uint64  // scratch: the values of the result that some element has
	narrow        []shifted // the array, if it and the result are ranges of one word each
}

// A shifted word has its bits where the result has the same values.
type shifted struct {
	at          int
	left, right uint
}

func narrowArray(s *core.State, array []core.Var, result core.Var) (words []shifted) {
	const farOff = 1 << 20 // from which a difference might overflow
	r := &s.Variables[result.ID]
	for _, v := range array {
		x := &s.Variables[v.ID]
		if x.Width != 1 || r.Width != 1 || x.Values != nil || r.Values != nil ||
			max(x.Magnitude(), r.Magnitude()) > farOff {
			return nil
		}
		words = append(words, shifted{x.At, uint(max(x.Base-r.Base, 0)), uint(max(r.Base-x.Base, 0))})
	}
	return words
}

func (e *element) propagate(s *core.State, changed []int) bool {
	matters := func(position int) bool { return position >= len(e.array) || s.Has(e.index, position) }
	if !slices.ContainsFunc(changed, matters) {
		return true
	}
	if !s.KeepRange(e.index, 0, len(e.array)-1) || !s.Fixed(e.index) && !e.keepSupported(s) {
		return false
	}
	for height := core.None; s.Fixed(e.index) && height != len(s.Trail); { // bounds that land in holes take more rounds
		height = len(s.Trail)
		if !equate(s, e.array[s.Min(e.index)], e.result, 0) {
			return false
		}
	}
	return true
}

func (e *element) keepSupported(s *core.State) bool {
	if e.narrow != nil {
		return e.keepSupportedInWords(s)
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
	return s.KeepBounds(e.result, least, most) && (missing == 0 || s.KeepBits(e.result, e.offered))
}

func (e *element) keepSupportedInWords(s *core.State) bool {
	index, wanted, offered := &s.Variables[e.index.ID], s.Bits(e.result)[0], uint64(0)
	for k := s.First(index); k != core.None; k = s.Next(index, k+1) {
		word := e.narrow[index.Value(k)]
		shared := s.Memory[word.at] << word.left >> word.right & wanted
		if offered |= shared; shared == 0 && !s.Remove(e.index, index.Value(k)) {
			return false
		}
	}
	e.offered[0] = offered
	base := s.Variables[e.result.ID].Base
	return offered == wanted ||
		s.KeepRange(e.result, base+bits.TrailingZeros64(offered), base+bits.Len64(offered)-1) &&
			s.KeepBits(e.result, e.offered)
}

// asClauses is for a result or an array that is constant.
func (e *element) asClauses(s *core.State) bool {
	const mostValues = 1000
	isWide := func(v core.Var) bool { return s.Variables[v.ID].IsInterval || s.Size(v) > mostValues }
	if s.Fixed(e.result) && !isWide(e.index) && !slices.ContainsFunc(e.array, isWide) {
		for _, i := range slices.Collect(s.Values(e.index)) {
			either := []core.Fact{s.Is(e.index, i).Not()}
			if i >= 0 && i < len(e.array) {
				either = append(either, s.Is(e.array[i], s.Min(e.result)))
			}
			s.Learner.AddClause(either...)
		}
		return true
	}
	if isWide(e.index) || isWide(e.result) ||
		slices.ContainsFunc(e.array, func(v core.Var) bool { return !s.Fixed(v) }) {
		return false
	}
	var pairs [][2]int
	for i, v := range e.array {
		pairs = append(pairs, [2]int{i, s.Min(v)})
	}
	addSupports(s, [2]core.Var{e.index, e.result}, pairs)
	return true
}

func (e *element) explain(why *core.Reason, step core.Step) bool {
	switch {
	case step.IsFailure() || e.index == e.result:
		return false
	case step.Var == e.index:
		isInArray := step.Relation == core.Unequal && step.Value >= 0 && step.Value < len(e.array)
		return staysWithin(step, 0, len(e.array)-1) || isInArray && noteApart(why, e.array[step.Value], e.result)
	case step.Var != e.result:
		why.Domain(e.index)
		i := why.Min(e.index)
		return why.Fixed(e.index) && i >= 0 && i < len(e.array) && e.array[i] == step.Var &&
			why.Note(on(e.result, step))
	}
	for i, v := range e.array { // each element meets the step, or is not chosen
		isConstant := why.Variables[v.ID].Size == 1
		if !why.Has(e.index, i) && (!isConstant || !why.Meets(on(v, step))) {
			why.Lacks(e.index, i)
		} else if !why.Note(on(v, step)) {
			return false
		}
	}
	return true
}

// noteApart notes why two variables share no value, and reports false if they may.
func noteApart(why *core.Reason, x, y core.Var) bool {
	if why.Size(y) < why.Size(x) {
		x, y = y, x
	}
	switch lo, hi := why.Bounds(x); {
	case why.Variables[x.ID].Size > 1 && why.Max(x) < why.Min(y):
		why.Most(x)
		why.NoLess(y, hi+1)
	case why.Variables[x.ID].Size > 1 && why.Min(x) > why.Max(y):
		why.Least(x)
		why.NoMore(y, lo-1)
	default:
		why.Domain(x)
		for value := range why.Values(x) {
			if !why.Note(lacking(y, value)) {
				return false
			}
		}
	}
	return true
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
	xLo, xHi := s.Bounds(x)
	yLo, yHi := s.Bounds(y)
	if xLo < yLo { // so that the search starts where both may have values
		x, y, xLo, yHi = y, x, yLo, xHi
	}
	own := &s.Variables[x.ID]
	if xLo > yHi || own.IsInterval && !s.Fixed(x) && !s.Fixed(y) {
		return xLo <= yHi
	}
	for i := s.First(own); i != core.None && int64(own.Value(i)) <= yHi; i = s.Next(own, i+1) {
		if s.Has(y, own.Value(i)) {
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
