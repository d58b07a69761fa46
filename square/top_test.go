package square_test

import (
	"maps"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/wordlist"
	"github.com/sator-go/sator/square"
)

func TestTopAgreesWithAllOnTransposes(t *testing.T) {
	Convey("A double and its transpose come once, also if they score differently", t, func() {
		across, _ := wordlist.New(nil, maps.All(map[string]int{"AB": 1, "CD": 1, "AC": 9, "BD": 9}))
		down, _ := wordlist.New(nil, maps.All(map[string]int{"AB": 9, "CD": 9, "AC": 1, "BD": 1}))
		p, err := square.New(across, square.Spec{Rows: 2, Kind: square.Double, Down: down})
		So(err, ShouldBeNil)
		only, err := p.Solve(t.Context(), square.Options{})
		So(err, ShouldBeNil)
		top, err := p.Top(t.Context(), 5, square.Options{})
		So(err, ShouldBeNil)
		So(top, ShouldHaveLength, 1)
		So(top[0].String(), ShouldEqual, only.String())
	})
}
