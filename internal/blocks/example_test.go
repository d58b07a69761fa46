package blocks_test

import (
	"fmt"

	"github.com/sator-go/sator/internal/blocks"
)

func Example() {
	frame := blocks.NewFrame(5, 5, func(cell int) int { return 24 - cell })
	// A block in the second cell would leave the first without an entry across, so that is blocked too.
	p := blocks.Bare(frame).After(blocks.Move{Cell: 1})
	fmt.Println(p.Count())
	// Output: 4 4
}
