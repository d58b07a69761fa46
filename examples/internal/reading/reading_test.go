package reading_test

import (
	"fmt"

	"github.com/sator-go/sator/examples/internal/reading"
)

func Example() {
	layout := reading.Options{Columns: []int{3}}.Layout()
	fmt.Println(layout.WordColumn, layout.OtherColumn)
	// Output: 3 0
}
