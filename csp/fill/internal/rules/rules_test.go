package rules_test

import (
	"fmt"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/csp/fill/internal/boardtest"
	"github.com/sator-go/sator/csp/fill/internal/rules"
	"github.com/sator-go/sator/dawg/alphabet"
)

// spelled returns the tiles of cells that hold these letters, with a dot for any.
func spelled(letters string) rules.Tiles {
	return func(cell int) alphabet.Set {
		if letters[cell] == '.' {
			return alphabet.English().All()
		}
		return alphabet.SetOf(alphabet.Tile(letters[cell] - 'A'))
	}
}

func tiles(word string) []alphabet.Tile {
	t, _ := alphabet.English().Encode(word)
	return t
}

func Example() {
	rule := rules.NewSharedRun(boardtest.Graph("....#....", "word").Layout, 3, nil)
	fmt.Println(rule.Check(spelled("EATSSEAT")))
	// Output: 1 Across and 2 Across share a run
}

func TestCheck(t *testing.T) {
	l := boardtest.Graph("....#....", "word").Layout
	Convey("A shared run counts once it is decided, unless it is excepted", t, func() {
		So(rules.NewSharedRun(l, 3, nil).Check(spelled("EAT.SEA.")), ShouldBeNil)
		So(rules.NewSharedRun(l, 3, nil).Check(spelled("EAT..EAT")), ShouldNotBeNil)
		So(rules.NewSharedRun(l, 3, [][]alphabet.Tile{tiles("meat")}).Check(spelled("EATSSEAT")), ShouldBeNil)
	})
	Convey("A required word needs a place", t, func() {
		rule := rules.Required{Layout: l, Words: []rules.WantedWord{{Tiles: tiles("seat"), Required: true, Slots: []int{0, 1}}}}
		So(rule.Check(spelled("E....E..")), ShouldBeNil)
		So(rule.Check(spelled("E...E...")).Error(), ShouldEqual, "it lacks SEAT")
	})
}
