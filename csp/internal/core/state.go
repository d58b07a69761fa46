package core

import (
	"context"
	"math/rand/v2"
)

// A State is the current point of one search: what propagators and heuristics
// read, and what propagators narrow. It belongs to that search's goroutine.
type State struct {
	Model     *Model
	Variables []Variable
	Memory    []uint64
	Trail     []saved
	Random    *rand.Rand
	Ctx       context.Context // of the running call, for heuristics that take long

	Props        []propagator
	queue, later ring  // of woken propagators; the costly ones wait for the others
	entailed     Words // 1 for each propagator that has nothing more to do
	running      int32 // the propagator at work, or none

	quiet bool // that is the only one, and need not hear of its own changes

	Mode         Propagation
	labels       Words // in the weak modes, 1 for each variable that the search has assigned
	Blame        *blame
	Level        int // decisions in force
	CauseDepth   int // how many of them a failing propagator blames
	LastConflict int32
	Counters     Stats
	Weights      []float32 // if not nil, the failures of each variable's constraints
}

// None stands for no variable, value, level or propagator.
const None = -1

type saved struct {
	at  int
	old uint64
}

// A Variable is where a domain lies in the memory. Its bits start at At. One wider than a word keeps three more
// words before them: its size and the numbers of its least and greatest value. An interval has only those three.
type Variable struct {
	Domain
	At      int
	Width   int // in words
	Watches []watch
}

const sizeWord, minWord, maxWord = -3, -2, -1

// NewState returns the root of a search, which has no propagators until [State.Attach].
func NewState(m *Model, seed uint64, mode Propagation) *State {
	s := &State{
		Model: m, Variables: make([]Variable, len(m.Domains)), Random: rand.New(rand.NewPCG(seed, 0x5a702)),
		Mode: mode, running: None, LastConflict: None,
	}
	for i, d := range m.Domains {
		width := max(1, (d.Size-1)/64+1)
		if d.IsInterval {
			width = 0
		}
		if width != 1 {
			s.Memory = append(s.Memory, uint64(d.Size), 0, uint64(d.Size-1))
		}
		s.Variables[i] = Variable{Domain: d, At: len(s.Memory), Width: width}
		for w := range width {
			s.Memory = append(s.Memory, ^uint64(0)>>max(0, 64*(w+1)-d.Size))
		}
	}
	if s.Mode != MaintainArcs {
		s.labels = s.NewWords(len(s.Variables))
	}
	return s
}

// Words is a block of words that the search restores when it backtracks.
type Words struct{ At int }

// NewWords reserves n words of undoable memory, all zero. Call it in [Constraint.New].
func (s *State) NewWords(n int) Words {
	s.Memory = append(s.Memory, make([]uint64, n)...)
	return Words{len(s.Memory) - n}
}

// Word returns word i of w.
func (s *State) Word(w Words, i int) uint64 { return s.Memory[w.At+i] }

// SetWord changes word i of w until the search backtracks past this point.
func (s *State) SetWord(w Words, i int, value uint64) { s.Write(w.At+i, value) }

// Write changes a word of the memory until the search backtracks past this point.
func (s *State) Write(at int, value uint64) {
	s.Trail = append(s.Trail, saved{at, s.Memory[at]})
	s.Memory[at] = value
}

// Undo takes back all that has happened since the trail had some height.
func (s *State) Undo(height int) {
	for i := len(s.Trail) - 1; i >= height; i-- {
		s.Memory[s.Trail[i].at] = s.Trail[i].old
	}
	s.Trail = s.Trail[:height]
}

// VarOf returns the variable with a number.
func (s *State) VarOf(id int32) Var { return Var{id, s.Model.Serial} }
