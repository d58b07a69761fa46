package scores_test

import (
	"fmt"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/internal/scores"
	"github.com/sator-go/sator/dawg/wordlist"
)

func Example() {
	scale := scores.NewScale([]int64{50, 90, 30})
	fmt.Println(scale, scale.Penalty(30))
	// Output: {30 50 90} 1
}

func TestOf(t *testing.T) {
	Convey("A list's scale does not depend on where its best words stand", t, func() {
		for place := range 5 {
			list, _ := wordlist.New(nil, func(yield func(string, int) bool) {
				for i := range 10_000 {
					yield(fmt.Sprint("A", i), map[bool]int{true: 90, false: 30 + i%2*20}[i%100 == place])
				}
			})
			So(scores.Of(list), ShouldResemble, scores.Scale{Low: 30, Median: 50, High: 90})
		}
	})
}
