package kernel

import (
	"math"
	"math/bits"
	"unsafe"
)

// Belief propagation works on one-byte logarithms, so that a shuffle and a saturating
// subtraction weigh 32 words. A cost of c stands for the factor 2^(-c/StepsPerBit). A word's
// merit is Never less the costs of its bytes, and 0 means that it has no weight.
const (
	StepsPerBit = 4
	Never       = 255 // the cost of what cannot be
	MaxCost     = 120 // of anything else in a message, so that two of them add up to less than Never
)

// MaxWeighed is the most columns of a weighing: a class and 64 letters.
const MaxWeighed = 65

// Costs has a cost for each byte that a column can hold.
type Costs [64]byte

// A Weighing is one slot's turn in belief propagation: the arguments, results and scratch memory
// of its four steps, which are [Weigh], [Weighing.Sample], [Weighing.Tally] and [Send].
// Column 0 holds the words' classes, and the others their tiles.
type Weighing struct {
	Src        *byte // the start of N words; each column can be read in whole blocks
	Stride, N  int
	NumColumns int
	Wide       bool // as in a Job

	In [MaxWeighed]Costs

	Total float32 // result of Weigh: the sum of the weights
	Top   int     // the highest merit
	Alive int     // how many merits are above 0

	Old     [MaxWeighed]Costs   // what each column sent last time
	Allowed [MaxWeighed]uint64  // the tiles that it may send
	Keep    float32             // how much of the old belief Send adds to the new
	Caps    Costs               // the most that each tile may cost in a message, up to MaxCost
	Out     *byte               // where Send puts the messages, one of Width bytes for each column from 1
	Sent    [MaxWeighed]Sending // result of Send

	merits  []byte
	picked  []uint32 // the rows of the sample, with room for a block more
	sample  []sampled
	sums    [MaxWeighed][64]uint32 // by tile; all 0 between weighings
	unsure  uint32                 // 1 if a tile may have words outside the sample
	perUnit float32                // 1 / the sum of one column's sums
}

// A Sending is what Send has found out about one column.
type Sending struct {
	Before, After float32 // in·old and in·out
	Moved         float32 // how far the shares of the tiles have moved in all, from 0 to 2
	Tiles         uint64  // those that the message allows
}

// Width returns the bytes of a message that are in use.
func (w *Weighing) Width() int {
	if w.Wide {
		return 64
	}
	return 32
}

// Merits returns the merit of each word, until the next Weigh.
func (w *Weighing) Merits() []byte { return w.merits[:w.N] }

func (w *Weighing) column(index int) column { return column{w.Src}.from(index * w.Stride) }

// weightBits[m%4] + m<<21 is the weight of merit m as a float32, which vector code can work out.
var weightBits = func() (table [StepsPerBit]uint32) {
	for step, fraction := range [...]float32{0.59460356, 0.70710678, 0.84089642, 1} {
		table[step] = math.Float32bits(fraction) - 63<<23 - uint32(step)<<21
	}
	return table
}()

var weights = func() (table [256]float32) {
	for merit := uint32(1); merit <= Never; merit++ {
		table[merit] = math.Float32frombits(weightBits[merit%StepsPerBit] + merit<<21)
	}
	return table
}()

// Weight returns the weight of a merit: 1 for the highest, and 0 for 0.
func Weight(merit byte) float32 { return weights[merit] }

// Factor returns what a cost multiplies a weight by.
func Factor(cost byte) float32 { return weights[Never-cost] }

// Weigh works out each word's merit from In, and sets Total, Top and Alive. N must not be 0.
func Weigh(w *Weighing) {
	if need := Stride(w.N); len(w.merits) < need {
		w.merits, w.picked = make([]byte, need), make([]uint32, need+Block)
	}
	Active.weigh(w)
}

// lanes are running sums, kept as a vector kernel keeps them, so that all kernels round alike.
type lanes [8]float32

func (l *lanes) sum() float32 {
	return ((l[0] + l[4]) + (l[2] + l[6])) + ((l[1] + l[5]) + (l[3] + l[7]))
}

func weighPortable(w *Weighing) {
	const chunk = 256
	var costs [chunk]uint16
	var total [2]lanes // a vector kernel would wait for each addition to a single one
	top, alive := byte(0), 0
	for from := 0; from < w.N; from += chunk {
		part := costs[:min(chunk, w.N-from)]
		clear(part)
		c := 0
		for ; c+3 <= w.NumColumns; c += 3 {
			addThree(part, w.column(c).from(from), w.Stride, (*[3]Costs)(w.In[c:]))
		}
		for ; c < w.NumColumns; c++ {
			addOne(part, w.column(c).from(from), &w.In[c])
		}
		merits := w.merits[from:][:len(part)]
		for i, cost := range part {
			merit := byte(Never - min(cost, Never))
			merits[i], top = merit, max(top, merit)
			alive += (int(merit) + Never) >> 8
			total[i>>3&1][i&7] += weights[merit]
		}
	}
	clear(w.merits[w.N:Stride(w.N)])
	for lane, sum := range total[1] {
		total[0][lane] += sum
	}
	w.Total, w.Top, w.Alive = total[0].sum(), int(top), alive
}

//go:noinline
func addThree(sums []uint16, a column, stride int, costs *[3]Costs) {
	b, c := a.from(stride), a.from(2*stride)
	_ = costs[0][0] // one nil check for the whole loop
	for i := range sums {
		sums[i] += uint16(costs[0][*a.at(i)&63]) + uint16(costs[1][*b.at(i)&63]) + uint16(costs[2][*c.at(i)&63])
	}
}

//go:noinline
func addOne(sums []uint16, a column, costs *Costs) {
	_ = costs[0]
	for i := range sums {
		sums[i] += uint16(costs[*a.at(i)&63])
	}
}

// Send works out each column's message from the sums of Tally: a tile's share of the weight,
// divided by the message that came in. The likeliest tile costs 0. The results mean nothing
// where Before or After is 0.
func Send(w *Weighing) {
	switch {
	case w.NumColumns == 1:
	case w.Wide:
		sendPortable(w)
	default:
		Active.send(w)
	}
}

func sendPortable(w *Weighing) {
	messages := unsafe.Slice(w.Out, (w.NumColumns-1)*w.Width())
	for i := range messages {
		messages[i] = Never
	}
	for c := 1; c < w.NumColumns; c++ {
		w.sendColumn(c, messages[(c-1)*w.Width():][:w.Width()])
	}
}

// sendColumn converts each product to float32 before adding it, which forbids a fused multiply-add.
func (w *Weighing) sendColumn(c int, out []byte) {
	in, old, sums, sent := &w.In[c], &w.Old[c], &w.sums[c], &w.Sent[c]
	var before, moved, after lanes
	var earlier, later [64]float32
	var possible uint64
	for t := range out {
		earlier[t] = weights[Never-min(int(in[t])+int(old[t]), Never)]
		before[t&7] += earlier[t]
		possible |= uint64(min(1, math.Float32bits(earlier[t])|sums[t])) << t
	}
	sent.Before, sent.Tiles = before.sum(), 0
	perBefore := 1 / sent.Before
	var levels [64]uint32
	highest := uint32(0)
	for rest := possible; rest != 0; rest &= rest - 1 {
		t := bits.TrailingZeros64(rest) & 63
		earlier[t] = float32(earlier[t] * perBefore)
		share := float32(float32(sums[t])*w.perUnit) + float32(w.Keep*earlier[t])
		supported := sums[t]|w.unsure != 0
		sums[t] = 0
		if supported && share > 0 && w.Allowed[c]>>t&1 != 0 {
			levels[t] = math.Float32bits(share)>>21 + uint32(in[t]) // a float's bits are about its logarithm
			highest = max(highest, levels[t])
			sent.Tiles |= 1 << t
		}
	}
	for rest := sent.Tiles; rest != 0; rest &= rest - 1 {
		t := bits.TrailingZeros64(rest) & 63
		out[t] = byte(min(highest-levels[t], uint32(w.Caps[t])))
		later[t] = weights[Never-min(int(in[t])+int(out[t]), Never)]
		after[t&7] += later[t]
	}
	sent.After = after.sum()
	perAfter := 1 / sent.After
	for rest := possible; rest != 0; rest &= rest - 1 {
		t := bits.TrailingZeros64(rest) & 63
		move := float32(later[t]*perAfter) - earlier[t]
		moved[t&7] += math.Float32frombits(math.Float32bits(move) &^ (1 << 31))
	}
	sent.Moved = moved.sum()
}
