package lists_test

import (
	"fmt"

	"github.com/sator-go/sator/dawg/wordlist/internal/lists"
)

func Example() {
	l, _ := lists.Study([]byte("900 the\n12 owl\n"), lists.Options{Word: -1, Score: -1})
	entry, _ := l.Entry(&l.Rows.Sample[1])
	fmt.Println(l.Shape, entry.Word, entry.Score)
	// Output: count-word owl 12
}
