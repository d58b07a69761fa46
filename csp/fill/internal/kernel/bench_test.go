package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkRevise has the shape of a revision in a count: three tests that keep a sixth of the words, and five columns.
func BenchmarkRevise(b *testing.B) {
	for _, k := range Available() {
		for _, n := range []int{16, 128, 2048} {
			r := rand.New(rand.NewPCG(1, 1))
			j := &Job{N: n, NumTests: 3, NumColumns: 5}
			src := make([]byte, j.NumColumns*Stride(n))
			for i := range src {
				src[i] = byte(r.IntN(26))
			}
			for i := range j.NumColumns {
				j.Columns[i] = i * Stride(n)
				j.Tests[i] = Test{j.Columns[i], 0x2aaaaab}
			}
			j.Src, j.Dst = &src[0], &make([]byte, j.Room())[0]
			j.Reserve(n)
			b.Run(fmt.Sprint(k.Name, "/", n), func(b *testing.B) {
				for b.Loop() {
					k.Revise(j)
				}
			})
		}
	}
}
