package kwg

import (
	"fmt"

	"github.com/sator-go/sator/dawg"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A survey looks at each list once before any word is spelled, since a small file can hold a
// cycle, or more words than could ever be listed.
type survey struct {
	graph
	extents []extent // by a list's first node
}

// An extent is the words from a list on.
type extent struct {
	words    int32
	longest  uint8
	measured bool
}

func (s survey) measure(first, depth int) (extent, error) {
	if first == 0 {
		return extent{}, nil
	}
	e := s.extents[first]
	if depth+int(e.longest) > wordlist.MaxLength {
		return e, fmt.Errorf("node %d is in a cycle, or in a word of more than %d tiles", first, wordlist.MaxLength)
	}
	if e.measured {
		return e, nil
	}
	previous := -1
	for i, n := range s.siblings(first) {
		if n.tile() <= previous {
			return e, fmt.Errorf("node %d is out of order among its siblings", first+i)
		}
		previous = n.tile()
		if !n.final() && n.child() == 0 {
			return e, fmt.Errorf("node %d leads to no word", first+i)
		}
		if n.tile() == separator {
			continue
		}
		below, err := s.measure(n.child(), depth+1)
		if err != nil {
			return e, err
		}
		e.longest = max(e.longest, below.longest+1)
		e.words += below.words
		if n.final() {
			e.words++
		}
		if e.words > wordlist.MaxWords {
			return e, fmt.Errorf("node %d leads to more than the limit of %d words", first+i, wordlist.MaxWords)
		}
	}
	e.measured = true
	s.extents[first] = e
	return e, nil
}

// addWords adds the words that go on from start through a list that was measured.
func (s survey) addWords(b *dawg.Builder, first int, start []alphabet.Tile) error {
	if s.extents[first].words == 0 {
		return nil
	}
	for _, n := range s.siblings(first) {
		if n.tile() == separator {
			continue
		}
		start := append(start, alphabet.Tile(n.tile()-1))
		if n.final() {
			if err := b.Add(start, wordlist.DefaultScore); err != nil {
				return err
			}
		}
		if err := s.addWords(b, n.child(), start); err != nil {
			return err
		}
	}
	return nil
}
