package dawg

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// findStates makes the tables that are not stored. It checks that every edge stays
// in the array and leads to a lower base, so that there is no cycle.
func (d *DAWG) findStates() error {
	places := len(d.edges) / 4
	bases, tiles := places-alphabet.MaxTiles+1, d.abc.Len()
	if bases < 1 || d.root.base() >= bases {
		return errors.New("the root lies outside the automaton")
	}
	d.next = make([]alphabet.Set, bases)
	for at := range places {
		e := d.edge(at)
		if e == 0 {
			continue
		}
		from := at - int(e.tile())
		if from <= e.base() || from >= bases || int(e.tile()) >= tiles || e&^tileMask == 0 {
			return fmt.Errorf("edge %d lies outside the automaton or the alphabet, or leads nowhere or upwards", at)
		}
		d.next[from] |= 1 << (e & tileMask)
	}
	d.ranks = sync.OnceValue(func() []uint32 {
		before := make([]uint32, places)
		_, _ = d.countWords(before) // it is built, or was checked on loading
		return before
	})
	return nil
}

// countWords returns the number of words, and fills before unless that is nil. It
// checks that every edge leads to a word, and that none is too long. Going upwards,
// it sees each state after its targets.
func (d *DAWG) countWords(before []uint32) (int, error) {
	below := make([]uint32, len(d.next))
	heights := make([]uint8, len(d.next)) // 1 + the longest path, or 0 for a base that is no state
	heights[0] = 1
	for base, tiles := range d.next {
		if tiles == 0 {
			continue
		}
		words, highest := uint64(0), uint8(0)
		for ; tiles != 0; tiles &= tiles - 1 {
			at := base + int(tiles.First())
			if before != nil {
				before[at] = uint32(words)
			}
			e := d.edge(at)
			words += uint64(below[e.base()]) + uint64(e&finalFlag/finalFlag)
			highest = max(highest, heights[e.base()]-1) // 0 wraps to 255
		}
		if words > math.MaxInt32 || highest >= wordlist.MaxLength {
			return 0, errors.New("the automaton has a dead end, an overlong word or too many words")
		}
		below[base], heights[base] = uint32(words), highest+2
	}
	if heights[d.root.base()] == 0 {
		return 0, errors.New("the root has no edges")
	}
	return int(below[d.root.base()]), nil
}

// Stats give the size of an automaton.
type Stats struct {
	Words int
	// States and Edges are those of the minimal deterministic automaton, without a dead state.
	States, Edges int
	Bytes         int // of its file
}

// Stats returns the size of d. It takes a pass over the edges.
func (d *DAWG) Stats() Stats {
	d = d.built()
	stats := Stats{Words: d.words, Bytes: len(d.header()) + len(d.edges) + len(d.scores) + checksumSize}
	// A textbook state is final or not. Here that is a mark on the edge, so one base may stand for two.
	seen := make([]bool, 2*len(d.next))
	reach := func(e edge) {
		if !seen[e/finalFlag] {
			seen[e/finalFlag], stats.States, stats.Edges = true, stats.States+1, stats.Edges+d.next[e.base()].Len()
		}
	}
	reach(d.root)
	for at := range len(d.edges) / 4 {
		if e := d.edge(at); e != 0 {
			reach(e)
		}
	}
	return stats
}
