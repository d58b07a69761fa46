package frontcoded_test

import (
	"fmt"
	"maps"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/internal/frontcoded"
	"github.com/sator-go/sator/dawg/wordlist"
)

func Example() {
	file, _ := frontcoded.Encode(maps.All(map[string]int{"ICE CREAM": 60}))
	list, _, _ := wordlist.Read(file, wordlist.Options{})
	fmt.Println(list.Phrase(0), list.Score(0))
	// Output: ICE CREAM 60
}

func TestEncode(t *testing.T) {
	Convey("Phrases come back in their order, with their breaks", t, func() {
		phrases := []string{"A", "ICE-CAP", "ICE CREAM", "ICE CREAMS", "ICED", strings.Repeat("Z", 63) + " Z"}
		file, err := frontcoded.Encode(func(yield func(string, int) bool) {
			for i, phrase := range phrases {
				yield(phrase, 50*i)
			}
		})
		So(err, ShouldBeNil)
		list, _, _ := wordlist.Read(file, wordlist.Options{})
		So(list.Len(), ShouldEqual, len(phrases))
		for i, phrase := range phrases {
			at, _ := list.Index(phrase)
			So([]any{at, list.Phrase(i), list.Score(i)}, ShouldResemble, []any{i, phrase, 50 * i})
		}
	})
	Convey("What does not fit a byte is refused", t, func() {
		for phrase, score := range map[string]int{"CATCH 22": 1, "": 1, "CAT": 256} {
			_, err := frontcoded.Encode(maps.All(map[string]int{phrase: score}))
			So(err, ShouldNotBeNil)
		}
	})
}
