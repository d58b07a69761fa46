package history_test

import (
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/history"
	"github.com/sator-go/sator/dawg/alphabet"
	"github.com/sator-go/sator/grid"
)

func Example() {
	g, _ := grid.Parse("CAT#TIGER")
	past := history.Of(alphabet.English(), []*grid.Grid{g, g})
	for _, word := range []string{"DOG", "CAT", "TIGER"} {
		tiles, _ := alphabet.English().Encode(word)
		fmt.Println(word, past.Handicap(tiles))
	}
	// Output:
	// DOG 0
	// CAT 0.1
	// TIGER 2
}
