package csp

import (
	"context"
	"math/rand/v2"
)

// A State is the current point of one search: what propagators and heuristics
// read, and what propagators narrow. It belongs to that search's goroutine.
type State struct {
	model *Model
	vars  []variable
	words []uint64
	trail []saved
	rand  *rand.Rand
	ctx   context.Context // of the running call, for heuristics that take long

	props        []propagator
	queue, later ring  // of woken propagators; the costly ones wait for the others
	entailed     Words // 1 for each propagator that has nothing more to do
	running      int32 // the propagator at work, or none

	quiet bool // that is the only one, and need not hear of its own changes

	mode         Propagation
	labels       Words // in the weak modes, 1 for each variable that the search has assigned
	blame        *blame
	depth        int // decisions in force
	causeDepth   int // how many of them a failing propagator blames
	lastConflict int32
	stats        Stats
	weights      []float32 // if not nil, the failures of each variable's constraints
}

const none = -1

type saved struct {
	at  int
	old uint64
}

// A variable's bits start at words[at]. One wider than a word keeps three more
// words before them: its size and the numbers of its least and greatest value.
// An interval has only those three.
type variable struct {
	domain
	at      int
	width   int // in words
	watches []watch
}

const sizeWord, minWord, maxWord = -3, -2, -1

func newState(m *Model, opts *Options) *State {
	s := &State{
		model: m, vars: make([]variable, len(m.domains)), rand: rand.New(rand.NewPCG(opts.Seed, 0x5a702)),
		mode: opts.Propagation, running: none, lastConflict: none,
	}
	for i, d := range m.domains {
		width := max(1, (d.size-1)/64+1)
		if d.isInterval {
			width = 0
		}
		if width != 1 {
			s.words = append(s.words, uint64(d.size), 0, uint64(d.size-1))
		}
		s.vars[i] = variable{domain: d, at: len(s.words), width: width}
		for w := range width {
			s.words = append(s.words, ^uint64(0)>>max(0, 64*(w+1)-d.size))
		}
	}
	if s.mode != MaintainArcs {
		s.labels = s.NewWords(len(s.vars))
	}
	return s
}

// Words is a block of words that the search restores when it backtracks.
type Words struct{ at int }

// NewWords reserves n words of undoable memory, all zero. Call it in [Constraint.New].
func (s *State) NewWords(n int) Words {
	s.words = append(s.words, make([]uint64, n)...)
	return Words{len(s.words) - n}
}

// Word returns word i of w.
func (s *State) Word(w Words, i int) uint64 { return s.words[w.at+i] }

// SetWord changes word i of w until the search backtracks past this point.
func (s *State) SetWord(w Words, i int, value uint64) { s.write(w.at+i, value) }

func (s *State) write(at int, value uint64) {
	s.trail = append(s.trail, saved{at, s.words[at]})
	s.words[at] = value
}

func (s *State) undo(height int) {
	for i := len(s.trail) - 1; i >= height; i-- {
		s.words[s.trail[i].at] = s.trail[i].old
	}
	s.trail = s.trail[:height]
}

// Depth returns the number of decisions in force.
func (s *State) Depth() int { return s.depth }

// Backjump lets a propagator that is about to fail say that the first depth
// decisions are enough to rule out a solution. The search then takes back the later
// ones without trying their other values. [Options.Backjump] overrides it.
func (s *State) Backjump(depth int) { s.causeDepth = max(0, depth) }

// Rand returns the search's seeded source of random numbers.
func (s *State) Rand() *rand.Rand { return s.rand }

// Stats returns the search's counters so far.
func (s *State) Stats() Stats { return s.stats }

func (s *State) variable(id int32) Var { return Var{id, s.model.serial} }
