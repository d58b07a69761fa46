package kernel

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func randomJob(r *rand.Rand) (j *Job, src []byte) {
	j = &Job{N: 1 + r.IntN(1<<r.IntN(13)), Wide: r.IntN(2) == 0}
	tiles := 1 + r.IntN(32)
	if j.Wide {
		tiles = 1 + r.IntN(64)
	}
	columns, stride := 1+r.IntN(9), Stride(j.N)
	src = make([]byte, columns*stride)
	j.Src = &src[0]
	for i := range src {
		if src[i] = byte(r.IntN(tiles)); i%stride >= j.N {
			src[i] = byte(r.IntN(256))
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
	return j, src
}

func TestKernelsMatchAPlainFilter(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 10000 {
		j, src := randomJob(r)
		var live []int
		for i := range j.N {
			fits := true
			for _, test := range j.Tests[:j.NumTests] {
				fits = fits && test.Set>>src[test.Offset+i]&1 != 0
			}
			if fits {
				live = append(live, i)
			}
		}
		for _, k := range Available() {
			room := j.Room()
			guarded := make([]byte, room+Block)
			j.Dst = &guarded[0]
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
					want = append(want, src[j.Columns[c]+i])
					set |= 1 << src[j.Columns[c]+i]
				}
				if got := guarded[c*j.Stride:][:len(live)]; !bytes.Equal(got, want) || j.Sets[c] != set {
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
