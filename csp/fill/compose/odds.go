package compose

import (
	"math"
	"math/bits"

	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/dawg/wordlist"
)

// A fill takes milliseconds, and a pattern search looks at thousands of patterns for each
// that it fills. So it guesses. A slot with n words has log₂ n bits of choice, which its
// empty cells share, and each crossing uses up about 4 bits, since two letters agree one time
// in 16. A slot whose cells have little choice to spare is in a part that will fill badly.

// A census counts the words of a list that fit given letters. It is immutable.
type census struct {
	totals    [wordlist.MaxLength + 1]int
	having    [wordlist.MaxLength + 1][][]uint64 // by length, then position × tiles + tile: a bit for each word
	tiles     int
	agreement float64 // the bits that a crossing uses up
}

func newCensus(list *wordlist.List, minScore int) *census {
	c := &census{tiles: list.Alphabet().Len()}
	var numbers [wordlist.MaxLength + 1]int
	for i := range list.Len() {
		if list.Score(i) >= minScore {
			c.totals[len(list.Tiles(i))]++
		}
	}
	var counts [alphabet.MaxTiles]int64
	letters := int64(1)
	for i := range list.Len() {
		if list.Score(i) < minScore {
			continue
		}
		word := list.Tiles(i)
		length, number := len(word), numbers[len(word)]
		numbers[length]++
		if c.having[length] == nil {
			c.having[length] = make([][]uint64, length*c.tiles)
		}
		for position, t := range word {
			set := &c.having[length][position*c.tiles+int(t)]
			if *set == nil {
				*set = make([]uint64, c.totals[length]/64+1)
			}
			(*set)[number/64] |= 1 << (number % 64)
			counts[t]++
			letters++
		}
	}
	agreeing := 1.0
	for _, count := range counts {
		agreeing += float64(float64(count) * float64(count))
	}
	c.agreement = 2*log2(float64(letters)) - log2(agreeing)
	return c
}

// log2 is read off a float's bits, which is close enough, and is the same on every processor.
func log2(x float64) float64 {
	return float64(int64(math.Float64bits(x))-int64(math.Float64bits(1))) / (1 << 52)
}

// count returns the number of words that fit a run of a site.
func (c *census) count(s *site, r run) (count int) {
	var sets [][]uint64
	length := 0
	for i := range r.length {
		length += max(1, len(s.tiles[r.cell(i)]))
	}
	if length > wordlist.MaxLength || c.totals[length] == 0 {
		return 0
	}
	position := 0
	for i := range r.length {
		for k, t := range s.tiles[r.cell(i)] {
			set := c.having[length][(position+k)*c.tiles+int(t)]
			if set == nil {
				return 0
			}
			sets = append(sets, set)
		}
		position += max(1, len(s.tiles[r.cell(i)]))
	}
	if sets == nil {
		return c.totals[length]
	}
	for at, word := range sets[0] {
		for _, set := range sets[1:] {
			word &= set[at]
		}
		count += bits.OnesCount64(word)
	}
	return count
}

// A guesser says how hard the patterns of one site look. It belongs to one goroutine.
type guesser struct {
	census  *census
	choices map[run]choice
	spare   []float64 // of each cell
	entries []int8    // through each cell
}

// A choice is what a run's words give each of its empty cells.
type choice struct {
	bitsPerCell float64
	words       int
}

func newGuesser(c *census, s *site) *guesser {
	return &guesser{census: c, choices: map[run]choice{}, spare: make([]float64, len(s.open)), entries: make([]int8, len(s.open))}
}

func (g *guesser) choiceOf(s *site, r run) choice {
	ch, known := g.choices[r]
	if known {
		return ch
	}
	empty := 0
	for i := range r.length {
		if s.tiles[r.cell(i)] == nil {
			empty++
		}
	}
	ch.words = math.MaxInt
	if !s.given[r] {
		ch.words = g.census.count(s, r)
		ch.bitsPerCell = log2(float64(max(1, ch.words))) / float64(max(1, empty))
	}
	g.choices[r] = ch
	return ch
}

const (
	enoughBits = 1.3 // of spare choice in a cell, for a good fill
	hardCost   = 0.1 // of the square of what a slot's cells lack
	scarceCost = 3   // of a slot with about one word
)

// hardness returns what a pattern's fill is likely to cost, beyond an easy one's.
func (g *guesser) hardness(p *pattern) (cost float64) {
	s := p.site
	clear(g.spare)
	clear(g.entries)
	for _, r := range p.runs {
		ch := g.choiceOf(s, r)
		cost += scarceCost / (0.5 + float64(ch.words))
		for i := range r.length {
			g.spare[r.cell(i)] += ch.bitsPerCell
			g.entries[r.cell(i)]++
		}
	}
	for _, r := range p.runs {
		lacking, cells := 0.0, 0.0
		for i := range r.length {
			if cell := r.cell(i); s.tiles[cell] == nil {
				lacking += enoughBits - g.spare[cell] + float64(float64(g.entries[cell]-1)*g.census.agreement)
				cells++
			}
		}
		if lacking > 0 {
			cost += float64(hardCost*lacking) * lacking / cells
		}
	}
	return cost
}
