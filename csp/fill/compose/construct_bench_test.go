package compose_test

import (
	"testing"

	"github.com/sator-go/sator/csp/fill/compose"
)

func BenchmarkConstruct(b *testing.B) {
	for name, spec := range map[string]compose.Spec{
		"themed":    {Themes: themes("word for word", "alphabet soup can", "letterheads")},
		"themeless": {MaxWords: 68},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := collect(compose.Construct(b.Context(), filler, spec, compose.Options{})); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
