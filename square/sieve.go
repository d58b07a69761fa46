package square

import (
	"slices"

	"github.com/sator-go/sator/dawg/alphabet"
)

// A sieve notes, for each line, the pieces of words that the parts in a list have on it.
type sieve struct {
	lines     []line
	positions [][]int // of each line, those inside the part
	pieces    []map[string]bool
	buffer    []byte
}

func newSieve(lines []line, part []int) *sieve {
	s := &sieve{lines: lines}
	for _, l := range lines {
		var inside []int
		for position, v := range l.vars {
			if slices.Contains(part, v) {
				inside = append(inside, position)
			}
		}
		s.positions = append(s.positions, inside)
		s.pieces = append(s.pieces, map[string]bool{})
	}
	return s
}

func (s *sieve) note(tiles []alphabet.Tile) {
	for i, l := range s.lines {
		s.buffer = s.buffer[:0]
		for _, position := range s.positions[i] {
			s.buffer = append(s.buffer, byte(tiles[l.vars[position]]))
		}
		if !s.pieces[i][string(s.buffer)] { // only storing a key allocates
			s.pieces[i][string(s.buffer)] = true
		}
	}
}

// narrowedLines returns the lines with only the words that hold a noted piece.
func (s *sieve) narrowedLines() []line {
	lines := slices.Clone(s.lines)
	for i, l := range s.lines {
		if s.positions[i] == nil {
			continue
		}
		lines[i].words = l.words.Filter(func(word int) bool {
			s.buffer = s.buffer[:0]
			for _, position := range s.positions[i] {
				s.buffer = append(s.buffer, byte(l.words.Tiles(word)[position]))
			}
			return s.pieces[i][string(s.buffer)]
		})
	}
	return lines
}
