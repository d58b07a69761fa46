package rows_test

import (
	"fmt"

	"github.com/sator-go/sator/dawg/wordlist/internal/rows"
)

func Example() {
	l := rows.Study([]byte("Pets\n\n1. cat: It purrs\n2. dog: It barks\n"), rows.Options{})
	fmt.Println(l.Title, l.Separator, l.Sample[1].Fields)
	// Output: Pets ":" [dog It barks]
}
