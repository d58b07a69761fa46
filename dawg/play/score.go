package play

import "github.com/sator-go/sator/dawg/alphabet"

// A tally is the score of a word on a stretch of squares, if no new tile is a blank.
type tally struct {
	score      int
	wordFactor int
	placed     places
	blanks     places // those on the board
}

// tally scores word on squares, which are as many, and agree with it.
func (g *Game) tally(squares []square, word []alphabet.Tile) tally {
	var placed, blanks places
	main, crossing, wordFactor, count := 0, 0, 1, 0
	squares = squares[:len(word)]
	for i, t := range word {
		s := &squares[i]
		if s.covered() {
			main += int(s.points)
			if s.blank {
				blanks |= 1 << (i & 63)
			}
			continue
		}
		points := g.values[t&63] * int(s.letterFactor)
		main += points
		wordFactor *= int(s.wordFactor)
		if s.crossed {
			crossing += (points + int(s.points)) * int(s.wordFactor)
		}
		placed |= 1 << (i & 63)
		count++
	}
	score := main*wordFactor + crossing
	if count == g.rules.RackSize {
		score += g.rules.Bonus
	}
	return tally{score, wordFactor, placed, blanks}
}

// worth returns what a new tile adds to a word with that factor and to its crossing word.
// A blank in its place loses just that.
func (g *Game) worth(s *square, t alphabet.Tile, wordFactor int) int {
	if s.crossed {
		wordFactor += int(s.wordFactor)
	}
	return g.values[t&63] * int(s.letterFactor) * wordFactor
}
