package boardtest_test

import (
	"fmt"

	"github.com/sator-go/sator/csp/fill/internal/boardtest"
)

func Example() {
	g := boardtest.Graph("...\n.##\n.##", "cat", "cow")
	fmt.Println(len(g.Slots), "slots")
	// Output: 2 slots
}
