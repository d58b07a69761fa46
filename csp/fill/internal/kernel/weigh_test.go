package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
)

func randomWeighing(r *rand.Rand) (w *Weighing, src []byte) {
	w = &Weighing{N: 1 + r.IntN(1<<r.IntN(13)), NumColumns: 1 + r.IntN(10), Wide: r.IntN(4) == 0, Keep: float32(r.IntN(2)) / 5}
	w.Stride = w.N + r.IntN(Block)
	tiles, dearest := 1+r.IntN(w.Width()), 1+r.IntN(40)
	src = make([]byte, w.NumColumns*w.Stride+Block)
	w.Src = &src[0]
	for i := range src {
		if src[i] = byte(r.IntN(tiles)); i%w.Stride >= w.N {
			src[i] = byte(r.IntN(256))
		}
	}
	for c := range w.NumColumns {
		w.Allowed[c] = math.MaxUint64 >> r.IntN(2) << r.IntN(2)
		for t := range w.Width() {
			w.In[c][t], w.Old[c][t] = byte(r.IntN(dearest)), byte(r.IntN(MaxCost))
			w.Caps[t] = byte(MaxCost - r.IntN(20))
			if t >= tiles || t > 0 && r.IntN(20) == 0 {
				w.In[c][t] = Never
			}
		}
	}
	return w, src
}

// pass runs all the steps, and returns the messages.
func pass(w *Weighing, size int) (messages []byte, all bool) {
	messages = make([]byte, w.NumColumns*w.Width())
	w.Out = &messages[0]
	if Weigh(w); w.Alive > 0 {
		all, _ = w.Sample(size, size%2 == 0)
		w.Tally()
		Send(w)
	}
	return messages, all
}

func TestEveryKernelSendsTheSameBits(t *testing.T) {
	defer func(k Kernel) { Active = k }(Active)
	for trial := range uint64(1500) {
		results := map[string][]string{}
		for _, Active = range Available() {
			w, _ := randomWeighing(rand.New(rand.NewPCG(trial, 3)))
			messages, all := pass(w, 1+int(trial%300))
			if w.sums != [MaxWeighed][64]uint32{} {
				t.Fatalf("trial %d, %s: the sums are not cleared", trial, Active.Name)
			}
			for c := range w.NumColumns {
				if w.Sent[c].After == 0 {
					w.Sent[c].Moved = 0
				}
			}
			result := fmt.Sprint(w.Total, w.Top, w.Alive, all, w.Sampled(), w.Sent[:w.NumColumns]) + string(messages) + string(w.Merits())
			results[result] = append(results[result], Active.Name)
		}
		if len(results) != 1 {
			t.Fatalf("trial %d: the kernels differ: %.400q", trial, fmt.Sprint(results))
		}
	}
}

func TestMessagesMatchPlainArithmetic(t *testing.T) {
	factor := func(cost byte) float64 { return math.Exp2(-float64(cost) / StepsPerBit) }
	checked := map[bool]int{}
	for trial := range uint64(1000) {
		w, src := randomWeighing(rand.New(rand.NewPCG(trial, 4)))
		w.Keep = 0
		total, sums := 0.0, make([][64]float64, w.NumColumns)
		for row := range w.N {
			weight := 1.0
			for c := range w.NumColumns {
				weight *= factor(w.In[c][src[c*w.Stride+row]])
			}
			total += weight
			for c := range w.NumColumns {
				sums[c][src[c*w.Stride+row]] += weight
			}
		}
		messages, all := pass(w, 500)
		if total < 1e-9 { // the lightest words weigh nothing
			continue
		}
		if math.Abs(float64(w.Total)/total-1) > 1e-3 {
			t.Fatalf("trial %d: total %g, want %g", trial, w.Total, total)
		}
		for c := 1; c < w.NumColumns && w.Allowed[c] == math.MaxUint64; c++ {
			distance := 0.0
			for tile, cost := range messages[(c-1)*w.Width():][:w.Width()] {
				distance += math.Abs(factor(cost)*factor(w.In[c][tile])/float64(w.Sent[c].After) - sums[c][tile]/total)
			}
			if limit := map[bool]float64{true: 0.13, false: 0.4}[all]; distance > limit {
				t.Fatalf("trial %d, column %d: the shares are off by %g", trial, c, distance)
			}
			checked[all]++
		}
	}
	if checked[true] < 50 || checked[false] < 10 {
		t.Fatalf("too few cases: %v", checked)
	}
}
