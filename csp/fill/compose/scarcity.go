package compose

import (
	"math"
	"math/bits"
	"sync"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/internal/blocks"
)

// Most patterns around theme entries have a slot that hardly a word fits. Counting words
// screens those out in microseconds, where an estimate takes a millisecond.

// A wordCounter counts the words of a list that fit given letters. It is safe to share.
type wordCounter struct {
	tiles    int
	byLength [wordlist.MaxLength + 1]func() wordSets
}

// wordSets are the words of one length.
type wordSets struct {
	total  int
	having [][]uint64 // by position × tiles + tile: a bit for each word
}

func newWordCounter(list *wordlist.List, minScore int) *wordCounter {
	c := &wordCounter{tiles: list.Alphabet().Len()}
	var numbers [wordlist.MaxLength + 1][]int32
	for i := range list.Len() {
		if length := len(list.Tiles(i)); list.Score(i) >= minScore {
			numbers[length] = append(numbers[length], int32(i))
		}
	}
	for length := range c.byLength {
		c.byLength[length] = sync.OnceValue(func() wordSets { return c.index(list, numbers[length], length) })
	}
	return c
}

func (c *wordCounter) index(list *wordlist.List, numbers []int32, length int) wordSets {
	sets := wordSets{total: len(numbers), having: make([][]uint64, length*c.tiles)}
	for i := range sets.having {
		sets.having[i] = make([]uint64, len(numbers)/64+1)
	}
	for i, number := range numbers {
		for position, t := range list.Tiles(int(number)) {
			sets.having[position*c.tiles+int(t)][i/64] |= 1 << (i % 64)
		}
	}
	return sets
}

// count returns the number of words that fit a run of a site.
func (c *wordCounter) count(s *site, r blocks.Run) (count int) {
	var wanted []int // the places of the sets
	length := 0
	for i := range r.Length {
		tiles := s.tiles[r.Cell(i)]
		for k, t := range tiles {
			wanted = append(wanted, (length+k)*c.tiles+int(t))
		}
		length += max(1, len(tiles))
	}
	if length > wordlist.MaxLength {
		return 0
	}
	sets := c.byLength[length]()
	if wanted == nil {
		return sets.total
	}
	for at, words := range sets.having[wanted[0]] {
		for _, set := range wanted[1:] {
			words &= sets.having[set][at]
		}
		count += bits.OnesCount64(words)
	}
	return count
}

// A screen remembers the scarcity of each run of one site. It belongs to one goroutine.
type screen struct {
	counter *wordCounter
	costs   []float32 // by first cell, direction and length; 0 is unknown
}

// scarcity is high if some slot of a pattern has few words.
func (sc *screen) scarcity(p pattern) (sum float64) {
	const noWordCost = 6 // and half that for one word, and so on
	lengths := max(p.site.Rows, p.site.Cols) + 1
	if sc.costs == nil {
		sc.costs = make([]float32, 2*len(p.Blocks)*lengths)
	}
	for _, r := range p.Runs {
		start := 2 * r.First
		if r.IsAcross() {
			start++
		}
		cost := &sc.costs[start*lengths+r.Length]
		if *cost == 0 {
			words := math.MaxInt32
			if !p.site.isGiven(r) {
				words = sc.counter.count(p.site, r)
			}
			*cost = noWordCost / (1 + float32(words))
		}
		sum += float64(*cost)
	}
	return sum
}
