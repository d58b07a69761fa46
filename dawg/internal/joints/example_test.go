package joints_test

import (
	"fmt"

	"github.com/sator-go/sator/dawg/internal/joints"
)

func Example() {
	var c joints.Column
	c.Put(1, joints.Set{Spaces: 1 << 3}, 3)  // ICE CREAM
	c.Put(2, joints.Set{Hyphens: 1 << 1}, 3) // X-RAY
	last := c.Filter([]bool{true, false, true})
	fmt.Println(c.At(0), c.At(1), last.At(1))
	// Output: {0 0} {8 0} {0 2}
}
