package taste_test

import (
	"fmt"
	"os"

	"github.com/sator-go/sator/dawg/english/internal/taste"
)

func Example() {
	judge, _ := taste.New(os.DevNull)
	fmt.Println(judge.Of("GRAPE", "VINE") == taste.Fine, judge.Of("GAS", "CHAMBER") == taste.Unfit)
	// Output: true true
}
