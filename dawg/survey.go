package dawg

import (
	"errors"
	"fmt"
	"math"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// survey makes the tables that are not stored, and checks all that the other
// methods rely on: every edge stays in the array and leads to a word, and no
// path is a cycle or longer than a word.
func (d *DAWG) survey() error {
	places := len(d.edges) / 4
	bases := places - alphabet.MaxTiles + 1
	if bases < 1 || d.root.base() >= bases {
		return errors.New("the root lies outside the automaton")
	}
	d.next, d.before = make([]alphabet.Set, bases), make([]uint32, places)
	for at := range places {
		e := d.edge(at)
		if e == 0 {
			continue
		}
		from := at - int(e.tile())
		if from < 1 || from >= bases || e.base() >= bases || int(e.tile()) >= d.abc.Len() {
			return fmt.Errorf("edge %d lies outside the automaton or the alphabet", at)
		}
		d.next[from] |= 1 << (e & tileMask)
	}
	s := surveyor{d, make([]surveyed, bases)}
	s.states[0].height = 1
	if d.root != 0 && !s.visit(d.root.base(), 0) {
		return errors.New("the automaton has a cycle, a dead end, an overlong word or too many words")
	}
	s.count(d.root)
	d.stats.Words = int(s.states[d.root.base()].words)
	return nil
}

type surveyor struct {
	*DAWG
	states []surveyed // by base
}

type surveyed struct {
	words   uint32 // below the state
	height  uint8  // 1 + its longest path, once it is visited
	reached uint8  // bit 0 by an edge that is not final, bit 1 by one that is
}

func (s *surveyor) visit(base, depth int) bool {
	if s.next[base] == 0 || depth == wordlist.MaxLength { // a cycle ends here too
		return false
	}
	words, height := uint64(0), uint8(0)
	for rest := s.next[base]; rest != 0; rest &= rest - 1 {
		at := base + int(rest.First())
		e := s.edge(at)
		target := &s.states[e.base()]
		if e&^tileMask == 0 || target.height == 0 && !s.visit(e.base(), depth+1) {
			return false
		}
		s.count(e)
		s.before[at] = uint32(words)
		words += uint64(target.words) + uint64(e&finalFlag>>6)
		height = max(height, target.height)
	}
	s.states[base].words, s.states[base].height = uint32(words), height+1
	return words <= math.MaxInt32 && height <= wordlist.MaxLength
}

// count adds to the size of the textbook automaton. There, a state is final or
// not; here that is a mark on the edge, so one base may stand for two states.
func (s *surveyor) count(e edge) {
	if state, kind := &s.states[e.base()], uint8(1)<<(e&finalFlag>>6); state.reached&kind == 0 {
		state.reached |= kind
		s.stats.States++
		s.stats.Edges += s.next[e.base()].Len()
	}
}
