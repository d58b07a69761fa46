package wordforms_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/internal/wordforms"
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
