package kernel

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func randomJob(r *rand.Rand) *Job {
	j := &Job{N: 1 + r.IntN(1<<r.IntN(11)), Wide: r.IntN(2) == 0}
	tiles := 1 + r.IntN(32)
	if j.Wide {
		tiles = 1 + r.IntN(64)
	}
	columns, stride := 1+r.IntN(9), Stride(j.N)
	j.Src = make([]byte, columns*stride)
	for i := range j.Src {
		if j.Src[i] = byte(r.IntN(tiles)); i%stride >= j.N {
			j.Src[i] = byte(r.IntN(256))
		}
	}
	j.NumTests = 1 + r.IntN(3)
	for i := range j.NumTests {
		set := [...]uint64{r.Uint64(), r.Uint64() | r.Uint64() | r.Uint64(), 1 << r.IntN(tiles), ^uint64(0)}[r.IntN(4)]
		j.Tests[i] = Test{r.IntN(columns) * stride, set}
	}
	for c := range columns {
		if r.IntN(4) > 0 {
			j.Columns[j.NumColumns] = c * stride
			j.NumColumns++
		}
	}
	j.Reserve(j.N)
	return j
}

func TestKernelsMatchAPlainFilter(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 20000 {
		j := randomJob(r)
		var live []int
		for i := range j.N {
			fits := true
			for _, test := range j.Tests[:j.NumTests] {
				fits = fits && test.Set>>j.Src[test.Offset+i]&1 != 0
			}
			if fits {
				live = append(live, i)
			}
		}
		for _, k := range Available() {
			room := j.NumColumns*Stride(j.N) + Block
			guarded := make([]byte, room+Block)
			j.Dst = guarded[:room]
			if got := k.Revise(j); got != len(live) {
				t.Fatalf("trial %d, %s: %d survivors, want %d", trial, k.Name, got, len(live))
			}
			if !bytes.Equal(guarded[room:], make([]byte, Block)) {
				t.Fatalf("trial %d, %s: wrote past Dst", trial, k.Name)
			}
			for c := 0; c < j.NumColumns && len(live) > 0 && len(live) < j.N; c++ {
				var want []byte
				var set uint64
				for _, i := range live {
					want = append(want, j.Src[j.Columns[c]+i])
					set |= 1 << j.Src[j.Columns[c]+i]
				}
				if got := j.Dst[c*Stride(len(live)):][:len(live)]; !bytes.Equal(got, want) || j.Sets[c] != set {
					t.Fatalf("trial %d, %s, column %d: %v %x, want %v %x", trial, k.Name, c, got, j.Sets[c], want, set)
				}
			}
		}
	}
}

func TestChooseFallsBackToTheFastest(t *testing.T) {
	if choose("portable").Name != "portable" || choose("nonsense").Name != Available()[0].Name {
		t.Fatal("wrong kernel")
	}
}
