package kernel

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Summing weights by tile takes a scalar step for each letter, which costs thirty times as much as
// weighing. So only a sample is summed (threshold sampling: Duffield, Lund and Thorup, 2005).
// A word that weighs more than a threshold always counts. A lighter one counts as the threshold,
// with a chance in proportion to its weight, which leaves every sum right on average.

type sampled struct{ row, units uint32 }

// luckPeriod is the rows after which their luck repeats.
const luckPeriod = 2048

// maxLuck is the luck of the luckiest row.
const maxLuck = 12 * StepsPerBit

// luck is added to the merits. A share 2^(-l/StepsPerBit) of the rows has l or more.
var luck = func() (table [luckPeriod]byte) {
	for i := range table {
		for Factor(table[i]+1)*luckPeriod > float32(i)+0.5 && table[i] < maxLuck {
			table[i]++
		}
	}
	source := rand.NewPCG(1, 1)
	for i := range table {
		k := source.Uint64() % uint64(i+1)
		table[i], table[k] = table[k], table[i]
	}
	return table
}()

// units[d] is the weight, as an integer, of a word whose merit is d below that of the total.
var units = func() (table [512]uint32) {
	const whole = 1 << 28 // a sample may come to several times the total
	for d := range table {
		table[d] = max(1, uint32(whole*Factor(byte(min(d, Never)))))
	}
	return table
}()

// meritOf returns about the merit of a weight, which may be above Never.
func meritOf(weight float32) int {
	return int(math.Float32bits(weight)>>21) - int(math.Float32bits(1)>>21) + Never
}

// Sample chooses about size words to stand for all, after a Weigh that left some alive. whole says
// that the N words are all that the slot has. It reports whether it has taken them all, and how
// many words of equal weight would be as hard to guess among.
func (w *Weighing) Sample(size int, whole bool) (all bool, spread float32) {
	total := max(meritOf(w.Total), w.Top)
	threshold := min(meritOf(w.Total/float32(size)), w.Top)
	all = w.Alive <= size || threshold <= maxLuck
	if all {
		threshold = 0
	}
	w.unsure = 1
	if all && whole {
		w.unsure = 0
	}
	rows := w.picked[:Active.pick(w, byte(threshold))]
	w.sample = slices.Grow(w.sample[:0], len(rows))[:len(rows)]
	sum, squares := count(w.sample, rows, column{&w.merits[0]}, total, threshold)
	w.perUnit = 1 / float32(int64(sum))
	return all, float32(float64(sum) * float64(sum) / float64(squares))
}

// count gives each row its units, and estimates the sums of all words' weights and of their squares.
//
//go:noinline
func count(sample []sampled, rows []uint32, merits column, total, threshold int) (sum, squares uint64) {
	sample = sample[:len(rows)]
	least := units[(total-threshold)&511]
	for i, row := range rows {
		own := units[(total-int(*merits.at(int(row))))&511]
		counted := max(own, least)
		sample[i] = sampled{row, counted}
		sum += uint64(counted)
		squares += uint64(counted) * uint64(own)
	}
	return sum, squares
}

// pickPortable lists the living words whose merit and luck together reach a threshold.
func pickPortable(w *Weighing, threshold byte) (count int) {
	picked := w.picked
	for row, merit := range w.Merits() {
		picked[count] = uint32(row)
		reaches := int32(threshold) - 1 - int32(merit) - int32(luck[row%luckPeriod])
		lives := -int32(merit)
		count += int(uint32(reaches&lives) >> 31) // both by their signs, since a branch would be a guess
	}
	return count
}

// Sampled returns the size of the sample.
func (w *Weighing) Sampled() int { return len(w.sample) }

// Tally sums the sample's weights by tile, for [Send].
func (w *Weighing) Tally() {
	c := 1
	for ; c+3 <= w.NumColumns; c += 3 {
		tallyThree(w.sample, w.column(c), w.Stride, (*[3][64]uint32)(w.sums[c:]))
	}
	for ; c < w.NumColumns; c++ {
		tallyOne(w.sample, w.column(c), &w.sums[c])
	}
}

//go:noinline
func tallyThree(sample []sampled, a column, stride int, sums *[3][64]uint32) {
	b, c := a.from(stride), a.from(2*stride)
	_ = sums[0][0] // one nil check for the whole loop
	for _, s := range sample {
		row := int(s.row)
		x, y, z := *a.at(row)&63, *b.at(row)&63, *c.at(row)&63
		sums[0][x] += s.units
		sums[1][y] += s.units
		sums[2][z] += s.units
	}
}

//go:noinline
func tallyOne(sample []sampled, a column, sums *[64]uint32) {
	_ = sums[0]
	for _, s := range sample {
		sums[*a.at(int(s.row))&63] += s.units
	}
}
