package square

import (
	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// An automaton is a DAWG of words of one length, with look-ahead. A state is an
// offset. For each position to come it holds the tiles that some word has there,
// and then the offset of its target for each next tile.
type automaton struct {
	words []uint64
	root  int
}

func newAutomaton(words *wordlist.List, length int, reversed bool) (*automaton, error) {
	d, err := dawg.FromList(words)
	if err == nil && reversed {
		d, err = d.Reversed()
	}
	if err != nil {
		return nil, err
	}
	a := &automaton{}
	a.root = a.add(d.Root(), length, map[dawg.Cursor]int{})
	return a, nil
}

func (a *automaton) add(c dawg.Cursor, remaining int, known map[dawg.Cursor]int) int {
	if state, ok := known[c]; ok || remaining == 0 {
		return state
	}
	state := make([]uint64, remaining)
	state[0] = uint64(c.Next())
	for t := range c.Next().All() {
		next, _ := c.Step(t)
		target := a.add(next, remaining-1, known)
		state = append(state, uint64(target))
		for i := 1; i < remaining; i++ {
			state[i] |= a.words[target+i-1]
		}
	}
	known[c], a.words = len(a.words), append(a.words, state...)
	return known[c]
}

// ahead returns the tiles that can stand so many positions after the next.
func (a *automaton) ahead(state, positions int) alphabet.Set {
	return alphabet.Set(a.words[state+positions])
}

// step follows one of a state's next tiles.
func (a *automaton) step(state, remaining int, t alphabet.Tile) int {
	return int(a.words[state+remaining+(a.ahead(state, 0)&(1<<(t&63)-1)).Len()])
}

// matches reports whether some word goes on from a state with a tile of each set.
func (a *automaton) matches(state int, sets []alphabet.Set) bool {
	for i, set := range sets {
		if a.ahead(state, i)&set == 0 {
			return false
		}
	}
	if len(sets) <= 1 {
		return true
	}
	for tiles := a.ahead(state, 0) & sets[0]; tiles != 0; tiles &= tiles - 1 {
		if a.matches(a.step(state, len(sets), tiles.First()), sets[1:]) {
			return true
		}
	}
	return false
}
