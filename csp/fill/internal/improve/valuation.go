package improve

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/sator-go/sator/csp/fill/internal/board"
	"github.com/sator-go/sator/csp/fill/internal/lexicon"
	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/dawg/alphabet"
)

// A Valuation is what each word is worth in a slot. Slots may share one.
type Valuation struct {
	values  []int64        // by number in the lexicon
	words   *lexicon.Table // classed by value
	lexicon *lexicon.Lexicon
	clamped bool // some value was too large to add up, so no fill can be called optimal

	top, bottom [lexicon.Classes]int64 // the highest and lowest value in each class
	spread      int64                  // between the 5th and the 95th percentile
	means       [lexicon.Classes]float64
	median      int64
	variance    float64
	prizes      []prize
}

// A prize is a word whose worth stands far above the bulk, as that of a theme word does.
type prize struct {
	word []alphabet.Tile
	gain int64 // over the median word
}

// NewValuation asks for the worth of each word of a slot of g. shape, if not nil,
// then turns each worth into a value, and must keep their order.
func NewValuation(g *board.Graph, slot int, worth func(id int) int64, shape func(int64) int64) *Valuation {
	const sampleSize = 1024
	s := &g.Slots[slot]
	limit := math.MaxInt64 / 4 / int64(len(g.Slots))
	v := &Valuation{values: make([]int64, s.Lexicon.Len()), lexicon: s.Lexicon}
	ids := make([]int32, s.Words.N)
	var sample []int64
	for row := range ids {
		id := s.Words.ID(row)
		value := worth(id)
		ids[row] = int32(id)
		v.values[id] = min(max(value, -limit), limit)
		v.clamped = v.clamped || v.values[id] != value
		if row < sampleSize {
			sample = append(sample, v.values[id])
		}
	}
	for class := range v.top {
		v.top[class], v.bottom[class] = -limit, limit
	}
	scale := scores.NewScale(sample)
	var counts [lexicon.Classes]float64
	v.words = s.Lexicon.Select(ids, s.Words.Present, func(id int) byte {
		class := lexicon.ClassOf(scale, v.values[id])
		if shape != nil {
			v.values[id] = shape(v.values[id])
		}
		v.top[class], v.bottom[class] = max(v.top[class], v.values[id]), min(v.bottom[class], v.values[id])
		v.means[class] += float64(v.values[id])
		counts[class]++
		return class
	})
	v.findMoments(&counts)
	v.findPrizes(ids, sample, shape)
	return v
}

// findMoments turns the classes' sums into means, and works out the variance.
func (v *Valuation) findMoments(counts *[lexicon.Classes]float64) {
	words, mean := float64(max(v.words.N, 1)), 0.0
	for class, sum := range v.means {
		mean += sum / words
		v.means[class] = sum / max(counts[class], 1)
	}
	for class, count := range counts {
		distance := v.means[class] - mean
		v.variance += count * distance * distance / words
	}
}

// findPrizes takes the words that stand further above the bulk than that is wide. The sample is sorted.
func (v *Valuation) findPrizes(ids []int32, sample []int64, shape func(int64) int64) {
	const most = 500
	if len(sample) == 0 {
		return
	}
	percentile := func(percent int) int64 {
		value := sample[(len(sample)-1)*percent/100]
		if shape != nil {
			return shape(value)
		}
		return value
	}
	high, median := percentile(95), percentile(50)
	v.median = median
	v.spread = high - percentile(5)
	ids = slices.DeleteFunc(ids, func(id int32) bool { return v.values[id]-high <= v.spread })
	slices.SortStableFunc(ids, func(a, b int32) int { return cmp.Compare(v.values[b], v.values[a]) })
	for _, id := range ids[:min(len(ids), most)] {
		v.prizes = append(v.prizes, prize{v.lexicon.Word(nil, int(id)), v.values[id] - median})
	}
}

// highest returns the most that a word of some classes can be worth.
func (v *Valuation) highest(classes uint32) int64 { return v.top[bits.Len32(classes)-1] }

// of returns the value of a word of the slot.
func (v *Valuation) of(word []alphabet.Tile) int64 { return v.values[v.lexicon.Find(word)] }
