package square_test

import (
	"testing"

	"github.com/sator-go/sator/dawg/english"
	"github.com/sator-go/sator/square"
)

func BenchmarkCount(b *testing.B) {
	list := english.List().AtLeast(80)
	for _, spec := range []square.Spec{{Rows: 6, Kind: square.Symmetric}, {Rows: 5, Kind: square.Double}} {
		for spec.Method = range square.Meet {
			b.Run(spec.Kind.String()+"/"+spec.Method.String(), func(b *testing.B) {
				for b.Loop() {
					must(must(square.New(list, spec)).Count(b.Context(), square.Options{}))
				}
			})
		}
	}
}
