package fair_test

import (
	"fmt"

	"github.com/sator-go/sator/csp/internal/fair"
)

func Example() {
	claims := []fair.Claim{{Share: 1}, {Share: 0}, {Share: 3}}
	for range 8 {
		due := fair.Due(claims...)
		claims[due].Work++
		fmt.Print(due)
	}
	// Output: 02220222
}
