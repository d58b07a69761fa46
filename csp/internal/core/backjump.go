package core

import "math/bits"

// Conflict-directed backjumping (Prosser, 1993), for any propagator. Each
// variable keeps the set of search levels that narrowed it, and a propagator
// passes on the levels of its whole scope. That costs a bit for each pair of
// variables.

// MaxBackjumpVars keeps those bits near 100 MB.
const MaxBackjumpVars = 30_000

type levels []uint64

func (l levels) Add(other []uint64) {
	for i, word := range other {
		l[i] |= word
	}
}

func (l levels) Fill() {
	for i := range l {
		l[i] = ^uint64(0)
	}
}

// DeepestBelow returns the highest level under limit, or none.
func (l levels) DeepestBelow(limit int) int {
	for w := limit >> 6; w >= 0; w-- {
		if word := l[w] & (^uint64(0) >> max(0, 64*(w+1)-limit)); word != 0 {
			return w<<6 + bits.Len64(word) - 1
		}
	}
	return None
}

type blame struct {
	width    int
	reasons  Words  // for each variable, the levels that narrowed it
	Conflict levels // of the latest failure
	frames   levels // for each level, the conflicts of the values tried there
	cause    levels // of the running propagator
	causeRun int64
}

// NewBlame reserves the memory for backjumping.
func NewBlame(s *State) *blame {
	n := len(s.Variables)
	width := n/64 + 1
	return &blame{
		width: width, reasons: s.NewWords(n * width), causeRun: None,
		Conflict: make(levels, width), frames: make(levels, n*width), cause: make(levels, width),
	}
}

func (b *blame) reason(s *State, id int32) levels {
	at := b.reasons.At + int(id)*b.width
	return s.Memory[at : at+b.width]
}

func (b *blame) Frame(level int) levels { return b.frames[level*b.width:][:b.width] }

// currentCause blames the running propagator's scope, or else every level.
func (b *blame) currentCause(s *State) levels {
	switch {
	case s.running == None:
		b.cause.Fill()
		b.causeRun = None
	case b.causeRun != s.Counters.Revisions:
		clear(b.cause)
		for _, v := range s.Props[s.running].Scope {
			b.cause.Add(b.reason(s, v.ID))
		}
		b.causeRun = s.Counters.Revisions
	}
	return b.cause
}

func (b *blame) narrowed(s *State, id int32) {
	reason := b.reason(s, id)
	for w, word := range b.currentCause(s) {
		if word&^reason[w] != 0 {
			s.SetWord(b.reasons, int(id)*b.width+w, reason[w]|word)
		}
	}
}

func (b *blame) Failed(s *State) { copy(b.Conflict, b.currentCause(s)) }

// Opened starts a level with the reasons why its variable has no other values.
func (b *blame) Opened(s *State, level int, id int32) { copy(b.Frame(level), b.reason(s, id)) }

// Decided makes level the one reason for the variable's value.
func (b *blame) Decided(s *State, level int, id int32) {
	for w := range b.width {
		word := uint64(0)
		if w == level>>6 {
			word = 1 << (level & 63)
		}
		s.SetWord(b.reasons, int(id)*b.width+w, word)
	}
}
