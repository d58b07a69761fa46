package csp

import (
	"iter"
	"math/rand/v2"
	"unsafe"

	"github.com/sator-go/sator/csp/internal/core"
)

// A State is the current point of one search: what propagators and heuristics
// read, and what propagators narrow. It belongs to that search's goroutine.
type State struct{ inner core.State }

// publicState relies on a State having no other field.
func publicState(s *core.State) *State { return (*State)(unsafe.Pointer(s)) }

// Size returns the number of values that v has left.
func (s *State) Size(v Var) int { return s.inner.Size(v.inner) }

// Fixed reports whether v has one value left.
func (s *State) Fixed(v Var) bool { return s.inner.Fixed(v.inner) }

// Min returns the least value of v, which is its value once it is fixed.
func (s *State) Min(v Var) int { return s.inner.Min(v.inner) }

// Max returns the greatest value of v.
func (s *State) Max(v Var) int { return s.inner.Max(v.inner) }

// Has reports whether v can still take value.
func (s *State) Has(v Var, value int) bool { return s.inner.Has(v.inner, value) }

// Values yields the values of v in ascending order. They may be removed meanwhile.
func (s *State) Values(v Var) iter.Seq[int] { return s.inner.Values(v.inner) }

// Bits returns v's values as a bitset: bit i stands for the i-th lowest of the
// values that it was made with. The caller must neither change nor keep it. An interval has no bits.
func (s *State) Bits(v Var) []uint64 { return s.inner.Bits(v.inner) }

// Remove takes value from v. Like every method that narrows a variable, it is
// for propagators, and reports false if that would leave no value. An interval loses only a bound.
func (s *State) Remove(v Var, value int) bool { return s.inner.Remove(v.inner, value) }

// Fix leaves v only value.
func (s *State) Fix(v Var, value int) bool { return s.inner.Fix(v.inner, value) }

// KeepRange leaves v only its values from lo to hi, inclusive.
func (s *State) KeepRange(v Var, lo, hi int) bool { return s.inner.KeepRange(v.inner, lo, hi) }

// KeepBits leaves v only the values in keep, a bitset as long as [State.Bits]. An interval keeps all.
func (s *State) KeepBits(v Var, keep []uint64) bool { return s.inner.KeepBits(v.inner, keep) }

// Entailed lets a propagator say that its constraint now holds, whichever values are left. It
// is not run again until the search backtracks past this point. It returns true, for the propagator to return.
func (s *State) Entailed() bool { return s.inner.Entailed() }

// Words is a block of words that the search restores when it backtracks.
type Words struct{ inner core.Words }

// NewWords reserves n words of undoable memory, all zero. Call it in [Constraint.New].
func (s *State) NewWords(n int) Words { return Words{s.inner.NewWords(n)} }

// Word returns word i of w.
func (s *State) Word(w Words, i int) uint64 { return s.inner.Word(w.inner, i) }

// SetWord changes word i of w until the search backtracks past this point.
func (s *State) SetWord(w Words, i int, value uint64) { s.inner.SetWord(w.inner, i, value) }

// Depth returns the number of decisions in force.
func (s *State) Depth() int { return s.inner.Level }

// Backjump lets a propagator that is about to fail say that the first depth
// decisions are enough to rule out a solution. The search then takes back the later
// ones without trying their other values. [Options.Backjump] overrides it.
func (s *State) Backjump(depth int) { s.inner.CauseDepth = max(0, depth) }

// Rand returns the search's seeded source of random numbers.
func (s *State) Rand() *rand.Rand { return s.inner.Random }

// Stats returns the search's counters so far.
func (s *State) Stats() Stats { return Stats(s.inner.Counters) }

// Open reports whether the search has yet to decide v. Under [MaintainArcs] that
// is while v has several values; otherwise, until the search has assigned it.
func (s *State) Open(v Var) bool { return s.inner.Open(v.inner) }

// OpenVars yields the open variables in the order they were made.
func (s *State) OpenVars() iter.Seq[Var] {
	return func(yield func(Var) bool) {
		for v := range s.inner.OpenVars() {
			if !yield(Var{v}) {
				return
			}
		}
	}
}

// Degree returns the number of constraints on v.
func (s *State) Degree(v Var) int { return s.inner.Degree(v.inner) }

// Failures returns how often the constraints on v have failed, and 1 more for each of them.
func (s *State) Failures(v Var) (sum int64) { return s.inner.Failures(v.inner) }
