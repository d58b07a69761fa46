package game_test

import (
	"fmt"
	"strings"
	"testing"

	. "github.com/smartystreets/goconvey/convey"

	"github.com/sator-go/sator/dawg/english/game"
)

func listed(word string) bool {
	_, ok := game.List().Index(word)
	return ok
}

func Example() {
	_, china := game.List().Index("china")
	_, paris := game.List().Index("paris")
	fmt.Println(china, paris)
	// Output: true false
}

func TestList(t *testing.T) {
	Convey("The list keeps its notice and a player's words", t, func() {
		So(game.Notice(), ShouldContainSubstring, "Kevin Atkinson")
		for word := range strings.FieldsSeq("qi za aa oe cwm nth quiz japan colour color cafe well") {
			SoMsg(word, listed(word), ShouldBeTrue)
		}
	})
	Convey("It has no names, abbreviations, contractions or obscenities", t, func() {
		for word := range strings.FieldsSeq("paris nato kg london emma ok khz mb ks xiv etc dont isnt shittier a") {
			SoMsg(word, listed(word), ShouldBeFalse)
		}
	})
}

func ExampleSuitsFamily() {
	fmt.Println(game.SuitsFamily("grapevine"), game.SuitsFamily("brothel"))
	// Output: true false
}

func TestTaste(t *testing.T) {
	Convey("Slurs are no words of the game, in any form", t, func() {
		for word := range strings.FieldsSeq("spastic spastics gipped jewed bogtrotters bints goombahs") {
			SoMsg(word, listed(word), ShouldBeFalse)
		}
	})
	Convey("A family puzzle does without more, listed or not, and keeps the look-alikes", t, func() {
		for word := range strings.SplitSeq("fuck,Shitty,SPASTIC,penis,rapists,orgasm,Hitler,jerk off,slut,heroin", ",") {
			SoMsg(word, game.SuitsFamily(word), ShouldBeFalse)
		}
		for word := range strings.SplitSeq("grape,therapist,cocktail,raccoon,spices,assess,sextant,ice cream,", ",") {
			SoMsg(word, game.SuitsFamily(word), ShouldBeTrue)
		}
	})
}
