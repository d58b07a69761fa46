package wordforms_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/internal/wordforms"
	"github.com/sator-go/sator/dawg/wordlist"
)

func ExampleStems() {
	fmt.Println(wordforms.Stems("ATEUP"))
	// Output: [ATE ATEUP EAT]
}

func related(pair string) bool {
	a, b, _ := strings.Cut(pair, "/")
	return wordforms.Related(wordforms.Stems(a), wordforms.Stems(b))
}

func TestRelated(t *testing.T) {
	Convey("Forms of one word are related", t, func() {
		for pair := range strings.FieldsSeq("EAT/EATS EATEN/ATE USE/USED USING/USERS TRY/TRIES TAP/TAPPED PASS/PASSES SEETO/SEES ATEUP/EATSAT") {
			SoMsg(pair, related(pair), ShouldBeTrue)
		}
	})
	Convey("Words that only start alike are not", t, func() {
		for pair := range strings.FieldsSeq("RING/RED TAP/TAPES MAS/MASS ERA/ERASE A/AS") {
			SoMsg(pair, related(pair), ShouldBeFalse)
		}
	})
}

func TestPairs(t *testing.T) {
	list, err := wordlist.Of("knee", "the bees knees", "bee", "the end", "antelope", "ante", "hearten", "heartening", "bells")
	if err != nil {
		t.Fatal(err)
	}
	entries := strings.Fields("KNEE THEBEESKNEES BEE THEEND ANTELOPE ANTE HEARTEN HEARTENING BELLS WEDDINGBELLBLUES")
	want := [][2]int{{0, 1}, {1, 2}, {6, 7}, {8, 9}}
	if got := wordforms.Pairs(list, entries); !slices.Equal(got, want) {
		t.Errorf("the pairs are %v, want %v", got, want)
	}
}
