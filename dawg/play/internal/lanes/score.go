package lanes

import "github.com/sator-go/sator/dawg/alphabet"

// A Tally is the score of a word on a stretch of squares, if no new tile is a blank.
type Tally struct {
	Score      int
	WordFactor int
	Placed     Places
	Blanks     Places // those on the board
}

// TallyOf scores word on squares, which are as many, and agree with it.
func (g *Game) TallyOf(squares []Square, word []alphabet.Tile) Tally {
	var placed, blanks Places
	main, crossing, wordFactor, count := 0, 0, 1, 0
	squares = squares[:len(word)]
	for i, t := range word {
		s := &squares[i]
		if s.Covered() {
			main += int(s.Points)
			if s.blank {
				blanks |= 1 << (i & 63)
			}
			continue
		}
		points := g.Values[t&63] * int(s.LetterFactor)
		main += points
		wordFactor *= int(s.WordFactor)
		if s.Crossed {
			crossing += (points + int(s.Points)) * int(s.WordFactor)
		}
		placed |= 1 << (i & 63)
		count++
	}
	score := main*wordFactor + crossing
	if count == g.Rules.RackSize {
		score += g.Rules.Bonus
	}
	return Tally{score, wordFactor, placed, blanks}
}

// Worth returns what a new tile adds to a word with that factor and to its crossing word.
// A blank in its place loses just that.
func (g *Game) Worth(s *Square, t alphabet.Tile, wordFactor int) int {
	if s.Crossed {
		wordFactor += int(s.WordFactor)
	}
	return g.Values[t&63] * int(s.LetterFactor) * wordFactor
}
