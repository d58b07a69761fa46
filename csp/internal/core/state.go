package core

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/sator-go/sator/internal/outcome"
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
	queue, later ring // of woken propagators; the costly ones wait for the others
	isQueued     []bool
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
	Work         int64    // stands in for the time that it has taken
	Learner      *Learner // nil unless it learns
	Fault        error    // of a user's code, which ends the search

	domainsEnd int     // in the memory
	firstOpen  Words   // no variable before it is open
	owners     []int32 // by word, the variable whose every narrowing writes it
	sizes      *sizeTree
	isSaved    []bool // scratch, by word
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
	At    int
	Width int // in words
	Domain
	Watches []watch
}

const sizeWord, minWord, maxWord = -3, -2, -1

// NewState returns the root of a search, which has no propagators until [State.Attach].
func NewState(m *Model, seed uint64, mode Propagation) *State {
	s := &State{
		Model: m, Variables: make([]Variable, len(m.Domains)), Random: rand.New(rand.NewPCG(seed, 0x5a702)),
		Mode: mode, running: None, LastConflict: None,
	}
	s.Memory = make([]uint64, 0, m.values/64+int64(6*len(m.Domains)+2*len(m.Constraints)))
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
	s.domainsEnd = len(s.Memory)
	s.firstOpen = s.NewWords(1)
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

// compactIfLong bounds the trail of a propagation that writes the same words again and again.
func (s *State) compactIfLong(height int) {
	const leastLong = 1 << 12
	if len(s.Trail)-height > 2*len(s.Memory)+leastLong {
		s.compact(height)
	}
}

// compact keeps only the first entry for each word from some height on. Nothing may be undone to a greater one.
func (s *State) compact(height int) {
	s.isSaved = append(s.isSaved[:0], make([]bool, len(s.Memory))...)
	kept := slices.DeleteFunc(s.Trail[height:], func(entry saved) bool {
		was := s.isSaved[entry.at]
		s.isSaved[entry.at] = true
		return was
	})
	s.Trail = s.Trail[:height+len(kept)]
}

// mostTrail and mostEvents are 512 MB each.
const mostTrail, mostEvents = 1 << 25, 1 << 23

var errTooDeep = fmt.Errorf("%w: undoing the search's decisions would take more than 512 MB", outcome.ErrGaveUp)

// Interruption returns the reason why the search must stop, or nil.
func (s *State) Interruption(ctx context.Context) error {
	if s.Fault == nil && (len(s.Trail) > mostTrail || s.Learner != nil && len(s.Learner.events) > mostEvents) {
		s.Fault = errTooDeep
	}
	if s.Fault != nil {
		return s.Fault
	}
	return outcome.Poll(ctx)
}

// VarOf returns the variable with a number.
func (s *State) VarOf(id int32) Var { return Var{id, s.Model.Serial} }
